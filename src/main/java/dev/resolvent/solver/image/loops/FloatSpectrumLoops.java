package dev.resolvent.solver.image.loops;

import static dev.resolvent.transform.Lanes.FLOATS;
import static dev.resolvent.transform.StripLoops.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.resolvent.transform.Reals;
import jdk.incubator.vector.FloatVector;

/** {@link SpectrumLoops} on vectors of floats. */
final class FloatSpectrumLoops extends SpectrumLoops {
  private static final int STEP = FLOATS.length();
  private static final Class<? extends FloatVector> EXACT = FloatVector.zero(FLOATS).getClass();

  @Override
  public void solveReal(
      Gains g, Second s, Eigenvalues e, Reals first, Reals data, int uAt, Reals second) {
    float[] r = first.floats();
    float[] u = data.floats();
    float[] out = second.floats();
    float[] kernel = e.kernel().floats();
    float[] lanes = e.lanes().floats();
    float[] along = e.along().floats();
    int shift = Integer.numberOfTrailingZeros(e.width());
    var blur = broadcast(FLOATS, (float) g.blur());
    var identity = broadcast(FLOATS, (float) g.identity());
    var gradient = broadcast(FLOATS, (float) g.gradient());
    var hessian = broadcast(FLOATS, (float) g.hessian());
    var direct = broadcast(FLOATS, (float) g.direct());
    var adjoint = broadcast(FLOATS, (float) g.adjoint());
    var secondDirect = broadcast(FLOATS, (float) s.direct());
    var secondBlur = broadcast(FLOATS, (float) s.blur());
    var secondRest = broadcast(FLOATS, (float) s.rest());
    for (int i = 0; i < e.length(); i += STEP) {
      var k = fromArray(FLOATS, kernel, e.kernelAt() + i);
      var power = k.mul(k);
      var laplacian =
          fromArray(FLOATS, lanes, i & (e.width() - 1)).add(broadcast(FLOATS, along[i >> shift]));
      var rest = identity.add(laplacian.mul(gradient.add(laplacian.mul(hessian))));
      var inverse = broadcast(FLOATS, (float) 1.0).div(blur.mul(power).add(rest));
      var share = secondBlur.mul(power).add(secondRest.mul(rest));
      var own = fromArray(FLOATS, r, i).mul(inverse);
      var other = fromArray(FLOATS, u, uAt + i).mul(inverse);
      direct.mul(own).add(adjoint.mul(k).mul(other)).intoArray(r, i);
      secondDirect.mul(k).mul(own).add(share.mul(other)).intoArray(out, i);
    }
  }

  @Override
  public void solveComplex(
      Gains g, Second s, Eigenvalues e, Reals first, Reals data, int uAt, Reals second) {
    float[] r = first.floats();
    float[] u = data.floats();
    float[] out = second.floats();
    float[] kernel = e.kernel().floats();
    float[] lanes = e.lanes().floats();
    float[] along = e.along().floats();
    int shift = Integer.numberOfTrailingZeros(e.width());
    var blur = broadcast(FLOATS, (float) g.blur());
    var identity = broadcast(FLOATS, (float) g.identity());
    var gradient = broadcast(FLOATS, (float) g.gradient());
    var hessian = broadcast(FLOATS, (float) g.hessian());
    var direct = broadcast(FLOATS, (float) g.direct());
    var adjoint = broadcast(FLOATS, (float) g.adjoint());
    var secondDirect = broadcast(FLOATS, (float) s.direct());
    var secondBlur = broadcast(FLOATS, (float) s.blur());
    var secondRest = broadcast(FLOATS, (float) s.rest());
    for (int j = 0; j < e.length() / 2; j += STEP) {
      int i = j + (j & -LANES);
      var kRe = fromArray(FLOATS, kernel, e.kernelAt() + i);
      var kIm = fromArray(FLOATS, kernel, e.kernelAt() + i + LANES);
      var re = fromArray(FLOATS, r, i);
      var im = fromArray(FLOATS, r, i + LANES);
      var uRe = fromArray(FLOATS, u, uAt + i);
      var uIm = fromArray(FLOATS, u, uAt + i + LANES);
      var laplacian =
          fromArray(FLOATS, lanes, i & (e.width() - 1)).add(broadcast(FLOATS, along[i >> shift]));
      var one = broadcast(FLOATS, (float) 1.0);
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
