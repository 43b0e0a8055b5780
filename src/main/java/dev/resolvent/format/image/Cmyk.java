package dev.resolvent.format.image;

import com.twelvemonkeys.imageio.color.YCbCrConverter;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import org.jspecify.annotations.Nullable;

/** Images of four inks. */
final class Cmyk {
  private static final int LARGEST = 65535;

  private Cmyk() {}

  /** Turns a JPEG file's raster into inks, in place. The file holds white as full. */
  static Raster ofJpeg(Raster raster, Container.Coding coding) {
    byte[] samples = ((DataBufferByte) raster.getDataBuffer()).getData();
    boolean ycck = coding == Container.Coding.YCCK;
    for (int pixel = 0; pixel < samples.length; pixel += 4) {
      if (ycck) {
        YCbCrConverter.convertJPEGYCbCr2RGB(samples, samples, pixel);
      }
      for (int i = ycck ? pixel + 3 : pixel; i < pixel + 4; i++) {
        samples[i] = (byte) ~samples[i];
      }
    }
    return raster;
  }

  /** sRGB: through the file's profile, or as (1 − ink)(1 − black) without one. */
  static ImageFiles toRgb(ImageFiles image) {
    ImageHeader from = image.header();
    double[] inks = image.planes();
    double[] rgb = from.profile().describes(4) ? byProfile(from, inks) : null;
    if (rgb == null) {
      int pixels = from.pixels();
      rgb = new double[3 * pixels];
      for (int i = 0; i < rgb.length; i++) {
        rgb[i] = (1 - inks[i]) * (1 - inks[3 * pixels + i % pixels]);
      }
    }
    ImageHeader to =
        ImageHeader.ofArray(from.rows(), from.cols(), from.alpha() ? 4 : 3, from.bits());
    return new ImageFiles(to, rgb, image.alpha());
  }

  /** Null if the profile is damaged. */
  private static double @Nullable [] byProfile(ImageHeader header, double[] inks) {
    int pixels = header.pixels();
    int cols = header.cols();
    WritableRaster source =
        Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, cols, header.rows(), 4, null);
    for (int i = 0; i < inks.length; i++) {
      double ink = Math.min(1, Math.max(0, inks[i]));
      source.setSample(i % cols, i % pixels / cols, i / pixels, (int) (LARGEST * ink + 0.5));
    }
    WritableRaster target =
        Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, cols, header.rows(), 3, null);
    try {
      ICC_Profile[] profiles = {
        ICC_Profile.getInstance(header.profile().icc()), ICC_Profile.getInstance(ColorSpace.CS_sRGB)
      };
      new ColorConvertOp(profiles, null).filter(source, target);
    } catch (IllegalArgumentException | CMMException e) {
      return null;
    }
    double[] rgb = new double[3 * pixels];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = target.getSample(i % cols, i % pixels / cols, i / pixels) / (double) LARGEST;
    }
    return rgb;
  }
}
