package dev.resolvent.reproduction;

import dev.resolvent.deblur.GreyImage;
import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Functions;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Algorithm;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jfree.data.xy.XYSeries;

/** Section 5.1: Algorithm 17 and forward-backward-forward on problems (40) and (41). */
record Deblurring(GreyImage sharp, GreyImage observed, Path folder) {
  private static final double WEIGHT = 2e-5;
  private static final double NOISE = 1e-3;
  private static final double GAMMA = 0.3124;
  private static final int STEPS = 300;
  private static final int SHOWN_EVERY = 100;

  private record Run(String row, XYSeries isnr, XYSeries objective) {}

  /** The paper's blur, and Gaussian noise from a fixed seed. */
  static GreyImage observe(GreyImage sharp) {
    double[] pixels = new double[sharp.pixels().length];
    blur(sharp).apply(sharp.pixels(), pixels);
    Random random = new Random(0);
    Arrays.setAll(pixels, i -> pixels[i] + NOISE * random.nextGaussian());
    return new GreyImage(sharp.rows(), sharp.cols(), pixels);
  }

  /** A 9 x 9 Gaussian of standard deviation 4, with the symmetric boundary. */
  private static LinearOperator blur(GreyImage image) {
    double[] profile =
        IntStream.rangeClosed(-4, 4).mapToDouble(i -> Math.exp(-i * i / 32.0)).toArray();
    Vectors.scale(1 / Vectors.sumAbs(profile), profile);
    double[][] kernel = new double[profile.length][profile.length];
    for (int i = 0; i < profile.length; i++) {
      Vectors.addScaled(profile[i], profile, kernel[i]);
    }
    return Operators.convolution(kernel, false, image.rows(), image.cols());
  }

  /** Writes the images and the plots, and returns the table. */
  String run() throws IOException {
    write("original", sharp.pixels());
    write("observed", clipped(observed.pixels()));
    Options start = Options.defaults().withStart(observed.pixels(), null);
    Options sum = start.withAlgorithm("primal-dual-sum");
    Options tseng = start.withAlgorithm("forward-backward-forward").withSteps(null, GAMMA);
    List<Run> runs =
        List.of(
            run("anisotropic", Functions.l1(), sum.withSteps(64e-5, 140.0)),
            run("isotropic", Functions.groupL2(2), sum.withSteps(9e-4, 100.0)),
            run("anisotropic", Functions.l1(), tseng),
            run("isotropic", Functions.groupL2(2), tseng));
    Plot.lines("Improvement in signal-to-noise ratio", runs.stream().map(Run::isnr).toList())
        .axes("Iteration", "ISNR (dB)")
        .dashed()
        .save(folder.resolve("isnr.png"));
    Plot.lines("Objective of problem (39)", runs.stream().map(Run::objective).toList())
        .axes("Iteration", "Objective")
        .logarithmicY()
        .dashed()
        .save(folder.resolve("objective.png"));
    StringBuilder table =
        new StringBuilder(
            """
            | Method | TV | ISNR at 100, 200, 300 (dB) | Objective at 100, 200, 300 |
            |---|---|---|---|
            """);
    runs.forEach(run -> table.append(run.row()));
    return table.toString();
  }

  /**
   * The box comes first, which makes it the primal resolvent of forward-backward-forward: the
   * paper's γ is (1 − ε) / √10, so three terms are dual there. Algorithm 17 treats all four alike.
   */
  private Problem problem(ConvexFunction variation) {
    LinearOperator identity = Operators.identity(sharp.rows(), sharp.cols());
    return Problem.of(
        new Term(Functions.box(0, 1), identity),
        new Term(Functions.centered(observed.pixels(), Functions.squaredL2()), blur(sharp)),
        new Term(
            Functions.weighted(WEIGHT, variation), Operators.gradient(sharp.rows(), sharp.cols())),
        new Term(Functions.weighted(WEIGHT, Functions.l1()), identity));
  }

  private Run run(String tv, ConvexFunction variation, Options options) throws IOException {
    Problem problem = problem(variation);
    Algorithm algorithm = Solver.named(problem, options);
    XYSeries isnr = new XYSeries(algorithm.name() + ", " + tv);
    XYSeries objective = new XYSeries(isnr.getKey());
    List<String> isnrs = new ArrayList<>();
    List<String> objectives = new ArrayList<>();
    for (int n = 1; n <= STEPS; n++) {
      algorithm.step();
      double[] x = clipped(algorithm.x());
      double gain = 20 * Math.log10(error(observed.pixels()) / error(x));
      double value = objective(problem, x);
      isnr.add(n, gain);
      objective.add(n, value);
      if (n % SHOWN_EVERY == 0) {
        write(algorithm.name() + "-" + tv + "-" + n, x);
        isnrs.add(String.format(Locale.ROOT, "%.3f", gain));
        objectives.add(String.format(Locale.ROOT, "%.6f", value));
      }
    }
    String row =
        "| `%s` | %s | %s | %s |\n"
            .formatted(
                algorithm.name(), tv, String.join(", ", isnrs), String.join(", ", objectives));
    return new Run(row, isnr, objective);
  }

  /** Algorithm 17 reaches the box only in the limit, and outside it the objective is infinite. */
  private static double[] clipped(double[] x) {
    double[] inside = x.clone();
    Vectors.clamp(0, 1, inside);
    return inside;
  }

  private double error(double[] x) {
    double[] difference = x.clone();
    Vectors.addScaled(-1, sharp.pixels(), difference);
    return Vectors.norm(difference);
  }

  private static double objective(Problem problem, double[] x) {
    double sum = 0;
    for (Term term : problem.terms()) {
      double[] image = new double[term.operator().outputSize()];
      term.operator().apply(x, image);
      sum += term.function().value(image);
    }
    return sum;
  }

  private void write(String name, double[] x) throws IOException {
    BufferedImage image =
        new BufferedImage(sharp.cols(), sharp.rows(), BufferedImage.TYPE_BYTE_GRAY);
    int[] samples = Arrays.stream(x).mapToInt(pixel -> (int) Math.round(255 * pixel)).toArray();
    image.getRaster().setPixels(0, 0, sharp.cols(), sharp.rows(), samples);
    ImageIO.write(image, "png", folder.resolve(name + ".png").toFile());
  }
}
