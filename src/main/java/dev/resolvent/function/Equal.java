package dev.resolvent.function;

import dev.resolvent.input.Variant;

/** The set {0}: a box with no width. */
final class Equal {
  static final Variant<Integer, ConvexSet> VARIANT =
      CatalogueEntries.set(
          "equal",
          "v = 0, so K x = center",
          "\"center\": [1, 0, 2, -1]",
          (input, size) -> new Box(PerEntry.ZERO, PerEntry.ZERO));

  private Equal() {}
}
