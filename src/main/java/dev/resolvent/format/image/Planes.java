package dev.resolvent.format.image;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.awt.Rectangle;

/** Images as the solver holds them: one row-major plane after another, in one array. */
@Internal
public final class Planes {
  private static final double LARGEST = 1e100;

  private Planes() {}

  static double[] requireFinite(Picture picture, double[] planes) {
    for (int i = 0; i < planes.length; i++) {
      if (!isFinite(planes[i])) {
        throw notFinite(picture, planes, i);
      }
    }
    return planes;
  }

  public static boolean isFinite(double sample) {
    return Math.abs(sample) <= LARGEST;
  }

  public static InvalidInputException notFinite(Picture picture, double[] planes, int index) {
    String mask = picture.path().startsWith("image") ? ", or mask that pixel" : "";
    return invalid(
        picture, planes, index, "Give a finite number no larger than 1e100" + mask + ".");
  }

  /** A refusal of one sample, by its place. */
  public static InvalidInputException invalid(
      Picture picture, double[] planes, int index, String advice) {
    ImageHeader header = picture.header();
    int pixel = index % header.pixels();
    return new InvalidInputException(
        picture.path(),
        "has %s at %srow %d, column %d. %s"
            .formatted(
                Names.number(planes[index]),
                header.depth() > 1
                    ? "slice " + index / header.pixels() % header.depth() + ", "
                    : "",
                pixel / header.cols(),
                pixel % header.cols(),
                advice));
  }

  /** The same window of each plane of this height and width. */
  public static double[] crop(double[] planes, int height, int width, Rectangle window) {
    int count = planes.length / (height * width);
    double[] part = new double[count * window.height * window.width];
    for (int row = 0; row < count * window.height; row++) {
      int from = row / window.height * height + window.y + row % window.height;
      System.arraycopy(planes, from * width + window.x, part, row * window.width, window.width);
    }
    return part;
  }

  /** The planes of an image whose channels come last. */
  public static double[] ofInterleaved(double[] samples, int channels) {
    double[] planes = new double[samples.length];
    int pixels = samples.length / channels;
    for (int i = 0; i < samples.length; i++) {
      planes[i % channels * pixels + i / channels] = samples[i];
    }
    return planes;
  }
}
