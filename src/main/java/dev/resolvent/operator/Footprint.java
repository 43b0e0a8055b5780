package dev.resolvent.operator;

import dev.resolvent.runtime.Internal;
import java.util.List;

/**
 * How large an operator is, from sizes alone.
 *
 * @param longest the longest output of the operator or of any part of it
 * @param innerLength the total length of the outputs of its parts
 * @param entries the most matrix entries that it lists or holds
 */
@Internal
public record Footprint(int longest, long innerLength, long entries) {
  /** How much fuller than its parts a chain's matrix may be and still be listed. */
  private static final int FILL = 4;

  public static Footprint of(LinearOperator operator) {
    List<LinearOperator> parts =
        operator instanceof Chain chain
            ? chain.parts()
            : operator instanceof Stack stack ? stack.parts() : List.of();
    int longest = operator.outputSize();
    long innerLength = 0;
    long entries = parts.isEmpty() ? Math.max(0, operator.entryCount()) : 0;
    for (LinearOperator part : parts) {
      Footprint inner = of(part);
      longest = Math.max(longest, inner.longest);
      innerLength += inner.innerLength + part.outputSize();
      entries += inner.entries;
    }
    if (operator instanceof Chain) {
      long full = (long) operator.inputSize() * operator.outputSize();
      entries += Math.min(full, Math.min(FILL * entries, 2_000_000));
    }
    return new Footprint(longest, innerLength, entries);
  }

  /** Whether {@link LinearOperator#addAdjoint} may write to its scratch. */
  static boolean needsScratch(LinearOperator operator) {
    if (operator instanceof Chain chain) {
      return needsScratch(chain.parts().get(0));
    }
    if (operator instanceof Stack stack) {
      return stack.parts().stream().anyMatch(Footprint::needsScratch);
    }
    return !(operator instanceof Select || operator instanceof Sparse);
  }
}
