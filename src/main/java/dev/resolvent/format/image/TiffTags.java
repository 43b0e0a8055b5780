package dev.resolvent.format.image;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The tags of one page of a TIFF file.
 *
 * @param index its place in the file's chain of pages
 */
record TiffTags(int index, Directory tags) {
  private static final int THUMBNAIL_OR_MASK = 0b101;

  /** Every page of the chain. A chain that leads past the end of the file is an error. */
  static List<TiffTags> read(byte[] file) throws IOException {
    CompoundDirectory directories;
    try (ImageInputStream in = new ByteArrayImageInputStream(file)) {
      directories = (CompoundDirectory) new TIFFReader().read(in);
    }
    List<TiffTags> pages = new ArrayList<>();
    Links links = new Links(file);
    long next = links.first();
    for (int i = 0; i < directories.directoryCount(); i++) {
      pages.add(new TiffTags(i, directories.getDirectory(i)));
      next = links.word(links.end(next));
    }
    // Some writers of one picture leave rubbish in its link.
    if (pages.isEmpty() || (pages.size() > 1 && next + 2 > file.length)) {
      throw new EOFException();
    }
    return pages;
  }

  /**
   * Raw-style files begin with a thumbnail, and hang the picture under it as a SubIFD, which the
   * decoder never visits. This gives a copy whose chain begins at the largest of those, if that is
   * larger than the first page, and else the file itself.
   */
  static byte[] fromLargest(byte[] file, TiffTags first) throws IOException {
    Object value = first.value(TIFF.TAG_SUB_IFD);
    Object[] children = value instanceof Object[] many ? many : new Object[] {value};
    int best = -1;
    long most = first.pixels();
    for (int i = 0; i < children.length; i++) {
      if (children[i] instanceof Directory child && new TiffTags(0, child).pixels() > most) {
        best = i;
        most = new TiffTags(0, child).pixels();
      }
    }
    return best < 0 ? file : new Links(file).startingAtChild(best);
  }

  boolean isPicture() {
    return (first(TIFF.TAG_SUBFILE_TYPE, 0) & THUMBNAIL_OR_MASK) == 0;
  }

  long rows() {
    return first(TIFF.TAG_IMAGE_HEIGHT, 0);
  }

  long cols() {
    return first(TIFF.TAG_IMAGE_WIDTH, 0);
  }

  long pixels() {
    return rows() * cols();
  }

  int samplesPerPixel() {
    return (int) first(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
  }

  long photometric() {
    return first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1);
  }

  SampleType type() {
    long format = first(TIFF.TAG_SAMPLE_FORMAT, 1);
    return new SampleType(
        SampleType.Kind.values()[format == 2 || format == 3 ? (int) format - 1 : 0],
        (int) first(TIFF.TAG_BITS_PER_SAMPLE, 1));
  }

  boolean isLike(TiffTags other) {
    return rows() == other.rows()
        && cols() == other.cols()
        && samplesPerPixel() == other.samplesPerPixel()
        && photometric() == other.photometric()
        && type().equals(other.type());
  }

  boolean isTiled() {
    return value(TIFF.TAG_TILE_OFFSETS) != null;
  }

  /** Where each strip or tile begins. */
  long[] starts() {
    return numbers(isTiled() ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
  }

  long[] lengths() {
    return numbers(isTiled() ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
  }

  /** The tag reader gives a value that lies past the end of the file as an exception. */
  boolean isWhole(int length) {
    for (Entry entry : tags) {
      if (entry.getValue() instanceof EOFException) {
        return false;
      }
    }
    long[] starts = starts();
    long[] sizes = lengths();
    return starts.length > 0
        && IntStream.range(0, Math.min(starts.length, sizes.length))
            .allMatch(i -> starts[i] + sizes[i] <= length);
  }

  /** The first of the descriptions; a file may have several. */
  String description() {
    Object value = value(TIFF.TAG_IMAGE_DESCRIPTION);
    return value instanceof String[] many && many.length > 0
        ? many[0]
        : value instanceof String one ? one : "";
  }

  /** The pixel's size, from the resolution. */
  Voxel voxel() {
    long unit = first(TIFF.TAG_RESOLUTION_UNIT, 2);
    return new Voxel(
        Double.NaN,
        value(TIFF.TAG_Y_RESOLUTION) instanceof Number down ? 1 / down.doubleValue() : Double.NaN,
        value(TIFF.TAG_X_RESOLUTION) instanceof Number across
            ? 1 / across.doubleValue()
            : Double.NaN,
        unit == 2 ? "inch" : unit == 3 ? "cm" : "");
  }

  @Nullable Object value(int tag) {
    Entry entry = tags.getEntryById(tag);
    return entry == null ? null : entry.getValue();
  }

  long first(int tag, long fallback) {
    long[] numbers = numbers(tag);
    return numbers.length == 0 ? fallback : numbers[0];
  }

  long[] numbers(int tag) {
    Object value = value(tag);
    if (value instanceof Number number) {
      return new long[] {number.longValue()};
    }
    return value != null && value.getClass().isArray()
        ? IntStream.range(0, Array.getLength(value))
            .mapToLong(i -> Array.getLong(value, i))
            .toArray()
        : new long[0];
  }

  static ByteOrder byteOrder(byte[] file) {
    return file[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  /**
   * The offsets that link a file's directories, which the tag reader follows but does not tell.
   *
   * @param size of an offset: 4 bytes, or 8 in BigTIFF
   */
  private record Links(ByteBuffer bytes, int size) {
    Links(byte[] file) {
      this(ByteBuffer.wrap(file).order(byteOrder(file)), file[2] + file[3] == '+' ? 8 : 4);
    }

    long first() {
      return word(size);
    }

    /** Zero past the end of the file. */
    long word(long at) {
      if (at + size > bytes.limit()) {
        return 0;
      }
      return size == 8 ? bytes.getLong((int) at) : Integer.toUnsignedLong(bytes.getInt((int) at));
    }

    /** An entry is a tag and a type of two bytes each, a count and a value. */
    private long entry(long directory, long number) {
      return directory + (size == 8 ? 8 : 2) + number * (4 + 2L * size);
    }

    long end(long directory) {
      return entry(directory, size == 8 ? word(directory) : bytes.getChar((int) directory));
    }

    byte[] startingAtChild(int child) throws IOException {
      for (int i = 0; entry(first(), i) < end(first()); i++) {
        int at = (int) entry(first(), i);
        if (bytes.getChar(at) == TIFF.TAG_SUB_IFD) {
          int type = bytes.getChar(at + 2);
          int width = type == TIFF.TYPE_LONG8 || type == TIFF.TYPE_IFD8 ? 8 : 4;
          long list = word(at + 4L) * width <= size ? at + 4L + size : word(at + 4L + size);
          long offset = new Links(bytes, width).word(list + (long) child * width);
          ByteBuffer copy =
              ByteBuffer.wrap(Arrays.copyOf(bytes.array(), bytes.limit())).order(bytes.order());
          return (size == 8 ? copy.putLong(8, offset) : copy.putInt(4, (int) offset)).array();
        }
      }
      throw new IOException("it has no SubIFDs");
    }
  }
}
