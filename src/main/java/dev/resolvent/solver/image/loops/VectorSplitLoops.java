package dev.resolvent.solver.image.loops;

import static dev.resolvent.transform.Lanes.STEP;
import static dev.resolvent.transform.Lanes.WIDE;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.resolvent.transform.StripLoops;

/**
 * {@link SplitLoops} on the Vector API. Clamps are blends, which cost a third of a min and a max
 * that must honour NaN and −0.
 */
final class VectorSplitLoops extends SplitLoops {
  @Override
  public void addDifferences(
      double relax, double[] x, int at, double[] next, int nextAt, double[] h, int hAt, int count) {
    var factor = broadcast(WIDE, relax);
    for (int j = 0; j < count; j += STEP) {
      var difference = fromArray(WIDE, next, nextAt + j).sub(fromArray(WIDE, x, at + j));
      fromArray(WIDE, h, hAt + j).add(factor.mul(difference)).intoArray(h, hAt + j);
    }
  }

  @Override
  public void addSquares(double[] s, int at, double[] live, double[] squares) {
    for (int j = 0; j < live.length; j += STEP) {
      var value = fromArray(WIDE, s, at + j);
      fromArray(WIDE, squares, j)
          .add(fromArray(WIDE, live, j).mul(value).mul(value))
          .intoArray(squares, j);
    }
  }

  @Override
  public void ballFactors(double radius, double[] squares) {
    var least = broadcast(WIDE, radius * radius + Double.MIN_NORMAL);
    var top = broadcast(WIDE, radius);
    for (int j = 0; j < squares.length; j += STEP) {
      var square = fromArray(WIDE, squares, j);
      top.div(square.blend(least, square.lt(least)).sqrt()).intoArray(squares, j);
    }
  }

  @Override
  public void shrinkGroups(
      Step step, double[] h, int at, double[] live, double[] factors, double[] targets) {
    var rescale = broadcast(WIDE, step.rescale());
    var keep = broadcast(WIDE, step.keep());
    for (int j = 0; j < live.length; j += STEP) {
      var s = fromArray(WIDE, h, at + j);
      var excess = s.mul(fromArray(WIDE, factors, j)).mul(fromArray(WIDE, live, j));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h, at + j);
      z.sub(d).intoArray(targets, j + 1);
    }
  }

  @Override
  public void shrinkEntries(Step step, double[] h, int at, double[] live, double[] targets) {
    var rescale = broadcast(WIDE, step.rescale());
    var keep = broadcast(WIDE, step.keep());
    var high = broadcast(WIDE, step.reach());
    var low = broadcast(WIDE, -step.reach());
    for (int j = 0; j < live.length; j += STEP) {
      var s = fromArray(WIDE, h, at + j);
      var excess = s.blend(low, s.lt(low)).blend(high, high.lt(s)).mul(fromArray(WIDE, live, j));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h, at + j);
      z.sub(d).intoArray(targets, j + 1);
    }
  }

  @Override
  public void box(
      Step step,
      double lower,
      double upper,
      double rowShare,
      double[] shares,
      double[] h,
      double[] x,
      int at) {
    var relax = broadcast(WIDE, step.relax());
    var rescale = broadcast(WIDE, step.rescale());
    var keep = broadcast(WIDE, step.keep());
    var penalty = broadcast(WIDE, step.penalty());
    var reach = broadcast(WIDE, step.reach() * rowShare);
    var floor = broadcast(WIDE, lower);
    var ceiling = broadcast(WIDE, upper);
    for (int j = 0; j < shares.length; j += STEP) {
      var s = fromArray(WIDE, h, at + j).add(relax.mul(fromArray(WIDE, x, at + j)));
      var high = reach.mul(fromArray(WIDE, shares, j));
      var low = high.neg();
      var shrunk = s.sub(s.blend(low, s.lt(low)).blend(high, high.lt(s)));
      var z = shrunk.blend(floor, shrunk.lt(floor)).blend(ceiling, ceiling.lt(shrunk));
      var d = rescale.mul(s.sub(z));
      d.add(keep.mul(z)).intoArray(h, at + j);
      penalty.mul(z.sub(d)).intoArray(x, at + j);
    }
  }

  @Override
  public void addAdjoint(
      double factor, double[] above, double[] down, double[] across, double[] out, int at) {
    var scale = broadcast(WIDE, factor);
    for (int j = 0; j < down.length - 1; j += STEP) {
      var sum =
          fromArray(WIDE, above, j + 1)
              .sub(fromArray(WIDE, down, j + 1))
              .add(fromArray(WIDE, across, j))
              .sub(fromArray(WIDE, across, j + 1));
      fromArray(WIDE, out, at + j).add(scale.mul(sum)).intoArray(out, at + j);
    }
  }

  @Override
  public void squares(Step step, double[] b, double[] known, double[] h, double[] v, int at) {
    var relax = broadcast(WIDE, step.relax());
    var rescale = broadcast(WIDE, step.rescale());
    var keep = broadcast(WIDE, step.keep());
    var pull = broadcast(WIDE, 2 * step.reach() / (1 + 2 * step.reach()));
    for (int j = 0; j < b.length; j += STEP) {
      var s = fromArray(WIDE, h, at + j).add(relax.mul(fromArray(WIDE, v, at + j)));
      var excess = fromArray(WIDE, known, j).mul(pull).mul(s.sub(fromArray(WIDE, b, j)));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h, at + j);
      z.sub(d).intoArray(v, at + j);
    }
  }

  @Override
  public void poisson(Step step, double[] b, double[] known, double[] h, double[] v, int at) {
    var relax = broadcast(WIDE, step.relax());
    var rescale = broadcast(WIDE, step.rescale());
    var keep = broadcast(WIDE, step.keep());
    var reach = broadcast(WIDE, step.reach());
    for (int j = 0; j < b.length; j += STEP) {
      var s = fromArray(WIDE, h, at + j).add(relax.mul(fromArray(WIDE, v, at + j)));
      var half = s.sub(reach).mul(broadcast(WIDE, 0.5));
      var count = fromArray(WIDE, b, j);
      var root = half.mul(half).add(reach.mul(count)).sqrt();
      var prox = half.add(half.blend(root, broadcast(WIDE, 0.0).lt(count)));
      var excess = fromArray(WIDE, known, j).mul(s.sub(prox));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h, at + j);
      z.sub(d).intoArray(v, at + j);
    }
  }

  @Override
  public void sketch(double[] row, int at, double[] signs, double[] sums, int sumsAt) {
    for (int l = 0; l < StripLoops.LANES; l += STEP) {
      var sum = broadcast(WIDE, 0);
      for (int j = l; j < signs.length; j += StripLoops.LANES) {
        sum = sum.add(fromArray(WIDE, signs, j).mul(fromArray(WIDE, row, at + j)));
      }
      sum.intoArray(sums, sumsAt + l);
    }
  }
}
