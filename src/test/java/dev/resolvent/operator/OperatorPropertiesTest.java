package dev.resolvent.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.json.Documents;
import dev.resolvent.input.Input;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.NormBound;
import dev.resolvent.operator.support.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.RawStore;

/** What must hold of every operator. The table starts from the catalogue, so none can miss it. */
class OperatorPropertiesTest {
  record Row(String json, int... shape) {
    LinearOperator operator() {
      return Operators.CATALOG.read(Input.of(Documents.parseJson(json)), shape);
    }

    @Override
    public String toString() {
      return Arrays.toString(shape) + json.replaceAll("\\s+", " ");
    }
  }

  private static final int[][] SHAPES = {{1}, {13}, {1, 6}, {7, 1}, {5, 9}, {3, 2, 5}};

  /** Operators that fit any shape. */
  private static final String ANY_SHAPE =
      """
      {"type": "identity"}
      {"type": "gradient"}
      {"type": "dct"}
      {"type": "haar"}
      {"type": "haar", "levels": 1}
      {"type": "daubechies", "order": 10}
      {"type": "daubechies", "order": 3, "levels": 2}
      {"type": "fourier"}
      {"type": "transpose"}
      {"type": "axis-sum", "axis": -1}
      {"type": "axis-sum"}
      {"type": "broadcast", "size": 2, "axis": 1}
      {"type": "along", "axis": -1, "operator": {"type": "fourier"}}
      {"type": "chain", "operators": [{"type": "fourier"}, {"type": "fourier", "complex": true}]}
      {"type": "sum", "operators": [{"type": "dct"}, {"type": "select", "indices": [0]}, {"type": "gradient"}]}
      {"type": "select", "indices": [0, 0, 0]}
      {"type": "sparse", "rowCount": 3, "row": [2, 0, 2], "column": [0, 0, 0], "value": [1, 2, -4]}
      {"type": "sparse", "rowCount": 2, "row": [], "column": [], "value": []}
      {"type": "chain", "operators": [{"type": "gradient"}, {"type": "gradient"}]}
      {"type": "chain", "operators": [{"type": "haar"}, {"type": "dct"}]}
      {"type": "chain", "operators": [{"type": "haar"}, {"type": "gradient"}, {"type": "dct"}]}
      {"type": "stack", "operators": [{"type": "gradient"}, {"type": "select", "indices": [0]}]}
      {"type": "stack", "operators": [{"type": "select", "indices": [0]}]}
      {"type": "stack", "operators": [{"type": "dct"}, {"type": "haar"}, {"type": "gradient"}]}
      """;

  /** Even, lopsided, of mixed signs, wider than x, zero, and a column times a row. */
  private static final String KERNELS =
      """
      [0.5, 0.5]
      [1, 0, 0, 0, 0]
      [-1, 2, -1]
      [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28]
      [[1], [-2], [0.5], [3]]
      [0]
      [[1, 2, 1], [2, 4, 2], [1, 2, 1]]
      [[1, -3], [2, -6], [0, 0], [4, -12]]
      [[1, 0, 0], [0, 0, 0], [0, 0, 0]]
      [[1, 2, 0, 4], [-1, 0, 3, 1]]
      """;

  static Stream<Row> rows() {
    List<Row> rows = new ArrayList<>();
    Operators.CATALOG.variants().forEach(variant -> rows.add(new Row(variant.example(), 4, 4)));
    for (int[] shape : SHAPES) {
      ANY_SHAPE.lines().forEach(json -> rows.add(new Row(json, shape)));
      for (String kernel : KERNELS.lines().limit(shape.length == 1 ? 6 : 99).toList()) {
        for (String boundary : List.of("symmetric", "periodic")) {
          String json = "{\"type\": \"convolution\", \"kernel\": %s, \"boundary\": \"%s\"}";
          rows.add(new Row(json.formatted(kernel, boundary), shape));
        }
      }
    }
    rows.add(new Row("{\"type\": \"radon\", \"angles\": [0, 45, 90, 200, -7]}", 5, 8));
    rows.add(new Row("{\"type\": \"difference\", \"order\": 3, \"axis\": 1}", 2, 7, 3));
    for (String boundary : List.of("symmetric", "periodic")) {
      String json = "{\"type\": \"convolution\", \"slices\": %s, \"boundary\": \"%s\"}";
      rows.add(
          new Row(
              json.formatted("[[[1, 2]], [[0, -1]], [[3, 1]], [[1, 1]]]", boundary), 2, 3, 2, 4));
    }
    return rows.stream();
  }

  private final Random random = new Random(4);

