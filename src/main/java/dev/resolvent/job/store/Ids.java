package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** Version 7 UUIDs (RFC 9562), which sort by the time they were made. */
@Internal
public final class Ids {
  static final String PAST_ALL = new UUID(-1, -1).toString();

  private static final Pattern FORM = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Milliseconds, then a 12-bit count that orders the ids of one millisecond. */
  private static final AtomicLong LAST = new AtomicLong();

  private Ids() {}

  public static String next() {
    long tick = LAST.updateAndGet(last -> Math.max(last + 1, System.currentTimeMillis() << 12));
    long high = ((tick >>> 12) << 16) | 0x7000 | (tick & 0xfff);
    return new UUID(high, (RANDOM.nextLong() >>> 2) | Long.MIN_VALUE).toString();
  }

  /** Sorts after every id that was made before this time. */
  static String firstAt(Instant time) {
    return new UUID(time.toEpochMilli() << 16, 0).toString();
  }

  public static boolean isValid(String id) {
    return FORM.matcher(id).matches();
  }
}
