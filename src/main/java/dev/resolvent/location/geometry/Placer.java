package dev.resolvent.location.geometry;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Judge;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An {@code auto} algorithm. Each finds its proof as it goes, so it is its own judge. */
@Internal
public abstract class Placer implements Algorithm, Judge {
  /** Zero asks for a fixed number of steps, so the run then never ends by itself. */
  public final double tolerance;

  public Placer(double tolerance) {
    this.tolerance = tolerance;
  }

  /** How good {@link #x} is. */
  public abstract Assessment assessment();

  /** Why no further step will help, or null. */
  public abstract @Nullable Status exhausted();

  /** Adds a point that can be drawn to a history sample. */
  public static Assessment withPath(Assessment assessment, double[] x) {
    return x.length <= 3 ? assessment.withExtras(Map.of("x", x.clone())) : assessment;
  }

  @Override
  public Assessment assess(Algorithm self) {
    return withPath(assessment(), x());
  }

  /** Duals take an array for each point, so they are built only for those who ask. */
  @Override
  public Answer answer(Algorithm self) {
    return new Answer(x().clone(), new double[0][], assessment());
  }

  @Override
  public double[][] duals() {
    return new double[0][];
  }

  @Override
  public abstract void restore(double[][] saved);

  @Override
  public final @Nullable Status ended() {
    return tolerance == 0 ? null : exhausted();
  }
}
