package dev.resolvent.solver.image;

import dev.resolvent.solver.image.ImageModel.Noise;

/** The data term f(v) at one sample, where v is the blurred value and b the observed one. */
enum Misfit {
  /** f(v) = (v − b)². */
  SQUARES {
    @Override
    double value(double v, double b) {
      return (v - b) * (v - b);
    }

    @Override
    double conjugate(double y, double b) {
      return y * (b + y / 4);
    }

    @Override
    double feasible(double y) {
      return y;
    }

    @Override
    double pointOfSlope(double y, double b) {
      return b + y / 2;
    }
  },

  /** f(v) = v − b + b log(b / v). */
  POISSON {
    @Override
    double value(double v, double b) {
      if (b <= 0) {
        return v < -ROUNDING ? Double.POSITIVE_INFINITY : Math.max(v, 0);
      }
      // A transform cannot tell a dim sample from a black one, whose misfit would be infinite.
      double seen = b < ROUNDING ? Math.max(v, b) : v;
      return seen <= 0 ? Double.POSITIVE_INFINITY : Math.max(0, seen - b - b * Math.log(seen / b));
    }

    @Override
    double conjugate(double y, double b) {
      return b <= 0 ? 0 : -b * Math.log(1 - y);
    }

    @Override
    double feasible(double y) {
      return Math.min(y, 1 - ROUNDING);
    }

    @Override
    double pointOfSlope(double y, double b) {
      return y < 1 ? b / (1 - y) : Double.POSITIVE_INFINITY;
    }
  };

  private static final double ROUNDING = 1e-13;

  static Misfit of(ImageModel model) {
    return model.noise() == Noise.POISSON ? POISSON : SQUARES;
  }

  abstract double value(double v, double b);

  /** f*(y), for a {@link #feasible} y. */
  abstract double conjugate(double y, double b);

  /** The nearest point to y where f* is finite. */
  abstract double feasible(double y);

  /** The v that minimises f(v) − y v. */
  abstract double pointOfSlope(double y, double b);
}
