package dev.resolvent.location.several;

import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Placer;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Space;
import dev.resolvent.location.sphere.SphereCost;
import dev.resolvent.location.sphere.SphereDescent;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.NamedState;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Several facilities. {@link Relocation} searches on a sketch of the points. Its best layout is
 * then finished on the points themselves: allocate, solve each facility exactly, and repeat
 * (Cooper, 1964). It stops when a round gains nothing, or its effort is used up.
 */
@Internal
public final class FacilitySearch extends Placer {
  private static final int STAGES = 40;

  /** The trials for each facility, unless the effort runs out first. */
  private static final int TRIALS_EACH = 500;

  /** The points of the sketch: at least, and for each facility. */
  public static final int SKETCH = 5000;

  public static final int SKETCH_EACH = 50;

  /** In distances: a few seconds of one core. */
  private static final double MOST_EFFORT = 1e9;

  /** A slow machine's pace, so that the count ends the search before a time limit does. */
  private static final double EFFORT_PER_SECOND = 4e7;

  private static final int MOST_DRAWN = 20;

  private final Points points;
  private final LocationModel model;
  private final Options options;
  private final Space space;
  private final double[] rows;
  private double[] x;
  private Allocation allocation;
  private double objective;
  private @Nullable Sketch sketch;

  /** Where the annealing stands, and the least cost that it has met on the sketch. */
  private double[] current = {};

  private double sketchCost = Double.POSITIVE_INFINITY;
  private int stage;
  private int roundsLeft;

  FacilitySearch(Points points, LocationModel model, Options options) {
    super(options.tolerance());
    this.points = points;
    this.model = model;
    this.options = options;
    double[] start = options.x0();
    double[][] first =
        start != null
            ? Allocation.split(start, points.dimension())
            : IntStream.range(0, model.facilities())
                .mapToObj(j -> points.point((int) ((long) j * points.count() / model.facilities())))
                .toArray(double[][]::new);
    Arrays.setAll(first, j -> model.region().nearest(first[j]));
    x = join(first);
    space = new Space(points, model.metric(), model.region(), x);
    rows = space.embed(points);
    allocation = Allocation.of(space, rows, first);
    objective = allocation.cost(points.weights());
    double rounds = Math.min(effort() / 100, 1e7) / points.count();
    roundsLeft = (int) Math.max(2, Math.min(100, rounds));
  }

  @Override
  public String name() {
    return "auto/relocation";
  }

  private double effort() {
    return Math.min(MOST_EFFORT, EFFORT_PER_SECOND * options.timeLimitSeconds());
  }

  /** A step depends only on the state, so a run that is paused and resumed ends the same. */
  @Override
  public void step() {
    if (stage < STAGES) {
      anneal();
    } else if (roundsLeft > 0) {
      double before = objective;
      offer(solveEach());
      roundsLeft = objective < before * (1 - 1e-9) ? roundsLeft - 1 : 0;
    }
  }

  private void anneal() {
    int count = model.facilities();
    if (sketch == null) {
      int most = Math.max(SKETCH, SKETCH_EACH * count);
      sketch = new Sketch(rows, points.weights()).reduced(space, most);
    }
    double[][] start = stage == 0 ? seeds(sketch) : Allocation.split(current, space.dimension);
    double warmth = 1 - (stage + 1.0) / STAGES;
    Relocation search = new Relocation(space, sketch, start, model.seed() * STAGES + stage, warmth);
    double trials = Math.min(TRIALS_EACH, 20.0 * sketch.count()) * count;
    search.run(trials / STAGES, effort() / STAGES);
    if (search.bestCost() < sketchCost) {
      offer(Arrays.stream(search.best()).map(space::restore).toArray(double[][]::new));
      sketchCost = search.bestCost();
    }
    current = join(search.current());
    stage = sketchCost == 0 ? STAGES : stage + 1;
  }

  /** The given start, or else the means of as many boxes as there are facilities. */
  private double[][] seeds(Sketch small) {
    int count = model.facilities();
    double[][] seeds =
        options.x0() != null && small.count() > count
            ? Arrays.stream(locations()).map(space::embed).toArray(double[][]::new)
            : small.reduced(space, count).places(space);
    double[][] places = new double[count][];
    Arrays.setAll(places, j -> space.allowed(seeds[j % seeds.length]));
    return places;
  }

  private double[][] solveEach() {
    double[][] locations = locations();
    int[][] members = allocation.members(locations.length);
    for (int j = 0; j < locations.length; j++) {
      Stop.check();
      if (members[j].length > 0) {
        locations[j] = solve(points.select(members[j]), locations[j]);
      }
    }
    return locations;
  }

  private double[] solve(Points served, double[] start) {
    if (model.metric() == Metric.GREAT_CIRCLE) {
      SphereDescent descent = new SphereDescent(new SphereCost(served), start);
      while (!descent.isDone()) {
        descent.step();
      }
      return descent.degrees();
    }
    Placer single = model.single(served, start, 1e-9);
    for (int i = 0; i < 1000 && single.ended() == null && single.assessment().gap() > 1e-9; i++) {
      single.step();
    }
    return single.x();
  }

  /** Level counts as better, since an exact solve may only move a facility onto a given point. */
  private void offer(double[][] locations) {
    Allocation next = Allocation.of(space, rows, locations);
    double cost = next.cost(points.weights());
    if (cost <= objective * (1 + 1e-13)) {
      x = join(locations);
      allocation = next;
      objective = cost;
    }
  }

  private double[][] locations() {
    return Allocation.split(x, points.dimension());
  }

  private static double[] join(double[][] locations) {
    return Arrays.stream(locations).flatMapToDouble(Arrays::stream).toArray();
  }

  @Override
  public double[] x() {
    return x;
  }

  /** The only proof to be had is a cost of zero. */
  @Override
  public Assessment assessment() {
    return Assessment.ofGap(objective, objective == 0 ? 0 : Double.NaN, objective);
  }

  @Override
  public Assessment assess(Algorithm self) {
    return model.facilities() <= MOST_DRAWN && points.dimension() <= 3
        ? assessment().withExtras(Map.of("locations", List.of(locations())))
        : assessment();
  }

  @Override
  public boolean isDue(long iteration) {
    return iteration <= 200 || iteration % 1000 == 0;
  }

  @Override
  public @Nullable Status exhausted() {
    return roundsLeft == 0 ? Status.HEURISTIC : null;
  }

  @Override
  public double[][] state() {
    return new NamedState()
        .put("x", x)
        .putGrowing("current", current)
        .put("sketchCost", sketchCost)
        .put("stage", stage)
        .put("roundsLeft", roundsLeft)
        .arrays();
  }

  @Override
  public void restore(double[][] saved) {
    NamedState state = NamedState.of(saved);
    x = state.array("x");
    allocation = Allocation.of(space, rows, locations());
    objective = allocation.cost(points.weights());
    current = state.array("current");
    sketchCost = state.number("sketchCost");
    stage = (int) state.number("stage");
    roundsLeft = (int) state.number("roundsLeft");
  }
}
