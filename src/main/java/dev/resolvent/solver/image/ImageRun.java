package dev.resolvent.solver.image;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Kernels;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.NamedState;
import dev.resolvent.transform.Precision;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * {@link Admm} as the driver runs it: its steps, the best point and the best bound that its {@link
 * Schedule} has measured, and the precision that it works in.
 */
final class ImageRun implements Algorithm {
  /**
   * A tighter tolerance is beyond floats, whose rounding is a millionth of a typical difference.
   */
  static final double TIGHTEST_FOR_FLOATS = 2e-5;

  /** With more samples than this, a checkpoint is the best x alone: a copy of all would not fit. */
  static final int MOST_SAVED_WHOLE = 1 << 22;

  /** With more samples than this, one pass over the image is too long for a stop to wait for. */
  private static final int MOST_SHIELDED = 1 << 21;

  private final double[] best;

  /** Parts that are made later keep to the loops that were chosen when the run was made. */
  private final boolean scalar = Kernels.name().equals("scalar");

  private ModelSetup setup;
  private ImageModel model;
  private GapBounds bounds;

  /** Made by the first run, which knows the tolerance and so the precision. */
  private @Nullable Admm admm;

  private Precision precision = Precision.SINGLE;
  private double @Nullable [][] firstDuals;
  private @Nullable Schedule schedule;
  private double objective = Double.NaN;
  private double bound;

  /** Whether a stop broke into a change of the state, or into the first measurement. */
  private boolean torn;

  private boolean measuring;

  ImageRun(ImageModel model) {
    this.model = model;
    setup = new ModelSetup(model, null);
    bounds = new GapBounds(setup, model);
    Stop.check();
    best = new double[model.size()];
    startFromObserved();
  }

  /** The natural start: b less the background, where an unknown sample repeats the last known. */
  private void startFromObserved() {
    double[] b = model.observed();
    int pixels = b.length / model.channels();
    boolean plain = model.known() == null && model.weights() == null && model.background() == 0;
    System.arraycopy(b, 0, best, 0, b.length);
    for (int at = 0; !plain && at < b.length; at += pixels) {
      int first = at;
      while (first < at + pixels && model.weight(first) == 0) {
        first++;
      }
      double last = first < at + pixels ? b[first] : model.background();
      for (int i = at; i < at + pixels; i++) {
        last = model.weight(i) > 0 ? b[i] : last;
        best[i] = last - model.background();
      }
    }
    if (best.length > b.length) {
      model.extend(best, best);
    }
  }

  ModelSetup setup() {
    return setup;
  }

  ImageModel model() {
    return model;
  }

  /** Starts afresh. A null x is the observed image, and null duals are zeros. */
  void start(double @Nullable [] x0, double @Nullable [][] y0) {
    if (x0 == null) {
      startFromObserved();
    } else {
      Vectors.copy(x0, best);
    }
    admm = null;
    firstDuals = y0;
    torn = false;
  }

  /**
   * Goes on with another model: from the whole state if that suits it, and else from the best x.
   */
  void setModel(ImageModel changed) {
    endDualPhase();
    ModelSetup next = model.differsOnlyInWeights(changed) ? setup : new ModelSetup(changed, setup);
    Admm carried = admm != null && !torn && admm.suits(next, changed) ? admm : null;
    if (carried != null) {
      carried = next.equals(setup) ? carried : carried.copy(next, changed, carried.precision);
      carried.reweigh(changed);
    }
    admm = carried;
    firstDuals = null;
    setup = next;
    model = changed;
    bounds = new GapBounds(setup, model);
  }

  /** Prepares a run to this tolerance, from the current state. */
  void aim(double tolerance) {
    endDualPhase();
    schedule = new Schedule(this, tolerance, admm != null || firstDuals != null);
    objective = Double.NaN;
    // No term is ever negative.
    bound = 0;
    precision = tolerance < TIGHTEST_FOR_FLOATS ? Precision.DOUBLE : precision;
  }

  /** Takes steps that nothing measures, and makes the last iterate the best. */
  void advance(int steps) {
    endDualPhase();
    schedule = null;
    for (int i = 0; i < steps; i++) {
      Stop.check();
      step();
    }
    bounds.copyClipped(admm(), best);
  }

  /** The iteration, which is made when it is first needed, and again for a higher precision. */
  Admm admm() {
    if (admm == null) {
      // Weights or a kernel of absurd sizes would overflow floats.
      double weight =
          (model.tvWeight() + model.hessianWeight() + model.l1Weight()) / setup.dualUnit;
      double gain = Math.abs(Math.log10(Vectors.sumAbs(model.blur().taps()) * setup.meanWeight));
      precision = weight < 1e6 && gain < 4 ? precision : Precision.DOUBLE;
      admm =
          change(
              () -> {
                Admm fresh = new Admm(setup, model, precision);
                fresh.start(best, firstDuals);
                return fresh;
              });
      firstDuals = null;
    } else if (admm.precision != precision) {
      Admm rough = admm;
      admm = change(() -> rough.copy(setup, model, precision));
    }
    return admm;
  }

