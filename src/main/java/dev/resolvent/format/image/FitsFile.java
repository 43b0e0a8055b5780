package dev.resolvent.format.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.resolvent.format.array.Npy;
import dev.resolvent.format.array.NpyType;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import nom.tam.fits.HeaderCard;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import nom.tam.util.FitsInputStream;
import nom.tam.util.FitsOutputStream;

/** FITS images and cubes. Rows stay in their stored order, as they do in Astropy's arrays. */
final class FitsFile {
  private static final int CARD = 80;
  private static final int BLOCK = 2880;

  /** A card, with those that continue its text. */
  private static final Pattern CARDS = Pattern.compile("(?s).{80}(?:CONTINUE.{72})*+");

  /** The keys that describe the stored numbers, and so are not carried to other numbers. */
  private static final Pattern STRUCTURE =
      Pattern.compile(
          "SIMPLE|XTENSION|BITPIX|NAXIS\\d*|EXTEND|[PG]COUNT|BSCALE|BZERO|BLANK|DATAM(IN|AX)"
              + "|CHECKSUM|DATASUM|NEXTEND|INHERIT|END");

  /** Values of CTYPEn whose axis is one of wavelength, polarisation or filter. */
  private static final String CHANNEL_TYPES =
      "(FREQ|ENER|WAV|AWAV|VRAD|VOPT|VELO|FELO|ZOPT|BETA|LAMBDA|STOKES|CHAN|BAND).*";

  private FitsFile() {}

  /**
   * A header and its data. The header is the image's own, also if that is compressed in a table.
   *
   * @param number its place in the file, from 0
   */
  private record Unit(int number, Header header, String cards, int dataStart, boolean compressed) {
    /** Slowest first, which is the reverse of the header's numbering. */
    int[] shape() {
      int rank = header.getIntValue("NAXIS");
      return IntStream.range(0, rank).map(i -> header.getIntValue("NAXIS" + (rank - i))).toArray();
    }

    boolean isImage() {
      return header.getIntValue("NAXIS") >= 2
          && header.getIntValue("NAXIS1") > 0
          && header.getStringValue("XTENSION", "IMAGE").equals("IMAGE");
    }
  }

  /** Opens the first image of the file. */
  static Picture open(String path, byte[] file, Limits limits, String named) {
    return ImageFormat.FITS.reading(path, file, () -> first(path, file, limits, named));
  }

  private static Picture first(String path, byte[] file, Limits limits, String named)
      throws IOException {
    List<Unit> units = units(file);
    List<Unit> images = units.stream().filter(Unit::isImage).toList();
    if (images.isEmpty()) {
      throw new InvalidInputException(
          path, "is a FITS file with no image, only tables or spectra. Send an image or a cube.");
    }
    Unit unit = images.get(0);
    List<String> warnings = new ArrayList<>();
    if (images.size() > 1) {
      warnings.add(
          "The FITS file has %d images. Only the first was used.".formatted(images.size()));
    }
    Header header = unit.header;
    int[] shape = unit.shape();
    String order = named.length() == shape.length ? named : order(header, shape, warnings);
    Axes axes = Axes.of(path, shape, order, limits);
    int bitpix = header.getIntValue("BITPIX");
    NpyType stored =
        NpyType.valueOf((bitpix < 0 ? "F" : bitpix == 8 ? "U" : "I") + Math.abs(bitpix) / 8);
    long length = Arrays.stream(shape).asLongStream().reduce(stored.bytes(), (a, b) -> a * b);
    if (!unit.compressed && unit.dataStart + length > file.length) {
      throw new EOFException();
    }
    double scale = header.getDoubleValue("BSCALE", 1);
    double zero = header.getDoubleValue("BZERO", 0);
    SampleType type = type(SampleType.of(stored), scale, zero);
    double blank = bitpix > 0 ? header.getDoubleValue("BLANK", Double.NaN) : Double.NaN;
    double full = type.unit();
    DoubleUnaryOperator sample = n -> n == blank ? Double.NaN : (scale * n + zero) / full;
    ImageOrigin origin =
        new ImageOrigin(ImageFormat.FITS, ColourProfile.NONE, kept(units.get(0), unit));
    Voxel voxel =
        new Voxel(
            step(header, order, 'Z'), step(header, order, 'Y'), step(header, order, 'X'), "um");
    boolean alpha = ImageHeader.ofArray(axes, type).alpha();
    return new ArrayPicture(
        path,
        new ImageHeader(axes, alpha, type, 0, voxel, origin, warnings),
        () ->
            new Npy(
                path,
                shape,
                stored,
                false,
                ImageFormat.FITS.reading(path, file, () -> data(file, unit))),
        sample);
  }

