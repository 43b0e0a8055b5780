package dev.resolvent.location.file;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.problem.Documents;
import dev.resolvent.problem.Limits;
import java.nio.charset.StandardCharsets;
import org.assertj.core.api.AbstractThrowableAssert;

/** Reads a file under a spec in JSON with single quotes and no outer braces. */
final class Read {
  private Read() {}

  static Sites file(byte[] bytes, String fields) {
    Input spec = Input.of(Documents.parseJson("{" + fields.replace('\'', '"') + "}"));
    return PointFile.read(
        bytes,
        new Reading(
            spec.get("columns"), (String) spec.get("metric").value(), true, Limits.DEFAULT));
  }

  static Sites text(String text, String fields) {
    return file(text.getBytes(StandardCharsets.UTF_8), fields);
  }

  static AbstractThrowableAssert<?, ?> refusal(byte[] bytes, String fields) {
    return assertThatThrownBy(() -> file(bytes, fields)).isInstanceOf(InvalidInputException.class);
  }

  static AbstractThrowableAssert<?, ?> refusal(String text, String fields) {
    return refusal(text.getBytes(StandardCharsets.UTF_8), fields);
  }
}
