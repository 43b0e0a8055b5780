package dev.resolvent.format.image;

import static dev.resolvent.format.image.TestFiles.bytes;
import static dev.resolvent.format.image.TestFiles.npy;
import static dev.resolvent.format.image.TestFiles.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.input.InvalidInputException;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyPictureTest {
  @ParameterizedTest
  @CsvSource({
    "|b1, 01, 1",
    "|u1, 33, 0.2",
    "|i1, 81, -1",
    "<u2, 3333, 0.2",
    ">u2, ff00, 0.99610895",
    "<i2, ff7f, 1",
    "<u4, ffffffff, 1",
    ">i4, 40000000, 0.5",
    ">u8, c000000000000000, 0.75",
    "<i8, 00000000000000c0, -0.5",
    "<f2, 0038, 0.5",
    ">f4, 3fc00000, 1.5",
    "<f8, 000000000000d0bf, -0.25"
  })
  void readsEachType(String descr, String hex, double value) {
    assertThat(open(npy(descr, false, "1, 1", HexFormat.of().parseHex(hex))).samples())
        .containsExactly(new double[] {value}, within(1e-8));
  }

  @Test
  void readsEitherOrder() {
    byte[] data = bytes(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
    assertThat(Arrays.stream(open(npy("|u1", false, "2, 2, 3", data)).samples()).map(v -> 255 * v))
        .containsExactly(0., 3., 6., 9., 1., 4., 7., 10., 2., 5., 8., 11.);
    assertThat(Arrays.stream(open(npy("|u1", true, "2, 2, 3", data)).samples()).map(v -> 255 * v))
        .containsExactly(0., 2., 1., 3., 4., 6., 5., 7., 8., 10., 9., 11.);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "<c16; 1, 1; type \"<c16\"",
        "|O; 1, 1; type \"|O\"",
        "|u1; 1, 1, 5; not one image",
        "|u1; 1, 1, 1, 1; not one image",
        "|u1; ''; not one image",
        "|u1; ,; shape",
        "|u1; -1, 2; no shape",
        "|u1; 0, 2; at least one pixel",
        "|u1; 4294967296, 4294967296; truncated",
        "|u1; 5, 5; truncated",
        ">f4; 1, 2; NaN at row 0, column 0"
      })
  void refusesWithTheCause(String descr, String shape, String words) {
    byte[] file = npy(descr, false, shape, bytes(0x7F, 0xC0, 0, 0, 0, 0, 0, 0));
    assertThatThrownBy(() -> open(file).samples())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }
}
