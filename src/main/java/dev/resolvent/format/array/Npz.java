package dev.resolvent.format.array;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** What scipy.sparse.save_npz writes: a zip of NPY arrays, in any of its five layouts. */
@Internal
public final class Npz {
  /** Holds an NPY header and a few numbers. */
  private static final int START_BYTES = 1 << 14;

  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final String path;
  private final ZipFile zip;

  private Npz(String path, ZipFile zip) {
    this.path = path;
    this.zip = zip;
  }

  public static boolean matches(byte[] file) {
    return file.length > 3 && file[0] == 'P' && file[1] == 'K' && file[2] == 3 && file[3] == 4;
  }

  public static SparseFile open(String path, byte[] file) {
    try {
      // A zip in memory holds nothing that needs closing.
      var channel = new SeekableInMemoryByteChannel(file);
      return new Npz(path, ZipFile.builder().setSeekableByteChannel(channel).get()).describe();
    } catch (IOException e) {
      throw damaged(path);
    }
  }

  private SparseFile describe() {
    // The name is a string of bytes, or of four-byte characters, after the header's line.
    String format = new String(bytes("format", START_BYTES), StandardCharsets.ISO_8859_1);
    String layout = format.substring(format.lastIndexOf('\n') + 1).replace("\0", "");
    double[] shape = Npy.open(path, bytes("shape", START_BYTES)).values();
    if (shape.length != 2
        || !Arrays.stream(shape).allMatch(size -> size >= 0 && size < LONGEST_ARRAY)
        || !List.of("csr", "csc", "coo", "dia", "bsr").contains(layout)) {
      throw damaged(path);
    }
    double entries = Npy.count(path, bytes("data", START_BYTES));
    Limits.require(path, (long) entries, LONGEST_ARRAY, "entries");
    long expanded =
        Stream.of("data", "indices", "indptr", "row", "col", "offsets").mapToLong(this::size).sum();
    return new SparseFile(
        (int) shape[0],
        (int) shape[1],
        (int) entries,
        2 * expanded,
        into -> {
          try {
            decode(layout, shape, into);
          } catch (IndexOutOfBoundsException e) {
            throw damaged(path);
          }
        });
  }

  private void decode(String layout, double[] shape, SparseFile.Entries into) {
    Npy data = array("data");
    double[] values = data.values();
    switch (layout) {
      case "coo" -> {
        Npy row = array("row");
        Npy column = array("col");
        for (int k = 0; k < values.length; k++) {
          into.add(row.at(k), column.at(k), values[k]);
        }
      }
      case "dia" -> {
        Npy offsets = array("offsets");
        int length = data.shape()[1];
        for (int k = 0; k < values.length; k++) {
          int column = k % length;
          double row = column - offsets.at(k / length);
          if (row >= 0 && row < shape[0] && column < shape[1]) {
            into.add(row, column, values[k]);
          }
        }
      }
      case "bsr" -> compressed(values, data.shape()[1], data.shape()[2], false, into);
      default -> compressed(values, 1, 1, layout.equals("csc"), into);
    }
  }

  /** Compressed rows, or columns, of blocks. */
  private void compressed(
      double[] values, int height, int width, boolean byColumn, SparseFile.Entries into) {
    Npy starts = array("indptr");
    Npy indices = array("indices");
    int block = height * width;
    int k = 0;
    for (int line = 0; line + 1 < starts.shape()[0] && block > 0; line++) {
      if (starts.at(line) != k) {
        throw damaged(path);
      }
      for (; k < starts.at(line + 1); k++) {
        for (int e = 0; e < block; e++) {
          int down = e / width;
          double outer = (double) line * height + down;
          double inner = indices.at(k) * width + e % width;
          into.add(byColumn ? inner : outer, byColumn ? outer : inner, values[k * block + e]);
        }
      }
    }
  }

  private long size(String name) {
    ZipArchiveEntry entry = zip.getEntry(name + ".npy");
    long size = entry == null ? 0 : Math.max(0, entry.getSize());
    Limits.require(path, size, LONGEST_ARRAY, "bytes in one array");
    return size;
  }

  private Npy array(String name) {
    return Npy.open(path, bytes(name, (int) size(name)));
  }

  private byte[] bytes(String name, int most) {
    ZipArchiveEntry entry = zip.getEntry(name + ".npy");
    if (entry == null) {
      throw damaged(path);
    }
    try (InputStream content = zip.getInputStream(entry)) {
      return content.readNBytes(most);
    } catch (IOException e) {
      throw damaged(path);
    }
  }

  private static InvalidInputException damaged(String path) {
    return new InvalidInputException(
        path,
        "is a zip file, but not a whole sparse matrix from scipy.sparse.save_npz. Save a dense one"
            + " with numpy.save.");
  }
}
