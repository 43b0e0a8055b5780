package dev.resolvent.format.image;

import dev.resolvent.format.array.NpyWriter;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.runtime.Internal;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.IntToDoubleFunction;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Writes samples as files like the one they came from. Each format clips them to what it holds.
 *
 * @param planes laid out as {@link Picture#planes} gives them
 * @param alpha the same for alpha, if the header says that there is any
 */
@Internal
public record ImageFiles(ImageHeader header, double[] planes, double[] alpha) {
  /** The writer turns this into deflate's level 1, the quickest that still compresses. */
  private static final float QUICK = 0.85f;

  /** A PNG file's signature and header chunk, which the colour chunks follow. */
  private static final int PNG_START = 33;

  /** A JPEG file's start marker and JFIF segment, which the profile follows. */
  private static final int JPEG_START = 20;

  /** The most of a profile that one JPEG segment holds. */
  private static final int JPEG_SEGMENT = 65_519;

  /** Float64, with the input's axes; alpha is the last colour. */
  public void npy(OutputStream out) throws IOException {
    NpyWriter.write(header.axes().shape(), inOrder(header.axes().order()), out);
  }

  public void tiff(OutputStream out) throws IOException {
    TiffWriter.write(this, out);
  }

  public void fits(OutputStream out) throws IOException {
    FitsFile.write(this, out);
  }

  /** PNG has no floats, which get 16 bits. */
  public void png(OutputStream out) throws IOException {
    ImageFiles shown = shown(false);
    ImageHeader flat = shown.header;
    int bits = flat.isShallowGrey() ? flat.bits() : flat.type().width() > 8 ? 16 : 8;
    byte[] plain = encode(ImageFormat.PNG, shown.image(bits, flat.alpha()), QUICK);
    out.write(plain, 0, PNG_START);
    out.write(flat.profile().pngChunks());
    if (flat.profile().describes(flat.channels())) {
      out.write(shown.iccChunk());
    }
    out.write(plain, PNG_START, plain.length - PNG_START);
  }

  /** JPEG has no alpha, so the picture is laid on white. The quality runs from 1 to 100. */
  public void jpeg(int quality, OutputStream out) throws IOException {
    ImageFiles shown = shown(false);
    ImageHeader flat = shown.header;
    if (!shown.fitsJpeg()) {
      throw new InvalidInputException(
          "format", "is jpeg, which holds 65500 pixels a side. Ask for png.");
    }
    byte[] plain = encode(ImageFormat.JPEG, shown.image(8, false), quality / 100f);
    out.write(plain, 0, JPEG_START);
    byte[] icc = flat.profile().describes(flat.channels()) ? flat.profile().icc() : new byte[0];
    int parts = (icc.length + JPEG_SEGMENT - 1) / JPEG_SEGMENT;
    for (int part = 0; part < parts && parts < 256; part++) {
      int length = Math.min(JPEG_SEGMENT, icc.length - part * JPEG_SEGMENT);
      out.write(
          ByteBuffer.allocate(4).putChar((char) 0xFFE2).putChar((char) (length + 16)).array());
      out.write(
          ("ICC_PROFILE\0" + (char) (part + 1) + (char) parts)
              .getBytes(StandardCharsets.ISO_8859_1));
      out.write(icc, part * JPEG_SEGMENT, length);
    }
    out.write(plain, JPEG_START, plain.length - JPEG_START);
  }

  public boolean fitsJpeg() {
    return Math.max(header.rows(), header.cols()) <= 65_500;
  }

  public byte[] jpeg(int quality) {
    return bytes(out -> jpeg(quality, out));
  }

  public byte[] npy() {
    return bytes(this::npy);
  }

  public byte[] tiff() {
    return bytes(this::tiff);
  }

  public byte[] png() {
    return bytes(this::png);
  }

  /** One grey or RGB picture: see {@link SliceSheet}. CMYK becomes sRGB. */
  public ImageFiles shown(boolean stretch) {
    ImageFiles sheet = SliceSheet.of(this, stretch);
    return sheet.header.channels() == 4 ? Cmyk.toRgb(sheet) : sheet;
  }

  /** The samples, alpha too, counted with the last of these axes fastest. */
  IntToDoubleFunction inOrder(String order) {
    int[] sizes = order.chars().map(header.axes()::size).toArray();
    int time = order.indexOf('T');
    int band = order.replace('S', 'C').indexOf('C');
    int[] strides =
        order
            .chars()
            .map(
                axis ->
                    axis == 'Z'
                        ? header.pixels()
                        : axis == 'Y' ? header.cols() : axis == 'X' ? 1 : 0)
            .toArray();
    int channels = header.channels();
    int voxels = header.voxels();
    return entry -> {
      int t = 0;
      int c = 0;
      int voxel = 0;
      for (int i = sizes.length - 1, rest = entry; i >= 0; rest /= sizes[i--]) {
        int position = rest % sizes[i];
        t = i == time ? position : t;
        c = i == band ? position : c;
        voxel += position * strides[i];
      }
      return c < channels ? planes[(t * channels + c) * voxels + voxel] : alpha[t * voxels + voxel];
    };
  }

  /** Of a flat picture. */
  private BufferedImage image(int bits, boolean keepsAlpha) {
    BufferedImage image = blank(bits, keepsAlpha);
    int cols = header.cols();
    int bands = image.getRaster().getNumBands();
    boolean onWhite = header.alpha() && !keepsAlpha;
    double largest = (1 << bits) - 1;
    int[] row = new int[cols * bands];
    for (int i = 0; i < header.rows(); i++) {
      for (int band = 0; band < bands; band++) {
        double[] source = band < header.channels() ? planes : alpha;
        int start = band % header.channels() * header.pixels() + i * cols;
        for (int j = 0; j < cols; j++) {
          double sample =
              onWhite ? 1 - (1 - source[start + j]) * alpha[i * cols + j] : source[start + j];
          row[j * bands + band] = (int) (largest * Math.min(1, Math.max(0, sample)) + 0.5);
        }
      }
      image.getRaster().setPixels(0, i, cols, 1, row);
    }
    return image;
  }

  private BufferedImage blank(int bits, boolean hasAlpha) {
    if (bits < 8) {
      return ImageTypeSpecifier.createGrayscale(bits, DataBuffer.TYPE_BYTE, false)
          .createBufferedImage(header.cols(), header.rows());
    }
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(
                header.channels() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            hasAlpha,
            false,
            hasAlpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            bits == 8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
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

  private static byte[] encode(ImageFormat format, BufferedImage image, float quality)
      throws IOException {
    ImageWriter writer = Codecs.writer(format);
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionQuality(quality);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), param);
    } finally {
      writer.dispose();
    }
    return file.toByteArray();
  }

  private static byte[] bytes(Writing writing) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      writing.to(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toByteArray();
  }

  private interface Writing {
    void to(OutputStream out) throws IOException;
  }
}
