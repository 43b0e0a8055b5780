package dev.resolvent.format.image;

import static dev.resolvent.format.image.TestFiles.bytes;
import static dev.resolvent.format.image.TestFiles.join;
import static dev.resolvent.format.image.TestFiles.latin;
import static dev.resolvent.format.image.TestFiles.open;
import static dev.resolvent.format.image.TestFiles.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nom.tam.fits.Fits;
import nom.tam.fits.ImageHDU;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import nom.tam.util.FitsOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StackFilesTest {
  private static Picture find(byte[] file, Map<String, Object> spec) {
    return Picture.find(Input.of(spec), Map.of("image", file), "image", Limits.DEFAULT);
  }

  private static ImageFiles files(Picture picture) {
    return new ImageFiles(
        picture.header(), picture.planes(0, picture.header().channels()), picture.alpha());
  }

  private static byte[] fits(Picture picture) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    files(picture).fits(out);
    return out.toByteArray();
  }

  /** A header of cards such as "BITPIX=8", and its data, each filled up to a block. */
  private static byte[] unit(byte[] data, String... cards) {
    String text =
        Arrays.stream(cards)
            .map(card -> card.split("="))
            .map(card -> "%-8s= %-70s".formatted(card[0], card[1]))
            .collect(Collectors.joining("", "", "END"));
    return join(latin("%-2880s".formatted(text)), Arrays.copyOf(data, data.length == 0 ? 0 : 2880));
  }

  private static int[] stored(Picture picture) {
    double unit = picture.header().type().unit();
    return Arrays.stream(picture.samples())
        .mapToInt(each -> (int) Math.round(each * unit))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"imagej.tif, TZCYX, 40, finterval=7", "ome.tif, TCZYX, 20, actin"})
  void aHyperstackComesBackWithItsAxesAndVoxels(
      String name, String order, int secondSlice, String kept) throws IOException {
    Picture picture = open(sample(name));
    assertThat(stored(picture)[20]).isEqualTo(secondSlice);
    for (Picture each : List.of(picture, open(files(picture).tiff()), open(fits(picture)))) {
      assertThat(each.header().axes()).isEqualTo(new Axes(order, 2, 2, 3, 4, 5));
      assertThat(each.header().alpha()).isFalse();
      assertThat(each.header().type()).isEqualTo(SampleType.SHORT);
      assertThat(each.header().voxel().inMicrometres().width()).isCloseTo(0.125, within(1e-12));
      assertThat(each.header().voxel().depthInPixels()).isCloseTo(2, within(1e-12));
      assertThat(each.samples()).isEqualTo(picture.samples());
    }
    assertThat(open(files(picture).tiff()).header().origin().text()).contains(kept);
  }

  @Test
  void omePagesMayBeInAnyOrder() throws IOException {
    String xml =
        "<OME><Image><Pixels DimensionOrder='XYZCT' SizeZ='2' SizeC='2' SizeT='1'>"
            + "<TiffData IFD='1' FirstC='1'/><TiffData IFD='2' FirstZ='1'/></Pixels></Image></OME>";
    TiffTags page = TiffTags.read(sample("ome.tif")).get(0);
    assertThat(OmeXml.read(xml, page, 4).pages()).containsExactly(0, 2, 1, 3);
    assertThatThrownBy(() -> OmeXml.read("<!DOCTYPE OME []>" + xml, page, 4))
        .hasMessageContaining("not plain XML");
  }

  @Test
  void axesThatNobodyNamedAreAskedFor() {
    assertThatThrownBy(() -> open(sample("unnamed.tif"))).hasMessageContaining("name its axes");
    Picture named =
        find(sample("unnamed.tif"), Map.of("axes", "tczyx", "voxelSize", List.of(3, 1, 1)));
    assertThat(stored(named)).isEqualTo(IntStream.range(0, 240).toArray());
    assertThat(open(files(named).tiff()).header().voxel()).isEqualTo(new Voxel(3, 1, 1, "µm"));
    assertThatThrownBy(() -> find(sample("imagej.tif"), Map.of("axes", "ZYX")))
        .hasMessageContaining("one letter for each size");
    assertThatThrownBy(() -> find(sample("imagej.tif"), Map.of("axes", "ZZYX")))
        .hasMessageContaining("once each");
  }

  @Test
  void anNpyStackKeepsItsOrderAndNoChannelIsAlpha() {
    byte[] file = TestFiles.npy("|u1", false, "1, 2, 2, 2", bytes(0, 1, 2, 3, 4, 5, 6, 7));
    Picture picture = find(file, Map.of("axes", "YXZC"));
    assertThat(stored(picture)).containsExactly(0, 4, 2, 6, 1, 5, 3, 7);
    assertThat(find(files(picture).npy(), Map.of("axes", "YXZC")).samples())
        .isEqualTo(picture.samples());
    assertThat(open(files(picture).tiff()).samples()).isEqualTo(picture.samples());
  }

  @Test
  void aStackInOneDirectoryIsReadWholeOrNotAtAll() {
    byte[] file = sample("stack-in-one-directory.tif");
    assertThat(open(file).header().axes()).isEqualTo(new Axes("CYX", 1, 3, 1, 48, 64));
    assertThat(stored(open(file))).endsWith(23048);
    for (byte[] stack : List.of(file, sample("ome.tif"), sample("imagej.tif"))) {
      assertThatThrownBy(() -> open(Arrays.copyOf(stack, stack.length * 3 / 4)))
          .isInstanceOf(InvalidInputException.class);
    }
  }

  @Test
  void aStackIsShownAsASheetWithEachChannelStretched() {
    ImageHeader header = ImageHeader.ofArray(new Axes("CZYX", 1, 2, 2, 1, 1), SampleType.FLOAT);
    ImageFiles stack = new ImageFiles(header, new double[] {10, 20, 3e-6, 1e-6}, new double[0]);
    Picture sheet = open(stack.shown(true).png());
    assertThat(sheet.header().rows()).isEqualTo(2);
    assertThat(sheet.samples()).containsExactly(0, 1, 1, 0);
  }

  @Test
  void fitsKeepsItsHeaderAndItsUnsignedCounts() throws IOException {
    byte[] primary =
        unit(
            bytes(), "SIMPLE=T", "BITPIX=8", "NAXIS=0", "OBJECT='M 31' / the target", "FILTER='g'");
    byte[] image =
        unit(
            bytes(0x80, 0, 0x7F, 0xFF),
            "XTENSION='IMAGE'",
            "BITPIX=16",
            "NAXIS=2",
            "NAXIS1=2",
            "NAXIS2=1",
            "PCOUNT=0",
            "GCOUNT=1",
            "BZERO=32768",
            "FILTER='r'",
            "DATASUM='1'");
    Picture picture = open(join(primary, image, image));
    assertThat(picture.samples()).containsExactly(0, 1);
    assertThat(picture.header().warnings()).singleElement().asString().contains("2 images");
    byte[] back = fits(picture);
    assertThat(ImageFormat.text(back, 0, 2880))
        .contains("OBJECT  = 'M 31' / the target", "FILTER  = 'r'", "32768")
        .doesNotContain("'g'", "DATASUM");
    assertThat(back).hasSize(5760).containsSequence(bytes(0x80, 0, 0x7F, 0xFF));
    assertThatThrownBy(() -> open(primary)).hasMessageContaining("no image");
    assertThatThrownBy(() -> open(Arrays.copyOf(back, 2882))).hasMessageContaining("truncated");
  }

  @Test
  void fitsScalesItsNumbersAndKnowsBlanksAndSpectralAxes() {
    Picture cube =
        open(
            unit(
                bytes(4, 9),
                "SIMPLE=T",
                "BITPIX=8",
                "NAXIS=4",
                "NAXIS1=1",
                "NAXIS2=1",
                "NAXIS3=2",
                "NAXIS4=1",
                "CTYPE3='FREQ'",
                "BSCALE=0.5",
                "BZERO=100",
                "BLANK=9"));
    assertThat(cube.header().separateChannels()).isTrue();
    assertThat(cube.header().depth()).isEqualTo(1);
    assertThat(cube.planes(0, 2)).containsExactly(102, Double.NaN);
  }

  @Test
  void tileCompressedFitsIsRead() throws IOException {
    ImageHDU plain = (ImageHDU) Fits.makeHDU(new short[][] {{1, -2, 3}, {400, 5, 6}});
    plain.addValue("OBJECT", "M 31", "");
    CompressedImageHDU packed =
        CompressedImageHDU.fromImageHDU(plain, 3, 1).setCompressAlgorithm("RICE_1");
    packed.compress();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (Fits fits = new Fits();
        FitsOutputStream out = new FitsOutputStream(file)) {
      fits.addHDU(packed);
      fits.write(out);
    }
    Picture back = open(fits(open(file.toByteArray())));
    assertThat(stored(back)).containsExactly(1, -2, 3, 400, 5, 6);
    assertThat(back.header().origin().text()).contains("M 31").doesNotContain("ZIMAGE", "TFORM");
  }
}
