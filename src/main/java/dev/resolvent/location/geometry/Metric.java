package dev.resolvent.location.geometry;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How distance is measured. */
@Internal
public enum Metric {
  EUCLIDEAN,
  MANHATTAN,
  GREAT_CIRCLE;

  public static final List<String> LABELS = Arrays.stream(values()).map(Metric::label).toList();

  public static Metric of(String label) {
    return values()[LABELS.indexOf(label)];
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
