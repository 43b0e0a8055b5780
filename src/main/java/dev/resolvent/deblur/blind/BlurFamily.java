package dev.resolvent.deblur.blind;

import dev.resolvent.runtime.Internal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;

/** The kinds of blur that can be estimated. All but shake have a size, and motion has an angle. */
@Internal
public enum BlurFamily {
  SHAKE("", 0, 0),
  DISK("radius", 1, 2),
  MOTION("length", 3, 1),
  GAUSSIAN("sigma", 0.5, 6);

  /** The request field that holds the size. */
  public final String sizeField;

  /** Smaller sizes hardly blur. */
  final double leastSize;

  /** The kernel's side for each unit of size. */
  final double sidePerSize;

  BlurFamily(String sizeField, double leastSize, double sidePerSize) {
    this.sizeField = sizeField;
    this.leastSize = leastSize;
    this.sidePerSize = sidePerSize;
  }

  public static List<String> labels() {
    return List.of(values()).stream().map(BlurFamily::label).toList();
  }

  /** Its name in a request. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The blur as a request gives it. */
  Map<String, Object> field(double size, double angle) {
    Map<String, Object> field = new LinkedHashMap<>();
    field.put("type", label());
    field.put(sizeField, Math.round(100 * size) / 100.0);
    if (this == MOTION) {
      field.put("angle", Math.floorMod(Math.round(10 * angle), 1800) / 10.0);
    }
    return field;
  }

  /** The Fourier transform of that blur's kernel, at so many radians a pixel down and right. */
  DoubleBinaryOperator transfer(double size, double angle) {
    double cos = Math.cos(Math.toRadians(angle));
    double sin = Math.sin(Math.toRadians(angle));
    return switch (this) {
      case DISK -> (u, v) -> jinc(size * Math.sqrt(u * u + v * v)) * sinc(u / 2) * sinc(v / 2);
      // A streak is a box along its path, and a triangle one pixel wide across it.
      case MOTION ->
          (u, v) ->
              sinc(size * (v * cos - u * sin) / 2) * Math.pow(sinc((v * sin + u * cos) / 2), 2);
      case GAUSSIAN -> (u, v) -> Math.exp(-size * size * (u * u + v * v) / 2);
      case SHAKE -> throw new IllegalStateException("Shake has no formula.");
    };
  }

  private static double sinc(double x) {
    return Math.abs(x) < 1e-8 ? 1 : Math.sin(x) / x;
  }

  /** 2 J₁(x) / x to within 1e-4: by its series, and beyond 4 by Hankel's expansion. */
  private static double jinc(double x) {
    if (x > 4) {
      double amplitude = Math.sqrt(2 / (Math.PI * x)) * (1 + 3 / (16 * x * x));
      return 2
          / x
          * amplitude
          * Math.cos(x - 0.75 * Math.PI + 3 / (8 * x) - 21 / (128 * x * x * x));
    }
    double term = 1;
    double sum = 1;
    for (int n = 1; n < 10; n++) {
      term *= -x * x / (4 * n * (n + 1));
      sum += term;
    }
    return sum;
  }
}
