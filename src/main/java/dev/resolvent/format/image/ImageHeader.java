package dev.resolvent.format.image;

import dev.resolvent.runtime.Internal;
import java.util.List;

/**
 * All about an image but its samples. The sizes are those of the upright picture. Whatever the
 * file's order, samples are held by time point, then channel, slice, row and column.
 *
 * @param alpha whether the last band is alpha
 * @param lossyStep how coarsely lossy compression rounded the low frequencies; else zero
 */
@Internal
public record ImageHeader(
    Axes axes,
    boolean alpha,
    SampleType type,
    double lossyStep,
    Voxel voxel,
    ImageOrigin origin,
    List<String> warnings) {
  public static final int FLOAT = 0;

  /** A flat array of bare numbers, whose second or fourth band is alpha. */
  public static ImageHeader ofArray(int rows, int cols, int bands, int bits) {
    return ofArray(Axes.flat(rows, cols, bands), SampleType.ofBits(bits));
  }

  /** An array of bare numbers. On the axis S, a second or fourth band is alpha. */
  public static ImageHeader ofArray(Axes axes, SampleType type) {
    boolean alpha = axes.order().contains("S") && (axes.bands() % 2 == 0 || axes.bands() == 5);
    return new ImageHeader(axes, alpha, type, 0, Voxel.UNKNOWN, ImageOrigin.NUMBERS, List.of());
  }

  public int rows() {
    return axes.rows();
  }

  public int cols() {
    return axes.cols();
  }

  /** The number of slices. */
  public int depth() {
    return axes.depth();
  }

  /** The number of time points. */
  public int times() {
    return axes.times();
  }

  /** 1 for grey, 3 for RGB, 4 for CMYK, or any number of separate ones. Alpha is not counted. */
  public int channels() {
    return alpha ? axes.bands() - 1 : axes.bands();
  }

  /** Whether the channels are pictures of their own, as a microscope's are, and not colours. */
  public boolean separateChannels() {
    return axes.order().contains("C");
  }

  /** Whether this is more than one grey or colour picture. */
  public boolean isStack() {
    return depth() > 1 || times() > 1 || (separateChannels() && channels() > 1);
  }

  /** Of one slice. */
  public int pixels() {
    return rows() * cols();
  }

  /** Of one channel at one time point. */
  public int voxels() {
    return depth() * pixels();
  }

  /** Of all channels and time points. */
  public int samples() {
    return times() * channels() * voxels();
  }

  /** The bits of an integer sample's magnitude, or {@link #FLOAT}. */
  public int bits() {
    return type.bits();
  }

  public boolean isLossy() {
    return lossyStep > 0;
  }

  /** The step to which the file has rounded the picture; zero for floats. */
  public double step() {
    return type.isFloat() ? 0 : Math.max(lossyStep, 1 / type.unit());
  }

  /** Only plain grey can be written with 1, 2 or 4 bits. */
  boolean isShallowGrey() {
    return bands() == 1 && type.width() < 8 && Integer.bitCount(type.width()) == 1;
  }

  public ImageHeader withVoxel(Voxel other) {
    return new ImageHeader(axes, alpha, type, lossyStep, other, origin, warnings);
  }

  int bands() {
    return axes.bands();
  }

  ColourProfile profile() {
    return origin.profile();
  }
}
