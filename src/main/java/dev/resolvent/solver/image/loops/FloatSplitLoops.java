package dev.resolvent.solver.image.loops;

import static dev.resolvent.transform.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.resolvent.transform.Reals;
import dev.resolvent.transform.StripLoops;

/**
 * {@link SplitLoops} on vectors of floats. Clamps are blends, which cost a third of a min and a max
 * that must honour NaN and −0.
 */
final class FloatSplitLoops extends SplitLoops {
  private static final int STEP = FLOATS.length();

  @Override
  public void addDifferences(
      double factor, Reals in, int minus, int plus, Reals out, int at, int count) {
    float[] x = in.floats();
    float[] sums = out.floats();
    var scale = broadcast(FLOATS, (float) factor);
    for (int j = 0; j < count; j += STEP) {
      var difference = fromArray(FLOATS, x, plus + j).sub(fromArray(FLOATS, x, minus + j));
      fromArray(FLOATS, sums, at + j).add(scale.mul(difference)).intoArray(sums, at + j);
    }
  }

  @Override
  public void spread(double factor, Reals targets, Reals out, int minus, int plus, int count) {
    float[] sums = out.floats();
    var scale = broadcast(FLOATS, (float) factor);
    for (int j = 0; j < count; j += STEP) {
      var share = scale.mul(fromArray(FLOATS, targets.floats(), MARGIN + j));
      fromArray(FLOATS, sums, minus + j).sub(share).intoArray(sums, minus + j);
      fromArray(FLOATS, sums, plus + j).add(share).intoArray(sums, plus + j);
    }
  }

  @Override
  public void addSquares(Reals s, int at, Reals counted, Reals squares) {
    float[] sums = squares.floats();
    for (int j = 0; j < sums.length; j += STEP) {
      var value = fromArray(FLOATS, s.floats(), at + j);
      var square = fromArray(FLOATS, counted.floats(), j).mul(value).mul(value);
      fromArray(FLOATS, sums, j).add(square).intoArray(sums, j);
    }
  }

  @Override
  public void ballFactors(double radius, Reals squares) {
    float[] values = squares.floats();
    var top = broadcast(FLOATS, (float) radius);
    for (int j = 0; j < values.length; j += STEP) {
      var norm = fromArray(FLOATS, values, j).sqrt();
      top.div(norm.blend(top, norm.lt(top))).intoArray(values, j);
    }
  }

