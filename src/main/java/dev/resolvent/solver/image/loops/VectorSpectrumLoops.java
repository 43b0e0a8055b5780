package dev.resolvent.solver.image.loops;

import static dev.resolvent.transform.Lanes.STEP;
import static dev.resolvent.transform.Lanes.WIDE;
import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

/** {@link SpectrumLoops} on the Vector API. */
final class VectorSpectrumLoops extends SpectrumLoops {
  @Override
  public void solveReal(
      Gains g, Eigenvalues e, int strip, double[] r, double[] u, int uAt, double[] blurred) {
    double[] kernel = e.kernel();
    double[] down = e.down();
    double[] across = e.across();
    int kernelAt = strip * down.length * CELL;
    var blur = broadcast(WIDE, g.blur());
    var gradient = broadcast(WIDE, g.gradient());
    var identity = broadcast(WIDE, g.identity());
    var direct = broadcast(WIDE, g.direct());
    var adjoint = broadcast(WIDE, g.adjoint());
    for (int i = 0; i < down.length * CELL; i += STEP) {
      var k = fromArray(WIDE, kernel, kernelAt + i);
      var laplacian =
          fromArray(WIDE, across, strip * CELL + (i & (CELL - 1)))
              .add(broadcast(WIDE, down[i / CELL]));
      var diagonal = blur.mul(k).mul(k).add(gradient.mul(laplacian).add(identity));
      var x =
          direct
              .mul(fromArray(WIDE, r, i))
              .add(adjoint.mul(k).mul(fromArray(WIDE, u, uAt + i)))
              .div(diagonal);
      x.intoArray(r, i);
      k.mul(x).intoArray(blurred, i);
    }
  }

  @Override
  public void solveComplex(
      Gains g, Eigenvalues e, int strip, double[] r, double[] u, int uAt, double[] blurred) {
    double[] kernel = e.kernel();
    double[] down = e.down();
    double[] across = e.across();
    int kernelAt = strip * down.length * CELL;
    var blur = broadcast(WIDE, g.blur());
    var gradient = broadcast(WIDE, g.gradient());
    var identity = broadcast(WIDE, g.identity());
    var direct = broadcast(WIDE, g.direct());
    var adjoint = broadcast(WIDE, g.adjoint());
    for (int cell = 0; cell < down.length; cell++) {
      for (int l = 0; l < LANES; l += STEP) {
        int i = cell * CELL + l;
        var kRe = fromArray(WIDE, kernel, kernelAt + i);
        var kIm = fromArray(WIDE, kernel, kernelAt + i + LANES);
        var uRe = fromArray(WIDE, u, uAt + i).mul(adjoint);
        var uIm = fromArray(WIDE, u, uAt + i + LANES).mul(adjoint);
        var laplacian = fromArray(WIDE, across, strip * CELL + l).add(broadcast(WIDE, down[cell]));
        var power = kRe.mul(kRe).add(kIm.mul(kIm));
        var inverse =
            broadcast(WIDE, 1).div(blur.mul(power).add(gradient.mul(laplacian).add(identity)));
        var re = direct.mul(fromArray(WIDE, r, i)).add(kRe.mul(uRe).add(kIm.mul(uIm))).mul(inverse);
        var im =
            direct
                .mul(fromArray(WIDE, r, i + LANES))
                .add(kRe.mul(uIm).sub(kIm.mul(uRe)))
                .mul(inverse);
        re.intoArray(r, i);
        im.intoArray(r, i + LANES);
        kRe.mul(re).sub(kIm.mul(im)).intoArray(blurred, i);
        kRe.mul(im).add(kIm.mul(re)).intoArray(blurred, i + LANES);
      }
    }
  }
}
