package dev.resolvent.format.image;

import static dev.resolvent.format.image.TestFiles.bytes;
import static dev.resolvent.format.image.TestFiles.chunk;
import static dev.resolvent.format.image.TestFiles.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageFilesTest {
  private static double[] levels(int count, int bits) {
    int largest = (1 << bits) - 1;
    return new Random(count)
        .ints(count, 0, largest + 1)
        .mapToDouble(level -> level / (double) largest)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,2", "1,4", "1,8", "1,16", "2,8", "2,16", "3,8", "3,16", "4,8", "4,16"})
  void depthChannelsAndAlphaCarryThrough(int bands, int bits) {
    ImageHeader header = ImageHeader.ofArray(3, 5, bands, bits);
    double[] alpha = levels(header.alpha() ? 15 : 0, bits);
    ImageFiles files = new ImageFiles(header, levels(header.samples(), bits), alpha);
    for (byte[] file : List.of(files.png(), files.tiff(), files.npy())) {
      Picture back = open(file);
      assertThat(back.header().bits())
          .isEqualTo(ImageFormat.of(file) == ImageFormat.NPY ? 0 : bits);
      assertThat(back.header().rows()).isEqualTo(3);
      assertThat(back.samples()).isEqualTo(files.planes());
      assertThat(back.alpha()).isEqualTo(alpha);
    }
  }

  @Test
  void floatsStayFloatsInTiffAndGetSixteenBitsInPng() {
    double[] samples = {0.1, 0.123456, 1};
    ImageFiles files =
        new ImageFiles(ImageHeader.ofArray(1, 1, 3, ImageHeader.FLOAT), samples, new double[0]);
    assertThat(open(files.tiff()).samples()).containsExactly(samples, within(1e-7));
    assertThat(open(files.png()).samples()).containsExactly(samples, within(0.51 / 65535));
    assertThat(ImageFormat.text(files.npy(), 0, 128))
        .contains("'<f8'", "(1, 1, 3)")
        .endsWith(" \n");
  }

  @Test
  void theColourProfileCarriesThrough() {
    byte[] icc = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    byte[] gamma = chunk("gAMA", bytes(0, 1, 0x86, 0xA0));
    byte[] profile = chunk("iCCP", TestFiles.join(bytes('p', 0, 0), TestFiles.deflate(icc)));
    Picture picture = open(TestFiles.png(1, 1, 8, 2, bytes(0, 10, 20, 30), gamma, profile));
    ImageFiles files = new ImageFiles(picture.header(), picture.samples(), picture.alpha());
    for (byte[] file : List.of(files.png(), files.tiff())) {
      assertThat(open(file).header().profile().icc()).isEqualTo(icc);
      assertThat(open(file).samples()).isEqualTo(picture.samples());
    }
    assertThat(files.png()).containsSequence(gamma);
  }

  @Test
  void inksStayInksInTiffAndBecomeRgbInPng() {
    ImageHeader header =
        new ImageHeader(
            Axes.flat(1, 1, 4),
            false,
            SampleType.BYTE,
            0,
            Voxel.UNKNOWN,
            ImageOrigin.NUMBERS,
            List.of());
    ImageFiles files = new ImageFiles(header, new double[] {1, 0, 0, 0.2}, new double[0]);
    assertThat(open(files.tiff()).samples()).containsExactly(1, 0, 0, 0.2);
    assertThat(open(files.png()).samples()).containsExactly(0, 0.8, 0.8);
  }

  @ParameterizedTest
  @CsvSource({"7", "15", "31", "32", "63"})
  void signedAndWideIntegersKeepTheirNumbers(int bits) throws IOException {
    ImageHeader header = ImageHeader.ofArray(1, 3, 1, bits);
    double unit = header.type().unit();
    double[] samples = {header.type().lowest(), 100 / unit, 1};
    ImageFiles files = new ImageFiles(header, samples, new double[0]);
    ByteArrayOutputStream fits = new ByteArrayOutputStream();
    files.fits(fits);
    for (byte[] file : List.of(files.tiff(), fits.toByteArray())) {
      assertThat(open(file).header().type()).isEqualTo(header.type());
      assertThat(open(file).samples()).isEqualTo(samples);
    }
  }

  @ParameterizedTest
  @CsvSource({"inch, 0.003333", "cm, 1.3e-5", "um, 0.0645"})
  void thePixelSizeSurvivesInTiff(String unit, double width) {
    Voxel voxel = new Voxel(Double.NaN, 2 * width, width, unit);
    ImageHeader header = ImageHeader.ofArray(1, 1, 1, 8).withVoxel(voxel);
    Voxel back = open(new ImageFiles(header, new double[1], new double[0]).tiff()).header().voxel();
    assertThat(back.unit()).isEqualTo(unit);
    assertThat(back.width() / width).isCloseTo(1, within(1e-12));
    assertThat(back.height() / width).isCloseTo(2, within(1e-12));
  }

  @Test
  void jpegKeepsTheProfileAndLaysAlphaOnWhite() throws IOException {
    byte[] icc = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    byte[] profile = chunk("iCCP", TestFiles.join(bytes('p', 0, 0), TestFiles.deflate(icc)));
    Picture picture = open(TestFiles.png(1, 1, 8, 6, bytes(0, 0, 102, 255, 128), profile));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    new ImageFiles(picture.header(), picture.samples(), picture.alpha()).jpeg(100, file);
    Picture back = open(file.toByteArray());
    assertThat(back.header().profile().icc()).isEqualTo(icc);
    assertThat(back.samples()).containsExactly(new double[] {0.5, 0.7, 1}, within(0.012));
  }
}
