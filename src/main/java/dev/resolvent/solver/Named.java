package dev.resolvent.solver;

import dev.resolvent.input.Field;
import dev.resolvent.kernel.Internal;
import java.util.List;
import java.util.function.Supplier;

/** A method that runs as it is printed, and the way to start it. */
@Internal
public record Named(Method method, Planner planner) {
  public static Named of(
      String name,
      String paper,
      String description,
      Method.Takes takes,
      Planner planner,
      Field... parameters) {
    String example = "{\"algorithm\": \"%s\", \"maxIterations\": 100000}".formatted(name);
    return new Named(
        new Method(name, paper, description, takes, List.of(parameters), example), planner);
  }

  /** Refuses steps that break the method's condition, and leaves all set-up to the supplier. */
  @Internal
  public interface Planner {
    Supplier<Algorithm> plan(Problem problem, Options options);
  }
}
