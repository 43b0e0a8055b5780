package dev.resolvent.imaging;

import dev.resolvent.kernel.Vectors;
import dev.resolvent.solver.Algorithm;
import dev.resolvent.solver.Monitor;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Progress;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses the TV weight whose residual is whitest, by short warm solves around a first guess. */
final class WeightChoice {
  private static final Options TRIAL = Options.defaults().withTolerance(1e-2).withMaxIterations(60);
  private static final int MOST_TRIALS = 5;

  private final ImageModel model;
  private final List<ImageSolver> solvers = new ArrayList<>();
  private List<ImageModel> tiles = List.of();
  private double weight;
  private int trials;
  private boolean stopped;

  /** Hears of the search as it goes. */
  interface Listener {
    void at(double fraction, Supplier<double[]> x);
  }

  WeightChoice(ImageModel model, double noise, Header header) {
    this.model = model;
    double sigma = Math.max(noise, Math.max(2e-4, header.step() / Math.sqrt(12)));
    double gain =
        Vectors.norm(Arrays.stream(model.kernel()).flatMapToDouble(Arrays::stream).toArray());
    weight = 3 * sigma * Math.sqrt(sigma * gain);
  }

  /** The weight on trial, and after the search the one chosen. */
  double weight() {
    return weight;
  }

  boolean isFinished() {
    return !stopped;
  }

  /** The solver of the last trial, if that was on the whole image. */
  @Nullable ImageSolver solverOfWhole() {
    return isWhole() && !solvers.isEmpty() ? solvers.get(0) : null;
  }

  void search(Listener listener) {
    if (Math.min(model.rows(), model.cols()) < Spectra.SMALLEST) {
      return;
    }
    tiles = Tiles.of(model);
    double best = Double.POSITIVE_INFINITY;
    for (weight *= 4; trials < MOST_TRIALS && !stopped; weight /= 2) {
      double colour = trial(listener);
      if (!(colour < best)) {
        break;
      }
      best = colour;
    }
    weight *= 2;
  }

  private boolean isWhole() {
    return tiles.size() == 1 && tiles.get(0).observed() == model.observed();
  }

  private double trial(Listener listener) {
    Whiteness whiteness = new Whiteness();
    Monitor relay =
        new Monitor() {
          @Override
          public void progress(Progress progress, Algorithm algorithm) {
            listener.at(
                0.1 * trials, isWhole() ? algorithm::x : () -> model.extend(model.observed()));
          }
        };
    for (int i = 0; i < tiles.size() && !stopped; i++) {
      if (i == solvers.size()) {
        solvers.add(new ImageSolver(tiles.get(i).withTvWeight(weight)));
      }
      ImageSolver solver = solvers.get(i);
      solver.setTvWeight(weight);
      Solution solution = solver.solve(TRIAL, relay);
      stopped = solution.status() == Status.CANCELLED || solution.status() == Status.TIME_LIMIT;
      if (!stopped) {
        whiteness.add(tiles.get(i), solver.blur(solution.x()));
      }
    }
    trials++;
    return whiteness.colour();
  }
}
