package dev.resolvent.problem;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Field;
import dev.resolvent.input.Schema;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Certificate;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Progress;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Results and history samples as clients read them. NaN is written as null. */
@Internal
public final class Results {
  private static final Schema MAYBE_NUMBER = new Schema.OrNull(Schema.NUMBER);

  /** Where a kind that chooses fields for a request reports them. */
  public static final String MODEL = "model";

  /** The fields of every kind's result. */
  public static final List<Field> FIELDS =
      List.of(
          required(
              "status",
              new Schema.Choice(Arrays.stream(Status.values()).map(Status::label).toList()),
              "How the run ended."),
          optional("x", Schema.NUMBERS, "The solution. A deblur job's is its image instead."),
          optional("objective", MAYBE_NUMBER, "The sum at x of all terms that are not sets."),
          optional("lowerBound", MAYBE_NUMBER, "A proven bound on the optimum, or null."),
          optional("gap", MAYBE_NUMBER, "(objective - lowerBound) / abs(objective), or null."),
          optional("primalResidual", MAYBE_NUMBER, "Relative; of K x in the conditions (35)."),
          optional("dualResidual", MAYBE_NUMBER, "Relative; of the sum of K* y."),
          optional("constraintViolation", MAYBE_NUMBER, "How far any K x is outside its set."),
          optional(
              "certificate",
              new Schema.Choice(List.of("gap", "residuals")),
              "What optimal rests on."),
          optional("ray", Schema.NUMBERS, "The direction that proves infeasible or unbounded."),
          optional("duals", Schema.MATRIX, "One array for each term, with returnDuals."),
          required("algorithm", Schema.TEXT, "What ran."),
          required("iterations", Schema.INTEGER, "The steps taken."),
          required("solveSeconds", Schema.NUMBER, "The time of the solve, set-up included."),
          required("warnings", new Schema.ArrayOf(Schema.TEXT), "Sentences worth reading."));

  private Results() {}

  /** The common fields, in a map that a kind may add to and remove from. */
  public static Map<String, Object> of(Solution solution, SolverSpec spec, List<String> warnings) {
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("status", solution.status().label());
    result.put("x", solution.x());
    putAssessment(solution.assessment(), result);
    result.put("constraintViolation", solution.constraintViolation());
    Certificate certificate = solution.certificate();
    if (certificate != null) {
      result.put("certificate", certificate.name().toLowerCase(Locale.ROOT));
    }
    double[] ray = solution.ray();
    if (ray != null) {
      result.put("ray", ray);
    }
    if (spec.returnDuals()) {
      result.put("duals", List.of(solution.duals()));
    }
    result.put("algorithm", solution.algorithm());
    result.put("iterations", solution.iterations());
    result.put("solveSeconds", solution.solveSeconds());
    String doubt = solution.assessment().warning();
    result.put(
        "warnings",
        doubt == null ? warnings : Stream.concat(warnings.stream(), Stream.of(doubt)).toList());
    return result;
  }

  public static Map<String, Object> sample(Progress progress) {
    Map<String, Object> sample = new LinkedHashMap<>();
    sample.put("iteration", progress.iteration());
    sample.put("elapsedSeconds", progress.elapsedSeconds());
    putAssessment(progress.assessment(), sample);
    return sample;
  }

  private static void putAssessment(Assessment assessment, Map<String, Object> fields) {
    fields.put("objective", assessment.objective());
    fields.put("lowerBound", assessment.lowerBound());
    fields.put("gap", assessment.gap());
    fields.put("primalResidual", assessment.primalResidual());
    fields.put("dualResidual", assessment.dualResidual());
    assessment.extras().forEach(fields::putIfAbsent);
  }
}
