package dev.resolvent.function;

import dev.resolvent.format.json.Documents;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of the property suite. It starts from the catalogue, so no entry can miss it. */
final class Rows {
  record Row(String json, int size) {
    ConvexFunction function() {
      return Functions.CATALOG.read(Input.of(Documents.parseJson(json)), size);
    }

    @Override
    public String toString() {
      return json.substring(0, Math.min(json.length(), 200)).replaceAll("\\s+", " ");
    }
  }

  /** Corners that the examples leave out: the size, and then the function. */
  private static final String MORE =
      """
      1 {"type": "second-order-cone"}
      1 {"type": "log-sum-exp"}
      1 {"type": "psd-cone"}
      3 {"type": "second-order-cone"}
      49 {"type": "psd-cone"}
      15 {"type": "nuclear", "shape": [3, 5]}
      15 {"type": "nuclear", "shape": [5, 3]}
      5 {"type": "nuclear", "shape": [1, 5]}
      21 {"type": "group-l2", "components": 3}
      7 {"type": "group-l2", "groups": [[5, 0, 2], [3]]}
      37 {"type": "sum-largest", "count": 1}
      37 {"type": "sum-largest", "count": 11}
      37 {"type": "sum-largest", "count": 37}
      37 {"type": "max"}
      37 {"type": "linf"}
      37 {"type": "log-sum-exp"}
      37 {"type": "simplex", "total": 7}
      37 {"type": "l1-ball", "radius": 3}
      3 {"type": "simplex", "total": 0}
      3 {"type": "l1-ball", "radius": 0}
      3 {"type": "l2-ball", "radius": 0}
      3 {"type": "box"}
      3 {"type": "power", "exponent": 1.05}
      3 {"type": "power", "exponent": 4}
      16 {"type": "log-det"}
      16 {"type": "max-eigenvalue"}
      6 {"type": "spectral-norm", "shape": [2, 3]}
      3 {"type": "power-cone", "exponents": [0.05, 0.95]}
      4 {"type": "power-cone", "exponents": [0.2, 0.3, 0.5]}
      2 {"type": "power-cone", "exponents": [1]}
      9 {"type": "multinomial", "labels": [2, 0, 2]}
      90 {"type": "each-row", "width": 3, "function": {"type": "exponential-cone"}}
      90 {"type": "each-row", "width": 3, "function": {"type": "power-cone", "exponents": [0.4, 0.6]}}
      6 {"type": "each-row", "width": 3, "function": {"type": "second-order-cone"}}
      6 {"type": "each-row", "width": 3, "function": {"type": "simplex", "center": [1, 0, 2]}}
      6 {"type": "each-row", "width": 3, "function": {"type": "log-sum-exp"}}
      6 {"type": "each-row", "width": 3, "function": {"type": "max", "weight": 2}}
      6 {"type": "each-row", "width": 2, "function": {"type": "l1", "weight": [1, 3]}}
      6 {"type": "each-row", "width": 2, "function": {"type": "box", "lower": [0, null]}}
      3 {"type": "box", "lower": [null, 1, -2], "upper": [0, 1, null]}
      3 {"type": "quantile", "level": 0}
      3 {"type": "quantile", "level": 1}
      3 {"type": "epsilon-insensitive", "epsilon": 0}
      3 {"type": "quadratic", "matrix": {"type": "dense", "rows": [[1, 2, 0], [2, 4, 0], [0, 0, 0]]}}
      3 {"type": "quadratic", "matrix": {"type": "dense", "rows": [[1, 0, 0], [0, 0, 0], [0, 0, 3]]}}
      2 {"type": "quadratic", "matrix": {"type": "dense", "rows": [[2, 3], [-1, 1]]}}
      """;

  private Rows() {}

  static Stream<Row> functions() {
    List<Row> rows = new ArrayList<>();
    List<String> sets = Functions.SETS.variants().stream().map(Variant::type).toList();
    for (Variant<Integer, ConvexFunction> variant : Functions.CATALOG.variants()) {
      int size = Functions.exampleLength(variant);
      String plain = variant.example().replaceAll(", \"(weight|center)\": (\\[.*?]|[\\d.]+)", "");
      String centered =
          with(plain, "\"center\": [0.7, -1.3, 0.1%s]".formatted(size == 4 ? ", 2" : ""));
      List<String> forms = new ArrayList<>(List.of(variant.example(), centered));
      forms.add("{\"type\": \"conjugate\", \"function\": " + plain + "}");
      forms.add("{\"type\": \"conjugate\", \"weight\": 3, \"function\": " + centered + "}");
      if (sets.contains(variant.type())) {
        forms.add("{\"type\": \"distance\", \"set\": " + centered + "}");
        forms.add("{\"type\": \"squared-distance\", \"set\": " + centered + "}");
      } else {
        forms.add(with(centered, "\"weight\": 0.3"));
        forms.add(with(plain, "\"weight\": 0"));
      }
      if (takesEntryWeights(variant)) {
        forms.add(with(centered, "\"weight\": [2, 0, 0.3, 1]"));
      }
      forms.forEach(json -> rows.add(new Row(json, size)));
    }
    MORE.lines()
        .map(line -> line.split(" ", 2))
        .forEach(words -> rows.add(new Row(words[1], Integer.parseInt(words[0]))));
    return rows.stream();
  }

  static Stream<Row> sums() {
    return functions().filter(row -> row.function() instanceof Separable);
  }

  static Stream<Row> semismooth() {
    return functions().filter(row -> row.function() instanceof Semismooth);
  }

  static boolean takesEntryWeights(Variant<?, ?> variant) {
    return variant.fields().stream()
        .anyMatch(field -> field.name().equals("weight") && field.schema() != Schema.NUMBER);
  }

  private static String with(String json, String field) {
    return "{" + field + ", " + json.substring(1);
  }

  static double[] random(Random random, int size, double scale) {
    return DoubleStream.generate(() -> scale * random.nextGaussian()).limit(size).toArray();
  }

  /** a x + b y. */
  static double[] mix(double a, double[] x, double b, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> a * x[i] + b * y[i]).toArray();
  }

  static double[] times(double a, double[] x) {
    return mix(a, x, 0, x);
  }

  static double distance(double[] x, double[] y) {
    return Vectors.norm(mix(1, x, -1, y));
  }

  static double[] changed(double[] v, Consumer<double[]> change) {
    double[] copy = v.clone();
    change.accept(copy);
    return copy;
  }

  static double[] prox(MonotoneOperator h, double step, double[] v) {
    return changed(v, p -> h.resolvent(step, p));
  }

  static double[] conjugateProx(MonotoneOperator h, double step, double[] v) {
    return changed(v, y -> h.inverseResolvent(step, y, new double[v.length]));
  }
}
