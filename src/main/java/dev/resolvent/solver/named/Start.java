package dev.resolvent.solver.named;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import java.util.Arrays;

/** A run's starting point, zero where none is given. Every call makes new arrays. */
@Internal
public record Start(Problem problem, Options options) {
  public double[] x() {
    double[] given = options.x0();
    return given == null ? new double[problem.size()] : given.clone();
  }

  /** One array for each term. */
  public double[][] y() {
    double[][] given = options.y0();
    return given == null ? problem.zeroDuals() : Blocks.copyOf(given);
  }

  /** One x for each term. */
  public double[][] copiesOfX() {
    double[][] copies = new double[problem.terms().size()][];
    Arrays.setAll(copies, i -> x());
    return copies;
  }
}
