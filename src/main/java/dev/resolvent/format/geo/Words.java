package dev.resolvent.format.geo;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of a header, without case, accents or punctuation. */
final class Words {
  private static final Pattern BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})");
  private static final Pattern UNIT = Pattern.compile("[(\\[（]([^(\\[]*)[)\\]）]$");
  private static final Pattern ACCENT = Pattern.compile("\\p{M}");

  private Words() {}

  static List<String> of(String header) {
    String start = header.substring(0, Math.min(header.length(), 200));
    String plain = ACCENT.matcher(Normalizer.normalize(start, Normalizer.Form.NFKD)).replaceAll("");
    return BREAK
        .splitAsStream(plain)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  static List<String> withoutUnit(String header) {
    return of(UNIT.matcher(header).replaceFirst(""));
  }

  /** What stands in brackets at the end, if anything. */
  static String unit(String header) {
    Matcher unit = UNIT.matcher(header);
    return unit.find() ? unit.group(1) : "";
  }

  /** For comparing names. */
  static String key(String header) {
    return String.join("", of(header));
  }
}
