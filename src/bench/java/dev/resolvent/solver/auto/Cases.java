package dev.resolvent.solver.auto;

import dev.resolvent.format.json.Documents;
import dev.resolvent.function.Functions;
import dev.resolvent.input.Input;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Composite requests from a folder; a file holds one, bare or under {@code request}. */
final class Cases {
  private Cases() {}

  static Map<String, Problem> read(Path folder, String pattern) throws IOException {
    Map<String, Problem> problems = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, pattern + ".json")) {
      for (Path file : files) {
        Map<String, Object> document = Documents.parseJson(Files.readString(file));
        Input request = Input.of(document).get("request").or(document);
        int[] shape = request.get("shape").integers(1, Integer.MAX_VALUE);
        problems.put(
            file.getFileName().toString().replace(".json", ""),
            new Problem(
                request.get("terms").items().stream().map(term -> term(term, shape)).toList()));
      }
    }
    return problems;
  }

  private static Term term(Input term, int[] shape) {
    LinearOperator operator =
        Operators.CATALOG.read(term.get("operator").or(Map.of("type", "identity")), shape);
    return new Term(Functions.CATALOG.read(term.get("function"), operator.outputSize()), operator);
  }
}
