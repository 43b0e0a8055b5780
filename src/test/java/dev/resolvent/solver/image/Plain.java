package dev.resolvent.solver.image;

import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageModel.Tv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An {@link ImageModel} straight from its formulas, sharing no code with the solver. */
final class Plain {
  private final ImageModel model;
  private final int[] scene;
  private final int size;
  private final int pixels;
  private final double[] taps;

  /** For each sample of the frame and each tap, the index in x that it reads. */
  private final int[][] reads;

  /** The gradient's entries and then the Hessian's, in the order of their duals. */
  private final List<Difference> differences = new ArrayList<>();

  /** Σ factors x[indices], which shares a norm of this weight with the rest of its group. */
  private record Difference(int group, double weight, int[] indices, double[] factors) {}

  Plain(ImageModel model) {
    this.model = model;
    scene = model.sceneShape();
    size = model.size();
    pixels = size / model.channels();
    taps = model.blur().taps();
    int[] kernel = model.blur().shape();
    reads = new int[model.observed().length][taps.length];
    for (int i = 0; i < reads.length; i++) {
      for (int t = 0; t < taps.length; t++) {
        reads[i][t] = i / (reads.length / model.channels());
        for (int a = 0; a < scene.length; a++) {
          int wanted = position(i, a, model.shape()) - position(t, a, kernel) + kernel[a] / 2;
          reads[i][t] = reads[i][t] * scene[a] + place(wanted, model.shape()[a], kernel[a]);
        }
      }
    }
    for (int a = 0; a < scene.length; a++) {
      addFirst(a);
    }
    for (int a = 0; model.hessianWeight() > 0 && a < scene.length; a++) {
      for (int b = a; b < scene.length; b++) {
        addSecond(a, b);
      }
    }
  }

  static int position(int index, int axis, int[] shape) {
    return index / step(axis, shape) % shape[axis];
  }

  private static int step(int axis, int[] shape) {
    return Arrays.stream(shape, axis + 1, shape.length).reduce(1, (a, b) -> a * b);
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

  private boolean hasNext(int i, int axis) {
    return position(i, axis, scene) + 1 < scene[axis];
  }

  private void addFirst(int a) {
    double f = 1 / model.spacing()[a];
    for (int i = 0; i < size; i++) {
      int group = model.tv() == Tv.ISOTROPIC ? i % pixels : a * size + i;
      int[] ends = hasNext(i, a) ? new int[] {i, i + step(a, scene)} : new int[0];
      differences.add(new Difference(group, model.tvWeight(), ends, new double[] {-f, f}));
    }
  }

  private void addSecond(int a, int b) {
    double f = (a == b ? 1 : Math.sqrt(2)) / (model.spacing()[a] * model.spacing()[b]);
    int along = step(a, scene);
    int other = step(b, scene);
    for (int i = 0; i < size; i++) {
      boolean inside = hasNext(i, a) && hasNext(i, b) && (a != b || position(i, a, scene) > 0);
      int first = a == b ? i - along : i;
      int[] corners = {first, first + along, first + other, first + along + other};
      differences.add(
          new Difference(
              scene.length * size + i % pixels,
              model.hessianWeight(),
              inside ? corners : new int[0],
              new double[] {f, -f, -f, f}));
    }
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

  private double[] differences(double[] x) {
    double[] values = new double[differences.size()];
    for (int d = 0; d < values.length; d++) {
      Difference difference = differences.get(d);
      for (int k = 0; k < difference.indices.length; k++) {
        values[d] += difference.factors[k] * x[difference.indices[k]];
      }
    }
    return values;
  }

  /** A* y + K* p. */
  double[] adjoints(double[] y, double[] p) {
    double[] r = new double[size];
    for (int i = 0; i < y.length; i++) {
      for (int t = 0; t < taps.length; t++) {
        r[reads[i][t]] += taps[t] * y[i];
      }
    }
    for (int d = 0; d < p.length; d++) {
      Difference difference = differences.get(d);
      for (int k = 0; k < difference.indices.length; k++) {
        r[difference.indices[k]] += difference.factors[k] * p[d];
      }
    }
    return r;
  }

  /** The norm of each group of differences. */
  private double[] norms(double[] values) {
    double[] squares = new double[scene.length * size + pixels];
    for (int d = 0; d < values.length; d++) {
      squares[differences.get(d).group] += values[d] * values[d];
    }
    Arrays.setAll(squares, g -> Math.sqrt(squares[g]));
    return squares;
  }

  double objective(double[] x) {
    double[] v = blur(x);
    double[] norms = norms(differences(x));
    double sum =
        model.tvWeight() * Arrays.stream(norms, 0, scene.length * size).sum()
            + model.hessianWeight() * Arrays.stream(norms, scene.length * size, norms.length).sum()
            + model.l1Weight() * Arrays.stream(x).map(Math::abs).sum();
    for (int i = 0; i < v.length; i++) {
      double b = model.observed()[i];
      double u = v[i] + model.background();
      double poisson = u - b + (b > 0 ? b * Math.log(b / u) : 0);
      double misfit = model.noise() == Noise.POISSON ? poisson : (u - b) * (u - b);
      sum += model.weight(i) == 0 ? 0 : model.weight(i) * misfit;
    }
    return sum;
  }

  /**
   * The objective after many plain primal-dual steps over [0, 1], with spacings of at least 1:
   * never below the optimum, and close to it.
   */
  double optimum(int steps) {
    double tau = 2;
    double sigma = 0.2 / tau;
    double laplacian = 4 * scene.length;
    double sigmaP =
        0.48 / tau / (laplacian + (model.hessianWeight() > 0 ? laplacian * laplacian : 0));
    double[] x = new double[size];
    double[] ahead = new double[size];
    double[] y = new double[reads.length];
    double[] p = new double[differences.size()];
    for (int step = 0; step < steps; step++) {
      double[] v = blur(ahead);
      for (int i = 0; i < y.length; i++) {
        double s = y[i] + sigma * (v[i] + model.background());
        double b = model.observed()[i];
        double w = model.weight(i);
        double poisson =
            (w + s - Math.sqrt((s - w) * (s - w) + 4 * sigma * w * Math.max(b, 0))) / 2;
        double squares = (s - sigma * b) / (1 + sigma / (2 * w));
        y[i] = w == 0 ? 0 : model.noise() == Noise.POISSON ? poisson : squares;
      }
      double[] values = differences(ahead);
      Arrays.setAll(p, d -> p[d] + sigmaP * values[d]);
      double[] norms = norms(p);
      for (int d = 0; d < p.length; d++) {
        p[d] *= Math.min(1, differences.get(d).weight / (norms[differences.get(d).group] + 1e-300));
      }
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
