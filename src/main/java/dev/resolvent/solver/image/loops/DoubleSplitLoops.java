package dev.resolvent.solver.image.loops;

import static dev.resolvent.transform.Lanes.DOUBLES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.resolvent.transform.Reals;
import dev.resolvent.transform.StripLoops;

// Generated from the float loops by DoubleTwinsTest: edit those.
/**
 * {@link SplitLoops} on vectors of doubles. Clamps are blends, which cost a third of a min and a
 * max that must honour NaN and −0.
 */
final class DoubleSplitLoops extends SplitLoops {
  private static final int STEP = DOUBLES.length();

  @Override
  public void addDifferences(
      double factor, Reals in, int minus, int plus, Reals out, int at, int count) {
    double[] x = in.doubles();
    double[] sums = out.doubles();
    var scale = broadcast(DOUBLES, factor);
    for (int j = 0; j < count; j += STEP) {
      var difference = fromArray(DOUBLES, x, plus + j).sub(fromArray(DOUBLES, x, minus + j));
      fromArray(DOUBLES, sums, at + j).add(scale.mul(difference)).intoArray(sums, at + j);
    }
  }

  @Override
  public void spread(double factor, Reals targets, Reals out, int minus, int plus, int count) {
    double[] sums = out.doubles();
    var scale = broadcast(DOUBLES, factor);
    for (int j = 0; j < count; j += STEP) {
      var share = scale.mul(fromArray(DOUBLES, targets.doubles(), MARGIN + j));
      fromArray(DOUBLES, sums, minus + j).sub(share).intoArray(sums, minus + j);
      fromArray(DOUBLES, sums, plus + j).add(share).intoArray(sums, plus + j);
    }
  }

  @Override
  public void addSquares(Reals s, int at, Reals counted, Reals squares) {
    double[] sums = squares.doubles();
    for (int j = 0; j < sums.length; j += STEP) {
      var value = fromArray(DOUBLES, s.doubles(), at + j);
      var square = fromArray(DOUBLES, counted.doubles(), j).mul(value).mul(value);
      fromArray(DOUBLES, sums, j).add(square).intoArray(sums, j);
    }
  }

  @Override
  public void ballFactors(double radius, Reals squares) {
    double[] values = squares.doubles();
    var top = broadcast(DOUBLES, radius);
    for (int j = 0; j < values.length; j += STEP) {
      var norm = fromArray(DOUBLES, values, j).sqrt();
      top.div(norm.blend(top, norm.lt(top))).intoArray(values, j);
    }
  }

