package dev.resolvent.input;

import dev.resolvent.runtime.Internal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An array of a request whose numbers are still in a file. A memory estimate needs only its shape;
 * {@link Input} decodes it when an entry is asked for.
 */
@Internal
public final class Unread {
  private final int[] shape;
  private final Supplier<Object> decoder;
  private @Nullable Object value;

  /** The decoder gives a {@code double[]} for one axis, and nested lists of them for more. */
  public Unread(int[] shape, Supplier<Object> decoder) {
    this.shape = shape;
    this.decoder = decoder;
  }

  public int size(int axis) {
    return shape[axis];
  }

  public long count() {
    long count = 1;
    for (int size : shape) {
      count *= size;
    }
    return count;
  }

  public Object read() {
    if (value == null) {
      value = decoder.get();
    }
    return value;
  }
}
