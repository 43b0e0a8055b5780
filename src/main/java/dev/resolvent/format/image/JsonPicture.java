package dev.resolvent.format.image;

import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;

/** An image given as nested JSON arrays. */
record JsonPicture(Input pixels, ImageHeader header) implements Picture {
  static JsonPicture open(Input pixels, Limits limits) {
    int rows = pixels.size();
    int cols = rows == 0 ? 0 : pixels.at(0).size();
    Picture.requireSize(pixels.path(), rows, cols, limits);
    Input corner = pixels.at(0).at(0);
    int bands = corner.isArray() ? corner.size() : 1;
    if (bands < 1 || bands > 4) {
      throw corner.invalid(
          "has %d entries. Give a grey value, or red, green and blue; alpha may follow."
              .formatted(bands));
    }
    return new JsonPicture(pixels, ImageHeader.ofArray(rows, cols, bands, ImageHeader.FLOAT));
  }

  @Override
  public String path() {
    return pixels.path();
  }

  @Override
  public double[] planes(int first, int count) {
    int cols = header.cols();
    double[] planes = new double[count * header.pixels()];
    Input corner = pixels.at(0).at(0);
    for (int i = 0; i < header.rows(); i++) {
      Input row = pixels.at(i);
      row.requireSize(cols, pixels.at(0).path());
      if (!corner.isArray()) {
        System.arraycopy(row.numbers(), 0, planes, i * cols, cols);
        continue;
      }
      row.at(0).requireSize(header.bands(), corner.path());
      double[][] colours = row.matrix();
      for (int band = 0; band < count; band++) {
        for (int j = 0; j < cols; j++) {
          planes[band * header.pixels() + i * cols + j] = colours[j][first + band];
        }
      }
    }
    return planes;
  }
}
