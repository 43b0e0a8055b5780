package dev.resolvent.solver.named;

import dev.resolvent.input.Field;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.engine.Algorithm;
import java.util.List;
import java.util.function.Supplier;

/** A method that runs as it is printed, and the way to start it. */
@Internal
public record NamedMethod(MethodInfo method, Planner planner) {
  public static NamedMethod of(
      String name,
      String paper,
      String description,
      MethodInfo.Takes takes,
      Planner planner,
      Field... parameters) {
    String example = "{\"algorithm\": \"%s\", \"maxIterations\": 100000}".formatted(name);
    return new NamedMethod(
        new MethodInfo(name, paper, description, takes, List.of(parameters), example), planner);
  }

  /** Refuses steps that break the method's condition, and leaves all set-up to the supplier. */
  @Internal
  public interface Planner {
    Supplier<Algorithm> plan(Problem problem, Options options);
  }
}
