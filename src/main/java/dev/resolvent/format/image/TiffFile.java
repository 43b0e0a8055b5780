package dev.resolvent.format.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.resolvent.format.array.Npy;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the picture or the stack among a TIFF file's pages. */
final class TiffFile {
  private static final int WHITE_IS_ZERO = 0;
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final List<Long> CAMERA_RAW = List.of(32803L, 34892L);
  private static final List<Long> JPEG = List.of(6L, 7L);

  private final String path;
  private final byte[] file;
  private final Limits limits;
  private final String named;

  /** The file's first page, which has the orientation and the profile even if it is a thumbnail. */
  private final TiffTags front;

  private final List<TiffTags> pages;
  private final TiffTags first;
  private final List<String> warnings = new ArrayList<>();

  private TiffFile(String path, byte[] sent, Limits limits, String named, boolean frontOnly)
      throws IOException {
    this.path = path;
    this.limits = limits;
    this.named = named;
    List<TiffTags> chain = TiffTags.read(sent);
    front = chain.get(0);
    chain = frontOnly ? chain.subList(0, 1) : chain;
    file = frontOnly ? sent : TiffTags.fromLargest(sent, front);
    chain = file == sent ? chain : TiffTags.read(file).subList(0, 1);
    List<TiffTags> pictures = chain.stream().filter(TiffTags::isPicture).toList();
    pages = pictures.isEmpty() ? chain.subList(0, 1) : pictures;
    first = pages.get(0);
  }

  static Picture open(String path, byte[] file, Limits limits, String named) {
    return ImageFormat.TIFF.reading(
        path, file, () -> new TiffFile(path, file, limits, named, false).picture());
  }

  /** The first page alone, even if it is a thumbnail or the start of a stack. */
  static Picture front(String path, byte[] file, Limits limits) {
    return ImageFormat.TIFF.reading(
        path,
        file,
        () -> {
          TiffFile tiff = new TiffFile(path, file, limits, "", true);
          StackLayout one = new StackLayout("", new int[0], new int[] {0}, tiff.front.voxel(), "");
          return CodedPicture.open(
              path, file, ImageFormat.TIFF, limits, tiff.container(), one, 'S');
        });
  }

  private Picture picture() throws IOException {
    if (CAMERA_RAW.contains(first.photometric()) || ImageFormat.text(file, 8, 3).equals("CR\2")) {
      throw new InvalidInputException(
          path,
          "is a camera's raw file, whose sensor data is not a picture yet. Develop it to a 16-bit TIFF with no sharpening.");
    }
    if (first.starts().length > 0) {
      Picture.requireSize(path, first.rows(), first.cols(), limits);
    }
    if (!pages.stream().allMatch(page -> page.isWhole(file.length))) {
      throw new EOFException();
    }
    if (!pages.stream().allMatch(first::isLike)) {
      throw new InvalidInputException(
          path,
          "is a TIFF file whose %d pages differ in size or type, so they are no stack. Send one at a time."
              .formatted(pages.size()));
    }
    StackLayout layout = layout();
    String order = layout.order();
    // The request names the axes of the pages, and then perhaps that of a pixel's samples.
    String others = named.replace("YX", "");
    boolean several = first.samplesPerPixel() > 1;
    boolean renamed = named.contains("YX") && others.length() == order.length() + (several ? 1 : 0);
    char sampleAxis = renamed && several ? others.charAt(order.length()) : 'S';
    if (renamed) {
      order = others.substring(0, order.length());
    } else if (order.equals("?")) {
      order = "Z";
      warnings.add(
          "The file does not say what its %d pages are. They were taken as slices in depth; for time points or channels, set axes to \"TYX\" or \"CYX\"."
              .formatted(layout.pictures()));
    }
    boolean stale =
        !(order.equals(layout.order()) && sampleAxis == 'S') && OmeXml.matches(layout.text());
    layout =
        new StackLayout(
            order, layout.sizes(), layout.pages(), layout.voxel(), stale ? "" : layout.text());
    int[] indexes =
        (layout.pages().length > 0
                ? Arrays.stream(layout.pages())
                : IntStream.range(0, pages.size()))
            .map(page -> pages.get(page).index())
            .toArray();
    boolean wide = first.type().width() == 64;
    if ((layout.pictures() > 1 || wide) && isOneArray(layout)) {
      return array(layout, sampleAxis);
    }
    layout = new StackLayout(order, layout.sizes(), indexes, layout.voxel(), layout.text());
    return CodedPicture.open(path, file, ImageFormat.TIFF, limits, container(), layout, sampleAxis);
  }

