package dev.resolvent.composite;

import dev.resolvent.function.Functions;
import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Internal;
import java.util.List;

/** Problem (3): find a zero of a sum of monotone operators, each composed with a linear map. */
@Internal
public final class InclusionKind extends TermsKind {
  public InclusionKind(Limits limits) {
    super(limits, "Inclusion", "monotone", Functions.MONOTONE);
  }

  @Override
  public String name() {
    return "inclusion";
  }

  @Override
  public String description() {
    return "Finds x with 0 in the sum over terms of K* B K x, for monotone operators B.";
  }

  @Override
  List<String> omitted() {
    return List.of("objective", "lowerBound", "gap");
  }
}
