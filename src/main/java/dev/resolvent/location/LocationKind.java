package dev.resolvent.location;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.kernel.Internal;
import dev.resolvent.problem.Limits;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Results;
import dev.resolvent.problem.SolverSpec;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.solver.Driver;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import java.util.Arrays;
import java.util.List;

/** Places facilities so that the weighted sum of distances to given points is least. */
@Internal
public final class LocationKind implements ProblemKind {
  private static final Schema.Struct REQUEST =
      Schema.Struct.of(
          "FermatWeberRequest",
          required("points", Schema.MATRIX, "The points, all of one dimension."),
          optional("weights", Schema.NUMBERS, "One for each point; 1 if left out."),
          SolverSpec.FIELD);

  private final Limits limits;

  public LocationKind(Limits limits) {
    this.limits = limits;
  }

  @Override
  public String name() {
    return "fermat-weber";
  }

  @Override
  public String description() {
    return "Places facilities so that the weighted sum of distances to given points is least.";
  }

  @Override
  public Schema.Struct request() {
    return REQUEST;
  }

  @Override
  public long memoryBytes(Submission submission) {
    Input points = submission.spec().object(REQUEST).get("points");
    return points.size() == 0 ? 0 : points.size() * (64 + 32L * points.at(0).size());
  }

  @Override
  public Task prepare(Submission submission) {
    Input spec = submission.spec().object(REQUEST);
    double[][] points = spec.get("points").matrix();
    int size = points[0].length;
    Limits.require("points", (long) size * points.length, limits.dimensions(), "coordinates");
    Input given = spec.get("weights").or(1).allNonNegative();
    double[] weights = given.numberOrNumbers(points.length, "points");
    if (Arrays.stream(weights).sum() == 0) {
      throw given.invalid("are all 0. Give at least one point a weight above 0.");
    }
    int[] dualSizes = new int[points.length];
    Arrays.fill(dualSizes, size);
    SolverSpec solver = SolverSpec.read(submission, limits, 1e-9, size, dualSizes);
    spec.get("solver").get("algorithm").or(Options.AUTO).choice(List.of(Options.AUTO));
    return new Task(
        solver.options().timeLimitSeconds(),
        monitor -> {
          Median median = new Median(points, weights, solver.options().x0());
          Solution solution = Driver.run(median, median, solver.options(), monitor);
          return new Outcome(
              Results.of(solution, solver, List.of()), solution.x(), solution.duals());
        });
  }
}
