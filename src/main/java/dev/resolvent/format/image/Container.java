package dev.resolvent.format.image;

import com.drew.imaging.jpeg.JpegProcessingException;
import com.drew.imaging.jpeg.JpegSegmentData;
import com.drew.imaging.jpeg.JpegSegmentReader;
import com.drew.imaging.jpeg.JpegSegmentType;
import com.drew.lang.ByteArrayReader;
import com.drew.lang.SequentialByteArrayReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds around its pixels, which the decoders hide, alter or pass over in silence.
 *
 * @param whole false if the file ends before its own structure does
 * @param orientation the EXIF code
 * @param lossyStep see {@link ImageHeader}
 * @param clearColour the samples of the one colour that is transparent, or none
 */
record Container(
    boolean whole,
    int frames,
    int orientation,
    ColourProfile profile,
    Coding coding,
    double lossyStep,
    int[] clearColour,
    Voxel voxel,
    List<String> warnings) {
  private static final String EXIF_PREFIX = "Exif\0\0";
  private static final String ICC_PREFIX = "ICC_PROFILE\0";

  /**
   * About the step of a default quality, for files that hide theirs in coded data, as WebP does.
   */
  private static final double USUAL_STEP = 8 / 255.0;

  /** How samples are stored, where the decoder's colour model does not tell. */
  enum Coding {
    PLAIN,
    SIGNED,
    /** Floats in which white is zero. */
    INVERTED,
    /** Three inks as luma and chroma, then black. */
    YCCK
  }

  /** Of a PNG, JPEG, WebP or BMP file. */
  static Container read(ImageFormat format, byte[] file) throws IOException {
    return switch (format) {
      case PNG -> png(file);
      case JPEG -> jpeg(file);
      case WEBP -> webp(file);
      default -> bmp(file);
    };
  }

  private static Container plain(
      boolean whole, int frames, int orientation, byte[] icc, double lossyStep) {
    return new Container(
        whole,
        frames,
        orientation,
        ColourProfile.ofIcc(icc),
        Coding.PLAIN,
        lossyStep,
        new int[0],
        Voxel.UNKNOWN,
        List.of());
  }

  private static Container png(byte[] file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(file);
    ByteArrayOutputStream colourChunks = new ByteArrayOutputStream();
    byte[] icc = {};
    int[] clear = {};
    Voxel voxel = Voxel.UNKNOWN;
    int frames = 1;
    int orientation = 1;
    boolean whole = false;
    for (int at = 8; !whole && at + 12 <= file.length; at += 12 + bytes.getInt(at)) {
      int length = bytes.getInt(at);
      if (length < 0 || length > file.length - at - 12) {
        break;
      }
      ByteBuffer data = bytes.slice(at + 8, length);
      switch (ImageFormat.text(file, at + 4, 4)) {
        case "IEND" -> whole = true;
        case "acTL" -> frames = data.getInt();
        case "eXIf" -> orientation = orientation(copy(data));
        case "iCCP" -> icc = inflateProfile(copy(data));
        case "gAMA", "cHRM", "sRGB", "cICP" -> colourChunks.write(file, at, length + 12);
        case "pHYs" ->
            voxel =
                length < 9
                    ? voxel
                    : density(data.getInt(0) / 100.0, data.getInt(4) / 100.0, 2 * data.get(8));
        case "tRNS" -> clear = data.asCharBuffer().chars().limit(3).toArray();
        default -> {}
      }
    }
    ColourProfile profile = new ColourProfile(icc, colourChunks.toByteArray());
    return new Container(
        whole, frames, orientation, profile, Coding.PLAIN, 0, clear, voxel, List.of());
  }

  /** From the pixels in a unit, by JFIF's code: 1 for an inch and 2 for a centimetre. */
  private static Voxel density(double across, double down, int unit) {
    return unit == 0
        ? Voxel.UNKNOWN
        : new Voxel(Double.NaN, 1 / down, 1 / across, unit == 1 ? "inch" : "cm");
  }

  /** The chunk is a name, a zero, a method byte and the deflated profile. A bad one is dropped. */
  private static byte[] inflateProfile(byte[] chunk) {
    int start = Math.min(chunk.length, ImageFormat.text(chunk, 0, chunk.length).indexOf(0) + 2);
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(chunk, start, chunk.length - start))) {
      byte[] icc = in.readNBytes(ColourProfile.LARGEST);
      return in.read() < 0 ? icc : new byte[0];
    } catch (IOException e) {
      return new byte[0];
    }
  }

  private static Container jpeg(byte[] file) throws IOException {
    SequentialByteArrayReader reader = new SequentialByteArrayReader(file);
    JpegSegmentData segments;
    try {
      segments =
          JpegSegmentReader.readSegments(
              reader,
              List.of(
                  JpegSegmentType.APP0,
                  JpegSegmentType.APP1,
                  JpegSegmentType.APP2,
                  JpegSegmentType.APPE,
                  JpegSegmentType.DQT));
    } catch (JpegProcessingException e) {
      throw new IOException(e.getMessage(), e);
    }
    int orientation = 1;
    for (byte[] segment : segments.getSegments(JpegSegmentType.APP1)) {
      if (orientation == 1 && startsWith(segment, EXIF_PREFIX)) {
        orientation = orientation(segment);
      }
    }
    Map<Integer, byte[]> parts = new TreeMap<>();
    List<String> warnings = new ArrayList<>();
    int start = ICC_PREFIX.length() + 2;
    for (byte[] segment : segments.getSegments(JpegSegmentType.APP2)) {
      if (startsWith(segment, ICC_PREFIX) && segment.length > start) {
        parts.putIfAbsent(segment[start - 2] & 255, segment);
      } else if (startsWith(segment, "MPF\0") && warnings.isEmpty()) {
        // Most phones add a preview or a gain map this way, so it cannot be a refusal.
        warnings.add(
            "The JPEG file has further frames, such as a preview or a second view. Only the main"
                + " one was used.");
      }
    }
    ByteArrayOutputStream icc = new ByteArrayOutputStream();
    parts.values().forEach(part -> icc.write(part, start, part.length - start));
    boolean whole = hasEndMarker(file, (int) reader.getPosition());
    Coding coding = Coding.PLAIN;
    for (byte[] segment : segments.getSegments(JpegSegmentType.APPE)) {
      if (startsWith(segment, "Adobe") && segment.length > 11 && segment[11] != 0) {
        coding = Coding.YCCK;
      }
    }
    ColourProfile profile = ColourProfile.ofIcc(icc.toByteArray());
    double step = lossyStep(segments.getSegment(JpegSegmentType.DQT));
    Voxel voxel = Voxel.UNKNOWN;
    for (byte[] segment : segments.getSegments(JpegSegmentType.APP0)) {
      if (startsWith(segment, "JFIF\0") && segment.length >= 12) {
        ByteBuffer jfif = ByteBuffer.wrap(segment);
        voxel = density(jfif.getChar(8), jfif.getChar(10), segment[7]);
      }
    }
    return new Container(whole, 1, orientation, profile, coding, step, new int[0], voxel, warnings);
  }

  /** From the start of a JPEG stream that another file holds. */
  static double lossyStepOfJpeg(byte[] start) {
    int marker = ImageFormat.text(start, 0, start.length).indexOf("\u00FF\u00DB");
    double step =
        marker < 0
            ? 0
            : lossyStep(
                Arrays.copyOfRange(start, Math.min(marker + 4, start.length), start.length));
    return step > 0 ? step : USUAL_STEP;
  }

  /** The mean of the first table's ten lowest frequencies, which are those that outlive a blur. */
  private static double lossyStep(byte @Nullable [] tables) {
    if (tables == null || tables.length < 65) {
      return 0;
    }
    ByteBuffer table = ByteBuffer.wrap(tables);
    boolean wide = table.get() >> 4 != 0;
    double sum = 0;
    for (int i = 0; i < 10; i++) {
      sum += wide ? table.getChar() : Byte.toUnsignedInt(table.get());
    }
    return sum / 10 / 255;
  }

  /** Coded data escapes every FF byte, so FF D9 after the start of the scan ends the image. */
  private static boolean hasEndMarker(byte[] file, int scan) {
    for (int i = file.length - 2; i >= scan; i--) {
      if (file[i] == (byte) 0xFF && file[i + 1] == (byte) 0xD9) {
        return true;
      }
    }
    return false;
  }

  private static Container webp(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    long end = 8 + Integer.toUnsignedLong(bytes.getInt(4));
    byte[] icc = {};
    int orientation = 1;
    int frames = 0;
    double step = 0;
    for (int at = 12; at + 8 <= Math.min(end, file.length); ) {
      int length = bytes.getInt(at + 4);
      if (length < 0 || length > file.length - at - 8) {
        return plain(false, frames, orientation, icc, step);
      }
      switch (ImageFormat.text(file, at, 4)) {
        case "ANMF" -> frames++;
        case "VP8 " -> step = USUAL_STEP;
        case "EXIF" -> orientation = orientation(copy(bytes.slice(at + 8, length)));
        case "ICCP" -> icc = copy(bytes.slice(at + 8, length));
        default -> {}
      }
      at += 8 + length + length % 2;
    }
    return plain(end <= file.length, frames, orientation, icc, step);
  }

  /**
   * The decoder takes a lossy WebP file's alpha for opaque if it is stored uncompressed. This reads
   * it, and undoes the prediction from the left, from above or from both (RFC 9649).
   */
  static void fillWebpAlpha(byte[] file, WritableRaster raster) throws EOFException {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int at = 12;
    while (at + 9 <= file.length && !ImageFormat.text(file, at, 4).matches("ALPH|VP8[ L]")) {
      at += 8 + (bytes.getInt(at + 4) + 1 & ~1);
    }
    if (at + 9 > file.length || file[at] != 'A' || (file[at + 8] & 3) != 0) {
      return;
    }
    int cols = raster.getWidth();
    int[] alpha = new int[cols * raster.getHeight()];
    if (bytes.getInt(at + 4) <= alpha.length) {
      throw new EOFException();
    }
    int filter = file[at + 8] >> 2 & 3;
    for (int i = 0; i < alpha.length; i++) {
      int predicted;
      if (filter == 0 || i == 0) {
        predicted = 0;
      } else if (i < cols || (filter == 1 && i % cols > 0)) {
        predicted = alpha[i - 1];
      } else if (filter == 2 || i % cols == 0) {
        predicted = alpha[i - cols];
      } else {
        predicted =
            Math.max(0, Math.min(255, alpha[i - 1] + alpha[i - cols] - alpha[i - cols - 1]));
      }
      alpha[i] = (predicted + file[at + 9 + i]) & 255;
    }
    raster.setSamples(0, 0, cols, raster.getHeight(), 3, alpha);
  }

  /** Only the fifth version of the header, of 124 bytes, can embed a profile. */
  private static Container bmp(byte[] file) throws EOFException {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    if (file.length < 18 || file.length < 14 + bytes.getInt(14)) {
      throw new EOFException();
    }
    boolean embeds = bytes.getInt(14) == 124 && ImageFormat.text(file, 70, 4).equals("DEBM");
    long from = embeds ? 14 + Integer.toUnsignedLong(bytes.getInt(126)) : 0;
    long to = embeds ? from + Integer.toUnsignedLong(bytes.getInt(130)) : 0;
    boolean whole = to <= file.length;
    return plain(
        whole, 1, 1, whole ? Arrays.copyOfRange(file, (int) from, (int) to) : new byte[0], 0);
  }

  private static int orientation(byte[] exif) {
    Metadata metadata = new Metadata();
    int start = startsWith(exif, EXIF_PREFIX) ? EXIF_PREFIX.length() : 0;
    byte[] tiff = Arrays.copyOfRange(exif, start, exif.length);
    new ExifReader().extract(new ByteArrayReader(tiff), metadata);
    ExifIFD0Directory tags = metadata.getFirstDirectoryOfType(ExifIFD0Directory.class);
    Integer code = tags == null ? null : tags.getInteger(ExifIFD0Directory.TAG_ORIENTATION);
    return code == null ? 1 : code;
  }

  private static boolean startsWith(byte[] bytes, String prefix) {
    return bytes.length >= prefix.length()
        && ImageFormat.text(bytes, 0, prefix.length()).equals(prefix);
  }

  private static byte[] copy(ByteBuffer data) {
    byte[] bytes = new byte[data.remaining()];
    data.get(bytes);
    return bytes;
  }
}
