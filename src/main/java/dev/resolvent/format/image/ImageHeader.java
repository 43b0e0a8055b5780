package dev.resolvent.format.image;

import dev.resolvent.runtime.Internal;
import java.util.List;

/**
 * All about an image but its samples. The sizes are those of the upright picture.
 *
 * @param channels 1 for grey, 3 for RGB, 4 for CMYK; alpha is not counted
 * @param bits of an integer sample, or {@link #FLOAT}
 * @param lossyStep how coarsely lossy compression rounded the low frequencies; else zero
 */
@Internal
public record ImageHeader(
    int rows,
    int cols,
    int channels,
    boolean alpha,
    int bits,
    double lossyStep,
    ColourProfile profile,
    List<String> warnings) {
  public static final int FLOAT = 0;

  /** An array of bare numbers, whose second or fourth band is alpha. */
  public static ImageHeader ofArray(int rows, int cols, int bands, int bits) {
    boolean alpha = bands % 2 == 0;
    return new ImageHeader(
        rows, cols, alpha ? bands - 1 : bands, alpha, bits, 0, ColourProfile.NONE, List.of());
  }

  public int pixels() {
    return rows * cols;
  }

  public int samples() {
    return pixels() * channels;
  }

  int bands() {
    return alpha ? channels + 1 : channels;
  }

  /** The step to which the file has rounded the picture; zero for floats. */
  public double step() {
    return bits == FLOAT ? 0 : Math.max(lossyStep, 1 / (Math.pow(2, bits) - 1));
  }
}