  @Override
  public void shrinkGroups(
      Step step, Reals h, int at, Reals counted, Reals factors, Reals targets) {
    float[] mask = counted.floats();
    var rescale = broadcast(FLOATS, (float) step.rescale());
    var keep = broadcast(FLOATS, (float) step.keep());
    for (int j = 0; j < mask.length; j += STEP) {
      var s = fromArray(FLOATS, h.floats(), at + j);
      var excess = s.mul(fromArray(FLOATS, factors.floats(), j)).mul(fromArray(FLOATS, mask, j));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h.floats(), at + j);
      z.sub(d).intoArray(targets.floats(), MARGIN + j);
    }
  }

  @Override
  public void shrinkEntries(Step step, Reals h, int at, Reals counted, Reals targets) {
    float[] mask = counted.floats();
    var rescale = broadcast(FLOATS, (float) step.rescale());
    var keep = broadcast(FLOATS, (float) step.keep());
    var high = broadcast(FLOATS, (float) step.reach());
    var low = high.neg();
    for (int j = 0; j < mask.length; j += STEP) {
      var s = fromArray(FLOATS, h.floats(), at + j);
      var excess = s.blend(low, s.lt(low)).blend(high, high.lt(s)).mul(fromArray(FLOATS, mask, j));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h.floats(), at + j);
      z.sub(d).intoArray(targets.floats(), MARGIN + j);
    }
  }

  @Override
  public void box(
      Step step,
      double lower,
      double upper,
      double rowShare,
      Reals shares,
      Reals h,
      Reals x,
      int at) {
    float[] share = shares.floats();
    var relax = broadcast(FLOATS, (float) step.relax());
    var rescale = broadcast(FLOATS, (float) step.rescale());
    var keep = broadcast(FLOATS, (float) step.keep());
    var penalty = broadcast(FLOATS, (float) step.penalty());
    var reach = broadcast(FLOATS, (float) (step.reach() * rowShare));
    var floor = broadcast(FLOATS, (float) lower);
    var ceiling = broadcast(FLOATS, (float) upper);
    for (int j = 0; j < share.length; j += STEP) {
      var s =
          fromArray(FLOATS, h.floats(), at + j)
              .add(relax.mul(fromArray(FLOATS, x.floats(), at + j)));
      var high = reach.mul(fromArray(FLOATS, share, j));
      var low = high.neg();
      var shrunk = s.sub(s.blend(low, s.lt(low)).blend(high, high.lt(s)));
      var z = shrunk.blend(floor, shrunk.lt(floor)).blend(ceiling, ceiling.lt(shrunk));
      var d = rescale.mul(s.sub(z));
      d.add(keep.mul(z)).intoArray(h.floats(), at + j);
      penalty.mul(z.sub(d)).intoArray(x.floats(), at + j);
    }
  }

  @Override
  public void squares(Step step, Reals b, Reals w, Reals h, Reals targets, int at) {
    float[] observed = b.floats();
    var rescale = broadcast(FLOATS, (float) step.rescale());
    var keep = broadcast(FLOATS, (float) step.keep());
    var reach = broadcast(FLOATS, (float) (2 * step.reach()));
    var one = broadcast(FLOATS, (float) 1.0);
    for (int j = 0; j < observed.length; j += STEP) {
      var s = fromArray(FLOATS, h.floats(), at + j);
      var pull = reach.mul(fromArray(FLOATS, w.floats(), j));
      var excess = pull.mul(s.sub(fromArray(FLOATS, observed, j))).div(one.add(pull));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h.floats(), at + j);
      z.sub(d).intoArray(targets.floats(), at + j);
    }
  }

  @Override
  public void poisson(
      Step step, double background, Reals b, Reals w, Reals h, Reals targets, int at) {
    float[] observed = b.floats();
    var rescale = broadcast(FLOATS, (float) step.rescale());
    var keep = broadcast(FLOATS, (float) step.keep());
    var reach = broadcast(FLOATS, (float) step.reach());
    var level = broadcast(FLOATS, (float) background);
    var zero = broadcast(FLOATS, (float) 0.0);
    var two = broadcast(FLOATS, (float) 2.0);
    for (int j = 0; j < observed.length; j += STEP) {
      var s = fromArray(FLOATS, h.floats(), at + j);
      var count = fromArray(FLOATS, observed, j);
      var u = s.add(level);
      var t = reach.mul(fromArray(FLOATS, w.floats(), j));
      var sum = u.add(t);
      var less = u.sub(t);
      var twice = t.add(t);
      var root = less.mul(less).add(twice.add(twice).mul(count)).sqrt();
      var positive = zero.lt(sum);
      var top = sum.sub(root).blend(twice.mul(u.sub(count)), positive);
      var excess = t.blend(top.div(two.blend(sum.add(root), positive)), zero.lt(count));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h.floats(), at + j);
      z.sub(d).intoArray(targets.floats(), at + j);
    }
  }

  @Override
  public void sketch(Reals row, int at, Reals signs, Reals sums, int sumsAt) {
    float[] sign = signs.floats();
    for (int l = 0; l < StripLoops.LANES; l += STEP) {
      var sum = broadcast(FLOATS, (float) 0.0);
      for (int j = l; j < sign.length; j += StripLoops.LANES) {
        sum = sum.add(fromArray(FLOATS, sign, j).mul(fromArray(FLOATS, row.floats(), at + j)));
      }
      sum.intoArray(sums.floats(), sumsAt + l);
    }
  }
}
