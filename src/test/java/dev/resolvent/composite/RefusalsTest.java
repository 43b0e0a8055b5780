package dev.resolvent.composite;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.resolvent.format.json.Documents;
import dev.resolvent.function.Functions;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.operator.Operators;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
  /** Single quotes stand for double ones. */
  private static String request(String shape, String terms) {
    return "{'shape': %s, 'terms': [%s]}".formatted(shape, terms).replace('\'', '"');
  }

  private static InvalidInputException refusal(ProblemKind kind, String json) {
    try {
      kind.prepare(Submission.ofJson(json));
    } catch (InvalidInputException e) {
      return e;
    }
    throw new AssertionError("Accepted: " + json);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          type          | Did you mean "huber"  | 'hubber'
          delta         | is missing            | 'huber'
          weight[1]     | is -1                 | 'l1', 'weight': [1, -1, 1]
          weight        | sum over entries      | 'l2', 'weight': [1, 1, 1]
          weight        | not a known field     | 'box', 'weight': 2
          center        | has 2 entries         | 'l1', 'center': [1, 2]
          center[1]     | null                  | 'l1', 'center': [1, null, 2]
          lower[2]      | upper, which is 4     | 'box', 'lower': [0, null, 5], 'upper': 4
          groups[1][0]  | each index once       | 'group-l2', 'groups': [[0, 1], [1]]
          components    | divides the 3         | 'group-l2', 'components': 2
          count         | from 1 to 3           | 'sum-largest', 'count': 4
          shape         | is [2, 2]             | 'nuclear', 'shape': [2, 2]
          normal        | has length 0          | 'halfspace', 'normal': [0, 0, 0]
          set.type      | not known             | 'distance', 'set': {'type': 'l2'}
          matrix        | square                | 'quadratic', 'matrix': {'type': 'dense', 'rows': [[1, 0, 0]]}
          matrix        | not convex            | 'quadratic', 'matrix': {'type': 'dense', 'rows': [[1, 3, 0], [3, 1, 0], [0, 0, 0]]}
          """)
  void aBadFunctionIsNamed(String path, String words, String fields) {
    InvalidInputException e =
        refusal(Requests.COMPOSITE, request("[3]", "{'function': {'type': " + fields + "}}"));
    assertThat(e.path()).isEqualTo("terms[0].function." + path);
    assertThat(e).hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          rows[1]                 | has 2 entries  | 'dense', 'rows': [[1, 2, 3], [1, 2]]
          rows                    | is empty       | 'dense', 'rows': []
          indices[0]              | from 0 to 2    | 'select', 'indices': [3]
          column                  | but row has 1  | 'sparse', 'rowCount': 1, 'row': [0], 'column': [], 'value': [1]
          kernel                  | one axis       | 'convolution', 'kernel': [[1, 2], [3, 4]]
          boundary                | periodic       | 'convolution', 'kernel': [1], 'boundary': 'unknown'
          operators[1].values     | has 1          | 'chain', 'operators': [{'type': 'select', 'indices': [0]}, {'type': 'diagonal', 'values': [1, 2, 3]}]
          """)
  void aBadOperatorIsNamed(String path, String words, String fields) {
    String term = "{'function': {'type': 'l1'}, 'operator': {'type': " + fields + "}}";
    InvalidInputException e = refusal(Requests.COMPOSITE, request("[3]", term));
    assertThat(e.path()).isEqualTo("terms[0].operator." + path);
    assertThat(e).hasMessageContaining(words);
  }

  @Test
  void aChainThatWouldOverflowIsRefused() {
    String huge = "{'type': 'diagonal', 'values': [1e100]}";
    String term =
        "{'function': {'type': 'l1'}, 'operator': {'type': 'chain', 'operators': [%s, %s]}}";
    assertThat(refusal(Requests.COMPOSITE, request("[1]", term.formatted(huge, huge))))
        .hasMessageStartingWith("terms[0].operator multiplies");
  }

  @Test
  void aMapThatIsNotMonotoneIsRefused() {
    String term =
        "{'monotone': {'type': 'affine', 'matrix': {'type': 'dense', 'rows': [[1, 3], [0, 1]]}}}";
    assertThat(refusal(Requests.INCLUSION, request("[2]", term)))
        .hasMessageStartingWith("terms[0].monotone.matrix is not monotone");
  }

  @Test
  void limitsHoldForTermsShapesAndInnerOutputs() {
    ProblemKind kind = new CompositeKind(new Limits(2, 100, 1, 1, 1, 1));
    String l1 = "{'function': {'type': 'l1'}}";
    String narrowed =
        "{'function': {'type': 'l1'}, 'operator': {'type': 'chain', 'operators': [{'type':"
            + " 'gradient'}, {'type': 'select', 'indices': [0]}]}}";
    Map.of(
            request("[2]", String.join(",", l1, l1, l1)), "terms",
            request("[1e30, 1e30]", l1), "shape",
            request("[10, 10]", narrowed), "terms[0].operator")
        .forEach(
            (json, path) -> {
              assertThat(refusal(kind, json).path()).isEqualTo(path);
              assertThat(refusal(kind, json).reason())
                  .isEqualTo(InvalidInputException.Reason.TOO_LARGE);
            });
  }

  @Test
  void aHugeShapeIsEstimatedWithoutAllocating() {
    String operators =
        "{'type': 'dct'}, {'type': 'haar'}, {'type': 'convolution', 'kernel': [1, 2]}, {'type':"
            + " 'stack', 'operators': [{'type': 'identity'}]}, {'type': 'sparse', 'rowCount': 9e7,"
            + " 'row': [], 'column': [], 'value': []}";
    String term =
        "{'function': {'type': 'l1', 'center': 1}, 'operator': {'type': 'chain', 'operators': ["
            + operators
            + "]}}";
    Submission submission = Submission.ofJson(request("[9000, 10000]", term));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThat(Requests.COMPOSITE.memoryBytes(submission)).isGreaterThan(40_000_000_000L);
    Requests.COMPOSITE.prepare(submission);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000_000);
  }

  /** Each value of each example in turn is replaced by each kind of wrong value. */
  @Test
  void noWrongValueGivesAnotherKindOfException() {
    List<String> requests = new ArrayList<>();
    Functions.CATALOG
        .variants()
        .forEach(v -> requests.add(request("[4]", "{'function': " + v.example() + "}")));
    Functions.MONOTONE
        .variants()
        .forEach(v -> requests.add(request("[4]", "{'monotone': " + v.example() + "}")));
    Operators.CATALOG
        .variants()
        .forEach(
            v ->
                requests.add(
                    request(
                        "[4, 4]",
                        "{'function': {'type': 'l1'}, 'operator': " + v.example() + "}")));
    Input wrong =
        Input.of(
            Documents.parseJson(
                "{\"all\": [null, true, \"x\", -1, 0, 0.5, 3e9, 1e300, [], [[]], [1], [null], [1,"
                    + " [1]], [[1], 1], {}]}"));
    int refused = 0;
    for (String json : requests) {
      for (Input value : wrong.get("all").items()) {
        for (Object changed : replacements(Documents.parseJson(json), value.value())) {
          Submission submission = new Submission(new Input("", changed), Map.of(), null);
          try {
            Requests.kindOf(json).memoryBytes(submission);
            Requests.kindOf(json).prepare(submission);
          } catch (InvalidInputException e) {
            refused++;
          }
        }
      }
    }
    assertThat(refused).isGreaterThan(4000);
  }

  /** Every copy of a tree with one node replaced; of an array, only its first two items. */
  private static List<Object> replacements(Object tree, Object value) {
    List<Object> copies = new ArrayList<>(Collections.singleton(value));
    if (tree instanceof Map<?, ?> map) {
      for (Object key : map.keySet()) {
        for (Object child : replacements(map.get(key), value)) {
          Map<Object, Object> copy = new HashMap<>(map);
          copy.put(key, child);
          copies.add(copy);
        }
      }
    } else if (tree instanceof List || tree instanceof double[]) {
      List<?> items =
          tree instanceof double[] numbers
              ? DoubleStream.of(numbers).boxed().toList()
              : (List<?>) tree;
      for (int i = 0; i < Math.min(2, items.size()); i++) {
        for (Object child : replacements(items.get(i), value)) {
          List<Object> copy = new ArrayList<>(items);
          copy.set(i, child);
          copies.add(copy);
        }
      }
    }
    return copies;
  }
}
