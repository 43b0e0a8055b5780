package dev.resolvent.operator;

import dev.resolvent.runtime.Internal;

/**
 * How large an operator is, from sizes alone.
 *
 * @param longest the longest output of the operator or of any part of it
 * @param innerLength the total length of the outputs of its parts
 * @param entries the most matrix entries that it lists or holds
 */
@Internal
public record Footprint(int longest, long innerLength, long entries) {
  public static Footprint of(LinearOperator operator) {
    int longest = operator.outputSize();
    if (!(operator instanceof Compound compound)) {
      return new Footprint(longest, 0, Math.max(0, operator.entryCount()));
    }
    long innerLength = 0;
    long entries = 0;
    for (LinearOperator part : compound.parts()) {
      Footprint inner = of(part);
      longest = Math.max(longest, inner.longest);
      innerLength += inner.innerLength + part.outputSize();
      entries += inner.entries;
    }
    return new Footprint(longest, innerLength, compound.mostEntries(entries));
  }

  /** Whether {@link LinearOperator#addAdjoint} may write to its scratch. */
  static boolean needsScratch(LinearOperator operator) {
    if (operator instanceof Chain chain) {
      return needsScratch(chain.parts().get(0));
    }
    if (operator instanceof Stack || operator instanceof Sum) {
      return ((Compound) operator).parts().stream().anyMatch(Footprint::needsScratch);
    }
    return !(operator instanceof Select
        || operator instanceof Sparse
        || operator instanceof OnVariable);
  }
}