  private static List<Unit> units(byte[] file) throws IOException {
    List<Unit> units = new ArrayList<>();
    long at = 0;
    while (at == 0
        || (at + 8 <= file.length && ImageFormat.text(file, (int) at, 8).equals("XTENSION"))) {
      int start = (int) at;
      int end = start;
      while (end + CARD <= file.length && !ImageFormat.text(file, end, 8).equals("END     ")) {
        end += CARD;
      }
      int dataStart = (end / BLOCK + 1) * BLOCK;
      if (dataStart > file.length) {
        throw new EOFException();
      }
      Header header =
          new Header(new FitsInputStream(new ByteArrayInputStream(file, start, dataStart - start)));
      at = dataStart + Math.max(0, header.getDataSize());
      String cards = ImageFormat.text(file, start, end - start);
      boolean compressed = header.getBooleanValue("ZIMAGE");
      if (compressed) {
        header =
            new CompressedImageHDU(header, CompressedImageHDU.manufactureData(header))
                .getImageHeader();
        header.deleteKey("XTENSION");
        StringBuilder text = new StringBuilder();
        header.iterator().forEachRemaining(text::append);
        cards = text.toString();
      }
      units.add(new Unit(units.size(), header, cards, dataStart, compressed));
    }
    return units;
  }

  private static ByteBuffer data(byte[] file, Unit unit) throws IOException {
    if (!unit.compressed) {
      return ByteBuffer.wrap(file).position(unit.dataStart).slice();
    }
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    try (Fits fits = new Fits(new ByteArrayInputStream(file));
        FitsOutputStream out = new FitsOutputStream(plain)) {
      out.writeArray(((CompressedImageHDU) fits.getHDU(unit.number)).asImageHDU().getKernel());
    }
    return ByteBuffer.wrap(plain.toByteArray());
  }

  /** Names the axes past the first two by their CTYPE. One that says nothing is depth. */
  private static String order(Header header, int[] shape, List<String> warnings) {
    char[] order = ("?".repeat(shape.length - 2) + "YX").toCharArray();
    for (int i = 0; i < shape.length - 2; i++) {
      String type = header.getStringValue("CTYPE" + (shape.length - i), "").strip();
      if (shape[i] == 1) {
        order[i] = '1';
      } else if (type.isEmpty()
          && shape[i] == 3
          && !header.containsKey("CDELT" + (shape.length - i))) {
        order[i] = 'C';
        warnings.add(
            "The cube's 3 planes were taken as channels. If they are slices in depth, set axes to \"ZYX\".");
      } else if (type.equals("RGB") && shape[i] == 3) {
        order[i] = 'S';
      } else {
        order[i] =
            type.matches(CHANNEL_TYPES) ? 'C' : type.matches("TIME|UTC|TAI|TT|M?JD") ? 'T' : 'Z';
      }
    }
    // An axis of size 1 takes any letter that is free.
    String letters = new String(order);
    for (String free : List.of("Z", "T", "C")) {
      letters = letters.contains(free) ? letters : letters.replaceFirst("1", free);
    }
    return letters;
  }

  /** An offset of half the range changes an integer's signedness; other scalings make floats. */
  private static SampleType type(SampleType stored, double scale, double zero) {
    if (stored.isFloat() || (scale == 1 && zero == 0)) {
      return stored;
    }
    boolean bytes = stored.width() == 8;
    SampleType flipped =
        new SampleType(bytes ? SampleType.Kind.SIGNED : SampleType.Kind.UNSIGNED, stored.width());
    if (scale == 1 && zero == offset(flipped)) {
      return flipped;
    }
    return stored.width() > 16 ? SampleType.DOUBLE : SampleType.FLOAT;
  }

