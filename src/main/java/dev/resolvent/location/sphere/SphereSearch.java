package dev.resolvent.location.sphere;

import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.location.geometry.Globe;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Placer;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.sphere.SphereCost.View;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.NamedState;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One facility on the sphere, where the cost is not convex. A descent finds a local minimum, and
 * the curvature proves it best within a cap. Branch and bound (Hansen, Jaumard and Krau, 1995) then
 * covers the rest of the sphere, and starts the descent again from any better place that it meets.
 * It stops when no cell can hold a place that is better by the tolerance, or when its cells are
 * used up.
 */
@Internal
public final class SphereSearch extends Placer {
  /** The search gives up its proof after this many distances or cells. */
  private static final double MOST_DISTANCES = 1e9;

  private static final int MOST_CELLS = 200_000;
  public static final long MOST_BYTES = 100L * MOST_CELLS;
  private static final int FEWEST_CELLS = 400;

  private final SphereCost cost;
  private final double weight;
  private final double constant;
  private final Queue<Cell> open = new PriorityQueue<>(Comparator.comparingDouble(Cell::bound));
  private SphereDescent descent;
  private @Nullable View cap;

  /** The least bound of the cells that need no more splitting. */
  private double closed = Double.POSITIVE_INFINITY;

  private double cellsLeft;

  /** A square on a face of the cube around the sphere; its edges project to great circles. */
  private record Cell(int face, double u, double v, double half, double bound) {
    double[] at(int du, int dv) {
      double[] corner = new double[3];
      corner[face % 3] = face < 3 ? 1 : -1;
      corner[(face + 1) % 3] = u + du * half;
      corner[(face + 2) % 3] = v + dv * half;
      return Numerics.resized(corner, 1);
    }

    double radius() {
      double radius = 0;
      for (int k = 0; k < 4; k++) {
        radius = Math.max(radius, Globe.angle(at(0, 0), at(sign(k), sign(k / 2))));
      }
      return radius * (1 + 1e-12);
    }

    Cell quarter(int k, double least) {
      return new Cell(face, u + sign(k) * half / 2, v + sign(k / 2) * half / 2, half / 2, least);
    }

    private static int sign(int bit) {
      return 2 * (bit % 2) - 1;
    }
  }

