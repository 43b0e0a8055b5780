package dev.resolvent.function;

import dev.resolvent.input.Input;
import dev.resolvent.input.Union;
import dev.resolvent.input.Variant;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.runtime.Internal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The catalogue of functions, sets and monotone operators. Arrays are not copied, so leave them
 * unchanged while the function is in use. Arguments that do not fit are an {@link
 * IllegalArgumentException}.
 */
public final class Functions {
  /** Reads a set for a v of a given length. */
  @Internal
  public static final Union<Integer, ConvexSet> SETS =
      new Union<>(
          "Set",
          List.of(
              Box.VARIANT,
              Equal.VARIANT,
              L1Ball.VARIANT,
              L2Ball.VARIANT,
              Simplex.VARIANT,
              Halfspace.VARIANT,
              Hyperplane.VARIANT,
              SecondOrderCone.VARIANT,
              PsdCone.VARIANT,
              ExponentialCone.VARIANT,
              PowerCone.VARIANT));

  /** Reads a function or a set for a v of a given length. */
  @Internal
  public static final Union<Integer, ConvexFunction> CATALOG =
      new Union<>(
          "Function",
          Stream.concat(
                  Stream.of(
                      L1.VARIANT,
                      L2.VARIANT,
                      Linf.VARIANT,
                      SquaredL2.VARIANT,
                      GroupL2.VARIANT,
                      Huber.VARIANT,
                      Hinge.VARIANT,
                      SquaredHinge.VARIANT,
                      Logistic.VARIANT,
                      Multinomial.VARIANT,
                      Quantile.VARIANT,
                      EpsilonInsensitive.VARIANT,
                      Poisson.VARIANT,
                      Entropy.VARIANT,
                      Exp.VARIANT,
                      Power.VARIANT,
                      LogBarrier.VARIANT,
                      LogSumExp.VARIANT,
                      Linear.VARIANT,
                      Quadratic.VARIANT,
                      Max.VARIANT,
                      SumLargest.VARIANT,
                      Nuclear.VARIANT,
                      SpectralNorm.VARIANT,
                      MaxEigenvalue.VARIANT,
                      LogDet.VARIANT,
                      EachRow.VARIANT,
                      Distance.VARIANT,
                      SquaredDistance.VARIANT,
                      Conjugate.VARIANT),
                  SETS.variants().stream().map(CatalogueEntries::asFunction))
              .toList());

  /** Reads a term of an inclusion for a v of a given length. */
  @Internal
  public static final Union<Integer, MonotoneOperator> MONOTONE =
      new Union<>("Monotone", List.of(Subdifferential.VARIANT, Affine.VARIANT));

  private Functions() {}

  /** The length of v that a catalogue entry's example is for. */
  @Internal
  public static int exampleLength(Variant<?, ?> variant) {
    return variant.type().equals(ExponentialCone.VARIANT.type()) ? 3 : 4;
  }

  /** weight × h(v). A weight of 0 gives the zero function, with no bounds on v. */
  public static ConvexFunction weighted(double weight, ConvexFunction function) {
    return Weighted.read(function, new Input("weight", weight), 1);
  }

  /** Σ weightsᵢ hᵢ(vᵢ), for a function of the catalogue that is a sum over entries. */
  public static ConvexFunction weighted(double[] weights, ConvexFunction function) {
    return Weighted.read(function, fitting("weights", weights, function), weights.length);
  }

  /** h(v − center). */
  public static ConvexFunction centered(double[] center, ConvexFunction function) {
    return Centered.of(function, PerEntry.of(fitting("center", center, function).numbers()));
  }

  /** The set moved by a centre. */
  public static ConvexSet centered(double[] center, ConvexSet set) {
    return Centered.ofSet(set, PerEntry.of(fitting("center", center, set).numbers()));
  }

  /** Σ |vᵢ|. */
  public static ConvexFunction l1() {
    return new L1();
  }

  /** The Euclidean norm. */
  public static ConvexFunction l2() {
    return new L2();
  }

  /** The largest |vᵢ|. */
  public static ConvexFunction linf() {
    return new Linf();
  }

  /** Σ vᵢ², with no half. */
  public static ConvexFunction squaredL2() {
    return new SquaredL2();
  }

  /** The sum of norms, where v is some planes and a group is one position in all of them. */
  public static ConvexFunction groupL2(int components) {
    return build(GroupL2.VARIANT, Map.of("components", components), Math.max(1, components));
  }

  /** The sum of the norms of disjoint groups of indices. */
  public static ConvexFunction groupL2(int[][] groups) {
    List<double[]> lists =
        Stream.of(groups).map(group -> IntStream.of(group).asDoubleStream().toArray()).toList();
    return build(GroupL2.VARIANT, Map.of("groups", lists));
  }

  /** Σ vᵢ² / 2 within delta, and delta (|vᵢ| − delta / 2) beyond. */
  public static ConvexFunction huber(double delta) {
    return build(Huber.VARIANT, Map.of("delta", delta));
  }

  /** Σ max(0, 1 − vᵢ). */
  public static ConvexFunction hinge() {
    return new Hinge();
  }

  /** Σ log(1 + exp(−vᵢ)). */
  public static ConvexFunction logistic() {
    return new Logistic();
  }

  /** Σ max(level vᵢ, (level − 1) vᵢ). Centred on observations, it fits their 1 − level quantile. */
  public static ConvexFunction quantile(double level) {
    return build(Quantile.VARIANT, Map.of("level", level));
  }

