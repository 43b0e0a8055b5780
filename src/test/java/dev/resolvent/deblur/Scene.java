package dev.resolvent.deblur;

import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.json.Documents;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.operator.Operators;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.engine.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A made-up picture of overlapping disks, and deblur jobs on it. */
record Scene(int side, int channels, double[] truth) {
  /** A solve that does not converge fails its test, and does not hang it. */
  static final DeblurKind KIND =
      new DeblurKind(new Limits(1, 1, Limits.DEFAULT.pixels(), 1, 20_000, 3600));

  static Scene of(int side, int channels) {
    Random random = new Random(3);
    double[] truth = new double[channels * side * side];
    Arrays.fill(truth, 0.4);
    for (int disk = 0; disk < side / 4; disk++) {
      int row = random.nextInt(side);
      int col = random.nextInt(side);
      int radius = 2 + random.nextInt(9);
      double[] colour = random.doubles(channels, 0.1, 0.9).toArray();
      for (int i = Math.max(0, row - radius); i < Math.min(side, row + radius); i++) {
        for (int j = Math.max(0, col - radius); j < Math.min(side, col + radius); j++) {
          for (int c = 0; c < channels && Math.hypot(i - row, j - col) < radius; c++) {
            truth[(c * side + i) * side + j] = colour[c];
          }
        }
      }
    }
    return new Scene(side, channels, truth);
  }

  /** The spec is JSON's fields with single quotes. */
  static Submission submission(String spec, Map<String, byte[]> files) {
    return new Submission(
        Input.of(Documents.parseJson("{" + spec.replace('\'', '"') + "}")), files, null);
  }

  static Outcome solve(String spec, Map<String, byte[]> files) {
    return KIND.prepare(submission(spec, files)).solve(Monitor.NONE);
  }

  @SuppressWarnings("unchecked")
  static Map<String, Object> model(Outcome outcome) {
    return (Map<String, Object>) outcome.result().get("model");
  }

  static byte[] npy(ImageHeader header, double[] planes) {
    return new ImageFiles(header, planes, new double[0]).npy();
  }

  static double number(Outcome outcome, String field) {
    return ((Number) outcome.result().get(field)).doubleValue();
  }

  /** The kernel of a flat grey picture, as it is with a given weight. */
  static double[][] kernel(Submission submission, List<String> warnings) {
    ImageHeader image = ImageHeader.ofArray(64, 64, 1, 8);
    Blur blur = Blur.read(submission, Limits.DEFAULT, image);
    Submission weighed = new Submission(Input.of(Map.of("tvWeight", 1)), submission.files(), null);
    return Channel.read(weighed, blur, image, warnings).get(0).kernel().rows();
  }

  double[] blurred(String spec, double noise) {
    double[][] kernel = kernel(submission(spec, Map.of()), new ArrayList<>());
    double[] blurred = new double[truth.length];
    Operators.convolution(kernel, false, channels, side, side).apply(truth, blurred);
    Random random = new Random(4);
    return Arrays.stream(blurred).map(sample -> sample + noise * random.nextGaussian()).toArray();
  }

  byte[] npy(double[] planes) {
    int bands = planes.length / (side * side);
    return new ImageFiles(
            ImageHeader.ofArray(side, side, bands, ImageHeader.FLOAT), planes, new double[0])
        .npy();
  }

  Map<String, byte[]> files(double[] observed) {
    return Map.of("image", npy(observed), "reference", npy(truth));
  }
}
