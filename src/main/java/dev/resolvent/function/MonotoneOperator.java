package dev.resolvent.function;

import dev.resolvent.linalg.Vectors;

/**
 * A maximal monotone operator B, known through its resolvent. An instance may keep scratch space,
 * so one run uses it at a time.
 */
public interface MonotoneOperator {
  /** Replaces v by (Id + step B)⁻¹ v. */
  void resolvent(double step, double[] v);

  /** Replaces v by (Id + step B⁻¹)⁻¹ v, by identity (5). Scratch is as long as v. */
  default void inverseResolvent(double step, double[] v, double[] scratch) {
    Vectors.combine(1 / step, v, 0, v, scratch);
    resolvent(1 / step, scratch);
    Vectors.addScaled(-step, scratch, v);
  }

  /** Whether v may have this many entries. */
  default boolean accepts(int length) {
    return true;
  }
}