  private double[] random(int size) {
    return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
  }

  /** Outputs start as garbage, which an operator must overwrite. */
  private double[] apply(LinearOperator k, double... x) {
    double[] out = random(k.outputSize());
    k.apply(x, out);
    return out;
  }

  private static double[][] listed(LinearOperator k) {
    double[][] matrix = new double[k.outputSize()][k.inputSize()];
    long[] visits = {0};
    k.forEachEntry(
        (i, j, value) -> {
          matrix[i][j] += value;
          visits[0]++;
        });
    assertThat(visits[0]).isLessThanOrEqualTo(k.entryCount());
    return matrix;
  }

  private static double[] singularValues(double[][] matrix) {
    RawStore store = RawStore.wrap(matrix);
    SingularValue<Double> svd = SingularValue.R064.make(store);
    svd.computeValuesOnly(store);
    return svd.getSingularValues().toRawCopy1D();
  }

  @ParameterizedTest
  @MethodSource("rows")
  void hasEveryProperty(Row row) {
    LinearOperator k = row.operator();
    assertThat(k.inputSize()).isEqualTo(Shapes.size(row.shape()));
    assertThat(k.outputSize()).isEqualTo(Shapes.size(k.outputShape()));
    double[] x = random(k.inputSize());
    double[] y = random(k.outputSize());
    double[] image = apply(k, x);
    double[] back = random(x.length);
    k.adjoint(y, back);
    assertThat(Vectors.dot(image, y)).as("adjoint").isCloseTo(Vectors.dot(x, back), within(1e-10));

    double[] sum = x.clone();
    k.addAdjoint(-2, y, sum, random(x.length));
    Vectors.addScaled(2, back, sum);
    assertThat(sum).as("added adjoint").containsExactly(x, within(1e-11));

    double[][] matrix = listed(k);
    assertThat(Stream.of(matrix).mapToDouble(r -> Vectors.dot(r, x)).toArray())
        .as("entries")
        .containsExactly(image, within(1e-11));
    assertThat(Footprint.of(k).entries()).isGreaterThanOrEqualTo(k.entryCount());

    double[] sigmas = singularValues(matrix);
    assertThat(k.normBound()).isBetween(sigmas[0] * (1 - 1e-14), sigmas[0] * (1 + 1e-6) + 1e-14);
    if (k.isOrthonormal()) {
      assertThat(sigmas)
          .hasSize(x.length)
          .hasSize(y.length)
          .containsOnly(new double[] {1}, within(1e-12));
    }
  }

  @Test
  void valuesFollowTheFormulas() {
    double[] x = {1, 2, 4, 8, 16, 32};
    assertThat(apply(Operators.gradient(2, 3), x))
        .containsExactly(7, 14, 28, 0, 0, 0, 1, 2, 0, 8, 16, 0);
    double[][] kernel = {{1, 10}, {100, 0}};
    assertThat(apply(Operators.convolution(kernel, false, 2, 3), x))
        .containsExactly(296, 592, 752, 1696, 3392, 3552);
    assertThat(apply(Operators.convolution(kernel, true, 2, 3), x))
        .containsExactly(296, 592, 428, 1612, 3224, 841);
    double root = Math.sqrt(0.5);
    assertThat(apply(Operators.haar(2, new int[] {5}), 1, 2, 4, 8, 16))
        .containsExactly(new double[] {7.5, 16, -4.5, -root, -4 * root}, within(1e-14));
    assertThat(apply(Operators.dct(3), 1, 2, 4))
        .containsExactly(
            new double[] {7 / Math.sqrt(3), -3 * root, 1 / Math.sqrt(6)}, within(1e-14));
  }

  private double[] image(String json, int[] shape, double... x) {
    return apply(new Row(json.replace('\'', '"'), shape).operator(), x);
  }

  @Test
  void mapsAlongAnAxisFollowNumpy() {
    int[] shape = {2, 3};
    double[] x = {1, 2, 4, 8, 16, 32};
    assertThat(image("{'type': 'axis-sum'}", shape, x)).containsExactly(9, 18, 36);
    assertThat(image("{'type': 'axis-sum', 'axis': -1}", shape, x)).containsExactly(7, 56);
    assertThat(image("{'type': 'broadcast', 'size': 2, 'axis': 1}", new int[] {2}, 1, 2))
        .containsExactly(1, 1, 2, 2);
    assertThat(image("{'type': 'difference', 'order': 2, 'axis': 1}", shape, x))
        .containsExactly(1, 8);
    assertThat(image("{'type': 'difference'}", shape, x)).containsExactly(7, 14, 28);
    assertThat(image("{'type': 'transpose'}", shape, x)).containsExactly(1, 8, 2, 16, 4, 32);
    assertThat(
            image("{'type': 'along', 'operator': {'type': 'dense', 'rows': [[2, 1]]}}", shape, x))
        .containsExactly(10, 20, 40);
    assertThat(
            image(
                "{'type': 'sum', 'operators': [{'type': 'identity'}, {'type': 'axis-sum'}]}",
                shape,
                x))
        .containsExactly(10, 20, 40, 17, 34, 68);
    assertThat(
            image(
                "{'type': 'convolution', 'slices': [[[1]], [[10]]]}", new int[] {3, 1, 1}, 1, 2, 4))
        .containsExactly(12, 24, 44);
  }

