package dev.resolvent.format.image;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Stop;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;

/**
 * A PNG, JPEG, TIFF, BMP or WebP file, decoded a page at a time to the samples that it stores.
 *
 * @param pages the file's pages, in the order of the header's axes
 */
record CodedPicture(
    String path,
    byte[] file,
    ImageHeader header,
    Container container,
    RasterSamples bands,
    int[] pages)
    implements Picture {

  /** A file of one picture. Its colours are separate channels if the axes are named YXC. */
  static CodedPicture open(
      String path, byte[] file, ImageFormat format, Limits limits, String named) {
    Container container =
        withReader(
            path,
            file,
            format,
            reader -> {
              Picture.requireSize(path, reader.getHeight(0), reader.getWidth(0), limits);
              return Container.read(format, file);
            });
    if (!container.whole()) {
      throw format.truncated(path, file);
    }
    if (container.frames() > 1) {
      throw new InvalidInputException(
          path,
          "is a %s file with %d frames. Send one frame at a time, or a TIFF stack."
              .formatted(format, container.frames()));
    }
    StackLayout one = new StackLayout("", new int[0], new int[] {0}, container.voxel(), "");
    return open(path, file, format, limits, container, one, named.equals("YXC") ? 'C' : 'S');
  }

  static CodedPicture open(
      String path,
      byte[] file,
      ImageFormat format,
      Limits limits,
      Container container,
      StackLayout layout,
      char sampleAxis) {
    int page = layout.pages()[0];
    return withReader(
        path,
        file,
        format,
        reader -> {
          int rows = reader.getHeight(page);
          int cols = reader.getWidth(page);
          for (int i = 0; format == ImageFormat.TIFF && i < layout.pages().length; i++) {
            int each = layout.pages()[i];
            Picture.requireSize(
                path, reader.getTileHeight(each), reader.getTileWidth(each), limits);
          }
          RasterSamples bands =
              new RasterSamples(reader.getRawImageType(page), container, sampleAxis != 'S');
          List<String> warnings = new ArrayList<>(container.warnings());
          if (bands.extra() > 0) {
            warnings.add(
                "The file has %d more channels than its colours and alpha. They were left out; to keep them, set axes to \"YXC\"."
                    .formatted(bands.extra()));
          }
          boolean turned = container.orientation() >= 5 && container.orientation() <= 8;
          int samples = bands.channels() + (bands.hasAlpha() ? 1 : 0);
          ImageHeader header =
              new ImageHeader(
                  layout.axes(
                      path,
                      turned ? cols : rows,
                      turned ? rows : cols,
                      samples,
                      sampleAxis,
                      limits),
                  bands.hasAlpha(),
                  bands.type(),
                  container.lossyStep(),
                  turned ? layout.voxel().turned() : layout.voxel(),
                  new ImageOrigin(format, container.profile(), layout.text()),
                  warnings);
          return new CodedPicture(path, file, header, container, bands, layout.pages());
        });
  }

  @Override
  public double[] planes(int first, int count) {
    Axes axes = header.axes();
    String others = axes.order().replace("YX", "").replace('S', 'C');
    int samples = header.times() * header.bands() * header.depth() / pages.length;
    double[] planes = new double[header.times() * count * header.voxels()];
    return withReader(
        path,
        file,
        header.origin().format(),
        reader -> {
          for (int page = 0; page < pages.length; page++) {
            int[] starts = new int[samples];
            for (int sample = 0; sample < samples; sample++) {
              int slice = page * samples + sample;
              int band = axes.position(slice, others, 'C') - first;
              int volume = axes.position(slice, others, 'T') * count + band;
              int start =
                  volume * header.voxels() + axes.position(slice, others, 'Z') * header.pixels();
              starts[sample] = band >= 0 && band < count ? start : -1;
            }
            copy(decode(reader, pages[page]), planes, starts);
          }
          return planes;
        });
  }

  /** Copies each sample of a page, upright, to the slice that starts there; to none if negative. */
  private void copy(Raster raster, double[] planes, int[] starts) {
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
    int width = raster.getWidth();
    int stride = raster.getNumBands();
    double[] stored = new double[width * stride];
    for (int i = 0; i < raster.getHeight(); i++) {
      Stop.check();
      raster.getPixels(0, i, width, 1, stored);
      for (int band = 0; band < starts.length; band++) {
        int start = starts[band] + walk[0] + i * walk[1];
        for (int j = 0; starts[band] >= 0 && j < width; j++) {
          planes[start + j * walk[2]] = bands.value(stored, j * stride, band);
        }
      }
    }
  }

  private Raster decode(ImageReader reader, int page) throws IOException {
    ImageFormat format = header.origin().format();
    List<String> warnings = new ArrayList<>();
    reader.removeAllIIOReadWarningListeners();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    // A destination of the stored type stops the decoder from converting colours.
    ImageTypeSpecifier stored = reader.getRawImageType(page);
    ImageReadParam param = reader.getDefaultReadParam();
    param.setDestination(stored.createBufferedImage(reader.getWidth(page), reader.getHeight(page)));
    // Only in a bare raster do inks stay inks, and floats outside [0, 1] stay unclamped.
    Raster raster;
    if (format == ImageFormat.JPEG && header.channels() == 4) {
      raster = Cmyk.ofJpeg(reader.readRaster(page, null), container.coding());
    } else if (header.bits() == ImageHeader.FLOAT) {
      raster = reader.readRaster(page, param);
    } else {
      WritableRaster read = reader.read(page, param).getRaster();
      if (format == ImageFormat.WEBP && read.getNumBands() == 4) {
        Container.fillWebpAlpha(file, read);
      }
      raster = read;
    }
    // Where JPEG data runs out before its end marker, the decoder warns and paints the rest grey.
    int[] last = raster.getPixel(raster.getWidth() - 1, raster.getHeight() - 1, (int[]) null);
    if (warnings.stream().anyMatch(warning -> warning.matches("(?is).*(truncated|premature end).*"))
        && Arrays.stream(last).allMatch(sample -> sample == 127 || sample == 128)) {
      throw new EOFException();
    }
    return raster;
  }

  private static <T> T withReader(
      String path, byte[] file, ImageFormat format, Reading<T> reading) {
    ImageReader reader = Codecs.reader(format);
    try {
      reader.setInput(new ByteArrayImageInputStream(file), false, true);
      return format.reading(path, file, () -> reading.from(reader));
    } finally {
      reader.dispose();
    }
  }

  private interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }
}