  /** The description's layout, if the file holds what it promises. */
  private StackLayout layout() {
    StackLayout layout;
    try {
      layout = StackLayout.of(first, pages.size());
    } catch (IOException | RuntimeException e) {
      warnings.add("The file's description is damaged, and was passed over.");
      return StackLayout.plain(pages.size(), first.voxel());
    }
    if (layout.pictures() == pages.size()) {
      return layout;
    }
    // ImageJ writes a large stack under one directory, with the other pictures after the first.
    if (pages.size() == 1
        && isOneArray(layout)
        && first.starts()[0] + 2 * pageBytes() <= file.length
        && !OmeXml.matches(layout.text())) {
      return layout;
    }
    if (pages.size() > 1
        && named.isEmpty()
        && (layout.pictures() > 1 || OmeXml.matches(layout.text()))) {
      throw new InvalidInputException(
          path,
          "is a TIFF file of %d pages, but its description gives a stack of %d. It holds several series, or part of one. Save one whole series, or name the pages' axis in axes, such as \"ZYX\"."
              .formatted(pages.size(), layout.pictures()));
    }
    if (pages.size() == 1) {
      warnings.add(
          "The file's description gives a stack of %d pictures, but it holds only one."
              .formatted(layout.pictures()));
    }
    return StackLayout.plain(pages.size(), layout.voxel());
  }

  private long pageBytes() {
    return first.pixels() * first.samplesPerPixel() * first.type().width() / 8;
  }

  /**
   * Whether the pages are plain samples that follow each other with no gap. ImageJ's palette is
   * only how it shows a stack, so there the indexes are the samples.
   */
  private boolean isOneArray(StackLayout layout) {
    long photometric = first.photometric();
    boolean plain =
        first.samplesPerPixel() == 1
            ? photometric < RGB || (photometric == PALETTE && !layout.text().isEmpty())
            : photometric == RGB
                && first.samplesPerPixel() == 3
                && first.first(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 1;
    if (!plain || !List.of(8, 16, 32, 64).contains(first.type().width()) || orientation() != 1) {
      return false;
    }
    long next = first.starts()[0];
    for (int p = 0; p < pages.size(); p++) {
      TiffTags page = pages.get(layout.pages().length > 0 ? layout.pages()[p] : p);
      long[] starts = page.starts();
      long[] lengths = page.lengths();
      if (page.first(TIFF.TAG_COMPRESSION, 1) != 1
          || page.isTiled()
          || starts.length != lengths.length
          || next != first.starts()[0] + p * pageBytes()) {
        return false;
      }
      for (int i = 0; i < starts.length; next += lengths[i++]) {
        if (starts[i] != next) {
          return false;
        }
      }
    }
    return true;
  }

  private Picture array(StackLayout layout, char sampleAxis) throws IOException {
    int samples = first.samplesPerPixel();
    Axes axes =
        layout.axes(path, (int) first.rows(), (int) first.cols(), samples, sampleAxis, limits);
    long start = first.starts()[0];
    if (start + layout.pictures() * pageBytes() > file.length) {
      throw new EOFException();
    }
    SampleType type = first.type();
    ByteBuffer data =
        ByteBuffer.wrap(file).position((int) start).slice().order(TiffTags.byteOrder(file));
    Npy array = new Npy(path, axes.shape(), type.npyType(), false, data);
    ImageOrigin origin = new ImageOrigin(ImageFormat.TIFF, profile(), layout.text());
    ImageHeader header = new ImageHeader(axes, false, type, 0, layout.voxel(), origin, warnings);
    double unit = type.unit();
    return new ArrayPicture(
        path,
        header,
        () -> array,
        first.photometric() == WHITE_IS_ZERO ? n -> 1 - n / unit : n -> n / unit);
  }

  private Container container() {
    SampleType type = first.type();
    Container.Coding coding =
        type.kind() == SampleType.Kind.SIGNED
            ? Container.Coding.SIGNED
            : type.isFloat() && first.photometric() == WHITE_IS_ZERO
                ? Container.Coding.INVERTED
                : Container.Coding.PLAIN;
    return new Container(
        true,
        1,
        orientation(),
        profile(),
        coding,
        lossyStep(),
        new int[0],
        Voxel.UNKNOWN,
        warnings);
  }

  private int orientation() {
    return (int) first.first(TIFF.TAG_ORIENTATION, front.first(TIFF.TAG_ORIENTATION, 1));
  }

  private ColourProfile profile() {
    TiffTags page = first.value(TIFF.TAG_ICC_PROFILE) != null ? first : front;
    return page.value(TIFF.TAG_ICC_PROFILE) instanceof byte[] icc
        ? ColourProfile.ofIcc(icc)
        : ColourProfile.NONE;
  }

  /** JPEG's tables are in a tag of their own, or at the start of each strip. */
  private double lossyStep() {
    if (!JPEG.contains(first.first(TIFF.TAG_COMPRESSION, 1))) {
      return 0;
    }
    int start = (int) first.starts()[0];
    return Container.lossyStepOfJpeg(
        first.value(TIFF.TAG_JPEG_TABLES) instanceof byte[] tables
            ? tables
            : Arrays.copyOfRange(file, start, start + 1024));
  }
}
