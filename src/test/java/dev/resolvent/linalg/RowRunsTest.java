package dev.resolvent.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RowRunsTest {
  @Test
  void everyPatternOfRowsGivesThePlainProduct() {
    Random random = new Random(1);
    int size = 3000;
    Triplets entries = new Triplets();
    int rows = 0;
    for (int round = 0; round < 30; round++) {
      int first = random.nextInt(100);
      for (int k = random.nextInt(round == 0 ? 2800 : 70); k >= 0; k--, rows++, first++) {
        entries.add(rows, first, -1);
        entries.add(rows, first + 7, 2);
      }
      for (int k = random.nextInt(5); k > 0; k--, rows++) {
        for (int j = random.nextInt(90); j > 0; j--) {
          entries.add(rows, j % 40 == 0 ? random.nextInt(size) : 500 + j, random.nextGaussian());
        }
      }
      rows += random.nextInt(20);
    }
    SparseRows matrix = SparseRows.of(entries, rows, size);
    for (SparseRows a : new SparseRows[] {matrix, matrix.transposed()}) {
      double[] x = random.doubles(size + rows - a.rows()).toArray();
      double[] plain = new double[a.rows()];
      double[] fast = random.doubles(a.rows()).toArray();
      a.apply(x, plain);
      new RowRuns(a).apply(x, fast);
      assertThat(fast).containsExactly(plain, within(1e-12));
    }
  }
}
