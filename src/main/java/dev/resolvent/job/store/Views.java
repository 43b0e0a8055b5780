package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Documents as clients read them. Arrays that need no change are shared, not copied. */
@Internal
public final class Views {
  private static final int LONGEST_IN_SUMMARY = 1000;

  private Views() {}

  /** With null for NaN and the infinities, which JSON lacks. */
  public static Map<String, Object> finite(Map<?, ?> document) {
    Map<String, Object> copy = new LinkedHashMap<>();
    document.forEach((name, value) -> copy.put(name.toString(), finiteValue(value)));
    return copy;
  }

  /** Less any array of over 1,000 values, nested ones counted whole, or object of as many. */
  public static Map<String, Object> summary(Map<?, ?> document) {
    Map<String, Object> copy = new LinkedHashMap<>();
    document.forEach(
        (name, value) -> {
          if (value instanceof Map<?, ?> inner && inner.size() <= LONGEST_IN_SUMMARY) {
            copy.put(name.toString(), summary(inner));
          } else if (valuesIn(value) <= LONGEST_IN_SUMMARY) {
            copy.put(name.toString(), finiteValue(value));
          }
        });
    return copy;
  }

  private static @Nullable Object finiteValue(@Nullable Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number : null;
    }
    if (value instanceof double[] numbers && !allFinite(numbers)) {
      return finiteValue(Arrays.stream(numbers).boxed().toList());
    }
    if (value instanceof Object[] items) {
      return finiteValue(Arrays.asList(items));
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Views::finiteValue).toList();
    }
    return value instanceof Map<?, ?> inner ? finite(inner) : value;
  }

  private static boolean allFinite(double[] numbers) {
    return Arrays.stream(numbers).allMatch(Double::isFinite);
  }

  private static long valuesIn(@Nullable Object value) {
    if (value instanceof double[] numbers) {
      return numbers.length;
    }
    if (value instanceof int[] integers) {
      return integers.length;
    }
    if (value instanceof Object[] items) {
      return valuesIn(Arrays.asList(items));
    }
    if (value instanceof List<?> items) {
      return items.stream().mapToLong(Views::valuesIn).sum();
    }
    if (value instanceof Map<?, ?> inner) {
      return valuesIn(inner.values().toArray());
    }
    return 1;
  }
}
