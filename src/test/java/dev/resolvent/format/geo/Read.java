package dev.resolvent.format.geo;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resolvent.format.geo.layer.CoordinateSystem;
import dev.resolvent.format.json.Documents;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.assertj.core.api.AbstractThrowableAssert;

/** Reads a file under a spec in JSON with single quotes and no outer braces. */
final class Read {
  private Read() {}

  static PointTable file(byte[] bytes, String fields) {
    Input spec = Input.of(Documents.parseJson("{" + fields.replace('\'', '"') + "}"));
    String crs = (String) spec.get("crs").value();
    return PointFile.read(
        bytes,
        new Reading(
            Reading.PART,
            spec.get("columns"),
            (String) spec.get("metric").value(),
            crs == null ? null : CoordinateSystem.named(crs),
            Set.of(Reading.Option.NAMES),
            Limits.DEFAULT));
  }

  static PointTable text(String text, String fields) {
    return file(text.getBytes(StandardCharsets.UTF_8), fields);
  }

  static AbstractThrowableAssert<?, ?> refusal(byte[] bytes, String fields) {
    return assertThatThrownBy(() -> file(bytes, fields)).isInstanceOf(InvalidInputException.class);
  }

  static AbstractThrowableAssert<?, ?> refusal(String text, String fields) {
    return refusal(text.getBytes(StandardCharsets.UTF_8), fields);
  }
}
