package dev.resolvent.deblur;

import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.NamedState;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a deblur job has finished. A checkpoint is the running solver's state, then these fields,
 * then an array that marks them and says how many arrays they take.
 */
final class RunState {
  /** No weight is negative, and a checkpoint of version 1.0 ends with its weight. */
  private static final double MARK = -1;

  /** A hash of the models. The choice is made again on resuming, and must come out the same. */
  int fingerprint;

  int partsDone;
  long iterations;
  long hotSamples;
  long clippedSamples;

  /** Optimal, or the status of the last part that was not. */
  Status status = Status.OPTIMAL;

  private double objective;
  private double lowerBound;
  private double largestGap;

  /** The whole picture, if it has several parts; those that are done are restored. */
  double[] picture = {};

  /** Null if the checkpoint is none of this layout. */
  static @Nullable RunState of(@Nullable Checkpoint saved) {
    double[][] arrays = saved == null ? new double[0][] : saved.state();
    int last = arrays.length - 1;
    if (last < 0 || arrays[last].length != 2 || arrays[last][0] != MARK) {
      return null;
    }
    NamedState fields =
        NamedState.of(Arrays.copyOfRange(arrays, last - (int) arrays[last][1], last));
    RunState state = new RunState();
    state.fingerprint = (int) fields.number("fingerprint");
    state.partsDone = (int) fields.number("partsDone");
    state.iterations = (long) fields.number("iterations");
    state.hotSamples = (long) fields.number("hotSamples");
    state.clippedSamples = (long) fields.number("clippedSamples");
    state.status = Status.values()[(int) fields.number("status")];
    state.objective = fields.number("objective");
    state.lowerBound = fields.number("lowerBound");
    state.largestGap = fields.number("largestGap");
    state.picture = fields.array("picture");
    return state;
  }

  /** The solver's own share of the checkpoint that this state was read from. */
  Checkpoint solverPart(Checkpoint saved) {
    int last = saved.state().length - 1;
    double[][] arrays = Arrays.copyOf(saved.state(), last - (int) saved.state()[last][1]);
    return new Checkpoint(
        saved.algorithm(), saved.iteration() - iterations, saved.elapsedSeconds(), arrays);
  }

  double[][] after(double[][] solverState) {
    double[][] own =
        new NamedState()
            .put("fingerprint", fingerprint)
            .put("partsDone", partsDone)
            .put("iterations", (double) iterations)
            .put("hotSamples", (double) hotSamples)
            .put("clippedSamples", (double) clippedSamples)
            .put("status", status.ordinal())
            .put("objective", objective)
            .put("lowerBound", lowerBound)
            .put("largestGap", largestGap)
            .put("picture", picture)
            .arrays();
    double[][] all = Arrays.copyOf(solverState, solverState.length + own.length + 1);
    System.arraycopy(own, 0, all, solverState.length, own.length);
    all[all.length - 1] = new double[] {MARK, own.length};
    return all;
  }

  /** Counts a part as done. Its assessment is in the picture's own units. */
  void add(Solution solution, Assessment assessment) {
    partsDone++;
    iterations += solution.iterations();
    status = solution.status() == Status.OPTIMAL ? status : solution.status();
    objective += assessment.objective();
    lowerBound += assessment.lowerBound();
    largestGap = Math.max(largestGap, assessment.gap());
  }

  /** The parts are independent, so their objectives add up, and so do their bounds. */
  Assessment total() {
    Assessment sum = Assessment.ofGap(objective, lowerBound, 0);
    return sum.withBound(sum.lowerBound(), Math.min(sum.gap(), largestGap));
  }
}
