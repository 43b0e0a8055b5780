package dev.resolvent.format.array;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTableTest {
  private static final double[][] TABLE = {{0.5, 2, -3, 4}, {5, 6.25, 7, 1000}};

  private final List<String> warnings = new ArrayList<>();

  private ArrayFile open(String text) {
    return ArrayFile.open("k", text.getBytes(UTF_8), warnings);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5,2,-3,4\n5,6.25,7,1e3",
        "0,5;2;-3;4\n5;6,25;7;1.000",
        "# 2 rows of 4\n5e-1 2 −3 4\n5 6.25 7 1,000\n",
        ",0.5,2,-3,4\n,5,6.25,7,1000"
      })
  void readsBareNumbersWithNoWarning(String text) {
    assertThat(open(text).rows()).isDeepEqualTo(TABLE);
    assertThat(open(text).values()).containsExactly(0.5, 2, -3, 4, 5, 6.25, 7, 1000);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",0,1,2,3\n0,0.5,2,-3,4\n1,5,6.25,7,1000",
        "0,1,2,3\n0.5,2,-3,4\n5,6.25,7,1000",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",0.5,2,-3,4\n\"2\",5,6.25,7,1000",
        "V1 V2 V3 V4\n1 0.5 2 -3 4\n2 5 6.25 7 1000",
        "Costs of 2024\nfrom,a,b,c,d\nNew York,0.5,2,-3,4\nOslo,5,6.25,7,1000",
        "id,a,b,c,d\n17,0.5,2,-3,4\n4,5,6.25,7,1000",
        "A\t0.5\t2\t-3\t4\nB\t5\t6.25\t7\t1000"
      })
  void dropsLabelsAndSaysSo(String text) {
    assertThat(open(text).rows()).isDeepEqualTo(TABLE);
    assertThat(warnings).isNotEmpty().allMatch(warning -> warning.contains("labels"));
  }

  @Test
  void keepsNumbersThatOnlyLookLikeLabels() {
    assertThat(open("0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0").shape()).containsExactly(4, 4);
    assertThat(open("t,y\n1,5\n2,7\n3,9").shape()).containsExactly(3, 2);
    assertThat(open("0\n1.5\n-inf").values()).containsExactly(0, 1.5, Double.NEGATIVE_INFINITY);
    assertThat(open("1, 2, 3\n4, 5, 6\n0.5, 8, 9").values()).hasSize(9).contains(0.5);
  }

  @Test
  void saysHowADoubtfulMarkWasRead() {
    assertThat(open("1,234\t987\n5\t6").values()).startsWith(1234);
    assertThat(warnings).singleElement().asString().contains("\"1,234\" was read as 1234");
  }
}
