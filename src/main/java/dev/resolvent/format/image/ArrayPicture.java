package dev.resolvent.format.image;

import dev.resolvent.format.array.Npy;
import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Stop;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * An image stored as one plain array: NPY, FITS, or an uncompressed TIFF stack.
 *
 * @param array whose axes are those of the header, in their order
 * @param sample turns a stored number into a sample
 */
record ArrayPicture(
    String path, ImageHeader header, Supplier<Npy> array, DoubleUnaryOperator sample)
    implements Picture {

  /** With no names, the shape is (cols), (rows, cols) or (rows, cols, up to 4 colours). */
  static ArrayPicture ofNpy(String path, byte[] file, Limits limits, String named) {
    Npy stored = Npy.open(path, file);
    int[] shape = stored.shape();
    if (shape.length == 1) {
      shape = new int[] {1, shape[0]};
    } else if (shape.length == 3 && shape[2] == 1 && named.length() != 3) {
      shape = new int[] {shape[0], shape[1]};
    }
    String own =
        shape.length == 2
            ? "YX"
            : shape.length == 3 && shape[2] <= 4 ? "YXS" : "?".repeat(shape.length);
    Axes axes = Axes.of(path, shape, named.length() == shape.length ? named : own, limits);
    Npy array = new Npy(path, shape, stored.type(), stored.fortran(), stored.data());
    double unit = array.type().fullScale();
    ImageHeader header = ImageHeader.ofArray(axes, SampleType.of(array.type()));
    return new ArrayPicture(path, header, () -> array, number -> number / unit);
  }

  @Override
  public double[] planes(int first, int count) {
    Npy stored = array.get();
    int timeStride = stride(stored, 'T');
    int bandStride = stride(stored, 'C') + stride(stored, 'S');
    int sliceStride = stride(stored, 'Z');
    int rowStride = stride(stored, 'Y');
    int colStride = stride(stored, 'X');
    int depth = header.depth();
    int cols = header.cols();
    double[] planes = new double[header.times() * count * header.voxels()];
    int next = 0;
    for (int slice = 0; slice < header.times() * count * depth; slice++) {
      int start =
          slice / depth / count * timeStride
              + (first + slice / depth % count) * bandStride
              + slice % depth * sliceStride;
      for (int i = 0; i < header.rows(); i++) {
        Stop.check();
        for (int j = 0; j < cols; j++) {
          planes[next++] = sample.applyAsDouble(stored.at(start + i * rowStride + j * colStride));
        }
      }
    }
    return planes;
  }

  private int stride(Npy stored, char axis) {
    int place = header.axes().order().indexOf(axis);
    return place < 0 ? 0 : stored.stride(place);
  }
}
