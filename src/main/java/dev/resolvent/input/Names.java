package dev.resolvent.input;

import dev.resolvent.runtime.Internal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Words for messages about what a user typed. */
@Internal
public final class Names {
  private static final int SHOWN_LENGTH = 60;

  private Names() {}

  /** A user's text, cut short and with no control characters. */
  public static String shorten(String text) {
    String start = text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "…" : text;
    return start.replaceAll("[\\p{Cc}\\p{Cs}]", "?");
  }

  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  /** A number as a user would type it: 3, not 3.0. */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** Lists the known names, and suggests the nearest if it shares half of its letters. */
  public static String suggest(String typed, Collection<String> known) {
    String word = shorten(typed).toLowerCase(Locale.ROOT);
    ToIntFunction<String> distance =
        name -> LevenshteinDistance.getDefaultInstance().apply(word, name.toLowerCase(Locale.ROOT));
    String guess =
        known.stream()
            .filter(
                name ->
                    2 * distance.applyAsInt(name) <= Math.max(word.length(), name.length())
                        || name.startsWith(word)
                        || word.startsWith(name))
            .min(Comparator.comparingInt(distance))
            .map(name -> "Did you mean \"" + name + "\"? ")
            .orElse("");
    return known.isEmpty() ? "Leave it out." : guess + "Known: " + String.join(", ", known) + ".";
  }
}
