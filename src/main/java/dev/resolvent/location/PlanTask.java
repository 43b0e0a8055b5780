package dev.resolvent.location;

import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.plan.Obstacle;
import dev.resolvent.location.plan.Place;
import dev.resolvent.location.plan.Plan;
import dev.resolvent.location.plan.PlanProblem;
import dev.resolvent.location.plan.Planner;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Results;
import dev.resolvent.problem.SolverSpec;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Monitor;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a planner's question, and writes the result. */
record PlanTask(Submission submission, PlanRequest asked, SolverSpec solver) {
  /** A message names this many points; the result lists them all. */
  private static final int MOST_NAMED = 8;

  static Task prepare(Submission submission, LocationRequest request, Limits limits) {
    PlanRequest asked = PlanRequest.read(submission, request, limits);
    Input field = submission.spec().get("solver");
    LocationTask.refuseConvexOptions(field, "sites, capacities, maxDistance, curve or bound");
    int facilities = asked.question().facilities();
    for (String step : List.of("sigma", "tau", "smoothing")) {
      if (field.get(step).isPresent()) {
        throw field
            .get(step)
            .invalid("is for a named algorithm, and a plan has none. Leave it out.");
      }
    }
    for (String start : List.of("x0", "warmStartFrom")) {
      if (facilities == Planner.FEWEST && field.get(start).isPresent()) {
        throw field
            .get(start)
            .invalid("needs a known number of facilities. Leave it out, or set facilities.");
      }
    }
    long size =
        (long) Math.max(0, facilities)
            * (asked.matrix().length > 0 ? 1 : request.points().dimension());
    Limits.require("facilities", size, limits.dimensions(), "coordinates");
    SolverSpec solver =
        LocationTask.solverSpec(submission, request, limits, (int) size, new int[0]);
    return new Task(
        solver.options().timeLimitSeconds(), new PlanTask(submission, asked, solver)::solve);
  }

  private Outcome solve(Monitor monitor) {
    PlanProblem problem = asked.problem();
    Planner planner = new Planner(problem, asked.question(), solver.options());
    // A closed gap for one number of facilities does not end the run, so the planner says when.
    Solution solution = Driver.run(planner, planner, solver.options().withTolerance(0), monitor);
    List<String> warnings = new ArrayList<>(asked.request().table().warnings());
    Map<String, Object> result = Results.of(solution, solver, warnings);
    result.remove("x");
    asked.request().describe(submission, solution.objective(), result);
    for (String part : List.of(Sites.EXISTING, Sites.CANDIDATES)) {
      Sites sites = part.equals(Sites.EXISTING) ? asked.existing() : asked.candidates();
      if (!sites.columns().isEmpty()) {
        result.put(Sites.settingOf(part), sites.columns());
      }
    }
    if (asked.question().curve()) {
      result.put("curve", planner.curve().stream().map(PlanTask::describe).toList());
    }
    Plan plan = planner.plan();
    int count = plan.places().length - asked.existing().count();
    if (!plan.keepsRules()) {
      result.put("constraintViolation", Double.NaN);
      explain(planner.obstacle(), count, solution.status() == Status.INFEASIBLE, result, warnings);
      return new Outcome(result, new double[0], new double[0][]);
    }
    result.put("facilities", count);
    if (asked.question().facilities() == Planner.FEWEST) {
      result.put("leastFacilities", planner.leastCount());
      if (planner.leastCount() < count) {
        warnings.add(
            "The fewest new facilities found are %d, and it is proven only that %d are needed. Any bound and gap are for %d."
                .formatted(count, planner.leastCount(), count));
      }
    } else if (count < asked.question().facilities()) {
      warnings.add(
          "The run stopped at %d of the %d facilities."
              .formatted(count, asked.question().facilities()));
    }
    describe(problem, plan, result, warnings);
    return new Outcome(result, solution.x(), new double[0][]);
  }

