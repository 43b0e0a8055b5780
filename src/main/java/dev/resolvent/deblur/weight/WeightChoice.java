package dev.resolvent.deblur.weight;

import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses the TV weight of least predicted risk, by short warm solves around a first guess. */
@Internal
public final class WeightChoice {
  /** No blur is known well enough to trust an image further, however clean it looks. */
  private static final double LEAST_NOISE = 2e-4;

  /** Lossy compression wipes out the frequencies at which a camera's own noise would show. */
  private static final double LEAST_LOSSY_NOISE = 3e-3;

  /**
   * The first trial runs in rounds of so many steps, until one changes its risk by less than 1%.
   */
  private static final int MOST_STEPS = 7;

  private static final int MOST_ROUNDS = 12;
  private static final double STEADY = 0.01;
  private static final double USUAL_STEPS = 40;
  private static final int MOST_TRIALS = 5;

  /** Errors that are not noise, such as a wrong kernel's, would lure the search ever lower. */
  private static final int LOWEST_POWER = -2;

  /** About the part of a job that the search takes, on a whole image and on tiles. */
  private static final double SHARE = 0.5;

  private static final double SHARE_OF_TILES = 0.05;

  private final ImageModel model;
  private final double variance;
  private final double guess;

  private final boolean white;

  private final Listener listener;

  /** The risk at guess × 2 to the power of each key. */
  private final Map<Integer, Double> risks = new HashMap<>();

  private List<RiskEstimate> trials = List.of();
  private boolean whole;
  private int stepsPerTrial;
  private int steps;
  private double @Nullable [] latest;

  /** Hears of the weight on trial, and can ask for the image so far. */
  public interface Listener {
    void trying(double weight, double fraction, Supplier<double[]> x);
  }

  /** The noise is taken to be at least the error of rounding samples to the file's step. */
  public WeightChoice(ImageModel model, NoiseLevel noise, ImageHeader file, Listener listener) {
    this.model = model;
    this.listener = listener;
    boolean lossy = file.lossyStep() > 0;
    double least = Math.max(lossy ? LEAST_LOSSY_NOISE : LEAST_NOISE, file.step() / Math.sqrt(12));
    white = noise.white() && (!lossy || noise.sigma() > 2 * least);
    double sigma = Math.max(least, noise.sigma());
    double gain =
        Vectors.norm(Arrays.stream(model.kernel()).flatMapToDouble(Arrays::stream).toArray());
    // The blur lets noise through at σ‖k‖; the less the scene stands out of it, the more may go.
    double weight =
        3 * sigma * gain * Math.pow(sigma / Math.max(sigma, Samples.contrast(model)), 0.75);
    // Correlated noise passes for detail, more so when channels share it.
    weight *= white ? 1 : 2 * Math.sqrt(model.channels());
    boolean poisson = Samples.arePoisson(model);
    double level = Math.max(Samples.mean(model), LEAST_NOISE);
    // Near b, the Poisson misfit is (v − b)² / 2b.
    guess = poisson ? weight / (2 * level) : weight;
    variance = sigma * sigma / (poisson ? level : 1);
    // A mild blur is solved in few steps, and the search must stay cheap beside that.
    stepsPerTrial =
        model.known() == null ? (int) Math.min(MOST_STEPS, Math.ceil(3 / gain)) : MOST_STEPS;
  }

  public double guess() {
    return guess;
  }

  /** Walks downhill from the guess, then takes the lowest point of a parabola. */
  public double search() {
    // The risk can be estimated only for independent noise, and from enough samples.
    if (!white || !Spectra.fit(model)) {
      return guess;
    }
    List<ImageModel> tiles = Tiles.of(model.withTvWeight(guess));
    whole = tiles.get(0).observed().length == model.observed().length;
    trials = tiles.stream().map(tile -> new RiskEstimate(tile, variance)).toList();
    settle(1);
    measure(0);
    int direction = risk(1) < risk(0) ? 1 : -1;
    int best = Math.max(0, direction);
    while (risks.size() < MOST_TRIALS && best + direction >= LOWEST_POWER) {
      measure(best + direction);
      if (!(risk(best + direction) < risk(best))) {
        double bend = risk(best - 1) - 2 * risk(best) + risk(best + 1);
        return weight(best + (bend > 0 ? (risk(best - 1) - risk(best + 1)) / (2 * bend) : 0));
      }
      best += direction;
    }
    return weight(best);
  }

  /** The solver that the search has warmed, if it ran on the whole image. */
  public @Nullable ImageSolver solverOfWhole() {
    return whole && !trials.isEmpty() ? trials.get(0).solver() : null;
  }

  /** The image of the last finished trial, if that was on the whole image. */
  public double @Nullable [] latest() {
    return latest;
  }

  private double weight(double power) {
    return guess * Math.pow(2, power);
  }

  private double risk(int power) {
    return risks.getOrDefault(power, Double.NaN);
  }

  /** Runs the first trial until its risk is steady. The others, being warm, take half as long. */
  private void settle(int power) {
    measure(power);
    int rounds = 1;
    double before;
    do {
      before = risk(power);
      measure(power);
      rounds++;

    } while (rounds < MOST_ROUNDS && Math.abs(risk(power) - before) > STEADY * Math.abs(before));
    stepsPerTrial = stepsPerTrial * rounds / 2;
  }

  private void measure(int power) {
    double risk = 0;
    for (RiskEstimate trial : trials) {
      trial.advance(weight(power), stepsPerTrial, () -> report(weight(power)));
      latest = whole ? trial.solver().algorithm().x() : null;
      risk += trial.risk();
    }
    risks.put(power, risk);
  }

  private void report(double weight) {
    steps++;
    double done = 1 - Math.exp(-steps / (USUAL_STEPS * trials.size()));
    ImageSolver solver = solverOfWhole();
    listener.trying(
        weight,
        done * (whole ? SHARE : SHARE_OF_TILES),
        () -> solver == null ? model.extend(model.observed()) : solver.algorithm().x());
  }
}
