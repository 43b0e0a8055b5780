package dev.resolvent.format.array;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.format.image.TestFiles;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NpyTest {
  @Test
  void readsWhatItWrites() {
    byte[] file = NpyWriter.bytes(new int[] {3, 5000}, i -> i / 4.0);
    Npy array = Npy.open("x", file);
    assertThat(file).hasSize(128 + 8 * 15_000);
    assertThat(array.values())
        .isEqualTo(IntStream.range(0, 15_000).mapToDouble(i -> i / 4.0).toArray());
    assertThat(array.rows()[2]).hasSize(5000).startsWith(2500, 2500.25);
    assertThat(Npy.open("x", NpyWriter.bytes(new int[] {2}, i -> i)).shape()).containsExactly(2);
  }

  @Test
  void putsFortranOrderRightAndLeavesIntegersAsTheyAre() {
    byte[] data = TestFiles.bytes(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
    Npy array = Npy.open("x", TestFiles.npy("|u1", true, "2, 2, 3", data));
    assertThat(array.values()).containsExactly(0, 4, 8, 2, 6, 10, 1, 5, 9, 3, 7, 11);
    assertThat(array.rows()[1]).containsExactly(1, 5, 9, 3, 7, 11);
    assertThat(Npy.open("x", TestFiles.npy(">i2", true, "", data)).values()).containsExactly(1);
  }
}