  private static Map<String, Object> describe(Planner.Finding finding) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("facilities", finding.facilities());
    entry.put("status", finding.status().label());
    entry.put("objective", finding.cost());
    entry.put("lowerBound", finding.bound());
    return entry;
  }

  private void describe(
      PlanProblem problem, Plan plan, Map<String, Object> result, List<String> warnings) {
    Place[] places = plan.places();
    int held = asked.existing().count();
    double[] weights = problem.weights();
    Allocation allocation =
        new Allocation(
            plan.allocation().facilities(),
            Numerics.times(problem.travel().unit(), plan.allocation().distances()));
    if (asked.existing().isPlaced() && asked.candidates().isPlaced()) {
      result.put("locations", List.of(locations(problem, plan)));
    }
    result.put("assignments", allocation.facilities());
    if (!asked.isFree()) {
      result.put(
          "chosen",
          Arrays.stream(places).skip(held).mapToInt(place -> place.site() - held).toArray());
    }
    if (!asked.existing().names().isEmpty() || !asked.candidates().names().isEmpty()) {
      result.put("facilityNames", Arrays.stream(places).map(this::nameOf).toList());
    }
    result.put("loads", allocation.loads(weights, places.length));
    result.put("costs", allocation.costs(weights, places.length));
    double[] capacities = asked.capacities();
    if (capacities.length > 0) {
      result.put("demandsServed", allocation.loads(problem.demands(), places.length));
      result.put(
          "capacities",
          IntStream.range(0, places.length)
              .mapToDouble(
                  f ->
                      capacities[
                          Math.min(capacities.length - 1, asked.isFree() ? f : places[f].site())])
              .map(capacity -> Double.isFinite(capacity) ? capacity : Double.NaN)
              .toArray());
    }
    result.put("pointDistances", allocation.distances());
    result.put("longestDistance", Vectors.maxAbs(allocation.distances()));
    long idle =
        Arrays.stream(allocation.members(places.length))
            .filter(members -> members.length == 0)
            .count();
    if (idle > 0) {
      warnings.add("%d of the %d facilities serve no point.".formatted(idle, places.length));
    }
  }

  /** A facility at a site or on a point has its coordinates digit for digit. */
  private double[][] locations(PlanProblem problem, Plan plan) {
    int held = asked.existing().count();
    double[][] locations = new double[plan.places().length][];
    for (int f = 0; f < locations.length; f++) {
      Place place = plan.places()[f];
      locations[f] =
          place.site() < 0
              ? problem.travel().space().restore(place.at())
              : f < held
                  ? asked.existing().places()[f]
                  : asked.candidates().places()[place.site() - held];
    }
    int[] facilities = plan.allocation().facilities();
    for (int i = 0; asked.isFree() && i < facilities.length; i++) {
      if (facilities[i] >= held && plan.allocation().distances()[i] == 0) {
        locations[facilities[i]] = asked.request().points().point(i);
      }
    }
    return locations;
  }

  private String nameOf(Place place) {
    int held = asked.existing().count();
    List<String> names =
        place.site() < held ? asked.existing().names() : asked.candidates().names();
    return place.site() < 0 || names.isEmpty()
        ? ""
        : names.get(place.site() < held ? place.site() : place.site() - held);
  }

  private void explain(
      Obstacle obstacle,
      int count,
      boolean proven,
      Map<String, Object> result,
      List<String> warnings) {
    String points = named(obstacle.points());
    String shortfall =
        Names.number(new BigDecimal(obstacle.shortfall()).round(new MathContext(10)).doubleValue());
    String reason =
        switch (obstacle.cause()) {
          case OUT_OF_REACH -> "no site is within maxDistance of " + points;
          case OVERSIZED -> "no site within reach has the capacity for the demand of " + points;
          case CAPACITY ->
              "with %d new facilities, the capacity falls short of the demand by %s"
                  .formatted(count, shortfall);
          case SPREAD ->
              "%s lie so far apart that each needs a new facility of its own within maxDistance, and there are %d"
                  .formatted(points, count);
          case COMBINED ->
              "the nearest miss with %d new facilities %s %s%s"
                  .formatted(
                      count,
                      obstacle.shortfall() > 0
                          ? "has an overload of " + shortfall + ", and fails"
                          : "leaves",
                      points,
                      obstacle.shortfall() > 0 ? "" : " beyond maxDistance");
        };
    warnings.add(
        0,
        proven
            ? "No plan exists: " + reason + "."
            : "No plan was found, though one may exist: "
                + reason
                + ". Allow more facilities, capacity or distance.");
    result.put(
        "obstacle",
        Map.of(
            "cause",
            obstacle.cause().label(),
            "points",
            obstacle.points(),
            "shortfall",
            obstacle.shortfall()));
  }

  private String named(int[] points) {
    Input given = submission.spec().get("names");
    List<String> fromFile = asked.request().table().names();
    IntFunction<String> name =
        i -> given.isPresent() ? given.at(i).text() : fromFile.isEmpty() ? "" : fromFile.get(i);
    return (points.length == 1 ? "point " : "points ")
        + Arrays.stream(points)
            .limit(MOST_NAMED)
            .mapToObj(
                i -> i + (name.apply(i).isEmpty() ? "" : " (" + Names.quote(name.apply(i)) + ")"))
            .collect(Collectors.joining(", "))
        + (points.length > MOST_NAMED ? " and " + (points.length - MOST_NAMED) + " more" : "");
  }
}
