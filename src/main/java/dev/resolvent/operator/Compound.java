package dev.resolvent.operator;

import java.util.Arrays;
import java.util.List;

/** An operator that is made of others. */
interface Compound extends LinearOperator {
  List<LinearOperator> parts();

  /** The most entries that it lists or holds, when its parts have this many. */
  default long mostEntries(long ofParts) {
    return ofParts;
  }

  /** The sum of the parts' entry counts; −1 if one has no matrix to show. */
  @Override
  default long entryCount() {
    long[] counts = parts().stream().mapToLong(LinearOperator::entryCount).toArray();
    return Arrays.stream(counts).anyMatch(count -> count < 0) ? -1 : Arrays.stream(counts).sum();
  }
}
