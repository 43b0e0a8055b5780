package dev.resolvent.function;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.function.support.Scratch;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The sum of disjoint groups' norms. Its conjugate is the indicator of a unit ball for each. */
@Internal
public final class GroupL2 implements SupportFunction, Semismooth, Norm, Conic {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "group-l2",
          "the sum of the Euclidean norms of groups of entries; give groups or components",
          "\"groups\": [[0, 1], [2, 3]]",
          GroupL2::read,
          optional(
              "groups",
              new Schema.ArrayOf(Schema.INTEGERS),
              "Disjoint lists of indices. An entry in no group costs nothing."),
          optional(
              "components",
              Schema.INTEGER,
              "v is this many planes, and a group is one position in all of them."));

  private final int components;
  private final int[][] groups;
  private final int lastIndex;
  private final Scratch perGroup = new Scratch();
  private final Scratch copy = new Scratch();

  private GroupL2(int components, int[][] groups) {
    this.components = components;
    this.groups = groups;
    lastIndex = Arrays.stream(groups).flatMapToInt(Arrays::stream).max().orElse(0);
  }

  private static GroupL2 read(Input input, int size) {
    Input groups = input.get("groups");
    Input components = input.get("components");
    if (groups.isPresent() == components.isPresent()) {
      throw input.invalid(
          "has %s. Give one of them."
              .formatted(
                  groups.isPresent() ? "both groups and components" : "no groups or components"));
    }
    if (groups.isPresent()) {
      return new GroupL2(0, disjoint(groups.items(), size));
    }
    int planes = components.integer(1, size);
    if (size % planes != 0) {
      throw components.mustBe("a number that divides the %d entries of the input".formatted(size));
    }
    return new GroupL2(planes, new int[0][]);
  }

  private static int[][] disjoint(List<Input> items, int size) {
    BitSet taken = new BitSet();
    int[][] groups = new int[items.size()][];
    for (int g = 0; g < groups.length; g++) {
      groups[g] = items.get(g).integers(0, size - 1);
      for (int k = 0; k < groups[g].length; k++) {
        if (taken.get(groups[g][k])) {
          throw items
              .get(g)
              .at(k)
              .mustBe("each index once; for groups that overlap, use a term for each");
        }
        taken.set(groups[g][k]);
      }
    }
    return groups;
  }

  /** The number of planes, or 0 if the groups are listed. */
  public int components() {
    return components;
  }

  /** The listed groups; none if there are {@link #components}. */
  public int[][] groups() {
    return groups;
  }

  /** Each group's norm, in scratch. */
  private double[] norms(double[] v) {
    double[] norms = perGroup.ofLength(components > 0 ? v.length / components : groups.length);
    Arrays.fill(norms, 0);
    for (int plane = 0; plane < components; plane++) {
      int start = plane * norms.length;
      for (int g = 0; g < norms.length; g++) {
        norms[g] += v[start + g] * v[start + g];
      }
    }
    for (int g = 0; g < groups.length; g++) {
      for (int i : groups[g]) {
        norms[g] += v[i] * v[i];
      }
    }
    for (int g = 0; g < norms.length; g++) {
      norms[g] = Math.sqrt(norms[g]);
    }
    return norms;
  }

  private void scale(double[] factors, double[] v) {
    for (int plane = 0; plane < components; plane++) {
      int start = plane * factors.length;
      for (int g = 0; g < factors.length; g++) {
        v[start + g] *= factors[g];
      }
    }
    for (int g = 0; g < groups.length; g++) {
      for (int i : groups[g]) {
        v[i] *= factors[g];
      }
    }
  }

  /** The entries of v that are in no group, and zeros for the others, in scratch. */
  private double[] ungrouped(double[] v) {
    double[] rest = copy.copyOf(v);
    for (int[] group : groups) {
      for (int i : group) {
        rest[i] = 0;
      }
    }
    return rest;
  }

  @Override
  public double value(double[] v) {
    return Vectors.sumAbs(norms(v));
  }

  @Override
  public void prox(double step, double[] v) {
    double[] factors = norms(v);
    for (int g = 0; g < factors.length; g++) {
      factors[g] = 1 - step / Math.max(step, factors[g]);
    }
    scale(factors, v);
  }

  @Override
  public double dualNorm(double[] y) {
    boolean outside = components == 0 && Vectors.maxAbs(ungrouped(y)) != 0;
    return outside ? Double.POSITIVE_INFINITY : Vectors.maxAbs(norms(y));
  }

  @Override
  public boolean holdsDual(double[] y) {
    return dualNorm(y) <= 1 + Scalars.ROUNDING;
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    double[] factors = norms(y);
    for (int g = 0; g < factors.length; g++) {
      factors[g] = 1 / Math.max(1, factors[g]);
    }
    scale(factors, y);
    if (components == 0) {
      Vectors.addScaled(-1, ungrouped(y), y);
    }
  }

  @Override
  public boolean accepts(int length) {
    return components > 0 ? length % components == 0 : length > lastIndex;
  }

  @Override
  public int[][] supports(int length) {
    if (components == 0) {
      return groups;
    }
    int count = length / components;
    return IntStream.range(0, count)
        .mapToObj(g -> IntStream.range(0, components).map(k -> k * count + g).toArray())
        .toArray(int[][]::new);
  }

  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    double[] norms = norms(v);
    Arrays.fill(d, 0);
    for (int g = 0; g < norms.length; g++) {
      boolean outside = norms[g] > step;
      c[g] = outside ? -step / norms[g] : 0;
      for (int k = 0; k < u[g].length; k++) {
        int i = components > 0 ? k * norms.length + g : groups[g][k];
        d[i] = outside ? -c[g] : 1;
        u[g][k] = outside ? v[i] / norms[g] : 0;
      }
    }
  }

  @Override
  public boolean hasClosedFormProx() {
    return true;
  }

  @Override
  public void describe(int length, Form form) {
    for (int[] group : supports(length)) {
      form.variable(form.newVariable(1), 1).boundsNorm(0, group);
    }
  }
}
