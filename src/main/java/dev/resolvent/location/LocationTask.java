package dev.resolvent.location;

import dev.resolvent.format.geo.FileNotes;
import dev.resolvent.format.geo.PointTable;
import dev.resolvent.format.geo.Reading;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Placer;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.several.LocationModel;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Results;
import dev.resolvent.problem.SolverSpec;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Places facilities on an empty map: checks the {@code solver} field, runs it, and writes the
 * result.
 */
record LocationTask(
    Submission submission, LocationRequest request, LocationModel model, SolverSpec solver) {
  private static final double TOLERANCE = 1e-9;

  /** Up to this many numbers, duals are kept for a warm start even if nobody asked for them. */
  private static final int KEPT_DUALS = 20_000;

  static Task prepare(Submission submission, Limits limits) {
    if (PlanRequest.isAsked(submission)) {
      // The names are for a message that says which points no plan can serve.
      return PlanTask.prepare(
          submission, LocationRequest.read(submission, limits, Reading.Option.NAMES), limits);
    }
    LocationRequest request = LocationRequest.read(submission, limits);
    for (String part : List.of(Sites.EXISTING, Sites.CANDIDATES)) {
      // Refuses the settings of a file that is not there.
      Sites.read(submission, part, request.table(), limits, new FileNotes());
    }
    Points points = request.points();
    LocationModel model =
        new LocationModel(
            request.metric(), request.region(), facilities(submission.spec()), request.seed());
    long size = (long) model.facilities() * points.dimension();
    Limits.require("facilities", size, limits.dimensions(), "coordinates");
    if (!model.isConvex()) {
      String cause = model.facilities() > 1 ? "several facilities" : "the metric great-circle";
      refuseConvexOptions(submission.spec().get("solver"), cause);
    }
    int[] dualSizes = new int[points.count() + (model.region().binds() ? 1 : 0)];
    Arrays.fill(dualSizes, points.dimension());
    SolverSpec solver = solverSpec(submission, request, limits, (int) size, dualSizes);
    Options options = solver.options();
    LocationTask task = new LocationTask(submission, request, model, solver);
    if (task.isAuto()) {
      // One point stands for all: auto takes any problem, and only its options need a check.
      Solver.check(
          NamedRun.problem(points.select(new int[] {0}), model), options.withStart(null, null));
    } else {
      Limits.require("points", points.count(), limits.terms(), "terms for a named algorithm");
      Solver.check(NamedRun.problem(points, model), options);
    }
    return new Task(options.timeLimitSeconds(), task::solve);
  }

  static int facilities(Input spec) {
    return spec.get("facilities").or(1).integer(1, LocationRequest.MOST_FACILITIES);
  }

  /** The {@code solver} field, whose start must lie on the globe if the facilities do. */
  static SolverSpec solverSpec(
      Submission submission, LocationRequest request, Limits limits, int size, int[] dualSizes) {
    SolverSpec solver = SolverSpec.read(submission, limits, TOLERANCE, size, dualSizes);
    Input field = submission.spec().get("solver");
    double[] start = solver.options().x0();
    boolean onGlobe =
        request.metric() == Metric.GREAT_CIRCLE
            && !LocationRequest.has(submission, PlanRequest.DISTANCES);
    for (int j = 0; start != null && onGlobe && j < size; j += 2) {
      Input source = field.get(field.get("x0").isPresent() ? "x0" : "warmStartFrom");
      if (!source.isPresent() && PointTable.offGlobe(start[j], start[j + 1]) != null) {
        // A rerun starts from the job before it only where that fits.
        return new SolverSpec(solver.options().withStart(null, null), solver.returnDuals());
      }
      double[] place = Arrays.copyOfRange(start, j, j + 2);
      LocationRequest.requirePlace(() -> source, place);
    }
    return solver;
  }

  static void refuseConvexOptions(Input solver, String cause) {
    String algorithm = solver.get("algorithm").or(Options.AUTO).text();
    if (!algorithm.equals(Options.AUTO)) {
      throw solver
          .get("algorithm")
          .invalid(
              "is %s, which is not supported with %s. Use auto."
                  .formatted(Names.quote(algorithm), cause));
    }
    boolean wanted = solver.get("returnDuals").or(false).flag();
    if (wanted || solver.get("y0").isPresent()) {
      throw solver
          .get(wanted ? "returnDuals" : "y0")
          .invalid(
              "is not supported with %s: the problem is not convex and has no duals. Leave it out."
                  .formatted(cause));
    }
  }

  private boolean isAuto() {
    return solver.options().algorithm().equals(Options.AUTO);
  }

  private Outcome solve(Monitor monitor) {
    Points points = request.points();
    Options options = solver.options();
    Points weighty = points.weighty();
    if (!isAuto()) {
      Problem problem = NamedRun.problem(points, model);
      Options started =
          options.x0() == null ? options.withStart(weighty.mean(), options.y0()) : options;
      Solution solution =
          Driver.run(
              Solver.named(problem, started), new NamedRun(weighty, model), options, monitor);
      return outcome(solution, solution.duals());
    }
    Placer placer = model.placer(weighty, options);
    Solution solution = Driver.run(placer, placer, options, monitor);
    boolean small = (long) points.count() * points.dimension() <= KEPT_DUALS;
    boolean wanted = model.isConvex() && (small || solver.returnDuals());
    return outcome(solution, wanted ? withZeros(placer.duals()) : solution.duals());
  }

  /** Puts back the points of weight zero, whose duals are zero. */
  private double[][] withZeros(double[][] duals) {
    double[] weights = request.points().weights();
    List<double[]> all = new ArrayList<>();
    int next = 0;
    for (double weight : weights) {
      all.add(weight > 0 ? duals[next++] : new double[request.points().dimension()]);
    }
    all.addAll(Arrays.asList(duals).subList(next, duals.length));
    return all.toArray(double[][]::new);
  }

  private Outcome outcome(Solution solution, double[][] duals) {
    Points points = request.points();
    List<String> warnings = new ArrayList<>(request.table().warnings());
    Map<String, Object> result = Results.of(solution, solver, warnings);
    result.replace("duals", List.of(duals));
    request.describe(submission, solution.objective(), result);
    if (model.facilities() == 1) {
      result.put("loads", new double[] {points.total()});
      result.put("costs", new double[] {solution.objective()});
      if (isAuto() && solution.status() == Status.BREAKDOWN) {
        warnings.add(
            "Rounding keeps the gap above the tolerance. Raise solver.tolerance to the gap.");
      } else if (solution.status() == Status.HEURISTIC) {
        warnings.add(
            "The search ended before it could rule out a better place; gap says by how much.");
      }
    } else {
      Allocation allocation =
          Stop.shielded(() -> Allocation.of(points, model.metric(), solution.x()));
      double[] loads = allocation.loads(points.weights(), model.facilities());
      result.remove("x");
      result.put("locations", List.of(Allocation.split(solution.x(), points.dimension())));
      result.put("assignments", allocation.facilities());
      result.put("loads", loads);
      result.put("costs", allocation.costs(points.weights(), model.facilities()));
      long idle = Arrays.stream(loads).filter(load -> load == 0).count();
      if (idle > 0) {
        warnings.add("%d of the %d facilities serve no weight.".formatted(idle, loads.length));
      }
    }
    return new Outcome(result, solution.x(), duals);
  }
}
