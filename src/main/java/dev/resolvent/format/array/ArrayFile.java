package dev.resolvent.format.array;

import dev.resolvent.input.Input;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.List;

/**
 * An array in an NPY file, a table of text or a Matrix Market file. Opening one finds its shape and
 * allocates nothing large. Its numbers are decoded each time that they are asked for, and may be
 * NaN or infinite.
 */
@Internal
public interface ArrayFile {
  /** Opens a file by its content. The warnings say which labels were passed over. */
  static ArrayFile open(String path, byte[] file, List<String> warnings) {
    if (MatrixMarket.matches(file)) {
      return new MatrixMarket(path, file);
    }
    return Npy.matches(file) ? Npy.open(path, file) : NumberTable.open(path, file, warnings);
  }

  /** The field or file part that it came as. */
  String path();

  int[] shape();

  /** All numbers, with the last axis varying fastest. */
  double[] values();

  /** One array for each index of the first axis. */
  double[][] rows();

  /** The rows, checked as those of a JSON matrix are: not empty, and finite. */
  default double[][] matrix() {
    return new Input(path(), Arrays.asList(rows())).matrix();
  }
}
