package dev.resolvent.problem;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@code solver} field that every request may have. */
@Internal
public record SolverSpec(Options options, boolean returnDuals) {
  private static final Schema.Struct SCHEMA =
      Schema.Struct.of(
          "SolverOptions",
          optional("algorithm", Schema.TEXT, "auto, or an algorithm from the catalogue."),
          optional("tolerance", Schema.NUMBER, "Relative. 0 runs exactly maxIterations steps."),
          optional("maxIterations", Schema.INTEGER, "At most the server's limit."),
          optional("timeLimitSeconds", Schema.NUMBER, "At most the server's limit."),
          optional("sigma", Schema.NUMBER, "The dual step of a named algorithm."),
          optional("tau", Schema.NUMBER, "The primal step of a named algorithm."),
          optional("smoothing", Schema.NUMBER, "Rho of the smoothing methods."),
          optional("x0", Schema.NUMBERS, "The starting point, flat."),
          optional("y0", Schema.MATRIX, "The starting duals, one array for each term."),
          optional("warmStartFrom", Schema.TEXT, "The id of a finished job of the same shape."),
          optional("returnDuals", Schema.FLAG, "Whether the result has duals."));

  public static final Field FIELD = optional("solver", SCHEMA, "How to solve. Nothing is needed.");

  /** Reads the field for a problem whose x and duals have these sizes. */
  public static SolverSpec read(
      Submission submission, Limits limits, double tolerance, int size, int[] dualSizes) {
    Input solver = submission.spec().get("solver");
    if (solver.isPresent()) {
      solver.object(SCHEMA);
    }
    long iterations =
        solver.get("maxIterations").or(limits.iterations()).wholeNumber(0, Long.MAX_VALUE);
    Options options =
        Options.defaults()
            .withAlgorithm(solver.get("algorithm").or(Options.AUTO).text())
            .withTolerance(solver.get("tolerance").or(tolerance).between(0, 1))
            .withMaxIterations(Math.min(iterations, limits.iterations()))
            .withTimeLimitSeconds(timeLimitSeconds(submission, limits))
            .withSteps(positiveOrNull(solver.get("sigma")), positiveOrNull(solver.get("tau")))
            .withSmoothing(positiveOrNull(solver.get("smoothing")));
    options = withStart(options, solver, submission.warmStart(), size, dualSizes);
    return new SolverSpec(options, solver.get("returnDuals").or(false).flag());
  }

  public static double timeLimitSeconds(Submission submission, Limits limits) {
    Input asked = submission.spec().get("solver").get("timeLimitSeconds");
    return Math.min(asked.or(limits.solveSeconds()).positive(), limits.solveSeconds());
  }

  /**
   * A given x0 or y0 wins over the warm start, whose duals count only if the terms still fit. The
   * warm start of a rerun was not asked for by name, and is passed over if it does not fit.
   */
  private static Options withStart(
      Options options, Input solver, @Nullable Outcome warm, int size, int[] dualSizes) {
    double[] x = null;
    double[][] y = null;
    if (warm != null && (warm.x().length == size || solver.get("warmStartFrom").isPresent())) {
      if (warm.x().length != size) {
        throw solver
            .get("warmStartFrom")
            .invalid(
                "names a job with %d unknowns, but this one has %d. Name one of the same shape."
                    .formatted(warm.x().length, size));
      }
      x = warm.x();
      int[] warmSizes = Arrays.stream(warm.duals()).mapToInt(dual -> dual.length).toArray();
      y = Arrays.equals(warmSizes, dualSizes) ? warm.duals() : null;
    }
    if (solver.get("x0").isPresent()) {
      x = solver.get("x0").numbers(size, "x");
    }
    Input y0 = solver.get("y0");
    if (y0.isPresent()) {
      y0.requireSize(dualSizes.length, "the list of terms");
      y =
          IntStream.range(0, dualSizes.length)
              .mapToObj(i -> y0.at(i).numbers(dualSizes[i], "that term's K x"))
              .toArray(double[][]::new);
    }
    return options.withStart(x, y);
  }

  private static @Nullable Double positiveOrNull(Input input) {
    return input.isPresent() ? input.positive() : null;
  }
}
