package dev.resolvent.format.image;

import java.util.Iterator;
import java.util.ServiceLoader;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;

/** Picks ImageIO's plug-ins by their maker, so the order of the class path does not matter. */
final class Codecs {
  private static final String JDK = "com.sun.imageio.";
  private static final String TWELVE_MONKEYS = "com.twelvemonkeys.";

  static {
    // ImageIO looks only through the class loader of whichever thread uses it first.
    IIORegistry.getDefaultInstance()
        .registerServiceProviders(
            ServiceLoader.load(ImageReaderSpi.class, Codecs.class.getClassLoader()).iterator());
  }

  private Codecs() {}

  static ImageReader reader(ImageFormat format) {
    String maker = format == ImageFormat.PNG || format == ImageFormat.BMP ? JDK : TWELVE_MONKEYS;
    return madeBy(maker, ImageIO.getImageReadersByFormatName(format.name()));
  }

  static ImageWriter writer(ImageFormat format) {
    return madeBy(JDK, ImageIO.getImageWritersByFormatName(format.name()));
  }

  private static <T> T madeBy(String maker, Iterator<T> codecs) {
    while (codecs.hasNext()) {
      T codec = codecs.next();
      if (codec.getClass().getName().startsWith(maker)) {
        return codec;
      }
    }
    throw new IllegalStateException("An image codec from " + maker + " is not installed.");
  }
}
