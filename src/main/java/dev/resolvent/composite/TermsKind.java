package dev.resolvent.composite;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.function.MonotoneOperator;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Union;
import dev.resolvent.operator.Footprint;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Results;
import dev.resolvent.problem.SolverSpec;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What composite problems and inclusions share: a shape for x, and terms K* B K. */
abstract class TermsKind implements ProblemKind {
  private static final double TOLERANCE = 1e-6;

  private static final Field SHAPE =
      required("shape", Schema.INTEGERS, "One to three sizes; x is flat and row-major.");

  private final Limits limits;

  /** The name of the field that holds a term's B. */
  private final String part;

  private final Union<Integer, ? extends MonotoneOperator> catalog;
  private final Schema.Struct term;
  private final Schema.Struct request;

  /** The title starts the names of this kind's schemas. */
  TermsKind(
      Limits limits,
      String title,
      String part,
      Union<Integer, ? extends MonotoneOperator> catalog) {
    this.limits = limits;
    this.part = part;
    this.catalog = catalog;
    term =
        Schema.Struct.of(
            title + "Term",
            required(part, catalog, "What acts on K x, from the catalogue."),
            optional("operator", Operators.CATALOG, "K. By default, the identity."));
    request =
        Schema.Struct.of(
            title + "Request",
            SHAPE,
            required("terms", new Schema.ArrayOf(term), "The terms of the sum; at least one."),
            SolverSpec.FIELD);
  }

  /** Result fields that mean nothing for this kind. */
  abstract List<String> omitted();

  @Override
  public Schema.Struct request() {
    return request;
  }

  @Override
  public long memoryBytes(Submission submission) {
    return Memory.bytes(submission.spec(), operators(submission.spec()), part);
  }

  @Override
  public Task prepare(Submission submission) {
    List<LinearOperator> operators = operators(submission.spec());
    Input given = submission.spec().get("terms");
    List<Term> terms = new ArrayList<>();
    for (LinearOperator operator : operators) {
      Stop.check();
      Input item = given.at(terms.size());
      terms.add(new Term(catalog.read(item.get(part), operator.outputSize()), operator));
    }
    Problem problem = new Problem(terms);
    int[] dualSizes = operators.stream().mapToInt(LinearOperator::outputSize).toArray();
    SolverSpec spec = SolverSpec.read(submission, limits, TOLERANCE, problem.size(), dualSizes);
    Solver.check(problem, spec.options());
    return new Task(spec.options().timeLimitSeconds(), monitor -> solve(problem, spec, monitor));
  }

  private Outcome solve(Problem problem, SolverSpec spec, Monitor monitor) {
    Solution solution = Solver.run(problem, spec.options(), monitor);
    Map<String, Object> result = Results.of(solution, spec, List.of());
    omitted().forEach(result::remove);
    return new Outcome(result, solution.x(), solution.duals());
  }

  /** Each term's K, within the limits. Nothing sized by the shape is allocated. */
  private List<LinearOperator> operators(Input spec) {
    int[] shape = shape(spec.object(request).get("shape"));
    LinearOperator identity = Operators.identity(shape);
    Input terms = spec.get("terms");
    Limits.require(terms.path(), terms.size(), limits.terms(), "terms");
    List<LinearOperator> operators = new ArrayList<>();
    for (Input item : terms.items()) {
      Input given = item.object(term).get("operator");
      LinearOperator operator = given.isPresent() ? Operators.CATALOG.read(given, shape) : identity;
      int longest = Footprint.of(operator).longest();
      Limits.require(given.path(), longest, limits.dimensions(), "entries in an output");
      operators.add(operator);
    }
    return operators;
  }

  private int[] shape(Input input) {
    if (input.size() < 1 || input.size() > 3) {
      throw input.invalid("has %d sizes. Give one, two or three.".formatted(input.size()));
    }
    double entries = 1;
    for (Input size : input.items()) {
      if (size.number() < 1 || size.number() != Math.rint(size.number())) {
        throw size.mustBe("a whole number that is at least 1");
      }
      entries *= size.number();
    }
    Limits.require(input.path(), (long) entries, limits.dimensions(), "entries");
    return input.integers(1, Integer.MAX_VALUE);
  }
}
