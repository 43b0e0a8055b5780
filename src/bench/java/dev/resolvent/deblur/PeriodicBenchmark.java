package dev.resolvent.deblur;

import dev.resolvent.bench.Comparison;
import dev.resolvent.bench.Peer;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageSolver;
import dev.resolvent.transform.GridLayout;
import dev.resolvent.transform.GridTransform;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.jtransforms.dct.DoubleDCT_2D;
import org.jtransforms.fft.DoubleFFT_2D;
import org.jtransforms.fft.FloatFFT_2D;
import org.springframework.util.FileSystemUtils;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/**
 * Periodic deblurring beside sporco's TVL2Deconv, and our transforms beside JTransforms. The
 * argument is a sharp image; the sample, if it is left out.
 */
public final class PeriodicBenchmark {
  private static final int SIDE = 512;
  private static final double TOLERANCE = 1e-4;
  private static final double NOISE = 0.01;
  private static final double WEIGHT = 1e-3;

  private PeriodicBenchmark() {}

  public static void main(String[] args) throws IOException {
    ImageSolver.warmUp();
    deblurring(Workloads.square(args.length > 0 ? Path.of(args[0]) : Workloads.SAMPLE, SIDE));
    transforms();
  }

  private static void deblurring(double[] sharp) throws IOException {
    ImageModel clean =
        Workloads.deblurring(SIDE, SIDE, sharp)
            .withBoundary(Boundary.PERIODIC)
            .withTvWeight(WEIGHT)
            .withL1Weight(0);
    ImageModel model =
        clean.withObserved(Workloads.noisy(new ImageSolver(clean).blur(sharp), NOISE));
    double seconds = Comparison.median(8, 9, () -> Comparison.seconds(() -> solve(model)));
    Path folder = Files.createTempDirectory("resolvent-bench");
    Optional<double[]> theirs;
    try {
      theirs =
          Peer.python(
              "sporco_deconv.py",
              Files.write(folder.resolve("observed.npy"), Workloads.npy(model.observed(), SIDE)),
              Files.write(
                  folder.resolve("kernel.npy"),
                  Workloads.npy(model.blur().taps(), model.blur().shape()[1])),
              WEIGHT,
              TOLERANCE);
    } finally {
      FileSystemUtils.deleteRecursively(folder);
    }
    ImagingBenchmark.row(
        "Periodic deblurring, 512 x 512, to a proven 1e-4",
        solve(model).iterations(),
        seconds,
        "sporco",
        theirs);
  }

  private static Solution solve(ImageModel model) {
    return new ImageSolver(model).solve(Options.defaults().withTolerance(TOLERANCE), Monitor.NONE);
  }

  /** Both sides run on one thread. */
  private static void transforms() {
    ConcurrencyUtils.setNumberOfThreads(1);
    double[] doubles = new Random(1).doubles(SIDE * SIDE).toArray();
    float[] floats = Precision.SINGLE.round(doubles).floats();
    FloatFFT_2D floatFft = new FloatFFT_2D(SIDE, SIDE);
    DoubleFFT_2D doubleFft = new DoubleFFT_2D(SIDE, SIDE);
    DoubleDCT_2D doubleDct = new DoubleDCT_2D(SIDE, SIDE);
    row(
        "real FFT of floats",
        false,
        Precision.SINGLE,
        () -> floatFft.realForward(floats),
        () -> floatFft.realInverse(floats, true));
    row(
        "real FFT of doubles",
        false,
        Precision.DOUBLE,
        () -> doubleFft.realForward(doubles),
        () -> doubleFft.realInverse(doubles, true));
    row(
        "DCT of doubles",
        true,
        Precision.DOUBLE,
        () -> doubleDct.forward(doubles, true),
        () -> doubleDct.inverse(doubles, true));
  }

  private static void row(
      String name, boolean cosine, Precision precision, Runnable forward, Runnable inverse) {
    GridLayout layout = new GridLayout(new int[] {SIDE, SIDE});
    GridTransform transform = new GridTransform(layout, cosine, precision);
    List<Reals> plane = List.of(precision.round(new Random(1).doubles(layout.length()).toArray()));
    Runnable ours = () -> transform.apply(plane, block -> {}, plane, null);
    Comparison.speed(
        "A " + name + " and its inverse, 512 x 512, one thread",
        Parallel.alone(() -> Comparison.median(60, 21, () -> Comparison.seconds(ours))),
        "JTransforms",
        OptionalDouble.of(
            Comparison.median(
                60, 21, () -> Comparison.seconds(forward) + Comparison.seconds(inverse))));
  }
}
