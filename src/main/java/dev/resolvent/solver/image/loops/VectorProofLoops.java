package dev.resolvent.solver.image.loops;

import static dev.resolvent.transform.Lanes.DOUBLES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

/** {@link ProofLoops} on the Vector API. Lanes are added in order, so that sums repeat exactly. */
final class VectorProofLoops extends ProofLoops {
  private static final int STEP = DOUBLES.length();

  @Override
  public void clip(double lower, double upper, double[] x, int at, int count) {
    var floor = broadcast(DOUBLES, lower);
    var ceiling = broadcast(DOUBLES, upper);
    int whole = count & -STEP;
    for (int j = 0; j < whole; j += STEP) {
      var v = fromArray(DOUBLES, x, at + j);
      floor.blend(ceiling.blend(v, v.lt(ceiling)), floor.lt(v)).intoArray(x, at + j);
    }
    super.clip(lower, upper, x, at + whole, count - whole);
  }

  @Override
  public double sumAbs(double[] x, int at, int count) {
    var sum = broadcast(DOUBLES, 0.0);
    for (int j = 0; j < count; j += STEP) {
      sum = sum.add(fromArray(DOUBLES, x, at + j).abs());
    }
    return total(sum.toArray());
  }

  @Override
  public double sumRoots(double[] squares) {
    var sum = broadcast(DOUBLES, 0.0);
    for (int j = 0; j < squares.length; j += STEP) {
      sum = sum.add(fromArray(DOUBLES, squares, j).sqrt());
    }
    return total(sum.toArray());
  }

  @Override
  public double sumSquares(double[] v, int at, double[] b, double[] w) {
    var sum = broadcast(DOUBLES, 0.0);
    for (int j = 0; j < b.length; j += STEP) {
      var error = fromArray(DOUBLES, v, at + j).sub(fromArray(DOUBLES, b, j));
      sum = sum.add(fromArray(DOUBLES, w, j).mul(error).mul(error));
    }
    return total(sum.toArray());
  }

  @Override
  public double sumLeast(
      double l1, double lower, double middle, double upper, double[] r, int at, int count) {
    var high = broadcast(DOUBLES, l1);
    var low = high.neg();
    var floor = broadcast(DOUBLES, lower);
    var between = broadcast(DOUBLES, middle);
    var ceiling = broadcast(DOUBLES, upper);
    var sum = broadcast(DOUBLES, 0.0);
    int whole = count & -STEP;
    for (int j = 0; j < whole; j += STEP) {
      var slope = fromArray(DOUBLES, r, at + j);
      var x = between.blend(floor, high.lt(slope)).blend(ceiling, slope.lt(low));
      sum = sum.add(slope.mul(x).add(high.mul(x.abs())));
    }
    return total(sum.toArray())
        + super.sumLeast(l1, lower, middle, upper, r, at + whole, count - whole);
  }

  private static double total(double[] lanes) {
    double sum = 0;
    for (double lane : lanes) {
      sum += lane;
    }
    return sum;
  }
}
