package dev.resolvent.format.mps;

import dev.resolvent.format.array.Lines;
import dev.resolvent.format.mps.MpsModel.Column;
import dev.resolvent.format.mps.MpsModel.Row;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads MPS and QPS files. ojAlgo has a reader, but it passes over an entry of an unknown row,
 * misreads short lines of the free format in silence, and names no line in a fault.
 */
@Internal
public final class MpsReader {
  /** Where the six fields of the fixed format start and end. */
  private static final int[][] FIELDS = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

  /** A bound this large stands for none, as in CPLEX and HiGHS. */
  private static final double NO_BOUND = 1e20;

  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");
  private static final double LARGEST = 1e100;

  private final String path;
  private final Lines lines;
  private final boolean fixed;
  private final MpsModel model = new MpsModel();

  /** A file may hold several sets of right-hand sides, ranges or bounds; the first one counts. */
  private final Map<MpsSection, String> sets = new EnumMap<>(MpsSection.class);

  /** The places off Q's diagonal that a section of one triangle has given, as row and column. */
  private final Set<Long> triangle = new HashSet<>();

  private @Nullable MpsSection section;
  private @Nullable String objective;
  private boolean objectiveFound;
  private boolean amongIntegers;

  private MpsReader(String path, byte[] file, boolean fixed) {
    this.path = path;
    this.fixed = fixed;
    lines = new Lines(path, file);
  }

  /**
   * Fields are told apart by spaces, or failing that by their columns, which lets names hold
   * spaces. If both fail, the fault is that of the reading that got further.
   */
  public static MpsModel read(String path, byte[] file) {
    long reached;
    InvalidInputException fault;
    MpsReader reader = new MpsReader(path, file, false);
    try {
      return reader.read();
    } catch (InvalidInputException e) {
      reached = reader.lines.lineNumber();
      fault = e;
    }
    reader = new MpsReader(path, file, true);
    try {
      return reader.read();
    } catch (InvalidInputException e) {
      throw reader.lines.lineNumber() > reached ? e : fault;
    }
  }

