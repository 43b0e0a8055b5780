package dev.resolvent.solver.named;

import dev.resolvent.input.Field;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Problem;
import java.util.List;
import java.util.function.Predicate;

/**
 * One value of {@code solver.algorithm}, as the catalogue lists it.
 *
 * @param paper where the paper has it; empty for auto
 * @param parameters those of sigma, tau and smoothing that it has a use for
 * @param example a {@code solver} object, as JSON, that suits every problem that it takes
 */
@Internal
public record MethodInfo(
    String name,
    String paper,
    String description,
    Takes takes,
    List<Field> parameters,
    String example) {

  /** The problems that a method can solve. */
  @Internal
  public record Takes(String description, Predicate<Problem> test) {
    public static final Takes ANYTHING = new Takes("any problem", problem -> true);
    public static final Takes IDENTITIES =
        new Takes(
            "problems in which every operator is the identity",
            problem -> problem.terms().stream().allMatch(term -> term.operator().isIdentity()));
    public static final Takes FERMAT_WEBER =
        new Takes(
            "Fermat-Weber problems, which are sums of weighted Euclidean distances and nothing"
                + " else",
            WeberTerms::fit);
  }
}
