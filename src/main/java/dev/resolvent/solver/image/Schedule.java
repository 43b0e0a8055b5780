package dev.resolvent.solver.image;

import dev.resolvent.solver.engine.NamedState;

/**
 * Decides when an {@link ImageRun} checks its objective and its bound, and steers it by them. It
 * never reads a clock, so runs repeat exactly.
 *
 * <p>The objective is within the tolerance long before the bound can show it. So as soon as it
 * seems to be, a {@link Penalties#beginDualPhase dual phase} begins. One that stalls has still
 * tightened the bound, and the run goes on from the best x. The numbers here took the least work
 * over photographs, dark fields and stacks.
 */
final class Schedule {
  /** In steps; a check costs one or two. */
  private static final int SHORTEST_WAIT = 4;

  private static final int USUAL_WAIT = 8;
  private static final int LONGEST_WAIT = 100;

  /** Outside a dual phase the bound only shows progress, so it waits for the steps to double. */
  private static final int FIRST_BOUND = 16;

  private static final int LONGEST_WITHOUT_BOUND = 48;

  /** Within this many tolerances the gap may close by itself, and every check takes the bound. */
  private static final double NEAR = 3;

  /** Unobserved pixels settle last, so at first the error is this many times its estimate. */
  private static final double UNKNOWNS_LAG = 3.5;

  /** A dual phase has this share of the steps so far: where x was slow, so are the duals. */
  private static final double PHASE_SHARE = 0.4;

  private static final int SHORTEST_PHASE = 13;

  /** A misfit that is split off has a dual of its own to settle, and a hurried phase stalls. */
  private static final int SHORTEST_SPLIT_PHASE = 23;

  /** A run that is not done after this many steps may be held up by the rounding of floats. */
  private static final int MOST_STEPS_IN_FLOATS = 1000;

  private final ImageRun run;
  private final double tolerance;
  private final boolean warm;

  /** The step of the last measurement, planned or not. */
  private double measuredAt = Double.NaN;

  private double lastCheck = Double.NaN;
  private double nextCheck = Double.NaN;
  private double nextBound;
  private double lastValue = Double.NaN;
  private double lastGap = Double.NaN;
  private double nextPhase;
  private double phaseStart;
  private double phaseLength;

  /** A warm run has duals before its first step. */
  Schedule(ImageRun run, double tolerance, boolean warm) {
    this.run = run;
    this.tolerance = tolerance;
    this.warm = warm;
    nextBound = warm || run.needsOnlyP() ? 0 : FIRST_BOUND;
  }

  private Penalties penalties() {
    return run.admm().penalties;
  }

  boolean wantsBoundAfter(long steps) {
    return steps >= nextCheck && (steps >= nextBound || penalties().isInDualPhase());
  }

  /** Whether the current iterate has been measured. */
  boolean isCurrent() {
    return penalties().steps() == measuredAt;
  }

  /** Measures the current iterate, at the start of a run or at its end. It steers nothing. */
  void measure() {
    double now = penalties().steps();
    if (now == measuredAt) {
      return;
    }
    double value = penalties().isInDualPhase() ? Double.NaN : run.measureObjective();
    if (warm || now > 0 || run.needsOnlyP()) {
      run.measureBound();
    }
    measuredAt = now;
    if (Double.isNaN(nextCheck)) {
      lastValue = value;
      lastGap = run.assessment().gap();
      plan(now, lastGap < NEAR * tolerance ? SHORTEST_WAIT : USUAL_WAIT);
    }
  }

  /** Checks and steers, if it is time to. */
  void afterStep() {
    double now = penalties().steps();
    if (now >= nextCheck) {
      plan(now, penalties().isInDualPhase() ? checkDuals(now) : check(now));
      measuredAt = now;
    }
  }

  private void plan(double now, double wait) {
    lastCheck = now;
    nextCheck = now + (wait > SHORTEST_WAIT ? Math.ceil(wait) : SHORTEST_WAIT);
  }