  @Test
  void transformsHaveTheirPublishedValues() {
    assertThat(image("{'type': 'fourier'}", new int[] {4}, 1, 2, 4, 8))
        .containsExactly(new double[] {7.5, -1.5, -2.5, -1.5, 0, 3, 0, -3}, within(1e-14));
    double root = Math.sqrt(3);
    double[] four = {1 + root, 3 + root, 3 - root, 1 - root};
    Vectors.scale(1 / Math.sqrt(32), four);
    assertThat(Daubechies.lowPass(2)).containsExactly(four, within(1e-15));
    assertThat(Daubechies.lowPass(10)[0]).isCloseTo(0.026670057900555554, within(1e-13));
    String radon = "{'type': 'radon', 'angles': [0, 90], 'detectors': 2}";
    assertThat(image(radon, new int[] {2, 2}, 1, 2, 4, 8))
        .containsExactly(new double[] {5, 10, 12, 3}, within(1e-12));
    double[] ones = DoubleStream.generate(() -> 1).limit(81).toArray();
    assertThat(
            image("{'type': 'radon', 'angles': [45], 'detectors': 1}", new int[] {9, 9}, ones)[0])
        .isCloseTo(9 * Math.sqrt(2), within(1e-12));
  }

  @Test
  void thePapersOperatorsHaveThePapersNorms() {
    double[][] blur = new double[9][9];
    for (int e = 0; e < 81; e++) {
      blur[e / 9][e % 9] = Math.exp(-(Math.pow(e / 9 - 4, 2) + Math.pow(e % 9 - 4, 2)) / 32);
    }
    double total = Stream.of(blur).mapToDouble(Vectors::sumAbs).sum();
    Stream.of(blur).forEach(line -> Vectors.scale(1 / total, line));
    assertThat(Operators.convolution(blur, false, 256, 256).normBound())
        .isCloseTo(1, within(1e-15));
    assertThat(Operators.gradient(256, 256).normBound()).isBetween(2.828, Math.sqrt(8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-100, 1, 1e90})
  void aNormHiddenFromTheVectorOfOnesIsFound(double scale) {
    double[][] rows = {{30 * scale, -30 * scale}, {-scale, scale}, {0, 0}};
    assertThat(Operators.dense(rows).normBound() / scale).isCloseTo(Math.sqrt(1802), within(1e-9));
  }

  /** With no gap at the top of the spectrum, an estimate from below would still be short. */
  @Test
  void aCrowdedSpectrumIsBoundedClosely() {
    int size = 20_000;
    double[] values = IntStream.range(0, size).mapToDouble(i -> (i + 1.0) / size).toArray();
    assertThat(NormBound.below(5, Operators.diagonal(values))).isBetween(1.0, 1.003);
  }

  @Test
  void whatIsTooFullListsNoEntries() {
    assertThat(Operators.dct(64, 64).entryCount()).isEqualTo(-1);
    assertThat(Operators.stack(Operators.identity(4096), Operators.dct(4096)).entryCount())
        .isEqualTo(-1);
    double[][] column = new double[3000][1];
    Arrays.stream(column).forEach(entry -> entry[0] = 1);
    double[][] row = {random(3000)};
    assertThat(Operators.chain(Operators.dense(row), Operators.dense(column)).entryCount())
        .isEqualTo(-1);
  }

  @Test
  void javaArgumentsPassTheSameChecks() {
    assertThatThrownBy(() -> Operators.identity(3, 0)).hasMessageStartingWith("shape[1] is 0.");
    assertThatThrownBy(() -> Operators.select(2, new int[] {2}))
        .hasMessageStartingWith("indices[0] is 2.");
    assertThatThrownBy(() -> Operators.chain(Operators.gradient(2, 2), Operators.identity(4)))
        .hasMessageStartingWith("operators[1] takes 4 entries, but is given 8.");
  }
}
