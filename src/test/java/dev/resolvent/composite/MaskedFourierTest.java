package dev.resolvent.composite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.format.array.NpyWriter;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MaskedFourierTest {
  /** Too large for its transform to list its entries, and with a weight of 0 on most samples. */
  @Test
  void totalVariationUnderAMaskIsProven() {
    Random random = new Random(1);
    int[] planes = {2, 20, 20};
    String request =
        """
        {'shape': [20, 20], 'solver': {'maxIterations': 5000}, 'terms': [
          {'function': {'type': 'squared-l2'}, 'operator': {'type': 'fourier'}},
          {'function': {'type': 'group-l2', 'components': 2, 'weight': 0.05},
           'operator': {'type': 'gradient'}}]}\
        """;
    Map<String, byte[]> files =
        Map.of(
            "terms[0].function.center", NpyWriter.bytes(planes, i -> random.nextGaussian()),
            "terms[0].function.weight", NpyWriter.bytes(planes, i -> i % 400 % 3 == 0 ? 1 : 0));
    assertThat(Requests.solve(request, files)).containsEntry("certificate", "gap");
  }
}
