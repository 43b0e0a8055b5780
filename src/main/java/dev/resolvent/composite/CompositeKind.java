package dev.resolvent.composite;

import dev.resolvent.function.Functions;
import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Internal;
import java.util.List;

/** Problem (33): minimise a sum of convex functions, each of a linear map of x. */
@Internal
public final class CompositeKind extends TermsKind {
  public CompositeKind(Limits limits) {
    super(limits, "Composite", "function", Functions.CATALOG);
  }

  @Override
  public String name() {
    return "composite";
  }

  @Override
  public String description() {
    return "Minimises the sum over terms of weight * h(K x - center).";
  }

  @Override
  List<String> omitted() {
    return List.of();
  }
}
