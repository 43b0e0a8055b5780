package dev.resolvent.format.image;

import com.twelvemonkeys.imageio.color.ColorSpaces;
import dev.resolvent.runtime.Internal;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Writes planes as files like the one they came from.
 *
 * @param alpha the alpha plane, if the header says that there is one
 */
@Internal
public record ImageFiles(ImageHeader header, double[] planes, double[] alpha) {
  /** The writer turns this into deflate's level 1, the quickest that still compresses. */
  private static final float QUICK = 0.85f;

  /** A PNG file's signature and header chunk, which the colour chunks follow. */
  private static final int PNG_START = 33;

  /** Float64, of shape (rows, cols) or (rows, cols, bands) with alpha last. */
  public byte[] npy() {
    int bands = header.bands();
    String shape = header.rows() + ", " + header.cols() + (bands > 1 ? ", " + bands : "");
    String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
    String start = "\u0093NUMPY\1\0" + (char) 118 + "\0" + "%-117s".formatted(fields) + "\n";
    ByteBuffer file =
        ByteBuffer.allocate(Math.toIntExact(start.length() + 8L * bands * header.pixels()))
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(start.getBytes(StandardCharsets.ISO_8859_1));
    for (int pixel = 0; pixel < header.pixels(); pixel++) {
      for (int band = 0; band < bands; band++) {
        file.putDouble(sample(pixel, band));
      }
    }
    return file.array();
  }

  /** PNG has no floats, which get 16 bits, and no CMYK, which becomes sRGB. */
  public byte[] png() {
    if (header.channels() == 4) {
      return Cmyk.toRgb(this).png();
    }
    int bits = header.bits() == ImageHeader.FLOAT || header.bits() > 8 ? 16 : shallowBits();
    ImageWriter writer = Codecs.writer(ImageFormat.PNG);
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionQuality(QUICK);
    try {
      byte[] plain = write(writer, new IIOImage(image(bits), null, null), param);
      ByteArrayOutputStream file = new ByteArrayOutputStream(plain.length);
      file.write(plain, 0, PNG_START);
      file.write(header.profile().pngChunks());
      if (header.profile().describes(header.channels())) {
        file.write(iccChunk());
      }
      file.write(plain, PNG_START, plain.length - PNG_START);
      return file.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Uncompressed. Floats and integers of more than 16 bits are written as 32-bit floats. */
  public byte[] tiff() {
    int bits = header.bits();
    BufferedImage image =
        image(
            bits == ImageHeader.FLOAT || bits > 16
                ? ImageHeader.FLOAT
                : bits > 8 ? 16 : shallowBits());
    TIFFTagSet baseline = BaselineTIFFTagSet.getInstance();
    TIFFDirectory tags = new TIFFDirectory(new TIFFTagSet[] {baseline}, null);
    if (header.profile().describes(header.channels())) {
      byte[] icc = header.profile().icc();
      TIFFTag tag = baseline.getTag(BaselineTIFFTagSet.TAG_ICC_PROFILE);
      tags.addTIFFField(new TIFFField(tag, TIFFTag.TIFF_UNDEFINED, icc.length, icc));
    }
    ImageWriter writer = Codecs.writer(ImageFormat.TIFF);
    try {
      return write(
          writer, new IIOImage(image, null, tags.getAsMetadata()), writer.getDefaultWriteParam());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Only plain grey can have fewer than eight bits. */
  private int shallowBits() {
    return header.bands() == 1 && Integer.bitCount(header.bits()) == 1 ? header.bits() : 8;
  }

  private double sample(int pixel, int band) {
    return band < header.channels() ? planes[band * header.pixels() + pixel] : alpha[pixel];
  }

  private BufferedImage image(int bits) {
    BufferedImage image = blank(bits);
    WritableRaster raster = image.getRaster();
    int cols = header.cols();
    int bands = header.bands();
    double largest = (1 << bits) - 1;
    int[] whole = new int[cols * bands];
    float[] floats = new float[cols * bands];
    for (int i = 0; i < header.rows(); i++) {
      for (int band = 0; band < bands; band++) {
        for (int j = 0; j < cols; j++) {
          double sample = sample(i * cols + j, band);
          floats[j * bands + band] = (float) sample;
          whole[j * bands + band] = (int) (largest * Math.min(1, Math.max(0, sample)) + 0.5);
        }
      }
      if (bits == ImageHeader.FLOAT) {
        raster.setPixels(0, i, cols, 1, floats);
      } else {
        raster.setPixels(0, i, cols, 1, whole);
      }
    }
    return image;
  }

  private BufferedImage blank(int bits) {
    if (bits != ImageHeader.FLOAT && bits < 8) {
      return ImageTypeSpecifier.createGrayscale(bits, DataBuffer.TYPE_BYTE, false)
          .createBufferedImage(header.cols(), header.rows());
    }
    ColorSpace space =
        switch (header.channels()) {
          case 1 -> ColorSpace.getInstance(ColorSpace.CS_GRAY);
          case 3 -> ColorSpace.getInstance(ColorSpace.CS_sRGB);
          default -> ColorSpaces.getColorSpace(ColorSpaces.CS_GENERIC_CMYK);
        };
    int type =
        switch (bits) {
          case 8 -> DataBuffer.TYPE_BYTE;
          case 16 -> DataBuffer.TYPE_USHORT;
          default -> DataBuffer.TYPE_FLOAT;
        };
    int transparency = header.alpha() ? Transparency.TRANSLUCENT : Transparency.OPAQUE;
    ColorModel model = new ComponentColorModel(space, header.alpha(), false, transparency, type);
    return new BufferedImage(
        model, model.createCompatibleWritableRaster(header.cols(), header.rows()), false, null);
  }

  private byte[] iccChunk() throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.write("iCCPICC profile\0\0".getBytes(StandardCharsets.ISO_8859_1));
    try (OutputStream deflated = new DeflaterOutputStream(body)) {
      deflated.write(header.profile().icc());
    }
    CRC32 crc = new CRC32();
    crc.update(body.toByteArray());
    return ByteBuffer.allocate(body.size() + 8)
        .putInt(body.size() - 4)
        .put(body.toByteArray())
        .putInt((int) crc.getValue())
        .array();
  }

  private static byte[] write(ImageWriter writer, IIOImage image, ImageWriteParam param)
      throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, image, param);
    } finally {
      writer.dispose();
    }
    return file.toByteArray();
  }
}