  /** Returns the steps until the next check. */
  private double check(double now) {
    double value = run.measureObjective();
    double wait =
        Math.max(
            USUAL_WAIT,
            Math.min(now / (run.assessment().gap() < NEAR * tolerance ? 8 : 3), LONGEST_WAIT));
    if (now >= nextBound) {
      run.measureBound();
      double gap = run.assessment().gap();
      boolean closing = run.needsOnlyP() || (gap < NEAR * tolerance && nextPhase == 0);
      nextBound = closing ? now : now + Math.min(now, LONGEST_WITHOUT_BOUND);
      wait = closing ? Math.min(wait, stepsToTolerance(gap, now)) : wait;
    }
    lastGap = run.assessment().gap();
    if (lastGap <= tolerance) {
      return wait;
    }
    if (now >= MOST_STEPS_IN_FLOATS || run.floatError() > tolerance * run.objective() / 4) {
      run.useDoubles();
    }
    // The objective's error falls about as 1 / k², so two values tell how many tolerances it is.
    double fall = run.gap(Math.max(value, lastValue), Math.min(value, lastValue));
    double allowed = tolerance / (run.setup().hasUnknowns && nextPhase == 0 ? UNKNOWNS_LAG : 1);
    double error = fall / (Math.pow(now / lastCheck, 2) - 1) / allowed;
    lastValue = value;
    if (lastCheck == 0 || wait <= SHORTEST_WAIT || run.needsOnlyP()) {
      return wait;
    }
    if (error <= 1 && now >= nextPhase) {
      return beginDualPhase(now);
    }
    return error > 1 ? Math.min(wait, now * (Math.sqrt(error) - 1) + 1) : wait;
  }

  private double beginDualPhase(double now) {
    int shortest = run.splitsMisfit() ? SHORTEST_SPLIT_PHASE : SHORTEST_PHASE;
    phaseStart = now;
    phaseLength = Math.max(shortest, PHASE_SHARE * now);
    penalties().beginDualPhase(phaseLength);
    // The gap falls about half as fast as the penalties.
    double wait = phaseLength * Math.min(0.6, Math.log(lastGap / tolerance) / 5);
    lastGap = Double.NaN;
    return wait;
  }

  /** Ends the dual phase when its gap stalls or it has overrun by half. */
  private double checkDuals(double now) {
    double gap = run.gap(run.objective(), run.measureBound());
    double needed = stepsToTolerance(gap, now);
    boolean stalled = !Double.isNaN(lastGap) && needed > 1.2 * phaseLength;
    lastGap = gap;
    if (gap <= tolerance || (!stalled && now - phaseStart < 1.5 * phaseLength)) {
      return Math.min(needed, Math.min(0.3 * phaseLength, LONGEST_WAIT));
    }
    run.endDualPhase();
    nextPhase = 1.2 * now;
    lastValue = Double.NaN;
    lastGap = Double.NaN;
    return Math.max(USUAL_WAIT, Math.min(now / 8, LONGEST_WAIT));
  }

  /** The steps that the gap needs if it keeps falling at the rate since the last check. */
  private double stepsToTolerance(double gap, double now) {
    double steps = (now - lastCheck) * Math.log(gap / tolerance) / Math.log(lastGap / gap);
    return lastGap > gap && steps >= 0 ? steps + 1 : Double.POSITIVE_INFINITY;
  }

  void save(NamedState state) {
    state.put("measuredAt", measuredAt).put("lastCheck", lastCheck).put("nextCheck", nextCheck);
    state.put("nextBound", nextBound).put("lastValue", lastValue).put("lastGap", lastGap);
    state.put("nextPhase", nextPhase).put("phaseStart", phaseStart).put("phaseLength", phaseLength);
  }

  void restore(NamedState state) {
    measuredAt = state.number("measuredAt");
    lastCheck = state.number("lastCheck");
    nextCheck = state.number("nextCheck");
    nextBound = state.number("nextBound");
    lastValue = state.number("lastValue");
    lastGap = state.number("lastGap");
    nextPhase = state.number("nextPhase");
    phaseStart = state.number("phaseStart");
    phaseLength = state.number("phaseLength");
  }
}
