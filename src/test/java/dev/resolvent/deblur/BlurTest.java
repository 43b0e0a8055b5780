package dev.resolvent.deblur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.image.TestFiles;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.problem.Submission;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlurTest {
  private static final double[][] TABLE = {{0.125, 0.25}, {0.5, 0.125}};

  private final List<String> warnings = new ArrayList<>();

  private double[][] kernel(String blur) {
    Submission submission = Submission.ofJson("{\"blur\": " + blur.replace('\'', '"') + "}");
    return Scene.kernel(submission, warnings);
  }

  private double[][] uploaded(byte[] psf) {
    Submission submission =
        new Submission(Submission.ofJson("{}").spec(), Map.of("psf", psf), null);
    return Scene.kernel(submission, warnings);
  }

  @Test
  void everyExampleSumsToOneWithNoWarning() {
    for (var variant : Blur.TYPES.variants().subList(0, 5)) {
      assertThat(Arrays.stream(kernel(variant.example())).flatMapToDouble(Arrays::stream).sum())
          .isCloseTo(1, within(1e-12));
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void gaussian() {
    double[][] kernel = kernel("{'type': 'gaussian', 'sigma': 2}");
    assertThat(kernel).hasDimensions(17, 17);
    assertThat(kernel[8][10] / kernel[8][8]).isCloseTo(Math.exp(-0.5), within(1e-12));
    assertThat(kernel("{'type': 'gaussian', 'sigma': 1e-200, 'size': 2}")[0])
        .containsExactly(0.25, 0.25);
  }

  @Test
  void motionRunsAnticlockwiseFromHorizontal() {
    assertThat(kernel("{'type': 'motion', 'length': 4, 'angle': 0}"))
        .isDeepEqualTo(new double[][] {{0.125, 0.25, 0.25, 0.25, 0.125}});
    assertThat(kernel("{'type': 'motion', 'length': 5, 'angle': -90}")).hasDimensions(5, 1);
    double[][] rising = kernel("{'type': 'motion', 'length': 6, 'angle': 45}");
    assertThat(rising[1][3]).isPositive();
    assertThat(rising[1][1]).isZero();
  }

  @Test
  void aDiskWeighsPixelsByTheAreaCovered() {
    double[][] kernel = kernel("{'type': 'disk', 'radius': 3}");
    assertThat(kernel).hasDimensions(7, 7);
    assertThat(kernel[3][3]).isCloseTo(1 / (9 * Math.PI), within(1e-6));
    assertThat(kernel[0][2]).isEqualTo(kernel[4][6]).isBetween(1e-3, kernel[3][3] / 2);
  }

  @Test
  void aKernelIsScaledWithAWarningOrRefused() {
    assertThat(kernel("{'type': 'kernel', 'values': [[1, 3]]}")[0]).containsExactly(0.25, 0.75);
    assertThat(warnings).singleElement().asString().contains("summed to 4");
    assertThatThrownBy(() -> kernel("{'type': 'kernel', 'values': [[1, -1]]}"))
        .hasMessageStartingWith("blur.values sums to 0");
    assertThatThrownBy(() -> kernel("{'type': 'disk', 'radius': 90000}"))
        .hasMessageContaining("at most 50000000");
  }

  @Test
  void aPsfMayBeAnImageOrAnArray() {
    assertThat(uploaded(TestFiles.npy(2, 2, new double[] {1, 2, 4, 1}))).isDeepEqualTo(TABLE);
    assertThat(uploaded(TestFiles.png(2, 2, 8, 0, TestFiles.bytes(0, 1, 2, 0, 4, 1))))
        .isDeepEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.125,0.25\n0.5,0.125",
        "\ufeff0.125, 0.25,\r\n\r\n .5 , +0.125,\r\n,,\r\n",
        "sep=;\n0,125;0,25\n0,5;0,125\n",
        "\"0,125\",\"0,25\"\r\"0,5\",\"0,125\"",
        "# from savetxt\n  1.25e-01   2.5E-1\n  5e-1   0.125\n",
        "Shake; measured 2024\nX0\tX1\n0.125\t0.25\n0.5\t0.125\n"
      })
  void aTableGivesTheSameKernelHoweverItWasSaved(String text) {
    for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE")) {
      assertThat(uploaded(text.getBytes(Charset.forName(charset)))).isDeepEqualTo(TABLE);
    }
  }

  @Test
  void aBadTableIsRefusedByItsCell() {
    Map.of(
            "1,2\n\n3,x",
            "\"x\" in line 3, column 2",
            "#DIV/0!,1\n2,3",
            "\"#DIV/0!\" in line 1",
            "1,,2",
            "\"\" in line 1, column 2",
            "nan,nan\n1,2",
            "\"nan\" in line 1",
            "1,2\n3",
            "1 numbers in line 2",
            "1,\"2",
            "quotation mark",
            "",
            "no numbers",
            "PK\3\4",
            "known type")
        .forEach(
            (text, words) ->
                assertThatThrownBy(() -> uploaded(text.getBytes(StandardCharsets.UTF_8)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(words));
  }
}
