package dev.resolvent.solver.image;

import dev.resolvent.solver.image.ImageModel.Noise;

/**
 * The data term f(u) at one sample, where u is the blurred value with its background and b the
 * observed one. Rows of it are weighted by w, and have b = 0 where w = 0.
 */
enum Misfit {
  /** f(u) = (u − b)². */
  SQUARES {
    @Override
    double value(double u, double b, double unit) {
      return (u - b) * (u - b);
    }

    @Override
    double conjugates(double[] y, int at, double[] b, double[] w) {
      double sum = 0;
      for (int j = 0; j < b.length; j++) {
        if (w[j] == 0) {
          y[at + j] = 0;
        } else {
          sum += y[at + j] * (b[j] + y[at + j] / (4 * w[j]));
        }
      }
      return sum;
    }

    @Override
    double pointOfSlope(double y, double b) {
      return b + y / 2;
    }
  },

  /** f(u) = u − b + b log(b / u). */
  POISSON {
    @Override
    double value(double u, double b, double unit) {
      if (b <= 0) {
        return u < -ROUNDING * unit ? Double.POSITIVE_INFINITY : Math.max(u, 0);
      }
      // A transform cannot tell a dim sample from a black one, whose misfit would be infinite.
      double seen = b < ROUNDING * unit ? Math.max(u, b) : u;
      return seen <= 0 ? Double.POSITIVE_INFINITY : Math.max(0, seen - b - b * Math.log(seen / b));
    }

    @Override
    double conjugates(double[] y, int at, double[] b, double[] w) {
      double sum = 0;
      for (int j = 0; j < b.length; j++) {
        y[at + j] = w[j] == 0 ? 0 : Math.min(y[at + j], w[j] * (1 - ROUNDING));
        sum -= b[j] <= 0 ? 0 : w[j] * b[j] * Math.log(1 - y[at + j] / w[j]);
      }
      return sum;
    }

    @Override
    double pointOfSlope(double y, double b) {
      return y < 1 ? b / (1 - y) : Double.POSITIVE_INFINITY;
    }
  };

  /** The relative error that a transform of doubles may leave. */
  private static final double ROUNDING = 2e-13;

  static Misfit of(ImageModel model) {
    return model.noise() == Noise.POISSON ? POISSON : SQUARES;
  }

  /** f(u), in an image whose samples are about as large as the unit. */
  abstract double value(double u, double b, double unit);

  /** Moves a row of y to where the conjugate of w f is finite, and returns the sum of that. */
  abstract double conjugates(double[] y, int at, double[] b, double[] w);

  /** The u that minimises f(u) − y u. */
  abstract double pointOfSlope(double y, double b);
}