  private MpsModel read() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (line.startsWith("*")) {
        // PuLP gives the sense only in this comment.
        model.maximises |= line.startsWith("*SENSE:Max");
        continue;
      }
      List<String> words = Lines.words(line);
      MpsSection opened = MpsSection.openedBy(line, words);
      if (opened != null) {
        open(opened, words);
      } else if (section != MpsSection.ENDATA) {
        if (words.size() == 1 && line.charAt(0) > ' ' && section != MpsSection.OBJSENSE) {
          throw lines.fault(
              "opens the unknown section %s. Correct it.".formatted(Names.quote(line)));
        }
        data(fixed && section != MpsSection.OBJSENSE ? fields(line) : words);
      }
    }
    if (section == null) {
      throw new InvalidInputException(path, "is empty. Send an MPS file.");
    }
    if (section != MpsSection.ENDATA) {
      throw lines.fault("is the last, and is not ENDATA. Send the whole file.");
    }
    model.columns.forEach(this::finish);
    return model;
  }

  /** A section may follow ENDATA, which is where older programs put Q. */
  private void open(MpsSection opened, List<String> words) {
    section = opened;
    boolean ofConstraint =
        opened == MpsSection.QSECTION && words.size() > 1 && !words.get(1).equals(objective);
    if (!opened.isSupported() || ofConstraint) {
      throw lines.fault(
          "opens the section %s, which this server does not read. Give linear constraints only."
              .formatted(opened));
    }
    if (words.size() > 1 && (opened == MpsSection.OBJSENSE || opened == MpsSection.OBJNAME)) {
      data(words.subList(1, words.size()));
    }
  }

  private List<String> fields(String line) {
    List<String> fields = new ArrayList<>();
    int end = 0;
    for (int[] field : FIELDS) {
      if (!between(line, end, field[0]).isEmpty()) {
        throw lines.fault("has text between the fields of the fixed format. Align it.");
      }
      fields.add(between(line, field[0], field[1]));
      end = field[1];
    }
    fields.removeIf(String::isEmpty);
    return fields;
  }

  private static String between(String line, int from, int to) {
    return line.substring(Math.min(from, line.length()), Math.min(to, line.length())).strip();
  }

  private void data(List<String> words) {
    if (section == null || section == MpsSection.NAME || words.isEmpty()) {
      throw lines.fault("is in no section. Send an MPS file, which starts with NAME or ROWS.");
    }
    switch (section) {
      case OBJSENSE -> sense(words.get(0));
      case OBJNAME -> objective = words.get(0);
      case ROWS -> row(words);
      case COLUMNS -> entries(words);
      case RHS, RANGES -> sides(words, section);
      case BOUNDS -> bound(words);
      default -> quadratic(words);
    }
  }

  private void sense(String word) {
    if (!word.matches("(?i)(MAX|MIN)(IMI[SZ]E)?")) {
      throw lines.fault("has the sense %s. Give MAX or MIN.".formatted(Names.quote(word)));
    }
    model.maximises = word.regionMatches(true, 0, "MAX", 0, 3);
  }

  /** The first N row is the objective, unless OBJNAME names another. */
  private void row(List<String> words) {
    String type = words.get(0).toUpperCase(Locale.ROOT);
    if (words.size() != 2 || type.length() != 1 || !"NLGE".contains(type)) {
      throw lines.fault("is not a row. Give N, L, G or E, and then a name.");
    }
    String name = words.get(1);
    if (model.rows.containsKey(name) || (objectiveFound && name.equals(objective))) {
      throw lines.fault("names the row %s again. Rename one.".formatted(Names.quote(name)));
    }
    if (type.equals("N") && (objective == null || name.equals(objective))) {
      objective = name;
      objectiveFound = true;
    } else {
      model.rows.put(name, new Row(model.rows.size(), type.charAt(0)));
    }
  }

  private void entries(List<String> words) {
    if (words.size() == 3 && words.get(1).equalsIgnoreCase("'MARKER'")) {
      if (!words.get(2).matches("(?i)'INT(ORG|END)'")) {
        throw lines.fault("has an unknown marker. Give 'INTORG' or 'INTEND'.");
      }
      amongIntegers = words.get(2).equalsIgnoreCase("'INTORG'");
      return;
    }
    Column column =
        model.columns.computeIfAbsent(words.get(0), name -> new Column(model.columns.size()));
    column.discrete |= amongIntegers;
    pairs(
        words,
        1,
        (name, value) -> {
          if (name.equals(objective)) {
            column.cost += finite(value);
          } else {
            model.constraints.add(
                known(model.rows, name, "row").index, column.index, finite(value));
          }
        });
  }

  /** The set's name may be left out. The objective's right-hand side is minus its constant. */
  private void sides(List<String> words, MpsSection kind) {
    int first = words.size() % 2;
    if (first == 1 && words.size() > 1 && !isFirstSet(kind, words.get(0))) {
      return;
    }
    pairs(
        words,
        first,
        (name, value) -> {
          if (name.equals(objective)) {
            model.constant = kind == MpsSection.RHS ? -finite(value) : model.constant;
          } else if (kind == MpsSection.RHS) {
            known(model.rows, name, "row").side = asBound(value);
          } else {
            known(model.rows, name, "row").range = asBound(value);
          }
        });
  }

  private void bound(List<String> words) {
    String type = words.get(0).toUpperCase(Locale.ROOT);
    int count = words.size();
    boolean bare = List.of("FR", "MI", "PL", "BV").contains(type);
    if (count < (bare ? 2 : 3) || count > 4) {
      throw lines.fault("is not a bound. Give a type, a set's name, a column and a number.");
    }
    boolean hasSet = count == 4 || (bare && count == 3 && model.columns.containsKey(words.get(2)));
    if (hasSet && !isFirstSet(MpsSection.BOUNDS, words.get(1))) {
      return;
    }
    String name = words.get(hasSet ? 2 : 1);
    Column column = known(model.columns, name, "column");
    double value = bare ? 0 : asBound(number(words.get(count - 1)));
    switch (type) {
      case "UP", "UI" -> column.upper = value;
      case "SC" -> column.upper = value == 0 ? Double.POSITIVE_INFINITY : value;
      case "PL" -> column.upper = Double.POSITIVE_INFINITY;
      case "LO", "LI" -> between(column, value, column.upper);
      case "MI" -> between(column, Double.NEGATIVE_INFINITY, column.upper);
      case "FX" -> between(column, value, value);
      case "FR" -> between(column, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      case "BV" -> between(column, 0, 1);
      default ->
          throw lines.fault(
              "has the bound type %s. Give UP, LO, FX, FR, MI, PL, BV, LI, UI or SC."
                  .formatted(Names.quote(type)));
    }
    column.hasBound = true;
    column.semiContinuous |= type.equals("SC");
    column.discrete |= List.of("UI", "LI", "BV", "SC").contains(type);
  }

  private static void between(Column column, double lower, double upper) {
    column.lower = lower;
    column.upper = upper;
    column.hasLower = true;
  }

  /** The bounds that the format implies. Programs differ on the first two, so they are told. */
  private void finish(String name, Column column) {
    if (column.upper < 0 && !column.hasLower) {
      column.lower = Double.NEGATIVE_INFINITY;
      warn("A column with a negative upper bound and no lower bound was left unbounded below.");
    }
    if (column.discrete && !column.hasBound) {
      column.upper = 1;
      warn("An integer column with no bounds was taken to lie between 0 and 1.");
    }
    if (column.semiContinuous) {
      between(column, Math.min(0, column.lower), Math.max(0, column.upper));
    }
  }

  private void quadratic(List<String> words) {
    int i = known(model.columns, words.get(0), "column").index;
    pairs(
        words,
        1,
        (name, value) -> {
          int j = known(model.columns, name, "column").index;
          model.quadratic.add(i, j, finite(value));
          if (i != j && section != MpsSection.QMATRIX) {
            if (triangle.contains((long) j << 32 | i)) {
              throw lines.fault(
                  "mirrors an earlier entry, but %s holds one triangle of Q. If the section lists both, name it QMATRIX."
                      .formatted(section));
            }
            triangle.add((long) i << 32 | j);
            model.quadratic.add(j, i, value);
          }
        });
  }

  /** One or two names, each with its number. GLPK ends a line with a remark after a dollar sign. */
  private void pairs(List<String> words, int first, ObjDoubleConsumer<String> action) {
    boolean remark = words.size() > first + 2 && words.get(first + 2).equals("$");
    int count = remark ? 2 : words.size() - first;
    if (count != 2 && count != 4) {
      throw lines.fault(
          "has %d fields. Give a name, and then one or two names each with its number."
              .formatted(words.size()));
    }
    for (int k = first; k < first + count; k += 2) {
      action.accept(words.get(k), number(words.get(k + 1)));
    }
  }

  private boolean isFirstSet(MpsSection kind, String name) {
    boolean first = sets.computeIfAbsent(kind, key -> name).equals(name);
    if (!first) {
      warn("The section %s holds several sets. Only the first was read.".formatted(kind));
    }
    return first;
  }

  private <T> T known(Map<String, T> named, String name, String what) {
    T found = named.get(name);
    if (found == null) {
      throw lines.fault(
          "names the %s %s, which %sS does not list. Correct the name, or add it there."
              .formatted(what, Names.quote(name), what.toUpperCase(Locale.ROOT)));
    }
    return found;
  }

  private double number(String word) {
    if (word.charAt(word.length() - 1) > '9' && INFINITY.matcher(word).matches()) {
      return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return lines.number(word);
  }

  private double finite(double value) {
    if (Math.abs(value) > LARGEST) {
      throw lines.fault("has a coefficient larger than 1e100. Give a finite one.");
    }
    return value;
  }

  private static double asBound(double value) {
    return Math.abs(value) >= NO_BOUND ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
  }

  private void warn(String sentence) {
    if (!model.warnings.contains(sentence)) {
      model.warnings.add(sentence);
    }
  }
}
