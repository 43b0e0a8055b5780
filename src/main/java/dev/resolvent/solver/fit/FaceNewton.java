package dev.resolvent.solver.fit;

import dev.resolvent.linalg.ConjugateGradients;
import dev.resolvent.linalg.DenseCholesky;
import dev.resolvent.solver.fit.Penalty.Group;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Projected Newton steps (Bertsekas, 1982) on the face of x: the entries that are at no kink or
 * bound, where the objective is smooth. An entry that reaches a corner stays there. With a factored
 * Hessian the step is repeated on the smaller face, until one meets no corner.
 */
final class FaceNewton {
  /** Repeats may take this many multiplications to factor, a few milliseconds. */
  private static final double REPEAT_WORK = 1e7;

  private static final int MOST_REPEATS = 20;

  /** Conjugate gradients that need more steps than this meet a matrix that wants factoring. */
  private static final int MOST_CG_STEPS = 300;

  /** If factoring costs fewer products than this, conjugate gradients are not worth trying. */
  private static final int FEWEST_CG_STEPS = 12;

  /**
   * After this many halvings a step goes straight to the first corner, which is always downhill.
   */
  private static final int PROJECTED_TRIES = 4;

  private final Descent point;
  private final Penalty penalty;
  private final double[] x;
  private int[] face = {};

  /** The last factorisation and its face. While that stays, it preconditions later Hessians. */
  private @Nullable DenseCholesky factor;

  private int[] factoredFace = {};

  /** Twice the steps in which conjugate gradients have failed with the diagonal alone. */
  double tooFewSteps = FEWEST_CG_STEPS;

  FaceNewton(Descent point) {
    this.point = point;
    penalty = point.model.penalty;
    x = point.x;
  }

  /**
   * Conjugate gradients go first, for as long as a factorisation would take.
   *
   * @param accuracy what they must reduce the gradient by
   */
  void run(int[] entries, double accuracy) {
    face = Arrays.stream(entries).filter(j -> penalty.isFree(j, x)).toArray();
    if (face.length == 0) {
      return;
    }
    Gram gram = new Gram(point.model.design(), face, point.derivatives());
    double cost = gram.factorCost();
    DenseCholesky earlier = Arrays.equals(face, factoredFace) ? factor : null;
    if (cost > (earlier == null ? tooFewSteps : FEWEST_CG_STEPS)) {
      double[] direction = downhill();
      double steps = Math.min(earlier == null ? cost : cost / 4, MOST_CG_STEPS);
      if (iterate(gram, earlier, accuracy, steps, direction) || Double.isInfinite(cost)) {
        search(direction);
        return;
      }
      tooFewSteps = Math.max(tooFewSteps, earlier == null ? 2 * steps : 0);
    }
    double[][] hessian = gram.form();
    double repeats = Math.min(MOST_REPEATS, REPEAT_WORK / (Math.pow(face.length, 3) / 6));
    for (int repeat = 0; repeat <= repeats; repeat++) {
      double[] direction = downhill();
      factor = new DenseCholesky(withPenalty(hessian));
      factoredFace = face;
      factor.solve(direction);
      search(direction);
      int[] kept =
          IntStream.range(0, face.length).filter(k -> penalty.isFree(face[k], x)).toArray();
      if (kept.length == face.length || kept.length == 0) {
        break;
      }
      face = Arrays.stream(kept).map(k -> face[k]).toArray();
      hessian = submatrix(hessian, kept);
    }
  }

  private static double[][] submatrix(double[][] matrix, int[] kept) {
    double[][] part = new double[kept.length][kept.length];
    for (int a = 0; a < kept.length; a++) {
      for (int b = 0; b <= a; b++) {
        part[a][b] = matrix[kept[a]][kept[b]];
      }
    }
    return part;
  }

  /** Minus the objective's gradient on the face. */
  private double[] downhill() {
    double[] slopes = new double[face.length];
    double pull = 0;
    for (int k = 0; k < face.length; k++) {
      int j = face[k];
      pull = pull(j, pull);
      slopes[k] =
          -point.model.design().column(j).dot(point.derivatives().y())
              - penalty.slope(j, x[j], true)
              - pull * x[j];
    }
    return slopes;
  }

