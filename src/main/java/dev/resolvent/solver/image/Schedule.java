package dev.resolvent.solver.image;

import dev.resolvent.solver.Assessment;
import java.util.Arrays;

/**
 * Measures {@link Admm}'s best point and best bound between steps, and steers it by them. The
 * objective is within the tolerance long before the bound can show it, so as soon as it seems to
 * be, this calls for a {@link Penalties#dive dive}. A dive that stalls has still tightened the
 * bound, and the run goes on.
 */
final class Schedule {
  static final int NOTES = 9;

  private static final int OBJECTIVE = 0;
  private static final int BOUND = 1;
  private static final int LAST_LOOK = 2;
  private static final int NEXT_LOOK = 3;
  private static final int LAST_VALUE = 4;
  private static final int LAST_GAP = 5;
  private static final int NEXT_DIVE = 6;
  private static final int DIVE_START = 7;
  private static final int DIVE_LENGTH = 8;

  /** A look costs about three steps. */
  private static final int SHORTEST_WAIT = 4;

  private final Admm admm;
  private final Penalties penalties;
  private final GapBounds bounds;
  private final double tolerance;
  private final double[] notes;
  private boolean looking;

  Schedule(Admm admm, GapBounds bounds, double tolerance) {
    this.admm = admm;
    this.bounds = bounds;
    this.tolerance = tolerance;
    penalties = admm.penalties;
    notes = admm.notes;
    Arrays.fill(notes, Double.NaN);
    // No term is ever negative.
    notes[BOUND] = 0;
    notes[NEXT_DIVE] = 0;
  }

  /** Measures and steers, if it is time to. */
  void afterStep() {
    if (penalties.steps() >= notes[NEXT_LOOK]) {
      measure();
    }
  }

  boolean isFresh() {
    return penalties.steps() == notes[LAST_LOOK];
  }

  Assessment measure() {
    double now = penalties.steps();
    if (looking && admm.isLarge()) {
      // A stop broke into the first look. The answer is the start, with no wait for its objective.
      bounds.copyClipped(admm, admm.x());
    } else if (now != notes[LAST_LOOK]) {
      // A run that resumes from a checkpoint has had its look.
      looking = true;
      double wait = penalties.isDiving() ? lookInDive(now) : look(now);
      looking = false;
      notes[LAST_LOOK] = now;
      notes[NEXT_LOOK] = now + (wait > SHORTEST_WAIT ? Math.ceil(wait) : SHORTEST_WAIT);
    }
    return assessment();
  }

  /** Returns the steps until the next look. */
  private double look(double now) {
    double value = bounds.objective(admm);
    if (!(value >= notes[OBJECTIVE])) {
      bounds.copyClipped(admm, admm.x());
      notes[OBJECTIVE] = value;
    }
    if (admm.hasDuals() || bounds.isSecondOrder()) {
      raiseBound();
    }
    double gap = assessment().gap();
    double wait = Math.min(stepsToTolerance(gap, now), Math.max(8, Math.min(now / 3, 100)));
    // The objective's error falls about as 1 / k², so two values tell how many tolerances it is.
    double fall = gapOf(Math.max(value, notes[LAST_VALUE]), Math.min(value, notes[LAST_VALUE]));
    double error = fall / (Math.pow(now / notes[LAST_LOOK], 2) - 1) / tolerance;
    notes[LAST_VALUE] = value;
    notes[LAST_GAP] = gap;
    if (!(notes[LAST_LOOK] > 0)
        || gap <= tolerance
        || wait <= SHORTEST_WAIT
        || bounds.isSecondOrder()) {
      return wait;
    }
    if (error <= 1 && now >= notes[NEXT_DIVE]) {
      return dive(now, gap);
    }
    return error > 1 ? Math.min(wait, now * (Math.sqrt(error) - 1) + 1) : wait;
  }

  /** A problem on which x was slow needs a slow dive too. */
  private double dive(double now, double gap) {
    double length = Math.max(20, now * 0.4);
    penalties.dive(length);
    notes[DIVE_START] = now;
    notes[DIVE_LENGTH] = length;
    notes[LAST_GAP] = Double.NaN;
    // The gap falls about half as fast as the penalties.
    return length * Math.min(0.6, Math.log(gap / tolerance) / 5);
  }

  private double lookInDive(double now) {
    double gap = gapOf(notes[OBJECTIVE], raiseBound());
    double needed = stepsToTolerance(gap, now);
    double length = notes[DIVE_LENGTH];
    boolean stalled = !Double.isNaN(notes[LAST_GAP]) && needed > 1.2 * length;
    notes[LAST_GAP] = gap;
    if (gap <= tolerance || (!stalled && now - notes[DIVE_START] < 1.5 * length)) {
      return Math.min(needed, Math.min(0.3 * length, 100));
    }
    admm.surface();
    notes[NEXT_DIVE] = 1.3 * now;
    notes[LAST_VALUE] = Double.NaN;
    notes[LAST_GAP] = Double.NaN;
    return Math.max(8, Math.min(now / 8, 100));
  }

  private double raiseBound() {
    double proven = bounds.lowerBound(admm);
    notes[BOUND] = proven > notes[BOUND] ? proven : notes[BOUND];
    return proven;
  }

  /** The steps that the gap needs if it keeps falling at the rate since the last look. */
  private double stepsToTolerance(double gap, double now) {
    double before = notes[LAST_GAP];
    double steps = (now - notes[LAST_LOOK]) * Math.log(gap / tolerance) / Math.log(before / gap);
    return before > gap && steps >= 0 ? steps + 1 : Double.POSITIVE_INFINITY;
  }

  private double gapOf(double objective, double bound) {
    return bounds.assessment(objective, bound).gap();
  }

  Assessment assessment() {
    return bounds.assessment(notes[OBJECTIVE], notes[BOUND]);
  }
}
