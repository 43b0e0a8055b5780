package dev.resolvent.format.mps;

import dev.resolvent.format.array.Lines;
import dev.resolvent.runtime.Internal;
import java.util.List;

/**
 * Upper bounds on the sizes of an MPS file's program, from one pass that keeps nothing.
 *
 * @param nameCharacters the length of all lines that bring a name
 */
@Internal
public record MpsSizes(
    long rows, long columns, long entries, long quadraticEntries, long nameCharacters) {
  public static MpsSizes of(String path, byte[] file) {
    Lines lines = new Lines(path, file);
    MpsSection section = MpsSection.NAME;
    long rows = 0;
    long columns = 0;
    long entries = 0;
    long quadratic = 0;
    long characters = 0;
    String last = "";
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Lines.words(line);
      MpsSection opened = MpsSection.openedBy(line, words);
      if (opened != null) {
        section = opened;
      } else if (section == MpsSection.ROWS) {
        rows++;
        characters += line.length();
      } else if (section == MpsSection.COLUMNS) {
        entries += words.size() > 3 ? 2 : 1;
        // In fixed columns, a name may hold spaces.
        String name = words.size() % 2 == 1 ? words.get(0) : line;
        if (!name.equals(last)) {
          columns++;
          characters += name.length();
          last = name;
        }
      } else if (section.isQuadratic()) {
        quadratic += words.size() > 3 ? 4 : 2;
      }
    }
    return new MpsSizes(rows, columns, entries, quadratic, characters);
  }
}
