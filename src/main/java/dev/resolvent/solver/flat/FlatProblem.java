package dev.resolvent.solver.flat;

import dev.resolvent.linalg.RowRuns;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.SymmetricMatrix;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A problem as f(x) + Σ hᵢ(Kᵢ x): the linear and quadratic terms make up the smooth part f, and the
 * other terms are blocks of rows of one K. All of it stays in the user's units.
 */
@Internal
public final class FlatProblem {
  private final Problem problem;
  private final Smooth smooth;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Block> matrixFree;
  private final SparseRows matrix;
  private final SparseRows transpose;
  private final RowRuns forward;
  private final RowRuns backward;
  private final double[] scratch;
  private final Lazy<Scales> scales = new Lazy<>(() -> Scales.of(this));
  private final Lazy<DirectConstraints> onX = new Lazy<>(() -> new DirectConstraints(this));

  public FlatProblem(Problem problem) {
    this(problem, false);
  }

  /** For a method that only multiplies: dense matrices are applied where they lie. */
  public static FlatProblem keepingDense(Problem problem) {
    return new FlatProblem(problem, true);
  }

  private FlatProblem(Problem problem, boolean keepDense) {
    this.problem = problem;
    smooth = new Smooth(problem);
    scratch = new double[problem.size()];
    int rows = 0;
    for (int i = 0; i < problem.terms().size(); i++) {
      Stop.check();
      Term term = problem.terms().get(i);
      if (!Smooth.takes(term)) {
        LinearOperator k = term.operator();
        Block block =
            new Block(term, i, rows, k.entryCount() < 0 || (keepDense && k.denseRows() != null));
        blocks.add(block);
        rows = block.to();
      }
    }
    matrixFree = blocks.stream().filter(Block::isMatrixFree).toList();
    matrix = SparseRows.of(this::listEntries, rows, problem.size());
    transpose = matrix.transposed();
    forward = new RowRuns(matrix);
    backward = new RowRuns(transpose);
  }

  private void listEntries(SymmetricMatrix.Visitor visitor) {
    for (Block block : blocks) {
      Stop.check();
      if (!block.isMatrixFree()) {
        block
            .term()
            .operator()
            .forEachEntry((i, j, value) -> visitor.visit(block.from() + i, j, value));
      }
    }
  }

  public Problem problem() {
    return problem;
  }

  public Smooth smooth() {
    return smooth;
  }

  public List<Block> blocks() {
    return blocks;
  }

  public Scales scales() {
    return scales.get();
  }

  /** A copy of x that meets the constraints on x itself. */
  public double[] confined(double[] x) {
    return onX.get().imposedOn(x);
  }

  /** Whether {@link #matrix} is all of K. */
  public boolean isExplicit() {
    return matrixFree.isEmpty();
  }

  public SparseRows matrix() {
    return matrix;
  }

  public SparseRows transpose() {
    return transpose;
  }

  public int rows() {
    return matrix.rows();
  }

  public int columns() {
    return scratch.length;
  }

  /** out = K x. */
  public double[] apply(double[] x, double[] out) {
    forward.apply(x, out);
    for (Block block : matrixFree) {
      block.update(out, rows -> block.term().operator().apply(x, rows));
    }
    return out;
  }

  /** out = K* y. */
  public double[] adjoint(double[] y, double[] out) {
    backward.apply(y, out);
    for (Block block : matrixFree) {
      block.term().operator().addAdjoint(1, block.read(y), out, scratch);
    }
    return out;
  }

  /** |K| |x|. A matrix-free block counts as spreading its norm evenly. */
  public double[] applyAbsolute(double[] x) {
    double[] out = new double[rows()];
    matrix.applyAbsolute(x, out);
    for (Block block : matrixFree) {
      double size = spread(block.term().operator(), x, block.size());
      Arrays.fill(out, block.from(), block.to(), size);
    }
    return out;
  }

  /** |K|* |y|. */
  public double[] adjointAbsolute(double[] y) {
    double[] out = new double[columns()];
    transpose.applyAbsolute(y, out);
    for (Block block : matrixFree) {
      double size = spread(block.term().operator(), block.read(y), out.length);
      Arrays.setAll(out, j -> out[j] + size);
    }
    return out;
  }

  private static double spread(LinearOperator operator, double[] v, int count) {
    return operator.normBound() * Vectors.norm(v) / Math.sqrt(count);
  }

  /** The blocks' duals as one vector. */
  public double[] stack(double[][] duals) {
    double[] y = new double[rows()];
    blocks.forEach(block -> block.write(duals[block.index()], y));
    return y;
  }

  /** One dual for each term: a block's rows of y, and a smooth term's gradient at x. */
  public double[][] unstack(double[] y, double[] x) {
    double[][] duals = new double[problem.terms().size()][];
    blocks.forEach(block -> duals[block.index()] = block.read(y).clone());
    Arrays.setAll(duals, i -> duals[i] != null ? duals[i] : Smooth.dual(problem.terms().get(i), x));
    return duals;
  }
}
