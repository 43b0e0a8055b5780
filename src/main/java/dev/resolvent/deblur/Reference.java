package dev.resolvent.deblur;

import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Picture;
import dev.resolvent.format.image.SampleType;
import dev.resolvent.input.InvalidInputException;
import java.util.Map;

/**
 * The true image, against which a restoration is measured.
 *
 * @param type that of the blurred image, which limits what a download can hold
 * @param observedError ‖b − truth‖²
 */
record Reference(double[] truth, SampleType type, double observedError) {
  /** A perfect match is reported as 320 dB, the limit of double precision, not as infinity. */
  private static final double LEAST_SQUARE = 1e-32;

  static Reference of(Picture picture, ImageHeader image, double[] observed) {
    if (picture.header().channels() != image.channels()) {
      throw new InvalidInputException(
          picture.path(),
          "has %d colour channels, but the image has %d. Give one with the same channels."
              .formatted(picture.header().channels(), image.channels()));
    }
    if (picture.header().samples() != image.samples()) {
      throw new InvalidInputException(
          picture.path(), "lacks the image's slices or time points. Give one of the same size.");
    }
    double[] truth = picture.samples();
    return new Reference(truth, image.type(), error(observed, truth, image.type()));
  }

  /** In decibels, with a peak of 1. */
  Map<String, Object> measure(double[] frame) {
    double error = error(frame, truth, type);
    return Map.of(
        "isnr", 10 * Math.log10(observedError / error),
        "psnr", 10 * Math.log10(truth.length / error));
  }

  private static double error(double[] frame, double[] truth, SampleType type) {
    double lowest = type.lowest();
    double highest = type.highest();
    double error = LEAST_SQUARE * truth.length;
    for (int i = 0; i < truth.length; i++) {
      double miss = Math.min(highest, Math.max(lowest, frame[i])) - truth[i];
      error += miss * miss;
    }
    return error;
  }
}
