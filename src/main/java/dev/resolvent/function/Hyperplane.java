package dev.resolvent.function;

import dev.resolvent.input.Variant;

/** The set ⟨normal, v⟩ = offset. */
final class Hyperplane {
  static final Variant<Integer, ConvexSet> VARIANT =
      CatalogueEntries.set(
          "hyperplane",
          "normal . v = offset",
          "\"normal\": [1, 1, 0, -2], \"offset\": 1",
          (input, size) -> Slab.read(input, size, false),
          Slab.NORMAL,
          Slab.OFFSET);

  private Hyperplane() {}
}
