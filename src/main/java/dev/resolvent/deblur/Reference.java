package dev.resolvent.deblur;

import dev.resolvent.format.image.Picture;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.solver.image.ImageModel;
import java.util.Map;

/**
 * The true image, against which a restoration is measured.
 *
 * @param observedError ‖b − truth‖²
 */
record Reference(ImageModel model, double[] truth, double observedError) {
  /** A perfect match is reported as 320 dB, the limit of double precision, not as infinity. */
  private static final double LEAST_SQUARE = 1e-32;

  static Reference of(Picture picture, ImageModel model) {
    if (picture.header().channels() != model.channels()) {
      throw new InvalidInputException(
          picture.path(),
          "has %d colour channels, but the image has %d. Give one with the same channels."
              .formatted(picture.header().channels(), model.channels()));
    }
    return of(picture.samples(), model);
  }

  static Reference of(double[] truth, ImageModel model) {
    double error = LEAST_SQUARE * truth.length;
    for (int i = 0; i < truth.length; i++) {
      error += (model.observed()[i] - truth[i]) * (model.observed()[i] - truth[i]);
    }
    return new Reference(model, truth, error);
  }

  /** In decibels, of the frame of x clipped to [0, 1]. */
  Map<String, Object> measure(double[] x) {
    double error = error(x);
    return Map.of(
        "isnr", 10 * Math.log10(observedError / error),
        "psnr", 10 * Math.log10(truth.length / error));
  }

  private double error(double[] x) {
    double error = LEAST_SQUARE * truth.length;
    int rows = model.rows();
    int cols = model.cols();
    for (int row = 0; row < model.channels() * rows; row++) {
      int sceneRow = row / rows * model.sceneRows() + model.top() + row % rows;
      int start = sceneRow * model.sceneCols() + model.left();
      for (int j = 0; j < cols; j++) {
        double miss = Math.min(1, Math.max(0, x[start + j])) - truth[row * cols + j];
        error += miss * miss;
      }
    }
    return error;
  }
}
