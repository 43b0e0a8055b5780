package dev.resolvent.format.image;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Stop;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;

/** A PNG, JPEG, TIFF, BMP or WebP file, decoded to the samples that it stores. */
record CodedPicture(
    String path,
    byte[] file,
    ImageFormat format,
    ImageHeader header,
    Container container,
    RasterSamples bands)
    implements Picture {

  static CodedPicture open(String path, byte[] file, ImageFormat format, Limits limits) {
    return withReader(
        path,
        file,
        format,
        reader -> {
          int rows = reader.getHeight(0);
          int cols = reader.getWidth(0);
          Picture.requireSize(path, rows, cols, limits);
          Container container = Container.read(format, file);
          if (!container.whole()) {
            throw format.truncated(path, file);
          }
          if (container.frames() > 1) {
            throw new InvalidInputException(
                path,
                "is a %s file with %d frames. Send one frame at a time."
                    .formatted(format, container.frames()));
          }
          if (format == ImageFormat.TIFF) {
            Picture.requireSize(path, reader.getTileHeight(0), reader.getTileWidth(0), limits);
          }
          RasterSamples bands = new RasterSamples(reader.getRawImageType(0), container);
          List<String> warnings = new ArrayList<>(container.warnings());
          if (bands.extra() > 0) {
            warnings.add(
                "The file has %d more channels than its colours and alpha. They were left out."
                    .formatted(bands.extra()));
          }
          int orientation = container.orientation();
          boolean turned = orientation >= 5 && orientation <= 8;
          ImageHeader header =
              new ImageHeader(
                  Axes.flat(
                      turned ? cols : rows,
                      turned ? rows : cols,
                      bands.channels() + (bands.hasAlpha() ? 1 : 0)),
                  bands.hasAlpha(),
                  SampleType.ofBits(bands.bits()),
                  container.lossyStep(),
                  Voxel.UNKNOWN,
                  new Origin(format, container.profile(), ""),
                  warnings);
          return new CodedPicture(path, file, format, header, container, bands);
        });
  }

  @Override
  public double[] planes(int first, int count) {
    Raster raster = withReader(path, file, format, this::decode);
    int cols = header.cols();
    int lastRow = header.pixels() - cols;
    // Where the stored corner goes, and how far a step down and a step right go from there.
    int[] walk =
        switch (container.orientation()) {
          case 2 -> new int[] {cols - 1, cols, -1};
          case 3 -> new int[] {lastRow + cols - 1, -cols, -1};
          case 4 -> new int[] {lastRow, -cols, 1};
          case 5 -> new int[] {0, 1, cols};
          case 6 -> new int[] {cols - 1, -1, cols};
          case 7 -> new int[] {lastRow + cols - 1, -1, -cols};
          case 8 -> new int[] {lastRow, 1, -cols};
          default -> new int[] {0, cols, 1};
        };
    double[] planes = new double[count * header.pixels()];
    int width = raster.getWidth();
    int stride = raster.getNumBands();
    double[] stored = new double[width * stride];
    for (int i = 0; i < raster.getHeight(); i++) {
      Stop.check();
      raster.getPixels(0, i, width, 1, stored);
      for (int band = 0; band < count; band++) {
        int start = band * header.pixels() + walk[0] + i * walk[1];
        for (int j = 0; j < width; j++) {
          planes[start + j * walk[2]] = bands.value(stored, j * stride, first + band);
        }
      }
    }
    return planes;
  }

  private Raster decode(ImageReader reader) throws IOException {
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    // A destination of the stored type stops the decoder from converting colours.
    ImageTypeSpecifier stored = reader.getRawImageType(0);
    ImageReadParam param = reader.getDefaultReadParam();
    param.setDestination(stored.createBufferedImage(reader.getWidth(0), reader.getHeight(0)));
    // Only in a bare raster do inks stay inks, and floats outside [0, 1] stay unclamped.
    Raster raster;
    if (format == ImageFormat.JPEG && header.channels() == 4) {
      raster = Cmyk.ofJpeg(reader.readRaster(0, null), container.coding());
    } else if (header.bits() == ImageHeader.FLOAT) {
      raster = reader.readRaster(0, param);
    } else {
      raster = reader.read(0, param).getRaster();
    }
    // Where JPEG data runs out before its end marker, the decoder warns and paints the rest grey.
    int[] last = raster.getPixel(raster.getWidth() - 1, raster.getHeight() - 1, (int[]) null);
    if (warnings.stream().anyMatch(warning -> warning.matches("(?is).*(truncated|premature end).*"))
        && Arrays.stream(last).allMatch(sample -> sample == 127 || sample == 128)) {
      throw new EOFException();
    }
    return raster;
  }

  /** Decoders meet a damaged file with any exception at all; each becomes a refusal. */
  private static <T> T withReader(
      String path, byte[] file, ImageFormat format, Reading<T> reading) {
    ImageReader reader = Codecs.reader(format);
    try (ImageInputStream in = new ByteArrayImageInputStream(file)) {
      reader.setInput(in, false, true);
      return reading.from(reader);
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      if (endsEarly(e, format, file)) {
        throw format.truncated(path, file);
      }
      throw new InvalidInputException(
          path,
          "is a %s file that is damaged or of a rare kind (%s). Save it again, as PNG if you can."
              .formatted(
                  format,
                  e instanceof IOException && e.getMessage() != null
                      ? Names.shorten(e.getMessage())
                      : "its data does not fit its header"));
    } finally {
      reader.dispose();
    }
  }

  private static boolean endsEarly(Exception failure, ImageFormat format, byte[] file) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof EOFException) {
        return true;
      }
    }
    try {
      return !Container.read(format, file).whole();
    } catch (IOException | RuntimeException e) {
      return e instanceof EOFException;
    }
  }

  private interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }
}
