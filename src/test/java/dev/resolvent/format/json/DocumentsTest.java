package dev.resolvent.format.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
  private static Map<String, Object> parse(byte[] json) {
    return Documents.parseJson(new ByteArrayInputStream(json), "spec", bytes -> {});
  }

  private static InvalidInputException refusal(byte[] json) {
    return catchThrowableOfType(InvalidInputException.class, () -> parse(json));
  }

  @Test
  void keepsArraysOfNumbersPrimitive() {
    Input read = Input.of(Documents.parseJson("{\"a\": [1, 2.5, 3], \"b\": [1, null], \"c\": []}"));
    assertThat(read.get("a").value()).isEqualTo(new double[] {1, 2.5, 3});
    assertThat(read.get("b").at(0).number()).isEqualTo(1);
    assertThat(read.get("b").at(1).isPresent()).isFalse();
    assertThat(read.get("c").size()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"a": [[1, 2], [3, NaN]]}  | a[1][1] | is NaN
          {"a": {"b": -Infinity}}    | a.b     | is -Infinity
          {"a": [1e999]}             | a[0]    | is 1e999
          {"a": {"b": 1, "b": 2}}    | a.b     | given twice
          {"a": [{"b": 1,}]}         | a[0].b  | line 1, column 1
          {"a": [1, 2                | a[1]    | end-of-input
          {"a": [1, 2}               | a[1]    | close marker
          {"a": "text                | a       | end-of-input
          {"a": True}                | a       | True
          {"a": +1}                  | a       | plus
          {'a': 1}                   | spec    | double-quote
          {/* note */}               | spec    | comment
          {} {}                      | spec    | goes on after
          {} x                       | spec    | not valid JSON
          [1]                        | spec    | not a JSON object
          ``                         | spec    | is empty
          """)
  void refusesByPathInPlainWords(String json, String path, String words) {
    InvalidInputException refusal = refusal(json.getBytes(StandardCharsets.UTF_8));
    assertThat(refusal.path()).isEqualTo(path);
    assertThat(refusal.getMessage()).contains(words).doesNotContain("Feature", "Source", "`");
  }

  @Test
  void givesTheLine() {
    assertThat(refusal("{\n\"a\": 1\n\"b\": 2}".getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("line 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsUnicodeWithOrWithoutAMark(String encoding) {
    String text = "Łódź \"😀\"\n".repeat(3000);
    String json = "{\"name\": \"" + text.replace("\"", "\\\"").replace("\n", "\\n") + "\"}";
    for (String mark : new String[] {"", "\uFEFF"}) {
      assertThat(parse((mark + json).getBytes(Charset.forName(encoding))))
          .isEqualTo(Map.of("name", text));
    }
  }

  @Test
  void namesTheEncodingThatALegacyCodePageLacks() {
    assertThat(refusal("{\"name\": \"Köln\"}".getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContaining("Save it as UTF-8");
  }

  @Test
  void stopsAnEndlessNumberButNotALongString() {
    String digits = "1".repeat(2 << 20);
    assertThat(refusal(("{\"a\": " + digits).getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("million digits");
    assertThat(Documents.parseJson("{\"a\": \"" + digits + "\"}")).isEqualTo(Map.of("a", digits));
  }

  @Test
  void limitsNesting() {
    String deep = "{\"a\": " + "[".repeat(100_000);
    assertThat(refusal(deep.getBytes(StandardCharsets.UTF_8)).reason())
        .isEqualTo(InvalidInputException.Reason.TOO_LARGE);
  }

  @ParameterizedTest
  @CsvSource({"1, 8", "'[1,2]', 36", "{}, 56", "null, 4", "\"abcdefgh\", 48"})
  void reportsAtLeastTheHeapThatValuesHold(String item, int bytesEach) {
    String json = "{\"a\": [" + (item + ",").repeat(999) + item + "]}";
    AtomicLong held = new AtomicLong();
    Documents.parseJson(
        new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)), "", held::addAndGet);
    assertThat(held.get()).isBetween(1000L * bytesEach, 48L * json.length());
  }
}
