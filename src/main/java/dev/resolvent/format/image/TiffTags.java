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
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStream;

/** The {@link Container} of a TIFF file. */
final class TiffTags {
  private static final int THUMBNAIL_OR_MASK = 0b101;
  private static final int SIGNED_SAMPLES = 2;

  private TiffTags() {}

  static Container read(byte[] file) throws IOException {
    CompoundDirectory pages;
    try (ImageInputStream in = new ByteArrayImageInputStream(file)) {
      pages = (CompoundDirectory) new TIFFReader().read(in);
    }
    if (pages.directoryCount() == 0) {
      throw new EOFException();
    }
    int frames = 1;
    for (int i = 1; i < pages.directoryCount(); i++) {
      long type = first(pages.getDirectory(i), TIFF.TAG_SUBFILE_TYPE, 0);
      frames += (type & THUMBNAIL_OR_MASK) == 0 ? 1 : 0;
    }
    Directory page = pages.getDirectory(0);
    Entry icc = page.getEntryById(TIFF.TAG_ICC_PROFILE);
    return new Container(
        isWhole(page, file.length),
        frames,
        (int) first(page, TIFF.TAG_ORIENTATION, 1),
        icc != null && icc.getValue() instanceof byte[] bytes
            ? ColourProfile.ofIcc(bytes)
            : ColourProfile.NONE,
        first(page, TIFF.TAG_SAMPLE_FORMAT, 1) == SIGNED_SAMPLES
            ? Container.Coding.SIGNED
            : Container.Coding.PLAIN,
        0,
        new int[0],
        List.of());
  }

  /** The tag reader gives a value that lies past the end of the file as an exception. */
  private static boolean isWhole(Directory page, int length) {
    for (Entry entry : page) {
      if (entry.getValue() instanceof EOFException) {
        return false;
      }
    }
    boolean tiled = page.getEntryById(TIFF.TAG_TILE_OFFSETS) != null;
    long[] starts = numbers(page, tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    long[] sizes = numbers(page, tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    return starts.length > 0
        && IntStream.range(0, Math.min(starts.length, sizes.length))
            .allMatch(i -> starts[i] + sizes[i] <= length);
  }

  private static long first(Directory page, int tag, long fallback) {
    long[] numbers = numbers(page, tag);
    return numbers.length == 0 ? fallback : numbers[0];
  }

  private static long[] numbers(Directory page, int tag) {
    Entry entry = page.getEntryById(tag);
    Object value = entry == null ? null : entry.getValue();
    if (value instanceof Number number) {
      return new long[] {number.longValue()};
    }
    return value != null && value.getClass().isArray()
        ? IntStream.range(0, Array.getLength(value))
            .mapToLong(i -> Array.getLong(value, i))
            .toArray()
        : new long[0];
  }
}
