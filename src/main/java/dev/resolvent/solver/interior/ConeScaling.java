package dev.resolvent.solver.interior;

/**
 * The scaling W of Nesterov and Todd (1997) for one second-order cone: W z = W⁻¹ s = λ. With J =
 * diag(1, −1, …, −1), W² = η² (2 w w′ − J). The cone has its entries of s and z from {@link #at}.
 */
final class ConeScaling {
  final int at;
  final int size;
  final double[] w;
  double eta;
  private final double[] lambda;
  private final double[] left;
  private final double[] right;

  ConeScaling(int at, int size) {
    this.at = at;
    this.size = size;
    w = new double[size];
    lambda = new double[size];
    left = new double[size];
    right = new double[size];
  }

  private double tailDot(double[] a, int aAt, double[] b, int bAt) {
    double sum = 0;
    for (int i = 1; i < size; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  /** The distance from v to the cone's boundary along its axis; negative outside. */
  double depth(double[] v) {
    return v[at] - Math.sqrt(tailDot(v, at, v, at));
  }

  /** v′ J v. */
  private double determinant(double[] v) {
    double depth = depth(v);
    return depth * (2 * v[at] - depth);
  }

  void update(double[] s, double[] z) {
    double sNorm = Math.sqrt(determinant(s));
    double zNorm = Math.sqrt(determinant(z));
    double cosine = (s[at] * z[at] + tailDot(s, at, z, at)) / (sNorm * zNorm);
    double length = Math.sqrt(2 + 2 * Math.max(1, cosine));
    for (int i = 1; i < size; i++) {
      w[i] = (s[at + i] / sNorm - z[at + i] / zNorm) / length;
    }
    w[0] = Math.sqrt(1 + tailDot(w, 0, w, 0));
    eta = Math.sqrt(sNorm / zNorm);
    multiply(1, z, at, lambda, 0);
  }

  /** out = W v for a power of 1, and W⁻¹ v for −1. */
  private void multiply(int power, double[] v, int vAt, double[] out, int outAt) {
    double factor = power > 0 ? eta : 1 / eta;
    double dot = tailDot(w, 0, v, vAt);
    double along = power * v[vAt] + dot / (1 + w[0]);
    out[outAt] = factor * (w[0] * v[vAt] + power * dot);
    for (int i = 1; i < size; i++) {
      out[outAt + i] = factor * (v[vAt + i] + along * w[i]);
    }
  }

  /**
   * The Δs that goes with Δz = 0, on the way to λ ∘ λ = target e. It is W (λ \ (target e − W⁻¹ Δs ∘
   * W Δz)) − s, where the predictor's Δs and Δz give the second-order term.
   */
  void aim(double target, double[] s, double[] ds, double[] dz, double[] out) {
    multiply(-1, ds, at, left, 0);
    multiply(1, dz, at, right, 0);
    double head = target - left[0] * right[0] - tailDot(left, 0, right, 0);
    for (int i = 1; i < size; i++) {
      left[i] = -(left[0] * right[i] + right[0] * left[i]);
    }
    double radius = Math.sqrt(tailDot(lambda, 0, lambda, 0));
    left[0] =
        (lambda[0] * head - tailDot(lambda, 0, left, 0))
            / ((lambda[0] - radius) * (lambda[0] + radius));
    for (int i = 1; i < size; i++) {
      left[i] = (left[i] - left[0] * lambda[i]) / lambda[0];
    }
    multiply(1, left, 0, out, at);
    for (int i = at; i < at + size; i++) {
      out[i] -= s[i];
    }
  }

  /** The longest step along d that keeps v in the cone, as in ECOS (Domahidi and others, 2013). */
  double longestStep(double[] v, double[] d) {
    double norm = Math.sqrt(determinant(v));
    double head = (v[at] * d[at] - tailDot(v, at, d, at)) / norm;
    double factor = (head + d[at]) / (v[at] + norm);
    double squares = 0;
    for (int i = at + 1; i < at + size; i++) {
      double across = d[i] - factor * v[i];
      squares += across * across;
    }
    double rate = Math.sqrt(squares) - head;
    return rate <= 0 ? Double.POSITIVE_INFINITY : norm / rate;
  }
}
