package dev.resolvent.solver.image;

import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageModel.Tv;
import java.util.Arrays;

/** Problem (39) straight from its formulas, sharing no code with the solver. */
final class Plain {
  private final ImageModel model;
  private final int size;
  private final int pixels;
  private final double[] taps;

  /** For each sample of the frame and each tap, the index in x that it reads. */
  private final int[][] reads;

  Plain(ImageModel model) {
    this.model = model;
    size = model.size();
    pixels = size / model.channels();
    int tall = model.kernel().length;
    int wide = model.kernel()[0].length;
    taps = Arrays.stream(model.kernel()).flatMapToDouble(Arrays::stream).toArray();
    reads = new int[model.observed().length][taps.length];
    for (int i = 0; i < reads.length; i++) {
      int channel = i / (model.rows() * model.cols());
      for (int t = 0; t < taps.length; t++) {
        int row = place(i / model.cols() % model.rows() - t / wide + tall / 2, model.rows(), tall);
        int col = place(i % model.cols() - t % wide + wide / 2, model.cols(), wide);
        reads[i][t] = channel * pixels + row * model.sceneCols() + col;
      }
    }
  }

  private int place(int i, int length, int kernel) {
    return switch (model.boundary()) {
      case PERIODIC -> Math.floorMod(i, length);
      case UNKNOWN -> i + kernel - 1 - kernel / 2;
      case SYMMETRIC ->
          i < 0
              ? place(-1 - i, length, kernel)
              : i < length ? i : place(2 * length - 1 - i, length, kernel);
    };
  }

  double[] blur(double[] x) {
    double[] v = new double[reads.length];
    for (int i = 0; i < v.length; i++) {
      for (int t = 0; t < taps.length; t++) {
        v[i] += taps[t] * x[reads[i][t]];
      }
    }
    return v;
  }

  /** The other end of difference d, which is its own pixel at the far edge. */
  private int neighbour(int d) {
    int i = d % size;
    int width = model.sceneCols();
    return d < size
        ? (i % pixels + width < pixels ? i + width : i)
        : (i % width + 1 < width ? i + 1 : i);
  }

  double[] gradient(double[] x) {
    double[] differences = new double[2 * size];
    Arrays.setAll(differences, d -> x[neighbour(d)] - x[d % size]);
    return differences;
  }

  /** A* y + L* p. */
  double[] adjoints(double[] y, double[] p) {
    double[] r = new double[size];
    for (int i = 0; i < y.length; i++) {
      for (int t = 0; t < taps.length; t++) {
        r[reads[i][t]] += taps[t] * y[i];
      }
    }
    for (int d = 0; d < p.length; d++) {
      r[neighbour(d)] += p[d];
      r[d % size] -= p[d];
    }
    return r;
  }

  /** The norm of each group of differences; difference d is in group d modulo their number. */
  private double[] norms(double[] differences) {
    double[] squares = new double[model.tv() == Tv.ISOTROPIC ? pixels : differences.length];
    for (int d = 0; d < differences.length; d++) {
      squares[d % squares.length] += differences[d] * differences[d];
    }
    Arrays.setAll(squares, g -> Math.sqrt(squares[g]));
    return squares;
  }

  private boolean isKnown(int i) {
    return model.known() == null || model.known()[i % model.known().length];
  }

  double objective(double[] x) {
    double[] v = blur(x);
    double sum =
        model.tvWeight() * Arrays.stream(norms(gradient(x))).sum()
            + model.l1Weight() * Arrays.stream(x).sum();
    for (int i = 0; i < v.length; i++) {
      double b = model.observed()[i];
      double poisson = v[i] - b + (b > 0 ? b * Math.log(b / v[i]) : 0);
      sum += !isKnown(i) ? 0 : model.noise() == Noise.POISSON ? poisson : (v[i] - b) * (v[i] - b);
    }
    return sum;
  }

  /** The objective after many plain primal-dual steps: never below the optimum, and close to it. */
  double optimum(int steps) {
    double tau = 2;
    double sigma = 0.2 / tau;
    double sigmaTv = 0.06 / tau;
    double[] x = new double[size];
    double[] ahead = new double[size];
    double[] y = new double[reads.length];
    double[] p = new double[2 * size];
    for (int step = 0; step < steps; step++) {
      double[] v = blur(ahead);
      for (int i = 0; i < y.length; i++) {
        double s = y[i] + sigma * v[i];
        double b = model.observed()[i];
        double poisson = (1 + s - Math.sqrt((s - 1) * (s - 1) + 4 * sigma * Math.max(b, 0))) / 2;
        y[i] =
            !isKnown(i)
                ? 0
                : model.noise() == Noise.POISSON ? poisson : (s - sigma * b) / (1 + sigma / 2);
      }
      double[] differences = gradient(ahead);
      Arrays.setAll(p, d -> p[d] + sigmaTv * differences[d]);
      double[] norms = norms(p);
      Arrays.setAll(
          p, d -> p[d] * Math.min(1, model.tvWeight() / (norms[d % norms.length] + 1e-300)));
      double[] r = adjoints(y, p);
      for (int i = 0; i < size; i++) {
        double next = Math.max(0, Math.min(1, x[i] - tau * (r[i] + model.l1Weight())));
        ahead[i] = 2 * next - x[i];
        x[i] = next;
      }
    }
    return objective(x);
  }
}
