package dev.resolvent.solver.image;

import dev.resolvent.solver.engine.NamedState;

/**
 * Decides when an {@link ImageRun} measures its objective and its bound, and steers it by them. It
 * never reads a clock, so runs repeat exactly.
 *
 * <p>The objective is within the tolerance long before the bound can show it. So as soon as it
 * seems to be, a {@link Penalties#beginDualPhase dual phase} begins. One that stalls has still
 * tightened the bound, and the run goes on from the best x.
 */
final class Schedule {
  /** In steps; a measurement costs about three. */
  private static final int SHORTEST_WAIT = 4;

  private final ImageRun run;
  private final double tolerance;
  private final boolean needsOnlyP;
  private final boolean warm;
  private double lastCheck = Double.NaN;
  private double nextCheck = Double.NaN;
  private double lastValue = Double.NaN;
  private double lastGap = Double.NaN;
  private double nextPhase;
  private double phaseStart;
  private double phaseLength;

  Schedule(ImageRun run, double tolerance, boolean needsOnlyP, boolean warm) {
    this.run = run;
    this.tolerance = tolerance;
    this.needsOnlyP = needsOnlyP;
    this.warm = warm;
  }

  private Penalties penalties() {
    return run.admm().penalties;
  }

  boolean wantsBoundAfter(long steps) {
    return steps >= nextCheck;
  }

  boolean isCurrent() {
    return penalties().steps() == lastCheck;
  }

  void afterStep() {
    if (penalties().steps() >= nextCheck) {
      measureUnplanned();
    }
  }

  void measureUnplanned() {
    double now = penalties().steps();
    if (now == lastCheck) {
      return;
    }
    double wait = penalties().isInDualPhase() ? checkDuals(now) : check(now);
    lastCheck = now;
    nextCheck = now + (wait > SHORTEST_WAIT ? Math.ceil(wait) : SHORTEST_WAIT);
  }

  private double check(double now) {
    double value = run.measureObjective();
    if (warm || now > 0 || needsOnlyP) {
      run.measureBound();
    }
    double gap = run.assessment().gap();
    if (gap > tolerance && run.floatError() > tolerance * run.objective() / 4) {
      run.useDoubles();
    }
    double wait = Math.min(stepsToTolerance(gap, now), Math.max(8, Math.min(now / 3, 100)));
    double fall = run.gap(Math.max(value, lastValue), Math.min(value, lastValue));
    double error = fall / (Math.pow(now / lastCheck, 2) - 1) / tolerance;
    lastValue = value;
    lastGap = gap;
    if (!(lastCheck > 0) || gap <= tolerance || wait <= SHORTEST_WAIT || needsOnlyP) {
      return wait;
    }
    if (error <= 1 && now >= nextPhase) {
      double length = Math.max(20, now * 0.4);
      penalties().beginDualPhase(length);
      phaseStart = now;
      phaseLength = length;
      lastGap = Double.NaN;
      return length * Math.min(0.6, Math.log(gap / tolerance) / 5);
    }
    return error > 1 ? Math.min(wait, now * (Math.sqrt(error) - 1) + 1) : wait;
  }

  private double checkDuals(double now) {
    double gap = run.gap(run.objective(), run.measureBound());
    double needed = stepsToTolerance(gap, now);
    boolean stalled = !Double.isNaN(lastGap) && needed > 1.2 * phaseLength;
    lastGap = gap;
    if (gap <= tolerance || (!stalled && now - phaseStart < 1.5 * phaseLength)) {
      return Math.min(needed, Math.min(0.3 * phaseLength, 100));
    }
    run.endDualPhase();
    nextPhase = 1.3 * now;
    lastValue = Double.NaN;
    lastGap = Double.NaN;
    return Math.max(8, Math.min(now / 8, 100));
  }

  private double stepsToTolerance(double gap, double now) {
    double steps = (now - lastCheck) * Math.log(gap / tolerance) / Math.log(lastGap / gap);
    return lastGap > gap && steps >= 0 ? steps + 1 : Double.POSITIVE_INFINITY;
  }

  void save(NamedState state) {
    state.put("lastCheck", lastCheck).put("nextCheck", nextCheck);
    state.put("lastValue", lastValue).put("lastGap", lastGap);
    state.put("nextPhase", nextPhase).put("phaseStart", phaseStart).put("phaseLength", phaseLength);
  }

  void restore(NamedState state) {
    lastCheck = state.number("lastCheck");
    nextCheck = state.number("nextCheck");
    lastValue = state.number("lastValue");
    lastGap = state.number("lastGap");
    nextPhase = state.number("nextPhase");
    phaseStart = state.number("phaseStart");
    phaseLength = state.number("phaseLength");
  }
}
