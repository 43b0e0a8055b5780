package dev.resolvent.format.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resolvent.input.Input;
import dev.resolvent.runtime.Internal;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text file, which can be streamed any number of times: the bytes in [from, to).
 *
 * @param path the field that it came as, which its faults name
 */
@Internal
public record TextFile(String path, byte[] bytes, int from, int to, Charset charset) {
  private static final int START_CHARS = 1 << 16;
  private static final byte END_OF_FILE = 0x1a;

  /** UTF-32LE comes before UTF-16LE, whose mark begins the same. */
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  /** A remark in the first line, such as {@code # encoding: windows-1251}. */
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)#[^\\r\\n]*?(?:charset|coding) ?[=:] ?([a-z][\\w-]*)");

  /** A byte-order mark decides, then the setting, then a declaration, then the bytes themselves. */
  public static TextFile of(String path, byte[] bytes, Input encoding, List<String> warnings) {
    Charset named = encoding.isPresent() ? named(encoding) : declared(bytes);
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      int from = 0;
      while (from + mark.length <= bytes.length
          && Arrays.equals(bytes, from, from + mark.length, mark, 0, mark.length)) {
        from += mark.length;
      }
      if (from > 0) {
        return new TextFile(path, bytes, from, bytes.length, charset).trimmed();
      }
    }
    TextFile text =
        new TextFile(path, bytes, 0, bytes.length, named == null ? unmarked(bytes) : named)
            .trimmed();
    if (named != null || !text.charset.equals(UTF_8) || text.isValid()) {
      return text;
    }
    warnings.add(
        "The file is not UTF-8, so it was read as windows-1252. If names look wrong, set"
            + " columns.encoding.");
    return new TextFile(path, bytes, 0, text.to, Charset.forName("windows-1252"));
  }

  private static Charset named(Input encoding) {
    String name = encoding.text();
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw encoding.mustBe("the name of an encoding, such as utf-8 or windows-1251");
    }
  }

  private static @Nullable Charset declared(byte[] bytes) {
    Matcher remark = DECLARATION.matcher(new String(bytes, 0, Math.min(200, bytes.length), UTF_8));
    boolean known = remark.lookingAt() && Charset.isSupported(remark.group(1));
    return known && !remark.group(1).matches("(?i)utf.?(16|32).*")
        ? Charset.forName(remark.group(1))
        : null;
  }

  /** Digits and separators leave every other byte zero in UTF-16. */
  private static Charset unmarked(byte[] bytes) {
    int length = Math.min(bytes.length, 4096);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (8 * Math.abs(zeros[0] - zeros[1]) <= length) {
      return UTF_8;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  /** Without the DOS end-of-file mark or the zeros that some programs pad a file with. */
  private TextFile trimmed() {
    int end = to;
    boolean wide = charset.name().matches("UTF-(16|32).*");
    while (!wide && end > from && (bytes[end - 1] == END_OF_FILE || bytes[end - 1] == 0)) {
      end--;
    }
    return new TextFile(path, bytes, from, end, charset);
  }

  private boolean isValid() {
    try (Reader strict = new InputStreamReader(stream(), charset.newDecoder())) {
      strict.transferTo(Writer.nullWriter());
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  public BufferedReader open() {
    return new BufferedReader(new InputStreamReader(stream(), charset));
  }

  /** Enough of the text to tell its format by. */
  public String start() throws IOException {
    char[] chars = new char[Math.min(START_CHARS, to - from)];
    try (Reader reader = open()) {
      return new String(chars, 0, Math.max(0, reader.read(chars)));
    }
  }

  /** Whether it has too many control characters to be text at all. */
  public boolean isBinary() throws IOException {
    String start = start();
    long odd = start.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    return odd > 1 + start.length() / 100;
  }

  private ByteArrayInputStream stream() {
    return new ByteArrayInputStream(bytes, from, to - from);
  }
}