  public SphereSearch(Points points, double @Nullable [] start, double tolerance) {
    super(tolerance);
    Antipodes pairs = Antipodes.of(points);
    constant = pairs.constant();
    weight = pairs.rest().total();
    // If all weight pairs off, every place is optimal, and one halfway between a pair stands in.
    double[] first = points.point(0);
    double[][] halfway = {{first[0]}, {first[1] - Math.copySign(90, first[1])}};
    cost = new SphereCost(weight > 0 ? pairs.rest() : Points.of(halfway, new double[] {1}));
    descent = new SphereDescent(cost, start == null ? cost.globe.centre() : start);
    cellsLeft = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, MOST_DISTANCES / cost.points.count()));
    for (int face = 0; face < 6; face++) {
      open.add(new Cell(face, 0, 0, 1, 0));
    }
  }

  @Override
  public String name() {
    return "auto/branch-and-bound";
  }

  @Override
  public void step() {
    if (!descent.isDone()) {
      descent.step();
    } else if (cap == null) {
      proveCap();
    } else {
      View proven = cap;
      int splits = Math.max(1, Math.min(64, 50_000 / cost.points.count()));
      for (int i = 0; i < splits && cap != null && exhausted() == null; i++) {
        split(proven);
      }
    }
  }

  /** Beyond 2 f(x) from x, the triangle inequality alone shows that f is above f(x). */
  private void proveCap() {
    View best = descent.here();
    double enough = 2 * (best.value() + best.rounding());
    View view = cost.view(best.x(), Math.min(1, enough));
    for (int i = 0; i < 12 && view.lowerBound() < target(); i++) {
      view = cost.view(best.x(), view.radius() / 2);
    }
    double everywhere = view.radius() >= enough ? view.lowerBound() : cost.pairedBound(best);
    cap = view;
    if (everywhere >= target()) {
      closed = everywhere;
      open.clear();
    }
  }

  /** The cell leaves the queue last, so that a stop in between loses no part of the sphere. */
  private void split(View proven) {
    Cell parent = open.element();
    Cell[] quarters = new Cell[4];
    for (int k = 0; k < 4; k++) {
      quarters[k] =
          parent.quarter(k, Math.max(parent.bound(), bound(parent.quarter(k, 0), proven)));
    }
    open.remove();
    for (Cell quarter : quarters) {
      if (quarter.bound() >= target() || quarter.half() < 1e-16) {
        closed = Math.min(closed, quarter.bound());
      } else {
        open.add(quarter);
      }
    }
  }

  private double bound(Cell cell, View proven) {
    double[] centre = cell.at(0, 0);
    double radius = cell.radius();
    double away = Globe.angle(centre, proven.x());
    double beyond = (away - radius) * (1 - 1e-12) - proven.value() - proven.rounding();
    double known = away + radius < proven.radius() ? Math.max(beyond, proven.lowerBound()) : beyond;
    cellsLeft--;
    if (known >= target()) {
      return known;
    }
    View view = cost.view(centre, radius);
    if (view.value() + view.rounding() < descent.here().value() * (1 - 1e-12)) {
      SphereDescent better = new SphereDescent(cost, cost.globe.degrees(centre));
      if (better.here().value() < descent.here().value()) {
        descent = better;
        cap = null;
      }
    }
    return Math.max(known, Math.max(view.lowerBound(), view.value() - radius - view.rounding()));
  }

  /** A bound this high is within half the tolerance, or as near as rounding lets it come. */
  private double target() {
    View best = descent.here();
    return best.value() - Math.max(best.value() * tolerance / 2, 8 * best.rounding());
  }

  @Override
  public double[] x() {
    return descent.degrees();
  }

  /** A bound counts only once the descent has ended, so an optimum on a point is exact. */
  @Override
  public Assessment assessment() {
    double least = Math.min(closed, open.isEmpty() ? closed : open.element().bound());
    double objective = Globe.RADIUS_KM * (constant + weight * descent.here().value());
    double varying = descent.isDone() ? weight * Math.max(0, least) : 0;
    double bound = Globe.RADIUS_KM * (constant * (1 - Antipodes.ROUNDING) + varying);
    return Assessment.ofGap(objective, bound, objective);
  }

  @Override
  public @Nullable Status exhausted() {
    return descent.isDone() && (open.isEmpty() || cellsLeft <= 0) ? Status.HEURISTIC : null;
  }

  @Override
  public boolean isDue(long iteration) {
    return iteration < 1000 || iteration % 10 == 0;
  }

  @Override
  public double[][] state() {
    double[] cells =
        open.stream()
            .flatMapToDouble(c -> DoubleStream.of(c.face(), c.u(), c.v(), c.half(), c.bound()))
            .toArray();
    return descent
        .state()
        .putGrowing("openCells", cells)
        .put("closedBound", closed)
        .put("cellsLeft", cellsLeft)
        .put("capRadius", cap == null ? -1 : cap.radius())
        .arrays();
  }

  @Override
  public void restore(double[][] saved) {
    NamedState state = NamedState.of(saved);
    descent = SphereDescent.restored(cost, state);
    open.clear();
    for (double[] c : Allocation.split(state.array("openCells"), 5)) {
      open.add(new Cell((int) c[0], c[1], c[2], c[3], c[4]));
    }
    closed = state.number("closedBound");
    cellsLeft = state.number("cellsLeft");
    double radius = state.number("capRadius");
    cap = radius < 0 ? null : cost.view(descent.here().x(), radius);
  }
}
