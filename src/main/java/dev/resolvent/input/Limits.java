package dev.resolvent.input;

import dev.resolvent.runtime.Internal;

/**
 * The largest problem that the server takes.
 *
 * @param terms terms of a composite problem or an inclusion
 * @param dimensions entries of x or of any K x, and coordinates of all points together
 * @param pixels pixels of one image
 * @param xlsxBytes the expanded size of a workbook
 * @param iterations the default and the ceiling of {@code maxIterations}
 * @param solveSeconds the default and the ceiling of {@code timeLimitSeconds}
 */
@Internal
public record Limits(
    int terms, int dimensions, int pixels, long xlsxBytes, long iterations, double solveSeconds) {
  public static final Limits DEFAULT =
      new Limits(100_000, 100_000_000, 50_000_000, 1L << 30, 100_000_000, 3600);

  /** Refuses a count past a limit; the unit is a plural such as "pixels". */
  public static void require(String path, long count, long limit, String unit) {
    if (count > limit) {
      throw new InvalidInputException(
          InvalidInputException.Reason.TOO_LARGE,
          path,
          "has %d %s, and this server takes at most %d. Send less, or raise the server's limit."
              .formatted(count, unit, limit));
    }
  }
}
