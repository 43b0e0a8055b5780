package dev.resolvent.location;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How distance is measured. */
enum Metric {
  EUCLIDEAN,
  MANHATTAN,
  GREAT_CIRCLE;

  static final List<String> LABELS = Arrays.stream(values()).map(Metric::label).toList();

  static Metric of(String label) {
    return values()[LABELS.indexOf(label)];
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
