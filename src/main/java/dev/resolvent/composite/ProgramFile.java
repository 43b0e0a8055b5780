package dev.resolvent.composite;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.format.mps.MpsModel;
import dev.resolvent.format.mps.MpsReader;
import dev.resolvent.format.mps.MpsSizes;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Unread;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Task;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An MPS file as a composite request, and that request's result in the file's own terms. The terms
 * are the costs, the columns' bounds, the rows, and then Q and the constant if there are any.
 */
final class ProgramFile {
  static final String PART = "model";

  static final Field RELAX =
      optional("relaxIntegers", Schema.FLAG, "Lets a model's integer columns take any value.");

  private static final Schema MAYBE_NUMBER = new Schema.OrNull(Schema.NUMBER);
  private static final Field VALUE = required("value", MAYBE_NUMBER, "At x.");

  static final Field RESULT =
      optional(
          "program",
          Schema.Struct.of(
              "Program",
              required("maximises", Schema.FLAG, "Whether the file maximises."),
              optional("objective", MAYBE_NUMBER, "With the file's own sign."),
              optional("bound", MAYBE_NUMBER, "Proven: no feasible point does better. Or null."),
              required("columns", named("ProgramColumn", "reducedCost", "bound"), "By name."),
              required("rows", named("ProgramRow", "shadowPrice", "right-hand side"), "By name.")),
          "The answer to a model file, in that file's names and sense.");

  private static final int BOUNDS_TERM = 1;
  private static final int ROWS_TERM = 2;

  /** A name's entry in the model and in the result, and its bounds and cost. */
  private static final long PER_NAME = 500;

  /** Three numbers, as they are collected and then as arrays. */
  private static final long PER_ENTRY = 72;

  private final MpsModel model;
  private final int sign;

  ProgramFile(byte[] file, boolean relax) {
    model = MpsReader.read(PART, file);
    sign = model.maximises ? -1 : 1;
    if (model.columns.isEmpty()) {
      throw new InvalidInputException(PART, "has no columns. List them under COLUMNS.");
    }
    model.columns.forEach(
        (name, column) -> requireRoom("column", name, column.lower, column.upper));
    model.rows.forEach((name, row) -> requireRoom("row", name, row.lower(), row.upper()));
    List<String> discrete =
        model.columns.entrySet().stream()
            .filter(column -> column.getValue().discrete)
            .map(column -> Names.quote(column.getKey()))
            .toList();
    if (!discrete.isEmpty() && !relax) {
      throw new InvalidInputException(
          PART,
          "has integer or semi-continuous columns (%s%s), so it is not convex. Set relaxIntegers to solve its relaxation."
              .formatted(
                  String.join(", ", discrete.subList(0, Math.min(5, discrete.size()))),
                  discrete.size() > 5 ? " and %d more".formatted(discrete.size() - 5) : ""));
    }
    if (!discrete.isEmpty()) {
      model.warnings.add("This is the relaxation: integer columns may take fractional values.");
    }
  }

  private static Schema named(String title, String price, String limit) {
    String meaning = "How much the objective rises for each unit that the binding %s rises.";
    return new Schema.MapOf(
        Schema.Struct.of(title, VALUE, required(price, MAYBE_NUMBER, meaning.formatted(limit))));
  }

