package dev.resolvent.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseLdlTest {
  /** [D, A′; A, −E] for a random A with this share of entries. */
  private static double[][] quasiDefinite(int columns, int rows, double density) {
    Random random = new Random(1);
    double[][] matrix = new double[columns + rows][columns + rows];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][i] = (i < columns ? 1 : -1) * (0.1 + random.nextDouble());
      for (int j = 0; i >= columns && j < columns; j++) {
        matrix[i][j] = random.nextDouble() < density ? random.nextGaussian() : 0;
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  /** Factors the matrix, solves for v, and gives the number of lost pivots. */
  private static int solve(double[][] matrix, double[] v) {
    int n = matrix.length;
    int[][] graph = new int[n][];
    double[][] values = new double[n][];
    Arrays.setAll(
        graph, i -> IntStream.range(0, n).filter(j -> j != i && matrix[i][j] != 0).toArray());
    Arrays.setAll(values, i -> Arrays.stream(graph[i]).mapToDouble(j -> matrix[i][j]).toArray());
    SparseLdl factors = new SparseLdl(graph, Ordering.of(graph, 1e12).order());
    double[] diagonal = IntStream.range(0, n).mapToDouble(i -> matrix[i][i]).toArray();
    int lost = factors.factor(values, diagonal, 0);
    factors.solve(v);
    return lost;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.05, 0.3, 1})
  void solvesAtAnyDensity(double density) {
    double[][] matrix = quasiDefinite(70, 130, density);
    double[] x = new Random(2).doubles(200).toArray();
    double[] v = Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, x)).toArray();
    assertThat(solve(matrix, v)).isZero();
    assertThat(v).containsExactly(x, within(1e-10));
  }

  @Test
  void aSingularOrIndefiniteMatrixLosesAPivot() {
    assertThat(solve(new double[][] {{1, 3}, {3, 9}}, new double[2])).isEqualTo(1);
    assertThat(solve(new double[][] {{1, 3}, {3, 8}}, new double[2])).isEqualTo(1);
  }

  @Test
  void aFactorisationCanBeStopped() {
    int n = 400;
    int[][] graph = new int[n][];
    Arrays.setAll(graph, i -> IntStream.range(0, n).filter(j -> j != i).toArray());
    SparseLdl factors = new SparseLdl(graph, IntStream.range(0, n).toArray());
    double[] diagonal = new Random(3).doubles(n, 1, 2).toArray();
    assertThatThrownBy(
            () ->
                Stop.within(
                    () -> true, 0, 1, () -> factors.factor(new double[n][n - 1], diagonal, 0)))
        .isInstanceOf(Stop.Stopped.class);
  }
}
