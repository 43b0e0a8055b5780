package dev.resolvent.deblur.blind;

import dev.resolvent.runtime.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows of the blur.
 *
 * @param family the only one to try, or null for all
 * @param mostSide the most that the kernel's side may be, in pixels
 * @param rough where to start, or null to search everywhere
 */
@Internal
public record BlurSearch(@Nullable BlurFamily family, int mostSide, @Nullable Rough rough) {
  /** The search goes no further unless it is asked to: its cost grows with the square. */
  private static final int USUAL_MOST_SIDE = 151;

  /** A blur that is about right: a kernel for shake, or else the family's parameters. */
  public record Rough(double[][] kernel, double size, double angle) {}

  /** A picture must hold a kernel three times over to say anything about it. */
  public static int mostSide(int rows, int cols, @Nullable Integer asked) {
    int side = Math.min(Math.min(rows, cols) / 3, asked == null ? USUAL_MOST_SIDE : asked);
    return Math.max(1, (side - 1) | 1);
  }

  boolean tries(BlurFamily candidate) {
    return family == null || family == candidate;
  }
}
