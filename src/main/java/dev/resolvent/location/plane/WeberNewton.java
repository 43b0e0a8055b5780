package dev.resolvent.location.plane;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Placer;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Region;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.NamedState;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One facility under Euclidean distance: minimises Σ wᵢ ‖x − cᵢ‖ by damped Newton steps (Overton,
 * 1983) that take the distance to the nearest point exactly, since it is not smooth there. It stops
 * when the gap is within the tolerance, or when neither it nor the objective improves.
 */
@Internal
public final class WeberNewton extends Placer {
  /** Steps in a row that may improve neither the objective nor the gap. */
  private static final int PATIENCE = 60;

  private final Points points;
  private final Region region;
  private final DistancePass sweeper;
  private EuclideanProof proof;
  private @Nullable Assessment assessment;
  private double[] testedAnchor = {};

  /** The damping is this times the gap, so it vanishes at the rate that keeps Newton quadratic. */
  private double caution = 0.25;

  private double bestGap = Double.POSITIVE_INFINITY;
  private int idleSteps;

  public WeberNewton(Points points, Region region, double @Nullable [] start, double tolerance) {
    super(tolerance);
    this.points = points;
    this.region = region;
    sweeper = new DistancePass(points);
    proof =
        EuclideanProof.of(sweeper.at(region.admit(start == null ? points.mean() : start)), region);
    if (proof.gap() <= tolerance) {
      tryAnchor();
    }
  }

  @Override
  public String name() {
    return "auto/newton";
  }

  @Override
  public void step() {
    DistanceSums here = proof.sweep();
    double gap = Math.max(Math.min(1, proof.gap()), 1e-16);
    double damping = Math.min(1, Math.max(1e-15, caution * gap));
    double[] shift = new NewtonStep(here, region, damping).shift();
    double[] move = Numerics.resized(Numerics.plus(shift, -1, here.shift()), 1);
    EuclideanProof trial = EuclideanProof.of(sweeper.next(here, shift), region);
    double slopeBefore = Vectors.dot(proof.residual(), move);
    double slopeAfter = Vectors.dot(trial.residual(), move);
    caution = damping / gap;
    boolean descends = trial.sweep().value() < here.value() - noise();
    // Where rounding hides the change in f, the slopes at both ends still tell its sign.
    boolean level = trial.sweep().value() <= here.value() + noise();
    if (damping == 1 || improves(trial) || (level && slopeBefore + slopeAfter < 0)) {
      moveTo(trial);
      if (slopeAfter < slopeBefore / 4) {
        caution /= 4;
      } else if (slopeAfter > -slopeBefore / 2) {
        caution *= 4;
      }
    } else {
      caution *= 8;
    }
    tryAnchor();
    idleSteps = descends || proof.gap() < 0.99 * bestGap ? 0 : idleSteps + 1;
    bestGap = idleSteps == 0 ? proof.gap() : bestGap;
  }

  /** Steps only approach an optimum on a given point, so a point that is near is tried itself. */
  private void tryAnchor() {
    DistanceSums here = proof.sweep();
    double[] anchor = here.anchor();
    if (here.anchorShare() > DistancePass.DOMINANT
        && Vectors.maxAbs(here.shift()) > 0
        && !Arrays.equals(anchor, testedAnchor)
        && region.allows(anchor)) {
      EuclideanProof onAnchor = EuclideanProof.of(sweeper.at(anchor), region);
      testedAnchor = anchor;
      if (improves(onAnchor) || onAnchor.gap() <= Math.min(tolerance, 1e-11)) {
        moveTo(onAnchor);
      }
    }
  }

  /** Near the optimum f is flat to within rounding, and the gap must tell two points apart. */
  private boolean improves(EuclideanProof trial) {
    double change = trial.sweep().value() - proof.sweep().value();
    return change < -noise() || (change <= noise() && trial.gap() < proof.gap());
  }

  private double noise() {
    return 1e-14 * proof.sweep().value() + region.rounding(proof.sweep().x());
  }

  private void moveTo(EuclideanProof next) {
    proof = next;
    assessment = null;
  }

  @Override
  public double[] x() {
    DistanceSums sweep = proof.sweep();
    return Vectors.maxAbs(sweep.shift()) == 0
        ? region.admit(sweep.anchor())
        : region.nearest(sweep.x());
  }

  /** Far from the origin, rounding anchor + shift moves x enough to need its own sweep. */
  @Override
  public Assessment assessment() {
    if (assessment == null) {
      DistanceSums sweep = proof.sweep();
      double[] x = x();
      double moved = Vectors.norm(DistancePass.rebased(sweep.anchor(), sweep.shift(), x));
      double value =
          moved <= 1e-14 * sweep.value()
              ? sweep.value()
              : Stop.shielded(() -> sweeper.at(x)).value();
      assessment = proof.assessment(value, points.total());
    }
    return assessment;
  }

  @Override
  public @Nullable Status exhausted() {
    return idleSteps >= PATIENCE ? Status.BREAKDOWN : null;
  }

  @Override
  public double[][] duals() {
    DistanceSums sweep = proof.sweep();
    double[][] duals = new double[points.count() + (region.binds() ? 1 : 0)][];
    for (int i = 0; i < points.count(); i++) {
      double weight = points.weights()[i];
      double[] toAnchor = Numerics.plus(sweep.anchor(), -1, points.point(i));
      duals[i] =
          Vectors.maxAbs(toAnchor) == 0
              ? Numerics.times(weight / sweep.held(), proof.hold())
              : Numerics.resized(Numerics.plus(toAnchor, 1, sweep.shift()), weight);
    }
    if (region.binds()) {
      duals[points.count()] = Numerics.times(points.total(), proof.normal());
    }
    return duals;
  }

  @Override
  public double[][] state() {
    DistanceSums sweep = proof.sweep();
    return new NamedState()
        .put("anchor", sweep.anchor())
        .put("shift", sweep.shift())
        .put("caution", caution)
        .put("bestGap", bestGap)
        .put("idleSteps", idleSteps)
        .arrays();
  }

  @Override
  public void restore(double[][] saved) {
    NamedState state = NamedState.of(saved);
    moveTo(EuclideanProof.of(sweeper.near(state.array("anchor"), state.array("shift")), region));
    caution = state.number("caution");
    bestGap = state.number("bestGap");
    idleSteps = (int) state.number("idleSteps");
  }
}