  /**
   * Goes on in double precision, unless the image is too large for the heap to hold both states.
   */
  void useDoubles() {
    long both =
        ImageSolver.memoryBytes(model, 0) + ImageSolver.memoryBytes(model, TIGHTEST_FOR_FLOATS);
    if (best.length <= MOST_SAVED_WHOLE || both < Runtime.getRuntime().maxMemory() / 2) {
      precision = Precision.DOUBLE;
    }
  }

  /** About how much the rounding of x to floats adds to the objective. */
  double floatError() {
    double error = Math.ulp(1f) * setup.unit;
    double norms = (model.tvWeight() + 2 * model.hessianWeight()) * error;
    // A misfit is flat at its least, but for that of a count of zero.
    double misfit = error * error * setup.dualUnit / setup.unit + error * setup.darkShare / 4;
    return best.length * (norms + setup.meanWeight * misfit);
  }

  boolean splitsMisfit() {
    return !ExactFit.suits(setup, model);
  }

  boolean needsOnlyP() {
    return bounds.needsOnlyP();
  }

  /** Ends a dual phase, if there is one, and goes on from its duals and the best x. */
  void endDualPhase() {
    Admm running = admm;
    if (torn) {
      admm = null;
    } else if (running != null && running.penalties.isInDualPhase()) {
      change(
          () -> {
            running.penalties.endDualPhase();
            running.moveTo(best);
            return running;
          });
    }
  }

  /** A small image's state changes in no time, so a stop can wait and leave its duals whole. */
  private Admm change(Supplier<Admm> work) {
    torn = true;
    Supplier<Admm> chosen = scalar ? () -> Kernels.scalar(work) : work;
    Admm changed = best.length < MOST_SHIELDED ? Stop.shielded(chosen) : chosen.get();
    torn = false;
    return changed;
  }

  @Override
  public String name() {
    return (setup.grid.cosine ? "auto/dct-admm" : "auto/fft-admm")
        + (splitsMisfit() ? "-split" : "");
  }

  @Override
  public void step() {
    Admm running = admm();
    boolean dualWanted =
        schedule != null && schedule.wantsBoundAfter(running.penalties.steps() + 1);
    change(
        () -> {
          running.step(dualWanted);
          return running;
        });
    if (schedule != null) {
      schedule.afterStep();
    }
  }

  /** Returns the objective at the iterate, which becomes the best point if it is that. */
  double measureObjective() {
    double value = bounds.objective(admm());
    if (!(value >= objective)) {
      bounds.copyClipped(admm(), best);
      objective = value;
    }
    return value;
  }

  /** Returns the bound from the current duals, which becomes the best bound if it is that. */
  double measureBound() {
    double proven = bounds.lowerBound(admm());
    bound = proven > bound ? proven : bound;
    return proven;
  }

  double objective() {
    return objective;
  }

  double gap(double upper, double lower) {
    return bounds.assessment(upper, lower).gap();
  }

  /** The best point and the best bound so far. */
  Assessment assessment() {
    return bounds.assessment(objective, bound);
  }

  /** Whether the current iterate has been measured. */
  boolean isMeasured() {
    return schedule != null && schedule.isCurrent();
  }

  /** The {@link #assessment}, with the current iterate taken into account. */
  Assessment assessNow() {
    if (measuring && best.length >= MOST_SHIELDED) {
      // A stop broke into the first measurement. The answer is the start, with no objective.
      Vectors.clamp(model.lower(), model.upper(), best);
    } else if (schedule != null) {
      measuring = true;
      schedule.measure();
    }
    measuring = false;
    return assessment();
  }

  /** The best point so far. */
  @Override
  public double[] x() {
    return best;
  }

  /** The duals that the bound is made from. They are zeros if a stop broke into a step. */
  @Override
  public double[][] duals() {
    return torn ? bounds.zeroDuals() : bounds.duals(admm());
  }

  @Override
  public double[][] state() {
    NamedState state =
        new NamedState().put("best", best).put("objective", objective).put("bound", bound);
    state.put("doubles", precision == Precision.DOUBLE ? 1 : 0);
    if (best.length <= MOST_SAVED_WHOLE && schedule != null) {
      schedule.save(state);
      admm().save(state);
    }
    return state.arrays();
  }

  @Override
  public void restore(double[][] saved) {
    NamedState state = NamedState.of(saved);
    state.copy("best", best);
    objective = state.number("objective");
    bound = state.number("bound");
    if (state.number("doubles") == 1) {
      useDoubles();
    }
    if (best.length <= MOST_SAVED_WHOLE && schedule != null) {
      schedule.restore(state);
      admm().restore(state);
    } else {
      admm = null;
    }
  }
}