  @Override
  public void shrinkGroups(
      Step step, Reals h, int at, Reals counted, Reals factors, Reals targets) {
    double[] mask = counted.doubles();
    var rescale = broadcast(DOUBLES, step.rescale());
    var keep = broadcast(DOUBLES, step.keep());
    for (int j = 0; j < mask.length; j += STEP) {
      var s = fromArray(DOUBLES, h.doubles(), at + j);
      var excess = s.mul(fromArray(DOUBLES, factors.doubles(), j)).mul(fromArray(DOUBLES, mask, j));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h.doubles(), at + j);
      z.sub(d).intoArray(targets.doubles(), MARGIN + j);
    }
  }

  @Override
  public void shrinkEntries(Step step, Reals h, int at, Reals counted, Reals targets) {
    double[] mask = counted.doubles();
    var rescale = broadcast(DOUBLES, step.rescale());
    var keep = broadcast(DOUBLES, step.keep());
    var high = broadcast(DOUBLES, step.reach());
    var low = high.neg();
    for (int j = 0; j < mask.length; j += STEP) {
      var s = fromArray(DOUBLES, h.doubles(), at + j);
      var excess = s.blend(low, s.lt(low)).blend(high, high.lt(s)).mul(fromArray(DOUBLES, mask, j));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h.doubles(), at + j);
      z.sub(d).intoArray(targets.doubles(), MARGIN + j);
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
    double[] share = shares.doubles();
    var relax = broadcast(DOUBLES, step.relax());
    var rescale = broadcast(DOUBLES, step.rescale());
    var keep = broadcast(DOUBLES, step.keep());
    var penalty = broadcast(DOUBLES, step.penalty());
    var reach = broadcast(DOUBLES, step.reach() * rowShare);
    var floor = broadcast(DOUBLES, lower);
    var ceiling = broadcast(DOUBLES, upper);
    for (int j = 0; j < share.length; j += STEP) {
      var s =
          fromArray(DOUBLES, h.doubles(), at + j)
              .add(relax.mul(fromArray(DOUBLES, x.doubles(), at + j)));
      var high = reach.mul(fromArray(DOUBLES, share, j));
      var low = high.neg();
      var shrunk = s.sub(s.blend(low, s.lt(low)).blend(high, high.lt(s)));
      var z = shrunk.blend(floor, shrunk.lt(floor)).blend(ceiling, ceiling.lt(shrunk));
      var d = rescale.mul(s.sub(z));
      d.add(keep.mul(z)).intoArray(h.doubles(), at + j);
      penalty.mul(z.sub(d)).intoArray(x.doubles(), at + j);
    }
  }

  @Override
  public void squares(Step step, Reals b, Reals w, Reals h, Reals targets, int at) {
    double[] observed = b.doubles();
    var rescale = broadcast(DOUBLES, step.rescale());
    var keep = broadcast(DOUBLES, step.keep());
    var reach = broadcast(DOUBLES, 2 * step.reach());
    var one = broadcast(DOUBLES, 1.0);
    for (int j = 0; j < observed.length; j += STEP) {
      var s = fromArray(DOUBLES, h.doubles(), at + j);
      var pull = reach.mul(fromArray(DOUBLES, w.doubles(), j));
      var excess = pull.mul(s.sub(fromArray(DOUBLES, observed, j))).div(one.add(pull));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h.doubles(), at + j);
      z.sub(d).intoArray(targets.doubles(), at + j);
    }
  }

  @Override
  public void poisson(
      Step step, double background, Reals b, Reals w, Reals h, Reals targets, int at) {
    double[] observed = b.doubles();
    var rescale = broadcast(DOUBLES, step.rescale());
    var keep = broadcast(DOUBLES, step.keep());
    var reach = broadcast(DOUBLES, step.reach());
    var level = broadcast(DOUBLES, background);
    var zero = broadcast(DOUBLES, 0.0);
    var two = broadcast(DOUBLES, 2.0);
    for (int j = 0; j < observed.length; j += STEP) {
      var s = fromArray(DOUBLES, h.doubles(), at + j);
      var count = fromArray(DOUBLES, observed, j);
      var u = s.add(level);
      var t = reach.mul(fromArray(DOUBLES, w.doubles(), j));
      var sum = u.add(t);
      var less = u.sub(t);
      var twice = t.add(t);
      var root = less.mul(less).add(twice.add(twice).mul(count)).sqrt();
      var positive = zero.lt(sum);
      var top = sum.sub(root).blend(twice.mul(u.sub(count)), positive);
      var excess = t.blend(top.div(two.blend(sum.add(root), positive)), zero.lt(count));
      var z = s.sub(excess);
      var d = rescale.mul(excess);
      d.add(keep.mul(z)).intoArray(h.doubles(), at + j);
      z.sub(d).intoArray(targets.doubles(), at + j);
    }
  }

  @Override
  public void sketch(Reals row, int at, Reals signs, Reals sums, int sumsAt) {
    double[] sign = signs.doubles();
    for (int l = 0; l < StripLoops.LANES; l += STEP) {
      var sum = broadcast(DOUBLES, 0.0);
      for (int j = l; j < sign.length; j += StripLoops.LANES) {
        sum = sum.add(fromArray(DOUBLES, sign, j).mul(fromArray(DOUBLES, row.doubles(), at + j)));
      }
      sum.intoArray(sums.doubles(), sumsAt + l);
    }
  }
}
