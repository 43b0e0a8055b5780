package dev.resolvent.format.array;

import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.TextFile;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberInput;

/** The lines of a text file, plain or gzipped, one at a time. Faults are named by their line. */
@Internal
public final class Lines {
  /** A small gzip file can hold a line, or a text, that would never end. */
  private static final int LONGEST_LINE = 1 << 16;

  private static final long LONGEST_TEXT = Integer.MAX_VALUE;

  /** Fortran writes D for E. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");

  private final String path;
  private final Reader reader;
  private final char[] buffer = new char[1 << 13];
  private int next;
  private int end;
  private long length;
  private long number;
  private boolean afterReturn;

  public Lines(String path, byte[] file) {
    this.path = path;
    try {
      reader =
          isGzip(file)
              ? new InputStreamReader(
                  new GZIPInputStream(new ByteArrayInputStream(file)), StandardCharsets.UTF_8)
              : TextFile.of(path, file, new Input("", null), new ArrayList<>()).open();
    } catch (IOException e) {
      throw damaged();
    }
  }

  static boolean isGzip(byte[] file) {
    return file.length > 1 && file[0] == 0x1f && file[1] == (byte) 0x8b;
  }

  /** The next line that is not blank, or null at the end. */
  public @Nullable String next() {
    StringBuilder line = new StringBuilder();
    while (next < end || fill()) {
      char c = buffer[next++];
      if (c == '\r' || (c == '\n' && !afterReturn)) {
        number++;
        afterReturn = c == '\r';
        if (!Cells.strip(line.toString()).isEmpty()) {
          return line.toString();
        }
        line.setLength(0);
        continue;
      }
      afterReturn = false;
      if (c != '\n'
          && c != '\uFEFF'
          && line.append(c == '\u00a0' ? ' ' : c).length() > LONGEST_LINE) {
        number++;
        throw fault("is over 65536 characters long. Send a file of text.");
      }
    }
    String last = line.toString();
    number += last.isEmpty() ? 0 : 1;
    return Cells.strip(last).isEmpty() ? null : last;
  }

  private boolean fill() {
    Stop.check();
    try {
      end = reader.read(buffer);
    } catch (IOException e) {
      throw damaged();
    }
    next = 0;
    length += Math.max(0, end);
    Limits.require(path, length, LONGEST_TEXT, "characters or more");
    return end > 0;
  }

  /** The number of the last line that was returned, from 1. */
  public long lineNumber() {
    return number;
  }

  /** What stands between a line's spaces and tabs. */
  public static List<String> words(String line) {
    List<String> words = new ArrayList<>(6);
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || line.charAt(i) <= ' ') {
        if (i > start) {
          words.add(line.substring(start, i));
        }
        start = i + 1;
      }
    }
    return words;
  }

  /** A word of the last line as a number, which is infinite if it overflows. */
  public double number(String word) {
    if (!NUMBER.matcher(word).matches()) {
      throw fault("has %s where a number belongs. Correct it.".formatted(Names.quote(word)));
    }
    return NumberInput.parseDouble(word.replace('D', 'e').replace('d', 'e'), true);
  }

  /** A refusal of the last line; the complaint goes on from "line 7". */
  public InvalidInputException fault(String complaint) {
    return new InvalidInputException(path, "line " + number + " " + complaint);
  }

  private InvalidInputException damaged() {
    return new InvalidInputException(path, "is a damaged or truncated gzip file. Send all of it.");
  }
}
