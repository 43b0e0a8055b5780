package dev.resolvent.format.image;

import dev.resolvent.input.Limits;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;

/** Builds image files byte by byte, so that the readers are not tested against themselves. */
public final class TestFiles {
  private TestFiles() {}

  public static Picture open(byte[] file) {
    return Picture.open("image", file, Limits.DEFAULT);
  }

  public static byte[] bytes(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  static byte[] latin(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      joined.writeBytes(part);
    }
    return joined.toByteArray();
  }

  public static byte[] npy(String descr, boolean fortran, String shape, byte[] data) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(descr, fortran ? "True" : "False", shape);
    return join(latin("\u0093NUMPY\1\0"), bytes(header.length(), 0), latin(header), data);
  }

  public static byte[] npy(int rows, int cols, double[] grey) {
    ByteBuffer data = ByteBuffer.allocate(8 * grey.length);
    data.asDoubleBuffer().put(grey);
    return npy(">f8", false, rows + ", " + cols, data.array());
  }

  /** Each scan line starts with its filter byte. */
  public static byte[] png(
      int cols, int rows, int depth, int type, byte[] lines, byte[]... chunks) {
    byte[] size = ByteBuffer.allocate(8).putInt(cols).putInt(rows).array();
    return join(
        latin("\u0089PNG\r\n\u001a\n"),
        chunk("IHDR", join(size, bytes(depth, type, 0, 0, 0))),
        join(chunks),
        chunk("IDAT", deflate(lines)),
        chunk("IEND", bytes()));
  }

  static byte[] chunk(String type, byte[] data) {
    byte[] body = join(latin(type), data);
    CRC32 crc = new CRC32();
    crc.update(body);
    ByteBuffer chunk = ByteBuffer.allocate(body.length + 8);
    return chunk.putInt(data.length).put(body).putInt((int) crc.getValue()).array();
  }

  static byte[] deflate(byte[] data) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DeflaterOutputStream deflated = new DeflaterOutputStream(out)) {
      deflated.write(data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** A big-endian TIFF of one strip; each page is pairs of a tag and its value, in order. */
  static byte[] tiff(byte[] strip, int[]... pages) {
    ByteBuffer file = ByteBuffer.allocate(4096).put(latin("MM\0*")).putInt(8 + strip.length);
    file.put(strip);
    for (int page = 0; page < pages.length; page++) {
      int[] tags = pages[page];
      file.putShort((short) (tags.length / 2));
      for (int i = 0; i < tags.length; i += 2) {
        file.putShort((short) tags[i]).putShort((short) 3).putInt(1).putInt(tags[i + 1] << 16);
      }
      file.putInt(page == pages.length - 1 ? 0 : file.position() + 4);
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  static byte[] exif(int orientation) {
    return tiff(bytes(), new int[] {274, orientation});
  }

  /** A JPEG file with one more segment after its start marker. */
  static byte[] withSegment(byte[] jpeg, int marker, byte[] data) {
    int length = data.length + 2;
    byte[] rest = Arrays.copyOfRange(jpeg, 2, jpeg.length);
    return join(bytes(0xFF, 0xD8, 0xFF, marker, length >> 8, length), data, rest);
  }

  /** A lossless WebP file of one colour, whose five prefix codes have one symbol each. */
  static byte[] webp(int cols, int rows, int red, int green, int blue, byte[]... chunks) {
    long codes = 0;
    for (int symbol : new int[] {0, 255, blue, red, green}) {
      codes = codes << 11 | symbol << 3 | 0b101;
    }

    ByteBuffer image =
        little(14).put((byte) 0x2F).putInt(cols - 1 | (rows - 1) << 14).putLong(codes << 3);
    byte[] body = join(latin("WEBP"), riff("VP8L", image.array()), join(chunks));
    return riff("RIFF", body);
  }

  static byte[] riff(String type, byte[] data) {
    return join(latin(type), little(4).putInt(data.length).array(), data);
  }

  static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  static BufferedImage speckled(int cols, int rows, int type) {
    BufferedImage image = new BufferedImage(cols, rows, type);
    Random random = new Random(1);
    for (int i = 0; i < rows * cols; i++) {
      image.setRGB(i % cols, i / cols, random.nextInt());
    }
    return image;
  }

  public static byte[] write(BufferedImage image, String format) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, format, file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toByteArray();
  }

  /** A file of the folder samples. */
  public static byte[] sample(String name) {
    try (InputStream in = TestFiles.class.getResourceAsStream("samples/" + name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
