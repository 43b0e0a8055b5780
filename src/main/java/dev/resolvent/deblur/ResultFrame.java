package dev.resolvent.deblur;

import dev.resolvent.deblur.weight.Grids;
import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Picture;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/** The picture that a download shows: an outcome's x within the frame, in the file's own units. */
final class ResultFrame {
  /** What was accepted once stays readable, whatever the limits are later. */
  static final Limits NO_LIMITS =
      new Limits(1, Integer.MAX_VALUE, Integer.MAX_VALUE, Long.MAX_VALUE, 1, 1);

  private ResultFrame() {}

  /** A running solver's own x, with all that is needed to crop and convert it later. */
  static Outcome unfinished(double[] x, PosedModel posed) {
    Units units = posed.units();
    double[] kernel = Arrays.stream(posed.model().blur().shape()).asDoubleStream().toArray();
    Map<String, Object> solver =
        Map.of(
            "linear",
            units.linear(),
            "origin",
            units.origin(),
            "scale",
            units.scale(),
            "kernel",
            kernel);
    return new Outcome(Map.of("solver", solver), x, new double[0][]);
  }

  static ImageFiles of(Submission submission, Outcome outcome) {
    // Only version 1.0 reported a weight without a model.
    boolean old =
        outcome.result().containsKey("tvWeight") && !outcome.result().containsKey("model");
    Picture image =
        old
            ? Objects.requireNonNull(
                Picture.ofFirstRelease(submission.spec(), submission.files(), NO_LIMITS))
            : DeblurRequest.image(submission, NO_LIMITS);
    ImageHeader header = image.header();
    Input solver = Input.of(outcome.result()).get("solver");
    double[] x = outcome.x();
    if (x.length != header.samples()) {
      int[] kernel =
          solver.isPresent()
              ? solver.get("kernel").integers(1, Integer.MAX_VALUE)
              : Blur.read(submission, NO_LIMITS, header).shapeFor(header);
      x = cropped(x, image, kernel);
    }
    if (solver.isPresent()) {
      Units units =
          new Units(
              solver.get("linear").flag(),
              solver.get("origin").number(),
              solver.get("scale").number());
      for (int i = 0; i < x.length; i++) {
        x[i] = units.toStored(x[i]);
      }
    }
    // A clipped light is brighter than the file can hold.
    Vectors.clamp(header.type().lowest(), header.type().highest(), x);
    return new ImageFiles(header, x, image.alpha());
  }

  private static double[] cropped(double[] x, Picture image, int[] kernel) {
    int[] shape = DeblurRequest.shape(image.header());
    int[] scene = new int[shape.length];
    int[][] places = new int[shape.length][];
    for (int axis = 0; axis < shape.length; axis++) {
      scene[axis] = shape[axis] + kernel[axis] - 1;
      places[axis] = Grids.run((kernel[axis] - 1) / 2, shape[axis]);
    }
    return Grids.gather(x, Grids.indices(image.header().channels(), scene, places));
  }
}