  private static void requireRoom(String what, String name, double lower, double upper) {
    if (!(lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      throw new InvalidInputException(
          PART,
          "puts the %s %s between %s and %s, which no number is. Correct its bounds."
              .formatted(what, Names.quote(name), Names.number(lower), Names.number(upper)));
    }
  }

  /** The memory of a request with matrices of the file's sizes, and that of the file's names. */
  static long memoryBytes(byte[] file, Limits limits, ToLongFunction<Input> ofRequest) {
    MpsSizes sizes = MpsSizes.of(PART, file);
    Limits.require(PART, sizes.columns(), limits.dimensions(), "columns");
    Limits.require(PART, sizes.rows(), limits.dimensions(), "rows");
    long entries = sizes.entries() + sizes.quadraticEntries();
    Limits.require(PART, entries, Integer.MAX_VALUE / 2, "entries");
    long columns = Math.max(1, sizes.columns());
    Map<String, Object> box = Map.of("type", "box");
    Object rows = unread(sizes.rows() + 1, sizes.entries());
    Object quadratic =
        Map.of("type", "quadratic", "matrix", unread(columns, sizes.quadraticEntries()));
    List<?> terms =
        List.of(
            Map.of("function", box),
            Map.of("function", quadratic),
            Map.of("function", box, "operator", rows));
    return ofRequest.applyAsLong(Input.of(Map.of("shape", List.of(columns), "terms", terms)))
        + file.length
        + PER_NAME * (sizes.rows() + columns)
        + 2 * sizes.nameCharacters()
        + PER_ENTRY * entries;
  }

  private static Object unread(long rows, long entries) {
    Unread list = new Unread(new int[] {(int) entries}, () -> new double[(int) entries]);
    return sparse(rows, list, list, list);
  }

  /** Prepares the program's request, with the solver's options of the one that was sent. */
  Task prepare(Input solver, Function<Input, Task> ofRequest) {
    Map<String, Object> request = new HashMap<>();
    request.put("shape", List.of(model.columns.size()));
    double[][] a = triplets(model.constraints, 1);
    request.put("terms", terms(a));
    request.put("solver", solver.value());
    try {
      Task task = ofRequest.apply(Input.of(request));
      return new Task(task.timeLimitSeconds(), monitor -> named(task.solve(monitor), a));
    } catch (InvalidInputException e) {
      if (!e.path().endsWith(".matrix")) {
        throw e;
      }
      throw new InvalidInputException(
          PART,
          "has a quadratic objective that is not %s. Give a Q that is %s semidefinite."
              .formatted(sign > 0 ? "convex" : "concave", sign > 0 ? "positive" : "negative"));
    }
  }

  private List<Object> terms(double[][] a) {
    var columns = model.columns.values();
    List<Object> terms = new ArrayList<>();
    terms.add(Map.of("function", linear(each(columns, column -> sign * column.cost), 0)));
    terms.add(Map.of("function", box(columns, column -> column.lower, column -> column.upper)));
    if (!model.rows.isEmpty()) {
      Object box = box(model.rows.values(), MpsModel.Row::lower, MpsModel.Row::upper);
      terms.add(Map.of("function", box, "operator", sparse(model.rows.size(), a[0], a[1], a[2])));
    }
    if (!model.quadratic.isEmpty()) {
      double[][] q = triplets(model.quadratic, sign);
      Object matrix = sparse(columns.size(), q[0], q[1], q[2]);
      terms.add(Map.of("function", Map.of("type", "quadratic", "matrix", matrix)));
    }
    if (model.constant != 0) {
      // As a term, the constant counts in the gap that the solver closes: 1 (0 x − center).
      Object zero = sparse(1, List.of(), List.of(), List.of());
      terms.add(Map.of("function", linear(1, -sign * model.constant), "operator", zero));
    }
    return terms;
  }

  private static double[][] triplets(MpsModel.Matrix matrix, int factor) {
    DoubleUnaryOperator scaled = value -> factor * value;
    return new double[][] {
      matrix.row.build().toArray(),
      matrix.column.build().toArray(),
      matrix.value.build().map(scaled).toArray()
    };
  }

  private static Object sparse(long rows, Object row, Object column, Object value) {
    return Map.of("type", "sparse", "rowCount", rows, "row", row, "column", column, "value", value);
  }

  private static Object linear(Object coefficients, double center) {
    return Map.of("type", "linear", "coefficients", coefficients, "center", center);
  }

  private static <T> Object box(
      Collection<T> items, ToDoubleFunction<T> lower, ToDoubleFunction<T> upper) {
    return Map.of("type", "box", "lower", each(items, lower), "upper", each(items, upper));
  }

  private static <T> double[] each(Collection<T> items, ToDoubleFunction<T> number) {
    return items.stream().mapToDouble(number).toArray();
  }

  private Outcome named(Outcome outcome, double[][] a) {
    Map<String, Object> result = outcome.result();
    double[] x = outcome.x();
    double[] activities = new double[model.rows.size()];
    IntStream.range(0, a[2].length)
        .forEach(k -> activities[(int) a[0][k]] += a[2][k] * x[(int) a[1][k]]);
    Map<String, Object> program = new LinkedHashMap<>();
    program.put("maximises", model.maximises);
    program.put("objective", signed(result.get("objective")));
    program.put("bound", signed(result.get("lowerBound")));
    program.put(
        "columns", named(model.columns.keySet(), x, "reducedCost", outcome.duals(), BOUNDS_TERM));
    program.put(
        "rows", named(model.rows.keySet(), activities, "shadowPrice", outcome.duals(), ROWS_TERM));
    result.put(RESULT.name(), program);
    result.put("warnings", model.warnings);
    return outcome;
  }

  private double signed(@Nullable Object value) {
    return value instanceof Double number ? sign * number + 0.0 : Double.NaN;
  }

  /** A box's dual is the rate at which the minimum falls as the binding bound rises. */
  private Map<String, Object> named(
      Collection<String> names, double[] values, String price, double[][] duals, int term) {
    Map<String, Object> named = new LinkedHashMap<>();
    for (String name : names) {
      int i = named.size();
      Map<String, Object> entry = new LinkedHashMap<>(4);
      entry.put(VALUE.name(), values[i]);
      entry.put(price, term < duals.length ? signed(-duals[term][i]) : Double.NaN);
      named.put(name, entry);
    }
    return named;
  }
}
