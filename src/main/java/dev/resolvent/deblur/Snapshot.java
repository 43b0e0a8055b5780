package dev.resolvent.deblur;

import dev.resolvent.problem.Outcome;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Judge;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a monitor or a judge sees of a run. It takes no steps of its own.
 *
 * @param preview what downloads are written from meanwhile
 * @param arrays its state, or for a judge its duals
 */
record Snapshot(String name, Supplier<Outcome> preview, Supplier<double[][]> arrays)
    implements Algorithm {
  /** Judging more samples than this would hold up a stop. */
  private static final int MOST_TO_JUDGE = 1 << 21;

  /** The solution of a run that has been stopped at x. */
  static Solution judged(String name, double[] x, ImageModel model) {
    boolean small = x.length <= MOST_TO_JUDGE;
    Judge judge = small ? Stop.shielded(() -> ImageSolver.judge(model)) : new Unjudged();
    double[][] zeros =
        Arrays.stream(small ? model.dualSizes() : new int[0])
            .mapToObj(double[]::new)
            .toArray(double[][]::new);
    Options endless = Options.defaults().withTolerance(0);
    return Driver.run(
        new Snapshot(name, () -> new Outcome(Map.of(), x, zeros), () -> zeros),
        judge,
        endless,
        Monitor.NONE);
  }

  @Override
  public void step() {
    throw new IllegalStateException("A snapshot cannot step.");
  }

  @Override
  public double[] x() {
    return preview.get().x();
  }

  @Override
  public double[][] duals() {
    return arrays.get();
  }

  @Override
  public double[][] state() {
    return arrays.get();
  }

  private static final class Unjudged implements Judge {
    @Override
    public Assessment assess(Algorithm algorithm) {
      return Assessment.UNKNOWN;
    }

    @Override
    public Answer answer(Algorithm algorithm) {
      return new Answer(algorithm.x(), algorithm.duals(), Assessment.UNKNOWN);
    }
  }
}
