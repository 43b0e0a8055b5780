package dev.resolvent.format.table;

import java.time.LocalDateTime;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Excel turns a typed 1.5 into the first of May, whose serial number is no coordinate. */
final class SheetDates {
  /** The parts of a number format that are not codes: text, escapes, colours and locales. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  private static final Pattern DATE_CODE = Pattern.compile("(?i)[dy]|mm|ggg");

  private SheetDates() {}

  /** Built-in formats from 27 on are East Asian and Thai ones, which a file does not spell out. */
  static boolean isDate(int id, @Nullable String format) {
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || (id >= 71 && id <= 81)
        || (id > 22
            && format != null
            && DATE_CODE.matcher(LITERAL.matcher(format).replaceAll("")).find());
  }

  static Object cell(@Nullable LocalDateTime time) {
    if (time == null) {
      return "a date";
    }
    return time.toLocalTime().toSecondOfDay() == 0 ? time.toLocalDate() : time;
  }
}
