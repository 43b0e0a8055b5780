package dev.resolvent.deblur;

/**
 * From a picture's own samples to the solver's, which are of about unit size: z = (light(v) −
 * origin) / scale.
 *
 * @param linear whether light(v) decodes sRGB (IEC 61966-2-1, carried on past 1), or is v itself
 */
record Units(boolean linear, double origin, double scale) {
  /** Where sRGB's straight part ends, as a stored value, and that part's slope. */
  private static final double KNEE = 0.04045;

  private static final double DARK_SLOPE = 1 / 12.92;

  static double decode(double v) {
    return v <= KNEE ? v * DARK_SLOPE : Math.pow((v + 0.055) / 1.055, 2.4);
  }

  static double encode(double light) {
    return light <= KNEE * DARK_SLOPE
        ? light / DARK_SLOPE
        : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
  }

  /** The derivative of {@link #decode}, at the stored value of this much light. */
  static double slope(double light) {
    return Math.max(DARK_SLOPE, 2.4 / 1.055 * Math.pow(Math.max(0, light), 1.4 / 2.4));
  }

  boolean isIdentity() {
    return !linear && origin == 0 && scale == 1;
  }

  double toSolver(double v) {
    return ((linear ? decode(v) : v) - origin) / scale;
  }

  double toStored(double z) {
    double light = origin + scale * z;
    return linear ? encode(light) : light;
  }
}
