package dev.resolvent.composite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.input.Limits;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.WithArrayParts;
import dev.resolvent.solver.engine.Monitor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** Runs request bodies through a kind, as the service does. */
final class Requests {
  static final ProblemKind COMPOSITE = new WithArrayParts(new CompositeKind(Limits.DEFAULT));
  static final ProblemKind INCLUSION = new InclusionKind(Limits.DEFAULT);

  private Requests() {}

  static ProblemKind kindOf(String json) {
    return json.contains("\"monotone\"") ? INCLUSION : COMPOSITE;
  }

  static Map<String, Object> solve(String json) {
    return solve(json, Map.of());
  }

  /** Single quotes stand for double ones. */
  static Submission submission(String json, Map<String, byte[]> files) {
    return new Submission(Submission.ofJson(json.replace('\'', '"')).spec(), files, null);
  }

  static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(file)) {
      zip.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return file.toByteArray();
  }

  static Map<String, Object> solve(String json, Map<String, byte[]> files) {
    Submission submission = submission(json, files);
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
