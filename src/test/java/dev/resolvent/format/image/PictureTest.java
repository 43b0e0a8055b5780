package dev.resolvent.format.image;

import static dev.resolvent.format.image.TestFiles.bytes;
import static dev.resolvent.format.image.TestFiles.chunk;
import static dev.resolvent.format.image.TestFiles.exif;
import static dev.resolvent.format.image.TestFiles.join;
import static dev.resolvent.format.image.TestFiles.latin;
import static dev.resolvent.format.image.TestFiles.open;
import static dev.resolvent.format.image.TestFiles.png;
import static dev.resolvent.format.image.TestFiles.speckled;
import static dev.resolvent.format.image.TestFiles.tiff;
import static dev.resolvent.format.image.TestFiles.webp;
import static dev.resolvent.format.image.TestFiles.withSegment;
import static dev.resolvent.format.image.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.InvalidInputException.Reason;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureTest {
  private static final byte[] JPEG = write(speckled(24, 16, BufferedImage.TYPE_3BYTE_BGR), "jpeg");

  private static double[] over(double largest, int... samples) {
    return Arrays.stream(samples).mapToDouble(sample -> sample / largest).toArray();
  }

  /** One row of grey in one strip, with more tags at the end. */
  private static int[] page(int cols, int bits, int photometric, int... more) {
    int[] tags = {
      256, cols, 257, 1, 258, bits, 259, 1, 262, photometric, 273, 8, 279, cols * bits / 8
    };
    int[] all = Arrays.copyOf(tags, tags.length + more.length);
    System.arraycopy(more, 0, all, tags.length, more.length);
    return all;
  }

  private static void assertRefused(byte[] file, Reason reason, String words) {
    assertThatThrownBy(
            () -> open(file).samples(), "%s of %d bytes", ImageFormat.of(file), file.length)
        .isInstanceOfSatisfying(
            InvalidInputException.class, e -> assertThat(e.reason()).isEqualTo(reason))
        .hasMessageContaining(words);
  }

  private static byte[] jpeg(IIOImage image, int progressive) throws IOException {
    ImageWriter writer = Codecs.writer(ImageFormat.JPEG);
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setProgressiveMode(progressive);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, image, param);
    }
    return file.toByteArray();
  }

  @Test
  void greyKeepsItsLevelAtEveryDepth() {
    assertThat(open(png(2, 1, 1, 0, bytes(0, 0x40))).samples()).containsExactly(0, 1);
    assertThat(open(png(2, 1, 2, 0, bytes(0, 0x60))).samples()).isEqualTo(over(3, 1, 2));
    assertThat(open(png(2, 1, 4, 0, bytes(0, 0x1E))).samples()).isEqualTo(over(15, 1, 14));
    assertThat(open(png(2, 1, 8, 0, bytes(0, 50, 128))).samples()).isEqualTo(over(255, 50, 128));
    assertThat(open(png(1, 1, 16, 0, bytes(0, 128, 1))).samples()).isEqualTo(over(65535, 32769));
  }

  @Test
  void palettesAndClearColoursBecomeChannelsAndAlpha() {
    byte[] colours = chunk("PLTE", bytes(10, 20, 30, 40, 50, 60));
    Picture palette = open(png(2, 1, 8, 3, bytes(0, 1, 0), colours, chunk("tRNS", bytes(51))));
    assertThat(palette.samples()).isEqualTo(over(255, 40, 10, 50, 20, 60, 30));
    assertThat(palette.alpha()).containsExactly(1, 0.2);

    Picture keyed = open(png(2, 1, 4, 0, bytes(0, 0x1E), chunk("tRNS", bytes(0, 14))));
    assertThat(keyed.samples()).isEqualTo(over(15, 1, 14));
    assertThat(keyed.alpha()).containsExactly(1, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2, 123456", "2, 2, 321654", "3, 2, 654321", "4, 2, 456123",
    "5, 3, 142536", "6, 3, 415263", "7, 3, 635241", "8, 3, 362514"
  })
  void everyOrientationComesUpright(int code, int rows, String upright) {
    Picture picture =
        open(png(3, 2, 8, 0, bytes(0, 1, 2, 3, 0, 4, 5, 6), chunk("eXIf", exif(code))));
    assertThat(picture.header().rows()).isEqualTo(rows);
    assertThat(picture.samples()).isEqualTo(over(255, upright.chars().map(c -> c - '0').toArray()));
  }

  @Test
  void everyFormatHasItsOrientationRead() {
    assertThat(open(withSegment(JPEG, 0xE1, join(latin("Exif\0\0"), exif(6)))).header().rows())
        .isEqualTo(24);
    assertThat(open(tiff(bytes(1, 2), page(2, 8, 1, 274, 3))).samples()).isEqualTo(over(255, 2, 1));
    assertThat(open(webp(3, 1, 0, 0, 0, TestFiles.riff("EXIF", exif(8)))).header().rows())
        .isEqualTo(3);
  }

  @Test
  void tiffSamplesAreReadAsStored() {
    byte[] floats = ByteBuffer.allocate(8).putFloat(-0.25f).putFloat(1.5f).array();
    assertThat(open(tiff(floats, page(2, 32, 1, 339, 3))).samples()).containsExactly(-0.25, 1.5);
    assertThat(open(tiff(bytes(255, 254), page(1, 16, 1))).samples()).isEqualTo(over(65535, 65534));
    assertThat(open(tiff(bytes(255, 254), page(1, 16, 1, 339, 2))).samples())
        .isEqualTo(over(32767, -2));
    assertThat(open(tiff(bytes(255, 127), page(2, 8, 1, 339, 2))).samples())
        .isEqualTo(over(127, -1, 127));
    assertThat(open(tiff(bytes(255, 255, 255, 255), page(1, 32, 1))).samples()).containsExactly(1);
    assertThat(open(tiff(bytes(0, 55), page(2, 8, 0))).samples()).isEqualTo(over(255, 255, 200));
  }

  @Test
  void premultipliedAlphaIsUndoneAndOtherChannelsAreNamed() {
    Picture associated = open(tiff(bytes(50, 100), page(1, 8, 1, 277, 2, 338, 1)));
    assertThat(associated.samples()).containsExactly(0.5);
    Picture spare = open(tiff(bytes(51, 100), page(1, 8, 1, 277, 2, 338, 0)));
    assertThat(spare.samples()).containsExactly(0.2);
    assertThat(spare.header().warnings()).singleElement().asString().contains("left out");
  }

  @Test
  void bmpAndWebpGiveRedGreenBlue() {
    BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_3BYTE_BGR);
    image.setRGB(0, 0, 0x0A141E);
    assertThat(open(write(image, "bmp")).samples()).isEqualTo(over(255, 10, 20, 30));
    assertThat(open(webp(1, 1, 10, 20, 30)).samples()).isEqualTo(over(255, 10, 20, 30));
  }

  @Test
  void jpegMayBeProgressiveOrInks() throws IOException {
    IIOImage image = new IIOImage(speckled(24, 16, BufferedImage.TYPE_3BYTE_BGR), null, null);
    assertThat(open(jpeg(image, ImageWriteParam.MODE_DEFAULT)).samples())
        .isEqualTo(open(JPEG).samples());

    WritableRaster stored = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 1, 1, 4, null);
    stored.setPixel(0, 0, new int[] {255, 204, 102, 0});
    byte[] plain = jpeg(new IIOImage(stored, null, null), ImageWriteParam.MODE_DISABLED);
    Picture inks = open(withSegment(plain, 0xEE, latin("Adobe\0d\0\0\0\0\0")));
    assertThat(inks.samples()).containsExactly(new double[] {0, 0.2, 0.6, 1}, within(0.005));
  }

  @Test
  void aProfileIsKeptAndNotApplied() {
    byte[] icc = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    Picture tagged = open(withSegment(JPEG, 0xE2, join(latin("ICC_PROFILE\0\1\1"), icc)));
    assertThat(tagged.header().profile().icc()).isEqualTo(icc);
    assertThat(tagged.samples()).containsExactly(open(JPEG).samples(), within(1.01 / 255));
  }

  @Test
  void severalFramesGetAMessage() {
    byte[] animation = chunk("acTL", bytes(0, 0, 0, 3, 0, 0, 0, 0));
    assertRefused(png(1, 1, 8, 0, bytes(0, 0), animation), Reason.INVALID, "3 frames");
    assertRefused(
        tiff(bytes(1, 2), page(2, 8, 1), page(1, 8, 1)), Reason.INVALID, "2 pages differ");
    byte[] frame = TestFiles.riff("ANMF", new byte[16]);
    assertRefused(webp(1, 1, 0, 0, 0, frame, frame), Reason.INVALID, "2 frames");
    assertThat(open(withSegment(JPEG, 0xE2, latin("MPF\0MM"))).header().warnings())
        .singleElement()
        .asString()
        .contains("frames");
    byte[] withThumbnail = tiff(bytes(1, 2), page(2, 8, 1), page(2, 8, 1, 254, 1));
    assertThat(open(withThumbnail).samples()).hasSize(2);
  }

  @Test
  void aHugeHeaderIsRefusedBeforeDecoding() {
    assertRefused(png(40_000, 40_000, 8, 0, bytes(0)), Reason.TOO_LARGE, "1600000000 pixels");
    assertRefused(png(1 << 20, 1 << 20, 8, 0, bytes(0)), Reason.TOO_LARGE, "1099511627776 pixels");
    assertRefused(webp(16_000, 16_000, 0, 0, 0), Reason.TOO_LARGE, "256000000 pixels");
    int[] page = page(60_000, 8, 1);
    page[3] = 60_000;
    assertRefused(tiff(bytes(1, 2), page), Reason.TOO_LARGE, "3600000000 pixels");
  }

  @Test
  void aFileCutAnywhereIsRefusedAsTruncated() {
    BufferedImage image = speckled(8, 8, BufferedImage.TYPE_3BYTE_BGR);
    List<byte[]> files =
        List.of(
            JPEG,
            write(image, "png"),
            write(image, "bmp"),
            new ImageFiles(ImageHeader.ofArray(8, 8, 3, 8), new double[192], new double[0]).tiff(),
            tiff(new byte[64], page(64, 8, 1)),
            webp(4, 4, 1, 2, 3),
            TestFiles.npy(4, 4, new double[16]));
    for (byte[] file : files) {
      // A TIFF file is whole without its last tag's padding and the link after it.
      int end = file.length - (ImageFormat.of(file) == ImageFormat.TIFF ? 6 : 0);
      for (int length = 12; length < end; length += 3) {
        assertRefused(Arrays.copyOf(file, length), Reason.INVALID, "truncated");
      }
    }
    byte[] mended = join(Arrays.copyOf(JPEG, JPEG.length - 200), bytes(0xFF, 0xD9));
    assertRefused(mended, Reason.INVALID, "truncated");
  }

  @Test
  void whatIsNoImageIsRefused() {
    assertRefused(latin("BMW owners' club minutes"), Reason.UNKNOWN_FILE_TYPE, "Send PNG");
    assertRefused(bytes(), Reason.UNKNOWN_FILE_TYPE, "empty");
    assertRefused(png(1, 1, 7, 0, bytes(0, 0)), Reason.INVALID, "damaged");
  }

  @Test
  void aRawStyleTiffGivesItsPictureAndSensorDataIsRefused() {
    Picture picture = open(TestFiles.sample("thumbnail-first.tif"));
    assertThat(picture.header().axes()).isEqualTo(Axes.flat(48, 64, 3));
    assertThat(picture.samples()[1]).isEqualTo(4213 / 65535.0);
    byte[] thumbnailFirst = tiff(bytes(1, 2), page(1, 8, 1, 254, 1), page(2, 8, 1));
    assertThat(open(thumbnailFirst).samples()).hasSize(2);
    assertRefused(tiff(bytes(1, 2), page(2, 8, 32803)), Reason.INVALID, "camera's raw file");
  }

  @Test
  void floatsAreInvertedWhereWhiteIsZero() {
    assertThat(open(TestFiles.sample("float-white-is-zero.tif")).samples()[1])
        .isCloseTo(1 - 0.44874617, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"0, 70, 77", "1, 134, 211", "2, 134, 211", "3, 134, 211"})
  void uncompressedWebpAlphaIsRead(int filter, int second, int third) {
    byte[] file = TestFiles.sample("uncompressed-alpha.webp");
    file[38] = (byte) (filter << 2);
    assertThat(open(file).alpha()).startsWith(over(255, 64, second, third));
  }

  @Test
  void jpegInsideTiffIsLossy() throws IOException {
    ImageWriter writer = Codecs.writer(ImageFormat.TIFF);
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionType("JPEG");
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      param.setCompressionQuality(0.75f);
      writer.write(
          null, new IIOImage(speckled(24, 16, BufferedImage.TYPE_BYTE_GRAY), null, null), param);
    }
    assertThat(open(file.toByteArray()).header().lossyStep())
        .isEqualTo(open(JPEG).header().lossyStep());
  }
}
