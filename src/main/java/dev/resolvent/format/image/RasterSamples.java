package dev.resolvent.format.image;

import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageTypeSpecifier;

/**
 * Turns a raster's stored numbers into channels and alpha from 0 to 1. Java's own colour methods
 * would brighten grey and cut 16 bits to 8.
 */
final class RasterSamples {
  private static final int[] NONE = {};

  private final int channels;
  private final int bits;
  private final int extra;
  private final boolean alpha;
  private final boolean premultiplied;

  /** The palette as ARGB, or no entries. */
  private final int[] palette;

  private final int[] clearColour;
  private final double[] largest;

  /** How many values the type has, if a raster gives its upper half the wrong sign; else zero. */
  private final double wrap;

  private final SampleType sampleType;
  private final boolean inverted;

  /** With bare set, every stored band is a channel of its own, and none is alpha. */
  RasterSamples(ImageTypeSpecifier type, Container container, boolean bare) throws IOException {
    ColorModel model = type.getColorModel();
    int stored = type.getNumBands();
    int dataType = type.getSampleModel().getDataType();
    premultiplied = model.isAlphaPremultiplied() && !bare;
    inverted = container.coding() == Container.Coding.INVERTED;
    if (model instanceof IndexColorModel indexed) {
      palette = new int[Math.max(indexed.getMapSize(), 1 << indexed.getPixelSize())];
      indexed.getRGBs(palette);
    } else {
      palette = new int[0];
    }
    if (palette.length > 0) {
      channels = Arrays.stream(palette).allMatch(RasterSamples::isGrey) ? 1 : 3;
      bits = isGreyRamp(palette) ? model.getPixelSize() : 8;
    } else {
      channels = bare ? stored : model.getNumColorComponents();
      boolean floats = dataType == DataBuffer.TYPE_FLOAT || dataType == DataBuffer.TYPE_DOUBLE;
      bits =
          floats
              ? ImageHeader.FLOAT
              : sampleBits(model, container, 0, model.getNumColorComponents());
    }
    sampleType = dataType == DataBuffer.TYPE_FLOAT ? SampleType.FLOAT : SampleType.ofBits(bits);
    if (!bare && (channels == 2 || channels > 4 || (palette.length == 0 && stored < channels))) {
      throw new IOException("it is not grey, RGB, CMYK or a plain palette");
    }
    // A PNG palette's transparency is in the colour model already.
    boolean keyed = !model.hasAlpha() && container.clearColour().length == channels;
    clearColour = keyed && bits == model.getPixelSize() / stored ? container.clearColour() : NONE;
    alpha = !bare && (model.hasAlpha() || clearColour.length > 0);
    extra = bare ? 0 : stored - (palette.length > 0 ? 1 : channels + (model.hasAlpha() ? 1 : 0));
    largest =
        IntStream.range(0, bare ? stored : model.getNumComponents())
            .map(band -> bare ? 0 : band)
            .mapToDouble(band -> Math.pow(2, sampleBits(model, container, band, band + 1)) - 1)
            .map(top -> bits == ImageHeader.FLOAT ? 1 : top)
            .toArray();
    wrap =
        bits == 32 ? 0x1p32 : bits == 7 && container.coding() == Container.Coding.SIGNED ? 256 : 0;
  }

  int channels() {
    return channels;
  }

  SampleType type() {
    return sampleType;
  }

  boolean hasAlpha() {
    return alpha;
  }

  /** How many stored bands are neither colour nor alpha. */
  int extra() {
    return extra;
  }

  /** One band of the pixel that starts at an index of a stored row. */
  double value(double[] row, int pixel, int band) {
    if (band == channels && clearColour.length > 0) {
      return IntStream.range(0, channels).allMatch(c -> row[pixel + c] == clearColour[c]) ? 0 : 1;
    }
    if (palette.length > 0) {
      int shift = band == channels ? 24 : 16 - 8 * band;
      return (palette[(int) row[pixel]] >> shift & 255) / 255.0;
    }
    double sample = row[pixel + band];
    if (inverted && band < channels) {
      sample = 1 - sample;
    }
    if (wrap > 0 && (sample < 0 || sample > largest[band])) {
      sample -= Math.copySign(wrap, sample);
    }
    if (premultiplied && band < channels) {
      double opacity = value(row, pixel, channels);
      return opacity > 0 ? sample / largest[band] / opacity : 0;
    }
    return sample / largest[band];
  }

  private static int sampleBits(ColorModel model, Container container, int from, int to) {
    int most = IntStream.range(from, to).map(model::getComponentSize).max().orElseThrow();
    return container.coding() == Container.Coding.SIGNED ? most - 1 : most;
  }

  private static boolean isGrey(int argb) {
    return (argb & 0xFFFFFF) == (argb & 255) * 0x010101;
  }

  /** Java gives grey of fewer than eight bits as a palette of even steps, in either direction. */
  private static boolean isGreyRamp(int[] palette) {
    int[] sorted = Arrays.stream(palette).map(argb -> argb & 0xFFFFFF).sorted().toArray();
    int last = sorted.length - 1;
    return IntStream.rangeClosed(0, last).allMatch(i -> sorted[i] == 255 * i / last * 0x010101);
  }
}
