package dev.resolvent.composite;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.format.array.ArrayFile;
import dev.resolvent.format.array.NpyWriter;
import dev.resolvent.function.MonotoneOperator;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Union;
import dev.resolvent.operator.Footprint;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.operator.Variables;
import dev.resolvent.operator.support.Shapes;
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
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What composite problems and inclusions share: a shape or variables for x, and terms K* B K. */
abstract class TermsKind implements ProblemKind {
  private static final double TOLERANCE = 1e-6;

  private static final Field BY_NAME =
      optional("variables", new Schema.MapOf(Schema.NUMBERS), "Each variable's part of x, flat.");

  private static final Field VARIABLE =
      optional("variable", Schema.TEXT, "With format=npy, one variable in place of all of x.");

  final Limits limits;

  /** The field that holds a term's B. */
  private final Field part;

  private final Union<Integer, ? extends MonotoneOperator> catalog;
  private final Schema.Struct term;
  private final Schema.Struct request;

  /** The title starts the names of this kind's schemas. */
  TermsKind(
      Limits limits,
      String title,
      String part,
      Union<Integer, ? extends MonotoneOperator> catalog,
      Field... more) {
    this.limits = limits;
    this.part = required(part, catalog, "What acts on K x, from the catalogue.");
    this.catalog = catalog;
    term =
        Schema.Struct.of(
            title + "Term",
            this.part,
            optional("operator", Operators.CATALOG, "K. By default, the identity."),
            Variables.OF);
    Field terms =
        optional("terms", new Schema.ArrayOf(term), "The terms of the sum; at least one.");
    Stream<Field> common = Stream.of(Unknowns.SHAPE, Unknowns.VARIABLES, terms, SolverSpec.FIELD);
    request = new Schema.Struct(title + "Request", Stream.concat(common, Stream.of(more)).toList());
  }

  /** Result fields that mean nothing for this kind. */
  abstract List<String> omitted();

  @Override
  public Schema.Struct request() {
    return request;
  }

  @Override
  public List<Field> resultFields() {
    return List.of(BY_NAME);
  }

  @Override
  public long memoryBytes(Submission submission) {
    Input spec = submission.spec().object(request);
    return Memory.bytes(spec, operators(spec, Unknowns.read(spec, limits)), part);
  }

  @Override
  public Task prepare(Submission submission) {
    Variables variables = Unknowns.read(submission.spec().object(request), limits);
    List<LinearOperator> operators = operators(submission.spec(), variables);
    Input given = submission.spec().get("terms");
    List<Term> terms = new ArrayList<>();
    for (LinearOperator operator : operators) {
      Stop.check();
      Input function = given.at(terms.size()).get(part.name());
      terms.add(new Term(catalog.read(function, operator.outputSize()), operator));
      for (Field field : catalog.fieldsOf(function)) {
        if (field.schema() != Operators.MATRICES) {
          requireShape(submission, function.get(field.name()).path(), operator.outputShape());
        }
      }
    }
    requireShape(submission, "solver.x0", variables.shape());
    Problem problem = new Problem(terms);
    int[] dualSizes = operators.stream().mapToInt(LinearOperator::outputSize).toArray();
    SolverSpec spec = SolverSpec.read(submission, limits, TOLERANCE, problem.size(), dualSizes);
    Solver.check(problem, spec.options());
    return new Task(
        spec.options().timeLimitSeconds(), monitor -> solve(problem, variables, spec, monitor));
  }

  /** A file has a shape, which shows a transposed array where flat JSON would hide it. */
  private static void requireShape(Submission submission, String path, int[] wanted) {
    byte[] file = submission.files().get(path);
    int[] shape =
        file == null || wanted.length == 1
            ? wanted
            : ArrayFile.open(path, file, new ArrayList<>()).shape();
    if (Shapes.size(shape) == Shapes.size(wanted) && Shapes.conflict(shape, wanted)) {
      throw new InvalidInputException(
          path,
          "has the shape %s, where %s is needed. Transpose or reshape it."
              .formatted(Arrays.toString(shape), Arrays.toString(wanted)));
    }
  }

  private Outcome solve(Problem problem, Variables variables, SolverSpec spec, Monitor monitor) {
    Solution solution = Solver.run(problem, spec.options(), monitor);
    Map<String, Object> result = Results.of(solution, spec, List.of());
    omitted().forEach(result::remove);
    if (!variables.named().isEmpty()) {
      Map<String, Object> named = new LinkedHashMap<>();
      variables.named().forEach((name, variable) -> named.put(name, variable.within(solution.x())));
      result.put(BY_NAME.name(), named);
    }
    return new Outcome(result, solution.x(), solution.duals());
  }

  /** Each term's K, within the limits. Nothing sized by the shape is allocated. */
  private List<LinearOperator> operators(Input spec, Variables variables) {
    Input terms = spec.get("terms");
    if (!terms.isPresent()) {
      throw terms.invalid("is missing. Add it: the terms of the sum, at least one.");
    }
    Limits.require(terms.path(), terms.size(), limits.terms(), "terms");
    List<LinearOperator> operators = new ArrayList<>();
    for (Input item : terms.items()) {
      Input given = item.object(term).get("operator");
      LinearOperator operator = variables.read(item.get(Variables.OF.name()), given);
      int longest = Footprint.of(operator).longest();
      Limits.require(given.path(), longest, limits.dimensions(), "entries in an output");
      operators.add(operator);
    }
    return operators;
  }

  @Override
  public List<Download> downloads() {
    return List.of(
        new Download(
            Download.RESULT, "npy", "application/octet-stream", List.of(VARIABLE), this::npy));
  }

  private void npy(Submission submission, Outcome outcome, Input query, OutputStream out)
      throws IOException {
    double[] x = outcome.x();
    Variables variables =
        submission.spec().get("terms").isPresent()
            ? Unknowns.read(submission.spec(), limits)
            : new Variables(new int[] {x.length});
    Input name = query.get(VARIABLE.name());
    Variables.Variable shown =
        name.isPresent() ? variables.find(name) : new Variables.Variable(0, variables.shape());
    NpyWriter.write(shown.shape(), i -> x[shown.start() + i], out);
  }
}
