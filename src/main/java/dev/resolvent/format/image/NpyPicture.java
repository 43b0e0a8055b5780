package dev.resolvent.format.image;

import dev.resolvent.format.array.Npy;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;

/**
 * A NumPy array of shape (cols), (rows, cols) or (rows, cols, bands). Integers are divided by their
 * type's maximum.
 */
record NpyPicture(String path, ImageHeader header, Npy array) implements Picture {
  static NpyPicture open(String path, byte[] file, Limits limits) {
    Npy array = Npy.open(path, file);
    int[] shape = array.shape();
    int bands = shape.length == 3 ? shape[2] : 1;
    if (shape.length < 1 || shape.length > 3 || bands < 1 || bands > 4) {
      throw new InvalidInputException(
          path,
          "is an NPY array of shape %s, which is not one image. Send one frame at a time, as (rows, columns) or with up to 4 channels last."
              .formatted(Names.shorten(Arrays.toString(shape))));
    }
    int rows = shape.length == 1 ? 1 : shape[0];
    int cols = shape[shape.length == 1 ? 0 : 1];
    Picture.requireSize(path, rows, cols, limits);
    int bits = array.type().isFloat() ? ImageHeader.FLOAT : array.type().bits();
    return new NpyPicture(path, ImageHeader.ofArray(rows, cols, bands, bits), array);
  }

  @Override
  public double[] planes(int first, int count) {
    int axes = array.shape().length;
    int rowStride = array.stride(0);
    int colStride = array.stride(axes == 1 ? 0 : 1);
    int bandStride = axes == 3 ? array.stride(2) : 0;
    double fullScale = array.type().fullScale();
    double[] planes = new double[count * header.pixels()];
    int next = 0;
    for (int band = first; band < first + count; band++) {
      for (int i = 0; i < header.rows(); i++) {
        Stop.check();
        for (int j = 0; j < header.cols(); j++) {
          planes[next++] = array.at(band * bandStride + i * rowStride + j * colStride) / fullScale;
        }
      }
    }
    return planes;
  }
}
