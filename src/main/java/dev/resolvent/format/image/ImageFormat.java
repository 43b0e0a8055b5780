package dev.resolvent.format.image;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.Callable;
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
  FITS("SIMPLE  = "),
  NPY("\\x93NUMPY");

  public static final String NAMES = "PNG, JPEG, TIFF, FITS, BMP, WebP or NPY";

  private static final Map<String, String> OTHERS =
      Map.of(
          "\\x1F\\x8B", "is gzipped. Unpack it first.",
          "....ftyp(hei|mif1|avif)", "is a HEIC or AVIF picture.",
          "GIF8", "is a GIF picture.");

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

  /** The refusal of a file of none of these types, which names those that people often send. */
  static InvalidInputException unknown(String path, byte[] file) {
    String start = text(file, 0, Math.min(file.length, SIGNATURE_BYTES));
    String what =
        OTHERS.entrySet().stream()
            .filter(other -> start.matches("(?s)" + other.getKey() + ".*"))
            .map(Map.Entry::getValue)
            .findAny()
            .orElse(file.length == 0 ? "is an empty file." : "is not an image of a known type.");
    return new InvalidInputException(
        InvalidInputException.Reason.UNKNOWN_FILE_TYPE, path, what + " Send " + NAMES + ".");
  }

  /** Decoders meet a damaged file with any exception at all; each becomes a refusal. */
  <T> T reading(String path, byte[] file, Callable<T> reader) {
    try {
      return reader.call();
    } catch (InvalidInputException | Stop.Stopped e) {
      throw e;
    } catch (Exception e) {
      if (endsEarly(e, file)) {
        throw truncated(path, file);
      }
      throw new InvalidInputException(
          path,
          "is a %s file that is damaged or of a rare kind (%s). Save it again, %s."
              .formatted(
                  this,
                  e instanceof IOException && e.getMessage() != null
                      ? Names.shorten(e.getMessage())
                      : "its data does not fit its header",
                  this == TIFF || this == FITS ? "uncompressed" : "as PNG if you can"));
    }
  }

  private boolean endsEarly(Exception failure, byte[] file) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof EOFException) {
        return true;
      }
    }
    try {
      return this != TIFF && this != FITS && !Container.read(this, file).whole();
    } catch (IOException | RuntimeException e) {
      return e instanceof EOFException;
    }
  }

  InvalidInputException truncated(String path, byte[] file) {
    return new InvalidInputException(
        path,
        "is a truncated %s file: it breaks off after %d bytes. Send the whole file."
            .formatted(this, file.length));
  }
}
