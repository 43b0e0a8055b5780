package dev.resolvent.composite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.input.Limits;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.engine.Monitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Runs request bodies through a kind, as the service does. */
final class Requests {
  static final ProblemKind COMPOSITE = new CompositeKind(Limits.DEFAULT);
  static final ProblemKind INCLUSION = new InclusionKind(Limits.DEFAULT);

  private Requests() {}

  static ProblemKind kindOf(String json) {
    return json.contains("\"monotone\"") ? INCLUSION : COMPOSITE;
  }

  static Map<String, Object> solve(String json) {
    Submission submission = Submission.ofJson(json);
    assertThat(kindOf(json).memoryBytes(submission)).isPositive();
    return kindOf(json).prepare(submission).solve(Monitor.NONE).result();
  }

  /** The fenced blocks of one language in a page of the manual. */
  static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of("docs", page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
