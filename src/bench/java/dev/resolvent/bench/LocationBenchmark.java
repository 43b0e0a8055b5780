package dev.resolvent.bench;

import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.location.LocationKind;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** One facility for a million points beside R's pcaPP, and how steps and CSV reading scale. */
public final class LocationBenchmark {
  private static final int MILLION = 1_000_000;
  private static final LocationKind KIND = new LocationKind(Limits.DEFAULT);

  private LocationBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    KIND.warmUp();
    againstPeer(towns(MILLION));
    scaling(
        "Fermat-Weber, one iteration",
        "points",
        step(towns(MILLION)),
        step(towns(10 * MILLION)),
        10);
    scaling("Reading a CSV", "rows", read(MILLION / 10), read(MILLION), 1);
  }

  /** Twenty towns of unlike sizes, so that neither the mean nor the medians are near the answer. */
  static double[][] towns(int count) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] towns = new double[20][];
    Arrays.setAll(towns, t -> random.doubles(2, 0, 100).toArray());
    double[][] points = new double[count][];
    Arrays.setAll(
        points,
        i -> {
          double[] town = towns[(int) (towns.length * Math.pow(random.nextDouble(), 2))];
          return new double[] {random.nextGaussian(town[0], 4), random.nextGaussian(town[1], 4)};
        });
    return points;
  }

  private static Task task(double[][] points, Map<String, Object> solver) {
    Input spec = Input.of(Map.of("points", Arrays.asList(points), "solver", solver));
    return KIND.prepare(new Submission(spec, Map.of(), null));
  }

  private static void againstPeer(double[][] points) throws IOException {
    Task task = task(points, Map.of());
    Map<String, Object> result = task.solve(Monitor.NONE).result();
    if (!"optimal".equals(result.get("status"))) {
      throw new IllegalStateException("The solve ended as " + result.get("status"));
    }
    double ours = Comparison.median(3, 9, () -> Comparison.seconds(() -> task.solve(Monitor.NONE)));
    ByteBuffer bytes = ByteBuffer.allocate(16 * points.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < 2; k++) {
      for (double[] point : points) {
        bytes.putDouble(point[k]);
      }
    }
    Path file = Files.write(Files.createTempFile("points", ".bin"), bytes.array());
    try {
      Optional<double[]> peer =
          Peer.run("Rscript", "l1median.R", file, points.length, 2, result.get("objective"));
      Comparison.speed(
          "Fermat-Weber, a million points, to a proven 1e-9",
          ours,
          "pcaPP `l1median_NLM`"
              + peer.map(p -> p[1] > 1e-9 ? Comparison.format(", only to %.0e", p[1]) : "")
                  .orElse(""),
          peer.map(p -> OptionalDouble.of(p[0])).orElse(OptionalDouble.empty()));
    } finally {
      Files.delete(file);
    }
  }

  /** The time between two samples of a run, which leaves out the set-up. */
  private static double step(double[][] points) {
    List<Long> times = new ArrayList<>();
    task(points, Map.of("tolerance", 0, "maxIterations", 20))
        .solve(
            new Monitor() {
              @Override
              public void progress(Progress progress, Algorithm algorithm) {
                times.add(System.nanoTime());
              }
            });
    return Comparison.median(4, 15, () -> (times.get(1) - times.remove(0)) / 1e9);
  }

  private static double read(int rows) {
    StringBuilder csv = new StringBuilder("name,x,y,demand\n");
    double[][] points = towns(rows);
    for (int i = 0; i < rows; i++) {
      csv.append(
          "Customer "
              + i
              + ","
              + (float) points[i][0]
              + ","
              + (float) points[i][1]
              + ","
              + i % 97
              + "\n");
    }
    byte[] file = csv.toString().getBytes(StandardCharsets.UTF_8);
    Submission upload = new Submission(Input.of(Map.of()), Map.of("points", file), null);
    return Comparison.median(2, 3, () -> Comparison.seconds(() -> KIND.prepare(upload)));
  }

  private static void scaling(String work, String unit, double small, double large, int millions) {
    Comparison.row(
        Comparison.format("%s, %,d %s", work, millions * MILLION, unit),
        Comparison.time(large),
        "a tenth as many: " + Comparison.time(small),
        Comparison.format("%.1f times the time", large / small));
  }
}
