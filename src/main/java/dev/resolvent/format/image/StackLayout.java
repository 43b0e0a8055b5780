package dev.resolvent.format.image;

import dev.resolvent.input.Limits;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How the pages of a TIFF file make a stack, by its description: ImageJ's, OME's or tifffile's.
 *
 * @param order a letter of {@link Axes} for each size above 1, slowest first, or ? if none is given
 * @param pages the page that holds each picture, in that order; none if they follow each other
 * @param text the description, if a download should carry it
 */
record StackLayout(String order, int[] sizes, int[] pages, Voxel voxel, String text) {
  private static final String IMAGEJ = "ImageJ=";
  private static final Pattern SHAPE = Pattern.compile("^\\{.*?\"shape\": *\\[([\\d, ]{1,200})]");
  private static final Pattern AXES = Pattern.compile("\"axes\": *\"(\\w+)\"");

  static StackLayout of(TiffTags first, int pages) throws IOException {
    String text = first.description();
    if (text.startsWith(IMAGEJ)) {
      return imageJ(text, first.voxel());
    }
    if (OmeXml.matches(text)) {
      return OmeXml.read(text, first, pages);
    }
    Matcher shape = SHAPE.matcher(text);
    return shape.find() ? shaped(text, shape.group(1), first, pages) : plain(pages, first.voxel());
  }

  static StackLayout plain(int pages, Voxel voxel) {
    return of("?", new int[] {pages}, new int[0], voxel, "");
  }

  /** Leaves out the axes of size 1. */
  static StackLayout of(String order, int[] sizes, int[] pages, Voxel voxel, String text) {
    int[] kept = IntStream.range(0, sizes.length).filter(i -> sizes[i] > 1).toArray();
    return new StackLayout(
        Arrays.stream(kept).mapToObj(i -> order.substring(i, i + 1)).collect(Collectors.joining()),
        Arrays.stream(kept).map(i -> sizes[i]).toArray(),
        pages,
        voxel,
        text);
  }

  /** With the axes of a page, whose samples lie along the given axis. */
  Axes axes(String path, int rows, int cols, int samples, char sampleAxis, Limits limits) {
    IntStream page = samples > 1 ? IntStream.of(rows, cols, samples) : IntStream.of(rows, cols);
    int[] shape = IntStream.concat(Arrays.stream(sizes), page).toArray();
    return Axes.of(path, shape, order + "YX" + (samples > 1 ? sampleAxis : ""), limits);
  }

  long pictures() {
    return (long) Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private static StackLayout imageJ(String text, Voxel pixel) {
    // Older versions write the micro sign in Latin-1, which has been read as broken UTF-8.
    Map<String, String> keys = keys(text.replace("\uFFFDm", "um"));
    String unit = keys.getOrDefault("unit", pixel.unit());
    Voxel voxel =
        new Voxel(
            Voxel.convert(
                Math.abs(number(keys, "spacing", Double.NaN)),
                keys.getOrDefault("zunit", unit),
                unit),
            Voxel.convert(pixel.height(), keys.getOrDefault("yunit", unit), unit),
            pixel.width(),
            unit);
    String order = keys.getOrDefault("order", "czt").toUpperCase(Locale.ROOT);
    order = order.matches("[CZT]{3}") ? new StringBuilder(order).reverse().toString() : "TZC";
    int[] sizes = order.chars().map(axis -> (int) number(keys, key(axis), 1)).toArray();
    StackLayout named = of(order, sizes, new int[0], voxel, text);
    int images = (int) number(keys, "images", (double) named.pictures());
    return named.pictures() == images
        ? named
        : of("?", new int[] {images}, new int[0], voxel, text);
  }

  /** The shape ends with the page's own axes, in any order, and perhaps with axes of size 1. */
  private static StackLayout shaped(String text, String tuple, TiffTags first, int pages) {
    int[] shape = Arrays.stream(tuple.strip().split("[, ]+")).mapToInt(Integer::parseInt).toArray();
    int rank = shape.length;
    double ofPage = 1;
    while (rank > 0 && ofPage < first.pixels() * first.samplesPerPixel()) {
      ofPage *= shape[--rank];
    }
    if (ofPage != first.pixels() * first.samplesPerPixel()) {
      return plain(pages, first.voxel());
    }
    Matcher axes = AXES.matcher(text);
    String order =
        axes.find() && axes.group(1).length() == shape.length ? axes.group(1) : "?".repeat(rank);
    return of(
        order.replaceAll("[^TCZ]", "?"), Arrays.copyOf(shape, rank), new int[0], first.voxel(), "");
  }

  /**
   * The description for a download: OME's if the input had it or ImageJ cannot tell the order of
   * the axes, ImageJ's for another stack or a unit that TIFF lacks, and else none.
   */
  static String describe(ImageHeader header, SampleType type) throws IOException {
    Axes axes = header.axes();
    String text = header.origin().format() == ImageFormat.TIFF ? header.origin().text() : "";
    if (OmeXml.matches(text) || !axes.pageOrder().matches("T?Z?C?")) {
      return OmeXml.write(OmeXml.matches(text) ? text : "", header, type);
    }
    Voxel voxel = header.voxel();
    if (text.isEmpty()
        && !header.isStack()
        && (voxel.unit().matches("inch|cm|") || Double.isNaN(voxel.width()))) {
      return "";
    }
    Map<String, String> keys = keys(text.isEmpty() ? IMAGEJ + "1.11a" : text);
    keys.keySet()
        .removeIf(key -> key.matches("channels|slices|frames|order|spacing|[yz]?unit|min|max"));
    keys.put("images", String.valueOf(axes.pages()));
    axes.pageOrder().chars().forEach(axis -> keys.put(key(axis), String.valueOf(axes.size(axis))));
    if (axes.pageOrder().length() > 1 || axes.pageOrder().equals("C")) {
      keys.put("hyperstack", "true");
      keys.putIfAbsent("mode", "grayscale");
    }
    if (!voxel.unit().isEmpty() && !Double.isNaN(voxel.width())) {
      keys.put("unit", voxel.unit().replaceAll("[µμ]", "u"));
    }
    if (!Double.isNaN(voxel.depth())) {
      keys.put("spacing", String.valueOf(voxel.depth()));
    }
    return keys.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue() + "\n")
        .collect(Collectors.joining());
  }

  private static String key(int axis) {
    return axis == 'C' ? "channels" : axis == 'Z' ? "slices" : "frames";
  }

  private static Map<String, String> keys(String text) {
    Map<String, String> keys = new LinkedHashMap<>();
    text.lines()
        .map(line -> line.split("=", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> keys.put(pair[0].strip(), pair[1].strip()));
    return keys;
  }

  /** A value that is no number counts as left out. */
  private static double number(Map<String, String> keys, String key, double fallback) {
    try {
      return Double.parseDouble(keys.getOrDefault(key, ""));
    } catch (NumberFormatException e) {
      return fallback;
    }
  }
}
