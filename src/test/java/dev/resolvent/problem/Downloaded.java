package dev.resolvent.problem;

import dev.resolvent.input.Input;
import dev.resolvent.problem.ProblemKind.Download;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** A kind's downloads, with no service. */
public final class Downloaded {
  private Downloaded() {}

  public static byte[] bytes(Download download, Submission submission, Outcome outcome) {
    return bytes(download, submission, outcome, Map.of());
  }

  public static byte[] bytes(
      Download download, Submission submission, Outcome outcome, Map<String, ?> query) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      download.writer().write(submission, outcome, Input.of(query), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
