package dev.resolvent.format.table;

import dev.resolvent.runtime.Internal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways that people and spreadsheets write a number. NaN stands for "not written that way". */
@Internal
public final class Cells {
  /** No number is this long, and the patterns need not work through an essay. */
  private static final int LONGEST = 400;

  private static final Pattern POINT = written("\\.", ",");
  private static final Pattern COMMA = written(",", ".");

  /** Excel's marks for "keep this as text", currency signs, and a degree sign. */
  private static final Pattern DRESSING = Pattern.compile("^(=\"|')|[\"°]$| ?\\p{Sc} ?");

  /** A minus as accountants write it: (12) or 12-. */
  private static final Pattern ACCOUNTING = Pattern.compile("^(?:\\((.*)\\)|(.*)-)$");

  /** A small o may stand for °. A capital one is a hemisphere: east (Ost) or west (Oeste). */
  private static final Pattern ANGLE =
      Pattern.compile(
          "(?i)(?<before>[NSEW+-]?) ?(?<degrees>\\d{1,3}(?:[.,]\\d+)?) ?"
              + "(?:(?-i:[°o]) ?(?:(?<minutes>[0-5]?\\d(?:[.,]\\d+)?) ?['′’] ?"
              + "(?:(?<seconds>[0-5]?\\d(?:[.,]\\d+)?) ?(?:[\"”]|['′’]{2}) ?)?)?)?"
              + "(?<after>[NSEW]?)");

  private Cells() {}

  /** Thousands come in threes, or in twos before the last three as in India. */
  private static Pattern written(String mark, String separator) {
    String whole = "\\d+|[1-9]\\d{0,2}([%s '’])(?:(?:\\d{3}\\1)*|(?:\\d{2}\\1)+)\\d{3}";
    return Pattern.compile(
        "[+-]?(?:(?:%1$s)(?:%2$s\\d*)?|%2$s\\d+)(?:[eE][+-]?\\d{1,4})?"
            .formatted(whole.formatted(separator), mark));
  }

  /** Without spaces of any kind, or invisible marks, at either end. */
  public static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' '
        || (c > 127 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  /** A number for a cell: whole numbers print as 3, not 3.0. */
  public static Number boxed(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? (Number) (long) value : (Number) value;
  }

  static boolean isNumber(String text) {
    return !Double.isNaN(number(text, '.'))
        || !Double.isNaN(number(text, ','))
        || (text.chars().anyMatch(c -> c == '°' || c == '.')
            && !Double.isNaN(degrees(text, "NSEW")));
  }

  /** The value if the decimal mark is this one, and the other separates thousands. */
  public static double number(String text, char mark) {
    if (isPlain(text, mark)) {
      return Double.parseDouble(mark == '.' ? text : text.replace(',', '.'));
    }
    if (text.length() > LONGEST || (isPlain(text, mark == '.' ? ',' : '.') && !mayGroup(text))) {
      return Double.NaN;
    }
    String bare = DRESSING.matcher(normal(text)).replaceAll("");
    bare = ACCOUNTING.matcher(bare).replaceFirst("-$1$2");
    boolean percent = bare.endsWith("%");
    bare = percent ? strip(bare.substring(0, bare.length() - 1)) : bare;
    if (!(mark == '.' ? POINT : COMMA).matcher(bare).matches()) {
      return Double.NaN;
    }
    String digits = bare.replaceAll(mark == '.' ? "[, '’]" : "[. '’]", "").replace(',', '.');
    return Double.parseDouble(digits) / (percent ? 100 : 1);
  }

  /** Degrees with a hemisphere out of those given, or with minutes and seconds. */
  public static double degrees(String text, String hemispheres) {
    Matcher angle = ANGLE.matcher(text.length() > LONGEST ? "" : normal(text));
    if (!angle.matches()) {
      return Double.NaN;
    }
    String sign = (angle.group("before") + angle.group("after")).toUpperCase(Locale.ROOT);
    if (sign.length() > 1 || !(hemispheres + "+-").contains(sign)) {
      return Double.NaN;
    }
    double degrees =
        part(angle, "degrees") + part(angle, "minutes") / 60 + part(angle, "seconds") / 3600;
    return sign.matches("[SW-]") ? -degrees : degrees;
  }

  private static double part(Matcher angle, String name) {
    String digits = angle.group(name);
    return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
  }

  private static String normal(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-').replace('–', '-');
  }

  /** Digits, with at most a sign and one mark: nearly every cell, so it needs no pattern. */
  private static boolean isPlain(String text, char mark) {
    int digits = 0;
    int marks = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c != mark || ++marks > 1) {
        return false;
      }
    }
    return digits > 0 && digits <= LONGEST;
  }

  /** Whether a plain number's one mark stands where a thousands separator could. */
  private static boolean mayGroup(String plain) {
    int at = plain.length() - 4;
    return at > 0 && at <= 4 && !Character.isDigit(plain.charAt(at));
  }
}
