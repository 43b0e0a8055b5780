package dev.resolvent.format.image;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.runtime.Internal;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The file types, told apart by their first bytes. */
@Internal
public enum ImageFormat {
  PNG("\\x89PNG"),
  JPEG("\\xFF\\xD8\\xFF"),
  TIFF("II[*+]\\x00|MM\\x00[*+]"),
  BMP("BM(.{12}.\\x00\\x00\\x00|.{0,15}\\z)"),
  WEBP("RIFF....WEBP"),
  NPY("\\x93NUMPY");

  private static final int SIGNATURE_BYTES = 18;

  private final Pattern signature;

  ImageFormat(String signature) {
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
  }

  public static @Nullable ImageFormat of(byte[] file) {
    String start = text(file, 0, Math.min(file.length, SIGNATURE_BYTES));
    for (ImageFormat format : values()) {
      if (format.signature.matcher(start).lookingAt()) {
        return format;
      }
    }
    return null;
  }

  /** Bytes as characters, one for one. */
  static String text(byte[] file, int from, int length) {
    return new String(file, from, length, StandardCharsets.ISO_8859_1);
  }

  InvalidInputException truncated(String path, byte[] file) {
    return new InvalidInputException(
        path,
        "is a truncated %s file: it breaks off after %d bytes. Send the whole file."
            .formatted(this, file.length));
  }
}
