package dev.resolvent.solver.auto;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.resolvent.function.Separable;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Objects;

/** A linear program as OR-Tools' PDLP takes it, with its defaults but for the tolerance. */
record Pdlp(MPModelRequest request) {
  static boolean isInstalled() {
    try {
      Loader.loadNativeLibraries();
      return MPSolver.supportsProblemType(MPSolver.OptimizationProblemType.PDLP_LINEAR_PROGRAMMING);
    } catch (RuntimeException | LinkageError absent) {
      return false;
    }
  }

  static Pdlp of(Problem problem, double tolerance) {
    FlatProblem flat = new FlatProblem(problem);
    MPModelProto.Builder model = MPModelProto.newBuilder();
    for (double cost : flat.smooth().linear()) {
      model.addVariableBuilder().setObjectiveCoefficient(cost);
    }
    SparseRows k = flat.matrix();
    for (Block block : flat.blocks()) {
      Separable box = Objects.requireNonNull(block.separable());
      for (int i = 0; i < block.size(); i++) {
        if (block.term().operator().isIdentity()) {
          model
              .getVariableBuilder(i)
              .setLowerBound(box.domainLower(i))
              .setUpperBound(box.domainUpper(i));
          continue;
        }
        MPConstraintProto.Builder row =
            model
                .addConstraintBuilder()
                .setLowerBound(box.domainLower(i))
                .setUpperBound(box.domainUpper(i));
        for (int p = k.start(block.from() + i); p < k.start(block.from() + i + 1); p++) {
          row.addVarIndex(k.column(p)).addCoefficient(k.value(p));
        }
      }
    }
    String criteria =
        "termination_criteria { simple_optimality_criteria { eps_optimal_absolute: %s"
            + " eps_optimal_relative: %s } }";
    return new Pdlp(
        MPModelRequest.newBuilder()
            .setModel(model)
            .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
            .setSolverSpecificParameters(criteria.formatted(tolerance, tolerance))
            .build());
  }

  /** The objective at its solution. */
  double solve() {
    MPSolutionResponse response = MPSolver.solveWithProto(request);
    if (response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
      throw new IllegalStateException("PDLP ended in " + response.getStatus());
    }
    return response.getObjectiveValue();
  }
}
