package dev.resolvent.deblur;

import dev.resolvent.bench.Comparison;
import dev.resolvent.runtime.Kernels;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.io.IOException;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One deblurring iteration under JMH: vector against scalar loops, and two threads against one. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class IterationBenchmark {
  private static final int STEPS = 20;

  @Param("256")
  public int side;

  @Param("true")
  public boolean vector;

  private ImageSolver solver;

  /** Makes the solver on the chosen loops alone, as a JVM with or without the module would. */
  @Setup
  public void setUp() throws IOException {
    ImageModel model =
        Workloads.deblurring(
            side, side, Workloads.noisy(Workloads.square(Workloads.SAMPLE, side), 1e-3));
    solver = vector ? new ImageSolver(model) : Kernels.scalar(() -> new ImageSolver(model));
  }

  @Setup(Level.Iteration)
  public void restart() {
    solver.start(null, null);
  }

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public double[] steps() {
    solver.advance(STEPS);
    return solver.x();
  }

  private static double seconds(int side, boolean vector, int threads) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(IterationBenchmark.class.getName())
            .param("side", String.valueOf(side))
            .param("vector", String.valueOf(vector))
            .jvmArgs(
                "--add-modules=jdk.incubator.vector",
                "-XX:+UseG1GC",
                "-XX:ActiveProcessorCount=" + threads)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    return new Runner(options.build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }

  public static void main(String[] args) throws RunnerException {
    row(
        "One deblurring iteration, 256 x 256, vector loops",
        seconds(256, true, 1),
        "scalar loops",
        seconds(256, false, 1));
    row(
        "One deblurring iteration, 1024 x 1024, two threads",
        seconds(1024, true, 2),
        "one thread",
        seconds(1024, true, 1));
  }

  private static void row(String work, double ours, String against, double theirs) {
    Comparison.speed(work, ours, against, OptionalDouble.of(theirs));
  }
}