  /** Σ max(0, |vᵢ| − epsilon). */
  public static ConvexFunction epsilonInsensitive(double epsilon) {
    return build(EpsilonInsensitive.VARIANT, Map.of("epsilon", epsilon));
  }

  /** Σ vᵢ − countsᵢ + countsᵢ log(countsᵢ / vᵢ). */
  public static ConvexFunction poisson(double[] counts) {
    return build(Poisson.VARIANT, Map.of("counts", counts), counts.length);
  }

  /** Σ vᵢ log vᵢ. */
  public static ConvexFunction entropy() {
    return new Entropy();
  }

  /** −Σ log vᵢ. */
  public static ConvexFunction logBarrier() {
    return new LogBarrier();
  }

  /** log Σ exp vᵢ. */
  public static ConvexFunction logSumExp() {
    return build(LogSumExp.VARIANT, Map.of());
  }

  /** ⟨coefficients, v⟩. */
  public static ConvexFunction linear(double[] coefficients) {
    return build(Linear.VARIANT, Map.of("coefficients", coefficients), coefficients.length);
  }

  /** v′ Q v / 2, for a positive semidefinite Q that lists its entries. */
  public static ConvexFunction quadratic(LinearOperator matrix) {
    return Quadratic.of(square(matrix), new Input("matrix", null));
  }

  /** The monotone map v ↦ M v + offset, for an M that lists its entries. */
  public static MonotoneOperator affine(LinearOperator matrix, double[] offset) {
    return Affine.of(square(matrix), Input.of(Map.of("offset", offset)));
  }

  /** The largest entry. */
  public static ConvexFunction max() {
    return new Max();
  }

  /** The sum of the largest entries. */
  public static ConvexFunction sumLargest(int count) {
    return build(SumLargest.VARIANT, Map.of("count", count));
  }

  /** The sum of the singular values of v as a matrix. */
  public static ConvexFunction nuclear(int rows, int columns) {
    return build(Nuclear.VARIANT, Map.of("shape", List.of(rows, columns)), rows * columns);
  }

  public static ConvexFunction distance(ConvexSet set) {
    return new Distance(set);
  }

  /** The squared distance, with no half. */
  public static ConvexFunction squaredDistance(ConvexSet set) {
    return new SquaredDistance(set);
  }

  /** The conjugate of a function whose {@link ConvexFunction#conjugate} is exact. */
  public static ConvexFunction conjugate(ConvexFunction function) {
    return Conjugate.of(function);
  }

  /** lower ≤ vᵢ ≤ upper. An infinite end is no bound. */
  public static ConvexSet box(double lower, double upper) {
    Map<String, Object> fields = new HashMap<>(Map.of("lower", lower, "upper", upper));
    fields.remove("lower", Double.NEGATIVE_INFINITY);
    fields.remove("upper", Double.POSITIVE_INFINITY);
    return build(Box.VARIANT, fields);
  }

  /** lowerᵢ ≤ vᵢ ≤ upperᵢ. An infinite end is no bound. */
  public static ConvexSet box(double[] lower, double[] upper) {
    List<?> low = ends(lower, Double.NEGATIVE_INFINITY);
    List<?> high = ends(upper, Double.POSITIVE_INFINITY);
    return build(Box.VARIANT, Map.of("lower", low, "upper", high), lower.length);
  }

  /** The one point v = values. */
  public static ConvexSet equal(double[] values) {
    return build(Equal.VARIANT, Map.of("center", values), values.length);
  }

  public static ConvexSet l1Ball(double radius) {
    return build(L1Ball.VARIANT, Map.of("radius", radius));
  }

  public static ConvexSet l2Ball(double radius) {
    return build(L2Ball.VARIANT, Map.of("radius", radius));
  }

  /** v ≥ 0 and Σ vᵢ = total. */
  public static ConvexSet simplex(double total) {
    return build(Simplex.VARIANT, Map.of("total", total));
  }

  /** ⟨normal, v⟩ ≤ offset. */
  public static ConvexSet halfspace(double[] normal, double offset) {
    return build(Halfspace.VARIANT, Map.of("normal", normal, "offset", offset), normal.length);
  }

  /** ⟨normal, v⟩ = offset. */
  public static ConvexSet hyperplane(double[] normal, double offset) {
    return build(Hyperplane.VARIANT, Map.of("normal", normal, "offset", offset), normal.length);
  }

  /** ‖(v₁, v₂, …)‖ ≤ v₀. */
  public static ConvexSet secondOrderCone() {
    return new SecondOrderCone();
  }

  /** The symmetric positive semidefinite matrices. */
  public static ConvexSet psdCone() {
    return new PsdCone();
  }

  /** Java's arguments pass the same checks as a request's fields. */
  private static <T> T build(Variant<Integer, T> variant, Map<String, Object> fields, int size) {
    return variant.reader().apply(Input.of(fields), size);
  }

  private static <T> T build(Variant<Integer, T> variant, Map<String, Object> fields) {
    return build(variant, fields, Integer.MAX_VALUE);
  }

  private static LinearOperator square(LinearOperator matrix) {
    return Definiteness.requireSquare(matrix, new Input("matrix", null));
  }

  private static List<?> ends(double[] bounds, double none) {
    return DoubleStream.of(bounds).mapToObj(end -> end == none ? null : end).toList();
  }

  private static Input fitting(String name, double[] values, ConvexFunction function) {
    Input input = new Input(name, values);
    if (values.length == 0 || !function.accepts(values.length)) {
      throw input.invalid(
          "has %d entries, which the function does not take. Give one for each of its entries."
              .formatted(values.length));
    }
    return input;
  }
}
