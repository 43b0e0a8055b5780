package dev.resolvent.solver.image;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Certificate;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Judge;
import dev.resolvent.solver.engine.Monitor;
import java.util.Optional;

/** Gives a composite problem that is problem (39) in other units the image solver's fast path. */
@Internal
public final class ImageProblems {
  private ImageProblems() {}

  /** Solves the problem, if it has that structure. */
  public static Optional<Solution> run(Problem problem, Options options, Monitor monitor) {
    return ImageStructure.of(problem).flatMap(structure -> run(structure, options, monitor));
  }

  private static Optional<Solution> run(
      ImageStructure structure, Options options, Monitor monitor) {
    ImageSolver solver = new ImageSolver(structure.model());
    double[][] y0 = options.y0();
    if (options.x0() != null || y0 != null) {
      solver.start(options.x0(), y0 == null ? null : structure.toModel(y0));
    }
    Judge judge = new InUsersUnits(structure, solver, solver.judge(options.tolerance()));
    Solution solution = Driver.run(solver.algorithm(), judge, options, monitor);
    boolean held =
        solution.status() == Status.OPTIMAL && structure.isNearArtificialBound(solution.x());
    return held ? Optional.empty() : Optional.of(solution);
  }

  private record InUsersUnits(ImageStructure structure, ImageSolver solver, Judge judge)
      implements Judge {
    @Override
    public Assessment assess(Algorithm algorithm) {
      return convert(judge.assess(algorithm));
    }

    /**
     * A lower bound that rests on an artificial box is not proven for the user's problem. The gap
     * in it is still the sum of the residuals of (35), each priced in the objective's units, so it
     * bounds both.
     */
    private Assessment convert(Assessment inner) {
      double objective = structure.unit() * inner.objective();
      double gap = inner.gap();
      Assessment feasible = Assessment.UNKNOWN.withObjective(objective).withViolation(0);
      return structure.hasArtificialBounds()
          ? feasible.withResiduals(gap, gap).withError(gap, Certificate.RESIDUALS)
          : feasible
              .withBound(structure.unit() * inner.lowerBound(), gap)
              .withError(gap, Certificate.GAP);
    }

    @Override
    public Answer answer(Algorithm algorithm) {
      Answer inner = judge.answer(algorithm);
      return new Answer(inner.x(), structure.toTerms(solver.duals()), convert(inner.assessment()));
    }

    @Override
    public boolean isDue(long iteration) {
      return judge.isDue(iteration);
    }

    @Override
    public boolean keepsBest() {
      return true;
    }
  }
}
