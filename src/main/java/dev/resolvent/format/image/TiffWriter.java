package dev.resolvent.format.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/**
 * Writes uncompressed TIFF: all the samples, then a directory for each page. ImageJ reads a stack
 * only if its pages follow each other with no gap, and ImageIO's writers put directories between.
 */
final class TiffWriter {
  private static final int HEADER_BYTES = 8;
  private static final int ENTRY_BYTES = 12;

  private final Map<Integer, Value> tags = new TreeMap<>();

  private record Value(short type, int count, byte[] bytes) {}

  private TiffWriter() {}

  static void write(ImageFiles image, OutputStream out) throws IOException {
    ImageHeader header = image.header();
    Axes axes = header.axes();
    SampleType type = type(header);
    int rowSamples = header.cols() * axes.colours();
    int rowBytes = Math.toIntExact(((long) rowSamples * type.width() + 7) / 8);
    long pageBytes = (long) rowBytes * header.rows();
    long dataBytes = pageBytes * axes.pages();
    long at = HEADER_BYTES + dataBytes + dataBytes % 2;
    TiffWriter writer = new TiffWriter();
    writer.describe(header, type, pageBytes);
    out.write(
        little(HEADER_BYTES)
            .put((byte) 'I')
            .put((byte) 'I')
            .putShort((short) 42)
            .putInt((int) (at + writer.valueBytes()))
            .array());
    IntToDoubleFunction entry =
        image.inOrder(axes.pageOrder() + (axes.colours() > 1 ? "YXS" : "YX"));
    if (type.width() >= 8) {
      int count = axes.pages() * header.rows() * rowSamples;
      type.write(count, i -> type.encode(entry.applyAsDouble(i)), ByteOrder.LITTLE_ENDIAN, out);
    } else {
      for (int i = 0; i < header.rows(); i++) {
        byte[] row = new byte[rowBytes];
        for (int j = 0, bit = 0; j < rowSamples; j++, bit += type.width()) {
          row[bit / 8] |=
              (byte)
                  (type.encode(entry.applyAsDouble(i * rowSamples + j))
                      << (8 - type.width() - bit % 8));
        }
        out.write(row);
      }
    }
    out.write(new byte[(int) (dataBytes % 2)]);
    for (int page = 0; page < axes.pages(); page++) {
      writer.whole(TIFF.TAG_STRIP_OFFSETS, HEADER_BYTES + page * pageBytes);
      at += writer.directory(at, page == axes.pages() - 1, out);
    }
  }

  /** The input's type. A flat picture of bare doubles gets floats, which more programs open. */
  private static SampleType type(ImageHeader header) {
    SampleType type = header.type();
    if (header.isStack()) {
      return type.widened();
    }
    if (type.isFloat() && header.origin().format() == ImageFormat.NPY) {
      return SampleType.FLOAT;
    }
    return header.isShallowGrey() ? type : type.widened();
  }

