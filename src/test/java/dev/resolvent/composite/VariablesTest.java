package dev.resolvent.composite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.array.Npy;
import dev.resolvent.format.array.NpyWriter;
import dev.resolvent.input.Input;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.engine.Monitor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariablesTest {
  private static String request(String terms) {
    return "{'variables': [{'name': 'b'}, {'name': 'w', 'shape': [1, 2]}], 'terms': ["
        + terms
        + "]}";
  }

  @Test
  void anInterceptIsOneMoreOperatorOfASum() throws IOException {
    String fit =
        request(
            """
            {'function': {'type': 'squared-l2', 'center': [7, 4, 6, 5]},
             'operator': {'type': 'sum', 'operators': [{'of': 'w'}, {'type': 'identity', 'of': 'b'}]}}\
            """);
    double[] features = {1, 0, 0, 1, 1, 1, 0, 0};
    byte[] file = NpyWriter.bytes(new int[] {4, 2}, i -> features[i]);
    Submission sent = Requests.submission(fit, Map.of("terms[0].operator.operators[0]", file));
    Outcome outcome = Requests.COMPOSITE.prepare(sent).solve(Monitor.NONE);
    assertThat(outcome.x()).containsExactly(new double[] {5, 2, -1}, within(1e-4));
    assertThat((double[]) ((Map<?, ?>) outcome.result().get("variables")).get("w"))
        .containsExactly(outcome.x()[1], outcome.x()[2]);

    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Requests.COMPOSITE
        .downloads()
        .get(0)
        .writer()
        .write(sent, outcome, Input.of(Map.of("variable", "w")), out);
    Npy w = Npy.open("w", out.toByteArray());
    assertThat(w.shape()).containsExactly(1, 2);
    assertThat(w.values()).containsExactly(outcome.x()[1], outcome.x()[2]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'of': 'W'                                              | terms[0].of is "W", which is not known. Did you mean "w"
          'of': 'w', 'operator': {'type': 'dct', 'of': 'w'}      | terms[0].operator.of names a variable, but
          'operator': {'type': 'chain', 'operators': [{'type': 'dct'}, {'type': 'dct', 'of': 'w'}]} | terms[0].operator.operators[1].of
          'operator': {'type': 'sum', 'operators': [{'type': 'dct'}, {'type': 'dct', 'of': 'w'}]}   | terms[0].operator.operators[1] gives the shape [1, 2]
          """)
  void aMisplacedNameIsRefused(String fields, String start) {
    assertThatThrownBy(
            () -> Requests.solve(request("{'function': {'type': 'l1'}, " + fields + "}"), Map.of()))
        .hasMessageStartingWith(start);
  }

  /** The same model on x, and on one of two variables. */
  @ParameterizedTest
  @ValueSource(
      strings = {"'l1'", "'l2'", "'simplex'", "'l2-ball', 'radius': 1", "'box', 'upper': 1"})
  void aTermOnAVariableProvesAsMuchAsOneOnX(String function) {
    String terms =
        "{@'function': {'type': 'huber', 'delta': 1, 'center': [4, 9]}, 'operator': {'type': 'dense', 'rows': [[1, 2], [3, 1]]}}, {@'function': {'type': "
            + function
            + "}}";
    var plain = Requests.solve("{'shape': [2], 'terms': [" + terms.replace("@", "") + "]}");
    var named =
        Requests.solve(
            request(
                terms.replace("@", "'of': 'w', ") + ", {'of': 'b', 'function': {'type': 'l1'}}"));
    assertThat(named).containsEntry("certificate", "gap");
    assertThat((double) named.get("lowerBound"))
        .isCloseTo((double) plain.get("lowerBound"), within(1e-4));
    assertThat((double) named.get("constraintViolation")).isLessThan(1e-12);
  }

  @Test
  void namesAreUniqueAndReplaceTheShape() {
    String valid = request("{'function': {'type': 'l1'}}");
    assertThatThrownBy(() -> Requests.solve(valid.replace("'w'", "'b'"), Map.of()))
        .hasMessageStartingWith("variables[1].name is \"b\"");
    assertThatThrownBy(() -> Requests.solve("{'shape': [3], " + valid.substring(1), Map.of()))
        .hasMessageStartingWith("shape is given, and so is variables");
  }
}
