package dev.resolvent.solver.image.loops;

import static dev.resolvent.transform.Lanes.DOUBLES;
import static dev.resolvent.transform.StripLoops.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.resolvent.transform.Reals;
import jdk.incubator.vector.DoubleVector;

// Generated from the float loops by DoubleTwinsTest: edit those.
/** {@link SpectrumLoops} on vectors of doubles. */
final class DoubleSpectrumLoops extends SpectrumLoops {
  private static final int STEP = DOUBLES.length();
  private static final Class<? extends DoubleVector> EXACT = DoubleVector.zero(DOUBLES).getClass();

  @Override
  public void solveReal(
      Gains g, Second s, Eigenvalues e, Reals first, Reals data, int uAt, Reals second) {
    double[] r = first.doubles();
    double[] u = data.doubles();
    double[] out = second.doubles();
    double[] kernel = e.kernel().doubles();
    double[] lanes = e.lanes().doubles();
    double[] along = e.along().doubles();
    int shift = Integer.numberOfTrailingZeros(e.width());
    var blur = broadcast(DOUBLES, g.blur());
    var identity = broadcast(DOUBLES, g.identity());
    var gradient = broadcast(DOUBLES, g.gradient());
    var hessian = broadcast(DOUBLES, g.hessian());
    var direct = broadcast(DOUBLES, g.direct());
    var adjoint = broadcast(DOUBLES, g.adjoint());
    var secondDirect = broadcast(DOUBLES, s.direct());
    var secondBlur = broadcast(DOUBLES, s.blur());
    var secondRest = broadcast(DOUBLES, s.rest());
    for (int i = 0; i < e.length(); i += STEP) {
      var k = fromArray(DOUBLES, kernel, e.kernelAt() + i);
      var power = k.mul(k);
      var laplacian =
          fromArray(DOUBLES, lanes, i & (e.width() - 1)).add(broadcast(DOUBLES, along[i >> shift]));
      var rest = identity.add(laplacian.mul(gradient.add(laplacian.mul(hessian))));
      var inverse = broadcast(DOUBLES, 1.0).div(blur.mul(power).add(rest));
      var share = secondBlur.mul(power).add(secondRest.mul(rest));
      var own = fromArray(DOUBLES, r, i).mul(inverse);
      var other = fromArray(DOUBLES, u, uAt + i).mul(inverse);
      direct.mul(own).add(adjoint.mul(k).mul(other)).intoArray(r, i);
      secondDirect.mul(k).mul(own).add(share.mul(other)).intoArray(out, i);
    }
  }

  @Override
  public void solveComplex(
      Gains g, Second s, Eigenvalues e, Reals first, Reals data, int uAt, Reals second) {
    double[] r = first.doubles();
    double[] u = data.doubles();
    double[] out = second.doubles();
    double[] kernel = e.kernel().doubles();
    double[] lanes = e.lanes().doubles();
    double[] along = e.along().doubles();
    int shift = Integer.numberOfTrailingZeros(e.width());
    var blur = broadcast(DOUBLES, g.blur());
    var identity = broadcast(DOUBLES, g.identity());
    var gradient = broadcast(DOUBLES, g.gradient());
    var hessian = broadcast(DOUBLES, g.hessian());
    var direct = broadcast(DOUBLES, g.direct());
    var adjoint = broadcast(DOUBLES, g.adjoint());
    var secondDirect = broadcast(DOUBLES, s.direct());
    var secondBlur = broadcast(DOUBLES, s.blur());
    var secondRest = broadcast(DOUBLES, s.rest());
    for (int j = 0; j < e.length() / 2; j += STEP) {
      int i = j + (j & -LANES);
      var kRe = fromArray(DOUBLES, kernel, e.kernelAt() + i);
      var kIm = fromArray(DOUBLES, kernel, e.kernelAt() + i + LANES);
      var re = fromArray(DOUBLES, r, i);
      var im = fromArray(DOUBLES, r, i + LANES);
      var uRe = fromArray(DOUBLES, u, uAt + i);
      var uIm = fromArray(DOUBLES, u, uAt + i + LANES);
      var laplacian =
          fromArray(DOUBLES, lanes, i & (e.width() - 1)).add(broadcast(DOUBLES, along[i >> shift]));
      var one = broadcast(DOUBLES, 1.0);
      var power = kRe.mul(kRe).add(kIm.mul(kIm));
      var rest = identity.add(laplacian.mul(gradient.add(laplacian.mul(hessian))));
      var inverse = one.div(blur.mul(power).add(rest));
      var share = secondBlur.mul(power).add(secondRest.mul(rest));
      var xRe = direct.mul(re).add(adjoint.mul(kRe.mul(uRe).add(kIm.mul(uIm)))).mul(inverse);
      var xIm = direct.mul(im).add(adjoint.mul(kRe.mul(uIm).sub(kIm.mul(uRe)))).mul(inverse);
      var vRe = secondDirect.mul(kRe.mul(re).sub(kIm.mul(im))).add(share.mul(uRe)).mul(inverse);
      var vIm = secondDirect.mul(kRe.mul(im).add(kIm.mul(re))).add(share.mul(uIm)).mul(inverse);
      EXACT.cast(xRe).intoArray(r, i);
      EXACT.cast(xIm).intoArray(r, i + LANES);
      EXACT.cast(vRe).intoArray(out, i);
      EXACT.cast(vIm).intoArray(out, i + LANES);
    }
  }
}
