package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;

/** A matrix that can list its entries, in any order and as often as asked. Repeats add up. */
@Internal
public interface Entries {
  void forEach(SymmetricMatrix.Visitor visitor);
}