  private void describe(ImageHeader header, SampleType type, long pageBytes) throws IOException {
    int samples = header.axes().colours();
    int colours = header.separateChannels() ? 1 : header.channels();
    whole(TIFF.TAG_IMAGE_WIDTH, header.cols());
    whole(TIFF.TAG_IMAGE_HEIGHT, header.rows());
    shorts(TIFF.TAG_BITS_PER_SAMPLE, samples, type.width());
    shorts(TIFF.TAG_COMPRESSION, 1, 1);
    shorts(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1, colours == 1 ? 1 : colours == 3 ? 2 : 5);
    whole(TIFF.TAG_STRIP_OFFSETS, HEADER_BYTES);
    shorts(TIFF.TAG_SAMPLES_PER_PIXEL, 1, samples);
    whole(TIFF.TAG_ROWS_PER_STRIP, header.rows());
    whole(TIFF.TAG_STRIP_BYTE_COUNTS, pageBytes);
    shorts(TIFF.TAG_SAMPLE_FORMAT, samples, type.kind().ordinal() + 1);
    if (header.alpha()) {
      shorts(TIFF.TAG_EXTRA_SAMPLES, 1, 2);
    }
    String description = StackLayout.describe(header, type);
    if (!description.isEmpty()) {
      byte[] text = (description + "\0").getBytes(StandardCharsets.UTF_8);
      tags.put(TIFF.TAG_IMAGE_DESCRIPTION, new Value(TIFF.TYPE_ASCII, text.length, text));
    }
    if (header.profile().describes(colours)) {
      byte[] icc = header.profile().icc();
      tags.put(TIFF.TAG_ICC_PROFILE, new Value(TIFF.TYPE_UNDEFINED, icc.length, icc));
    }
    Voxel voxel = header.voxel();
    // Only ImageJ's description can name the unit of the resolution.
    String unit = description.startsWith("<") && !voxel.unit().isEmpty() ? "cm" : voxel.unit();
    double width = Voxel.convert(voxel.width(), voxel.unit(), unit);
    double height = Voxel.convert(voxel.height(), voxel.unit(), unit);
    boolean known = width > 0 && height > 0;
    fraction(TIFF.TAG_X_RESOLUTION, known ? 1 / width : 1);
    fraction(TIFF.TAG_Y_RESOLUTION, known ? 1 / height : 1);
    shorts(
        TIFF.TAG_RESOLUTION_UNIT,
        1,
        !known ? 1 : unit.equals("inch") ? 2 : unit.equals("cm") ? 3 : 1);
  }

  /** Writes the values that do not fit their entries, then the entries; gives the length. */
  private int directory(long at, boolean last, OutputStream out) throws IOException {
    ByteBuffer values = little(valueBytes());
    ByteBuffer entries = little(2 + ENTRY_BYTES * tags.size() + 4).putShort((short) tags.size());
    tags.forEach(
        (tag, value) -> {
          entries.putShort(tag.shortValue()).putShort(value.type).putInt(value.count);
          if (value.bytes.length <= 4) {
            entries.put(value.bytes).put(new byte[4 - value.bytes.length]);
          } else {
            entries.putInt((int) (at + values.position()));
            values.put(value.bytes).put(new byte[value.bytes.length % 2]);
          }
        });
    tags.remove(TIFF.TAG_IMAGE_DESCRIPTION);
    tags.remove(TIFF.TAG_ICC_PROFILE);
    int length = values.capacity() + entries.capacity();
    out.write(values.array());
    out.write(entries.putInt(last ? 0 : (int) (at + length + valueBytes())).array());
    return length;
  }

  private int valueBytes() {
    return tags.values().stream()
        .mapToInt(value -> value.bytes.length)
        .filter(length -> length > 4)
        .map(length -> length + length % 2)
        .sum();
  }

  private void whole(int tag, long number) {
    tags.put(tag, new Value(TIFF.TYPE_LONG, 1, little(4).putInt((int) number).array()));
  }

  private void shorts(int tag, int count, int each) {
    ByteBuffer bytes = little(2 * count);
    while (bytes.hasRemaining()) {
      bytes.putShort((short) each);
    }
    tags.put(tag, new Value(TIFF.TYPE_SHORT, count, bytes.array()));
  }

  /** The best convergent of the number's continued fraction that 31 bits hold. */
  private void fraction(int tag, double number) {
    double[] before = {1, 0};
    double[] best = {Math.floor(number), 1};
    double rest = number;
    while (Math.abs(best[0] / best[1] - number) > 1e-14 * number) {
      rest = 1 / (rest - Math.floor(rest));
      double[] next = {
        Math.floor(rest) * best[0] + before[0], Math.floor(rest) * best[1] + before[1]
      };
      if (!(Math.max(next[0], next[1]) <= Integer.MAX_VALUE)) {
        break;
      }
      before = best;
      best = next;
    }
    tags.put(
        tag,
        new Value(
            TIFF.TYPE_RATIONAL, 1, little(8).putInt((int) best[0]).putInt((int) best[1]).array()));
  }

  private static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
