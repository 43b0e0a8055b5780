package dev.resolvent.solver.image;

import static dev.resolvent.transform.StripLoops.LANES;

import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.engine.NamedState;
import dev.resolvent.solver.image.loops.SplitLoops;
import dev.resolvent.solver.image.loops.SplitLoops.Step;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;
import java.util.Random;

/**
 * One term that ADMM splits off: its planes h, as {@link SplitLoops} defines them, and its penalty.
 *
 * <p>The penalty follows ‖Δy‖ / ‖Δz‖, how far the term's dual has moved against its primal. Copies
 * of the old iterates would double the memory, so each row is summed with random signs into a few
 * numbers instead, a sketch, whose squared changes have the same expectation.
 */
class AdmmSplit {
  /** Over-relaxation. Towards 2 is fastest for the smooth part, but there the kinks oscillate. */
  static final double RELAX = 1.8;

  /** What a pass over the splits is for. */
  enum Mode {
    PLAIN,
    /** A step that also feeds {@link #movement}. */
    SKETCHED,
    /** No step: it leaves each dual, over its penalty, in h, for a start from another x. */
    DUALS_ONLY
  }

  final String name;
  final Reals[] h;
  final ModelSetup setup;
  final Grid grid;
  final SplitLoops loops;

  private final Reals signs;
  private final Reals sketchOfH;
  private final Reals sketchOfTarget;
  private final double[] lastZ;
  private final double[] lastY;
  private double penalty;
  private double nextPenalty;

  AdmmSplit(String name, ModelSetup setup, int planes, Precision precision) {
    this.name = name;
    this.setup = setup;
    grid = setup.grid;
    loops = SplitLoops.create(precision);
    h = grid.planes(planes, precision);
    signs = precision.zeros(grid.count);
    Random random = new Random(1);
    for (int j = 0; j < grid.cols.size(); j++) {
      signs.set(j, random.nextBoolean() ? 1 : -1);
    }
    lastZ = new double[planes * grid.rows * LANES];
    lastY = lastZ.clone();
    sketchOfH = precision.zeros(lastZ.length);
    sketchOfTarget = precision.zeros(lastZ.length);
  }

  /** The penalty that h is scaled by. */
  double penalty() {
    return penalty;
  }

  /** Sets the penalty and leaves h, which scales the dual along with it. */
  void setPenalty(double value) {
    penalty = value;
    nextPenalty = value;
  }

  /** Changes the penalty in the next step, and leaves the dual. */
  void planPenalty(double value) {
    nextPenalty = value;
  }

  /** The constants for a step of a term with this weight. It puts the planned penalty in force. */
  Step advance(double weight, Mode mode) {
    double before = penalty;
    penalty = nextPenalty;
    double keep = mode == Mode.DUALS_ONLY ? 0 : 1 - RELAX;
    return new Step(RELAX, keep, weight / before, before / penalty, penalty);
  }

  /** What takes h to a dual in the model's units. */
  double dualScale() {
    return penalty * setup.dualUnit;
  }

  void clear() {
    for (Reals plane : h) {
      Stop.check();
      plane.clear();
    }
  }

  /** Notes a row that has just been stepped. */
  void sketch(int plane, int row, Reals targets, int targetsAt) {
    int at = (plane * grid.rows + row) * LANES;
    loops.sketch(h[plane], grid.at[row], signs, sketchOfH, at);
    loops.sketch(targets, targetsAt, signs, sketchOfTarget, at);
  }

  /** ‖Δy‖ / ‖Δz‖ since the last call, for targets that were sketched times this factor. */
  double movement(double factor) {
    double primal = 0;
    double dual = 0;
    for (int i = 0; i < lastZ.length; i++) {
      double target = sketchOfTarget.get(i) / factor;
      double z = (sketchOfH.get(i) + target) / (2 - RELAX);
      double y = penalty * (z - target);
      primal += (z - lastZ[i]) * (z - lastZ[i]);
      dual += (y - lastY[i]) * (y - lastY[i]);
      lastZ[i] = z;
      lastY[i] = y;
    }
    return Math.sqrt(dual / primal);
  }

  /** Saves all but the planes. */
  void save(NamedState state) {
    state.put(name + ".penalty", penalty).put(name + ".nextPenalty", nextPenalty);
    state.put(name + ".lastZ", lastZ).put(name + ".lastY", lastY);
  }

  void restore(NamedState state) {
    penalty = state.number(name + ".penalty");
    nextPenalty = state.number(name + ".nextPenalty");
    state.copy(name + ".lastZ", lastZ);
    state.copy(name + ".lastY", lastY);
  }
}