  /** BZERO for a type. FITS itself has unsigned bytes and signed wider integers. */
  private static double offset(SampleType type) {
    if (type.width() == 8) {
      return type.kind() == SampleType.Kind.SIGNED ? -128 : 0;
    }
    return type.kind() == SampleType.Kind.UNSIGNED ? Math.scalb(1.0, type.width() - 1) : 0;
  }

  /** In micrometres, if the axis has a unit of length. */
  private static double step(Header header, String order, char axis) {
    int number = order.length() - order.indexOf(axis);
    double step = Math.abs(header.getDoubleValue("CDELT" + number, Double.NaN));
    return Voxel.convert(step, header.getStringValue("CUNIT" + number, ""), "um");
  }

  /** The image's cards, word for word, after those of the primary header that it does not have. */
  private static String kept(Unit primary, Unit image) {
    List<String> own = CARDS.matcher(image.cards).results().map(MatchResult::group).toList();
    Set<String> keys =
        own.stream()
            .filter(card -> card.charAt(8) == '=')
            .map(FitsFile::key)
            .collect(Collectors.toSet());
    List<String> cards = new ArrayList<>();
    if (!image.equals(primary)) {
      CARDS
          .matcher(primary.cards)
          .results()
          .map(MatchResult::group)
          .filter(card -> !keys.contains(key(card)))
          .forEach(cards::add);
    }
    cards.addAll(own);
    cards.removeIf(card -> STRUCTURE.matcher(key(card)).matches());
    return String.join("", cards);
  }

  private static String key(String card) {
    return card.substring(0, 8).strip();
  }

  /** One image, under the header that it came with, or else one that names its axes. */
  static void write(ImageFiles image, OutputStream out) throws IOException {
    ImageHeader header = image.header();
    Axes axes = header.axes();
    boolean own = header.origin().format() == ImageFormat.FITS;
    String order = own ? axes.order() : axes.pageOrder() + (axes.colours() > 1 ? "S" : "") + "YX";
    SampleType type = header.type().widened();
    StringBuilder text = new StringBuilder();
    text.append(new HeaderCard("SIMPLE", true));
    text.append(new HeaderCard("BITPIX", type.isFloat() ? -type.width() : type.width()));
    text.append(new HeaderCard("NAXIS", order.length()));
    for (int n = 1; n <= order.length(); n++) {
      text.append(new HeaderCard("NAXIS" + n, axes.size(order.charAt(order.length() - n))));
    }
    if (offset(type) != 0) {
      text.append(
          "%-80s%-80s"
              .formatted(
                  "BSCALE  = %20s".formatted(1),
                  "BZERO   = %20s".formatted(new BigDecimal(offset(type)))));
    }
    text.append(own ? header.origin().text() : axisCards(order, header));
    text.append("%-80s%-80s".formatted("HISTORY Restored by Resolvent", "END"));
    out.write((text + " ".repeat(Math.floorMod(-text.length(), BLOCK))).getBytes(ISO_8859_1));
    IntToDoubleFunction entry = image.inOrder(order);
    int count = header.times() * header.bands() * header.voxels();
    // Taking BZERO from an integer flips its top bit.
    long flip = offset(type) == 0 ? 0 : 1L << (type.width() - 1);
    type.write(count, i -> type.encode(entry.applyAsDouble(i)) ^ flip, ByteOrder.BIG_ENDIAN, out);
    out.write(new byte[Math.floorMod(-(long) count * (type.width() / 8), BLOCK)]);
  }

  private static String axisCards(String order, ImageHeader header) {
    Voxel voxel = header.voxel().inMicrometres();
    StringBuilder text = new StringBuilder();
    for (int n = 1; n <= order.length(); n++) {
      int axis = "XYZTCS".indexOf(order.charAt(order.length() - n));
      String colours = header.bands() == 3 ? "RGB" : "CHANNEL";
      text.append(
          new HeaderCard(
              "CTYPE" + n, List.of("X", "Y", "Z", "TIME", "CHANNEL", colours).get(axis)));
      double step = axis < 3 ? List.of(voxel.width(), voxel.height(), voxel.depth()).get(axis) : 0;
      if (step > 0) {
        text.append(new HeaderCard("CDELT" + n, step)).append(new HeaderCard("CUNIT" + n, "um"));
      }
    }
    return text.toString();
  }
}
