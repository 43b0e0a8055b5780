package dev.resolvent.format.mps;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sections of an MPS file, with the extensions that solvers commonly write. */
enum MpsSection {
  NAME,
  OBJSENSE,
  OBJNAME,
  ROWS,
  COLUMNS,
  RHS,
  RANGES,
  BOUNDS,
  /** One triangle of Q. */
  QUADOBJ,
  /** One triangle of the Q of the row that it names. */
  QSECTION,
  /** All of Q. */
  QMATRIX,
  ENDATA,
  QCMATRIX,
  CSECTION,
  SOS,
  INDICATORS;

  private static final Map<String, MpsSection> BY_NAME =
      Arrays.stream(values()).collect(Collectors.toMap(MpsSection::name, section -> section));

  /** The section that a line opens, if any. A right-hand side is itself often named RHS. */
  static @Nullable MpsSection openedBy(String line, List<String> words) {
    MpsSection section =
        line.charAt(0) <= ' ' ? null : BY_NAME.get(words.get(0).toUpperCase(Locale.ROOT));
    return words.size() > 2 && (section == RHS || section == RANGES || section == BOUNDS)
        ? null
        : section;
  }

  boolean isQuadratic() {
    return this == QUADOBJ || this == QSECTION || this == QMATRIX;
  }

  boolean isSupported() {
    return compareTo(ENDATA) <= 0;
  }
}
