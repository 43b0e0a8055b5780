package dev.resolvent.operator;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Probing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.ojalgo.scalar.ComplexNumber;

/** Daubechies' (1988) orthonormal wavelets, on lines that wrap round. */
final class Daubechies extends Pyramid {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "daubechies",
          "The orthonormal Daubechies wavelet transform along every axis, which wraps round;"
              + " coarsest coefficients first.",
          List.of(
              optional("order", Schema.INTEGER, "Vanishing moments: 1 (Haar) to 10. Default 4."),
              LEVELS),
          "{\"type\": \"daubechies\", \"order\": 2, \"levels\": 1}",
          Daubechies::new);

  /** The low-pass filter h. The high-pass one is h reversed, with every other sign changed. */
  private final double[] taps;

  private Daubechies(Input input, int[] shape) {
    super(input, shape);
    taps = lowPass(input.get("order").or(4).integer(1, 10));
  }

  /**
   * h has p roots at −1. For each root y of Σ C(p − 1 + k, k) yᵏ over k below p, it has the root z
   * of z + 1 / z = 2 − 4 y that is inside the unit circle.
   */
  static double[] lowPass(int p) {
    List<ComplexNumber> roots = new ArrayList<>(Collections.nCopies(p, ComplexNumber.valueOf(-1)));
    double[] binomials = new double[p];
    Arrays.setAll(binomials, k -> k == 0 ? 1 : binomials[k - 1] * (p - 1 + k) / k);
    for (ComplexNumber y : roots(binomials)) {
      ComplexNumber middle = y.multiply(-2).add(1);
      ComplexNumber square = middle.multiply(middle).subtract(1);
      ComplexNumber z =
          middle.add(ComplexNumber.makePolar(Math.sqrt(square.norm()), square.phase() / 2));
      roots.add(z.norm() < 1 ? z : ComplexNumber.ONE.divide(z));
    }
    ComplexNumber[] h = new ComplexNumber[2 * p];
    Arrays.setAll(h, k -> k == 0 ? ComplexNumber.ONE : ComplexNumber.ZERO);
    for (ComplexNumber z : roots) {
      for (int k = h.length - 1; k > 0; k--) {
        h[k] = h[k].subtract(z.multiply(h[k - 1]));
      }
    }
    double[] taps = Arrays.stream(h).mapToDouble(ComplexNumber::getReal).toArray();
    Vectors.scale(1 / Vectors.norm(taps), taps);
    return taps;
  }

  /** Of Σ cₖ yᵏ, by Durand and Kerner's iteration, which settles well within 100 sweeps here. */
  private static ComplexNumber[] roots(double[] c) {
    ComplexNumber[] roots = new ComplexNumber[c.length - 1];
    Arrays.setAll(roots, i -> ComplexNumber.makePolar(0.4, 0.4 + 2 * Math.PI * i / roots.length));
    for (int sweep = 0; sweep < 100; sweep++) {
      for (int i = 0; i < roots.length; i++) {
        ComplexNumber change = ComplexNumber.ZERO;
        for (int k = roots.length; k >= 0; k--) {
          change = change.multiply(roots[i]).add(c[k] / c[roots.length]);
        }
        for (int j = 0; j < roots.length; j++) {
          change = j == i ? change : change.divide(roots[i].subtract(roots[j]));
        }
        roots[i] = roots[i].subtract(change);
      }
    }
    return roots;
  }

  /** Pair i is filtered from the samples centred on it, as in PyWavelets' periodization. */
  @Override
  void filter(
      boolean forward, double[] old, int pairs, int details, double[] v, int start, int stride) {
    int length = 2 * pairs;
    for (int i = 0; i < length; i++) {
      v[start + (forward && i >= pairs ? i - pairs + details : i) * stride] = 0;
    }
    for (int i = 0; i < pairs; i++) {
      int at = Math.floorMod(2 * i + 1 - taps.length / 2, length);
      for (int k = 0; k < taps.length; k++, at = at + 1 == length ? 0 : at + 1) {
        double high = (k % 2 == 0 ? 1 : -1) * taps[taps.length - 1 - k];
        if (forward) {
          v[start + i * stride] += taps[k] * old[at];
          v[start + (details + i) * stride] += high * old[at];
        } else {
          v[start + at * stride] += taps[k] * old[i] + high * old[details + i];
        }
      }
    }
  }

  @Override
  public long entryCount() {
    return Probing.entryCount(this);
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    Probing.forEachEntry(this, visitor);
  }
}