  /**
   * A group's weight over its norm, given the same for the entry before. Its gradient is pull × x,
   * and its Hessian is pull × (Id − x x′ / ‖x‖²).
   */
  private double pull(int j, double before) {
    Group group = penalty.groups[j];
    return group == null ? 0 : penalty.leads(j) ? group.weight() / group.norm(x) : before;
  }

  private double[][] withPenalty(double[][] hessian) {
    double[][] sum = new double[face.length][];
    double pull = 0;
    for (int k = 0; k < face.length; k++) {
      pull = pull(face[k], pull);
      sum[k] = Arrays.copyOf(hessian[k], k + 1);
      sum[k][k] += penalty.ridge[face[k]] + pull;
      Group group = penalty.groups[face[k]];
      for (int b = k; group != null && b >= 0 && group.equals(penalty.groups[face[b]]); b--) {
        sum[k][b] -=
            pull * (pull * x[face[k]] / group.weight()) * (pull * x[face[b]] / group.weight());
      }
    }
    return sum;
  }

  private boolean iterate(
      Gram gram,
      @Nullable DenseCholesky earlier,
      double accuracy,
      double steps,
      double[] direction) {
    double[] own = new double[face.length];
    double[] diagonal = new double[face.length];
    double pull = 0;
    for (int k = 0; k < face.length; k++) {
      Column column = point.model.design().column(face[k]);
      pull = pull(face[k], pull);
      own[k] = penalty.ridge[face[k]] + pull;
      diagonal[k] = own[k] + column.squares(point.derivatives().d());
    }
    return new ConjugateGradients(face.length)
            .solve(
                (v, out) -> {
                  gram.apply(v, out);
                  addPenalty(own, v, out);
                },
                earlier != null ? earlier::solve : ConjugateGradients.jacobi(k -> diagonal[k]),
                accuracy,
                steps,
                direction)
        == ConjugateGradients.Ending.CONVERGED;
  }

  private void addPenalty(double[] own, double[] v, double[] out) {
    double along = 0;
    for (int k = 0; k < v.length; k++) {
      Group group = penalty.groups[face[k]];
      if (group == null || penalty.leads(face[k])) {
        along = group == null ? 0 : along(group, k, v);
      }
      out[k] += own[k] * (v[k] - along * x[face[k]]);
    }
  }

  /** ⟨x, v⟩ / ‖x‖² on the group that starts at this place of the face. */
  private double along(Group group, int first, double[] v) {
    double dot = 0;
    for (int k = first; k < first + group.members().length; k++) {
      dot += x[face[k]] * v[k];
    }
    return dot / Math.pow(group.norm(x), 2);
  }

  /** Backtracks along the direction, with each entry stopping at the first corner that it meets. */
  private void search(double[] direction) {
    double[] corners = new double[face.length];
    double[] reach = new double[face.length];
    double first = Double.POSITIVE_INFINITY;
    for (int k = 0; k < face.length; k++) {
      int j = face[k];
      Group group = penalty.groups[j];
      if (group == null) {
        corners[k] = penalty.nextCorner(j, x[j], direction[k] > 0);
        reach[k] = Math.abs((corners[k] - x[j]) / direction[k]);
      } else {
        // A group goes to zero where it would turn to face the other way.
        reach[k] = penalty.leads(j) ? 1 / Math.max(0, -along(group, k, direction)) : reach[k - 1];
      }
      first = Math.min(first, reach[k]);
    }
    double[] values = new double[face.length];
    double step = 1;
    for (int tries = 1; tries <= Sweeps.MOST_HALVINGS; tries++) {
      for (int k = 0; k < face.length; k++) {
        values[k] = step >= reach[k] ? corners[k] : x[face[k]] + step * direction[k];
      }
      if (point.tryMove(face, values)) {
        break;
      }
      step = step > first && (tries >= PROJECTED_TRIES || step / 2 < first) ? first : step / 2;
    }
    point.adaptDamping(step >= Math.min(1, first));
  }
}
