package dev.resolvent.solver.fit;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.engine.NamedState;
import dev.resolvent.solver.fit.Penalty.Group;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Minimises L(A x) + g(x) for a differentiable L, on a working set of columns, as Celer does
 * (Massias, Gramfort and Salmon, 2018). The set holds the entries that are off their corners, and
 * as many again of those that pull hardest to leave theirs. An iteration is {@link Sweeps} and then
 * {@link FaceNewton} on that set. Once the set is solved well enough, the point is judged and the
 * next set is chosen; only that reads the whole matrix.
 */
final class WorkingSet implements FitMethod {
  /** A set takes in at least this many entries or groups, so that small fits need one set. */
  private static final int FEWEST_NEW = 32;

  /** And one in this many of the columns or rows, so that a large fit needs no more sets. */
  private static final int LEAST_PART = 64;

  /** A set is solved when its worst violation is this share of the worst at its start. */
  private static final double SOLVED = 0.01;

  /** Or after this many iterations, since it may be the wrong set. */
  private static final int MOST_ITERATIONS = 5;

  /**
   * What conjugate gradients must reduce the gradient by, before and after the face has settled.
   */
  private static final double ROUGH = 0.05;

  private static final double FINE = 1e-6;

  private final FitModel model;
  private final Penalty penalty;
  private final Descent point;
  private final FaceNewton newton;
  private final double[] gradient;
  private int[] entries = {};

  /** Whether the set held every entry that pulled to leave its corner. */
  private boolean complete;

  private double goal;
  private int iterationsLeft;
  private long iterations;

  WorkingSet(FitModel model, double[] start) {
    this.model = model;
    penalty = model.penalty;
    point = new Descent(model, start);
    newton = new FaceNewton(point);
    gradient = new double[start.length];
  }

  @Override
  public String name() {
    return "auto/working-set";
  }

  @Override
  public void step() {
    if (iterationsLeft == 0) {
      choose();
    }
    boolean cornered = Arrays.stream(entries).anyMatch(penalty::hasCorner);
    if (cornered && iterations == 0) {
      // From a warm start, this follows the solution as far as its face stays the same.
      newton.run(entries, ROUGH);
    }
    boolean settled = cornered && new Sweeps(point, entries).run(new SplittableRandom(iterations));
    newton.run(entries, settled && complete ? FINE : ROUGH);
    iterations++;
    iterationsLeft--;
    if (iterationsLeft == 0 || entries.length == gradient.length || worstInSet() <= goal) {
      iterationsLeft = 0;
      point.refresh();
    }
  }

  private double worstInSet() {
    for (int j : entries) {
      gradient[j] = model.design().column(j).dot(stackedDual());
    }
    return Arrays.stream(entries)
        .filter(penalty::leads)
        .mapToDouble(this::violation)
        .max()
        .orElse(0);
  }

  /** In units of the column's norm, so that the units of x do not matter. */
  private double violation(int j) {
    Group group = penalty.groups[j];
    double[] norms = model.design().norms;
    return penalty.violation(j, point.x, gradient)
        / Math.max(Double.MIN_NORMAL, group == null ? norms[j] : group.norm(norms));
  }

  private void choose() {
    Vectors.copy(model.design().adjoint(stackedDual()), gradient);
    int[] leaders = IntStream.range(0, gradient.length).filter(penalty::leads).toArray();
    double[] scores = new double[leaders.length];
    int free = 0;
    goal = 0;
    for (int k = 0; k < leaders.length; k++) {
      scores[k] = violation(leaders[k]);
      goal = Math.max(goal, Double.isFinite(scores[k]) ? SOLVED * scores[k] : 0);
      if (penalty.isFree(leaders[k], point.x)) {
        scores[k] = Double.POSITIVE_INFINITY;
        free++;
      }
    }
    int leftOut =
        scores.length
            - free
            - Math.max(
                free,
                Math.max(FEWEST_NEW, Math.min(scores.length, model.design().rows) / LEAST_PART));
    double least =
        leftOut > 0 ? Arrays.stream(scores).sorted().toArray()[leftOut] : Double.NEGATIVE_INFINITY;
    complete = least <= 0;
    IntStream.Builder chosen = IntStream.builder();
    for (int k = 0; k < leaders.length; k++) {
      Group group = penalty.groups[leaders[k]];
      if (scores[k] >= least && group != null) {
        Arrays.stream(group.members()).forEach(chosen);
      } else if (scores[k] >= least) {
        chosen.add(leaders[k]);
      }
    }
    entries = chosen.build().toArray();
    iterationsLeft = MOST_ITERATIONS;
  }

  @Override
  public boolean isWorthALook() {
    return iterationsLeft == 0;
  }

  @Override
  public double[] x() {
    return point.x;
  }

  @Override
  public double[] stackedDual() {
    return point.derivatives().y();
  }

  @Override
  public FitGap gap() {
    return new FitGap(model);
  }

  @Override
  public double[][] duals() {
    return model.duals(point.x, stackedDual(), model.design().adjoint(stackedDual()));
  }

  /** The working set is not saved: it follows from x. */
  @Override
  public double[][] state() {
    return new NamedState()
        .put("x", point.x)
        .put("iterations", (double) iterations)
        .put("damping", point.damping)
        .put("tooFewSteps", newton.tooFewSteps)
        .arrays();
  }

  @Override
  public void restore(double[][] saved) {
    NamedState state = NamedState.of(saved);
    state.copy("x", point.x);
    iterations = (long) state.number("iterations");
    point.damping = state.number("damping");
    newton.tooFewSteps = state.number("tooFewSteps");
    point.refresh();
  }
}
