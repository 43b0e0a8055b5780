package dev.resolvent.operator.support;

import dev.resolvent.runtime.Internal;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value made at first use, so that reading a request allocates nothing sized by its shape. */
@Internal
public final class Lazy<T> {
  private @Nullable Supplier<T> maker;
  private @Nullable T value;

  public Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  public static Lazy<double[]> array(int length) {
    return new Lazy<>(() -> new double[length]);
  }

  public T get() {
    if (maker != null) {
      value = maker.get();
      // What the value was made from may be as large as the value.
      maker = null;
    }
    return Objects.requireNonNull(value);
  }
}
