package dev.resolvent.location.sphere;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Globe;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.plane.DistancePass;
import dev.resolvent.location.sphere.SphereCost.View;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.engine.NamedState;

/**
 * Damped Newton steps along great circles (Smith, 1994) to a local minimum on the sphere. It stops
 * where the slope vanishes, or the cost no longer falls.
 */
@Internal
public final class SphereDescent {
  private static final int PATIENCE = 12;
  private static final int MOST_STEPS = 300;

  private final SphereCost cost;
  private double[] degrees;
  private View here;
  private double caution = 0.5;
  private int tested = -1;
  private int idleSteps;
  private int steps;

  public SphereDescent(SphereCost cost, double[] start) {
    this.cost = cost;
    degrees = new double[] {Globe.wrap(start[0]), start[1]};
    here = view(degrees);
  }

  /** Goes on from a {@link #state}. */
  static SphereDescent restored(SphereCost cost, NamedState state) {
    SphereDescent descent = new SphereDescent(cost, state.array("degrees"));
    descent.caution = state.number("caution");
    descent.tested = (int) state.number("tested");
    descent.idleSteps = (int) state.number("idleSteps");
    descent.steps = (int) state.number("steps");
    return descent;
  }

  NamedState state() {
    return new NamedState()
        .put("degrees", degrees)
        .put("caution", caution)
        .put("tested", tested)
        .put("idleSteps", idleSteps)
        .put("steps", steps);
  }

  public double[] degrees() {
    return degrees;
  }

  View here() {
    return here;
  }

  public boolean isDone() {
    return steps > 0 && (here.steepness() <= 1e-12 || idleSteps >= PATIENCE || steps >= MOST_STEPS);
  }

  public void step() {
    View before = here;
    double steepness = here.steepness() - here.loose();
    if (steepness > 0) {
      double damping = Math.min(1, Math.max(1e-14, caution * steepness));
      double[] move = move(damping, steepness);
      double[] tangent =
          Numerics.plus(Numerics.times(move[0], here.first()), move[1], here.second());
      boolean moved = offer(cost.globe.degrees(Globe.travel(here.x(), tangent)), 0);
      caution = damping / steepness * (moved ? 0.25 : 8);
    }
    tryStiffest(Globe.angle(before.x(), here.x()));
    boolean progress =
        here.value() < before.value() * (1 - 1e-13) || here.steepness() < 0.9 * before.steepness();
    idleSteps = progress ? 0 : idleSteps + 1;
    steps++;
  }

  /** Solves with the Hessian, raised to be positive and blended with Weiszfeld's curvature. */
  private double[] move(double damping, double steepness) {
    double[] bend = Numerics.times((1 - damping) / here.stiffness(), here.curvature());
    double raise = damping + (1 - damping) * Math.max(0, -here.leastCurvature() / here.stiffness());
    double xx = bend[0] + raise;
    double yy = bend[2] + raise;
    double[] g = Numerics.resized(here.gradient(), 1);
    double[] move;
    if (here.held() > 0) {
      // From a given point, f falls only near the steepest direction.
      move =
          Numerics.times(1 / (xx * g[0] * g[0] + 2 * bend[1] * g[0] * g[1] + yy * g[1] * g[1]), g);
    } else {
      move = new double[] {yy * g[0] - bend[1] * g[1], xx * g[1] - bend[1] * g[0]};
      Vectors.scale(1 / (xx * yy - bend[1] * bend[1]), move);
    }
    return Numerics.resized(move, -Math.min(1, Vectors.norm(move) * steepness / here.stiffness()));
  }

  /** Steps only approach an optimum on a given point, so a point that is near is tried itself. */
  private void tryStiffest(double lastMove) {
    int index = here.stiffest();
    if (index < 0 || index == tested) {
      return;
    }
    double[] point = cost.points.point(index);
    double angle = Globe.angle(here.x(), cost.globe.vector(point));
    double weight = cost.points.weights()[index] / cost.points.total();
    if (angle < lastMove / 8 || weight > DistancePass.DOMINANT * here.stiffness() * angle) {
      offer(new double[] {Globe.wrap(point[0]), point[1]}, 1e-12);
      tested = index;
    }
  }

  /** Moves there if f is lower, or level to within rounding and less steep. */
  private boolean offer(double[] place, double allowance) {
    View there = view(place);
    double change = there.value() - here.value();
    double noise = 1e-14 * here.value();
    boolean better =
        change < -noise || (change <= noise && there.steepness() < here.steepness() + allowance);
    if (better) {
      degrees = place;
      here = there;
    }
    return better;
  }

  private View view(double[] place) {
    return cost.view(cost.globe.vector(place), 0);
  }
}
