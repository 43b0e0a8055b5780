package dev.resolvent.location;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.ConvexSet;
import dev.resolvent.function.Functions;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Placer;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Region;
import dev.resolvent.location.plane.DistancePass;
import dev.resolvent.location.plane.DistanceSums;
import dev.resolvent.location.plane.EuclideanProof;
import dev.resolvent.location.plane.ManhattanCost;
import dev.resolvent.location.several.LocationModel;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Judge;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Judges a named algorithm's last iterate, moved into the region, by the proofs that auto uses. */
final class NamedRun implements Judge {
  private final Region region;
  private final BiFunction<double[], Algorithm, Assessment> proof;

  NamedRun(Points points, LocationModel model) {
    region = model.region();
    if (model.metric() == Metric.MANHATTAN) {
      ManhattanCost cost = new ManhattanCost(points, region);
      proof =
          (x, algorithm) -> {
            double[][] duals = region.binds() ? algorithm.duals() : new double[1][x.length];
            double[] guess = Numerics.times(1 / points.total(), duals[duals.length - 1]);
            return cost.assessment(x, cost.prove(x, guess));
          };
    } else {
      DistancePass sweeper = new DistancePass(points);
      proof =
          (x, algorithm) -> {
            DistanceSums sweep = sweeper.at(x);
            return EuclideanProof.of(sweep, region).assessment(sweep.value(), points.total());
          };
    }
  }

  /** One term wᵢ ‖x − cᵢ‖ for each point, and then the region. */
  static Problem problem(Points points, LocationModel model) {
    ConvexFunction norm = model.metric() == Metric.MANHATTAN ? Functions.l1() : Functions.l2();
    LinearOperator identity = Operators.identity(points.dimension());
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < points.count(); i++) {
      Stop.check();
      ConvexFunction distance = Functions.centered(points.point(i), norm);
      terms.add(new Term(Functions.weighted(points.weights()[i], distance), identity));
    }
    ConvexSet set = model.region().set();
    if (set != null) {
      terms.add(new Term(set, identity));
    }
    return new Problem(terms);
  }

  @Override
  public Assessment assess(Algorithm algorithm) {
    double[] x = region.nearest(algorithm.x());
    return Placer.withPath(proof.apply(x, algorithm), x);
  }

  @Override
  public Answer answer(Algorithm algorithm) {
    double[] x = region.nearest(algorithm.x());
    return new Answer(x, algorithm.duals(), proof.apply(x, algorithm));
  }

  /** A small problem's whole path is worth drawing. */
  @Override
  public boolean isDue(long iteration) {
    return iteration <= 1000 || iteration % 10 == 0;
  }
}
