package dev.resolvent.location;

import dev.resolvent.format.geo.FileNotes;
import dev.resolvent.format.geo.PointTable;
import dev.resolvent.format.geo.Reading;
import dev.resolvent.format.geo.layer.CoordinateSystem;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.problem.Submission;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The existing sites or the candidates, in the coordinates of the points.
 *
 * @param places one for each site, or none if only a matrix knows the sites
 * @param names one for each site, or none
 * @param capacities from a column of their file, or none
 * @param columns what was used of their file
 */
record Sites(
    int count,
    double[][] places,
    List<String> names,
    double[] capacities,
    Map<String, Object> columns) {
  static final String EXISTING = "existing";
  static final String CANDIDATES = "candidates";

  /** Map projections put their origin at least this far from the land that they serve. */
  private static final double FAR_FROM_ORIGIN = 50_000;

  static Sites unplaced(int count) {
    return new Sites(count, new double[0][], List.of(), new double[0], Map.of());
  }

  static String settingOf(String part) {
    return part.equals(EXISTING) ? "existingColumns" : "candidateColumns";
  }

  static Reading reading(
      Submission submission, String part, @Nullable String metric, Limits limits) {
    Set<Reading.Option> options = EnumSet.of(Reading.Option.NAMES);
    boolean matrix = LocationRequest.has(submission, "distances");
    if (matrix || submission.spec().get("capacity").isArray()) {
      options.add(Reading.Option.EVERY_ROW);
    }
    if (matrix) {
      options.add(Reading.Option.PLACELESS);
    }
    return new Reading(part, submission.spec().get(settingOf(part)), metric, null, options, limits);
  }

  static Sites read(
      Submission submission, String part, PointTable points, Limits limits, FileNotes notes) {
    Input given = submission.spec().get(part);
    boolean matrix = LocationRequest.has(submission, "distances");
    if (!submission.files().containsKey(part)
        && !submission.spec().get(settingOf(part)).isPresent()) {
      if (!given.isPresent() || (part.equals(EXISTING) && given.isArray() && given.size() == 0)) {
        return unplaced(0);
      }
      if (matrix && part.equals(EXISTING) && !given.isArray()) {
        return unplaced(given.integer(0, Integer.MAX_VALUE));
      }
    }
    String metric = points.axes().length == 0 ? null : points.metric();
    PointTable table =
        LocationRequest.table(submission, reading(submission, part, metric, limits), notes);
    points.warnings().addAll(table.warnings());
    int dimension = table.axes().length;
    if (dimension != points.axes().length && !(matrix && dimension * points.axes().length == 0)) {
      throw given.invalid(
          "has %d coordinates for each site, but the points have %d. Give them the same ones."
              .formatted(dimension, points.axes().length));
    }
    double[][] places = dimension == 0 ? new double[0][] : Points.axesOf(table.axes());
    if (dimension == 2 && points.axes().length == 2) {
      convert(places, table, points, given);
      if (!matrix) {
        requireOneSystem(Points.axesOf(places), points, given);
      }
    }
    double[] capacities = Objects.requireNonNullElse(table.amounts(), new double[0]);
    return new Sites(table.count(), places, table.names(), capacities, table.columns());
  }

  /** Sites that do not say what their coordinates are have those of the points. */
  private static void convert(double[][] places, PointTable sites, PointTable points, Input given) {
    CoordinateSystem from = systemOf(sites);
    CoordinateSystem to = systemOf(points);
    if (from == null
        || (to == null
            ? !from.geographic() || fitsGlobe(points.axes())
            : from.isSameAs(to) || (from.geographic() && to.geographic()))) {
      return;
    }
    UnaryOperator<double[]> conversion = to == null ? null : from.to(to, places[0]);
    if (conversion != null) {
      Arrays.setAll(places, j -> conversion.apply(places[j]));
    }
    if (conversion == null
        || !Arrays.stream(places).allMatch(at -> Double.isFinite(at[0] + at[1]))) {
      throw given.invalid(
          "is in %s, but the points are in %s. Save both files in one system%s."
              .formatted(
                  from.label(),
                  to == null ? "a flat system that is not stated" : to.label(),
                  to == null || !to.isKnown() ? ", or state that of the points in crs" : ""));
    }
    points
        .warnings()
        .add("The sites in %s were converted from %s.".formatted(given.path(), from.label()));
  }

  /** Degrees beside the eastings and northings of a map would give a plan that means nothing. */
  private static void requireOneSystem(double[][] sites, PointTable points, Input given) {
    if (fitsGlobe(sites) && isFarOut(points.axes())) {
      throw given.invalid(
          "looks like degrees, but the points are on a flat map. Save both in one system. Or send a file whose columns are named longitude and latitude, and state the points' system in crs.");
    }
    if (fitsGlobe(points.axes()) && isFarOut(sites)) {
      throw given.invalid(
          "is on a flat map, but the points look like degrees. Save both in one system.");
    }
  }

  private static boolean isFarOut(double[][] axes) {
    return IntStream.range(0, axes[0].length)
        .allMatch(i -> Math.hypot(axes[0][i], axes[1][i]) > FAR_FROM_ORIGIN);
  }

  /** Empty where a site has none. */
  Stream<String> nameOfEach() {
    return names.size() == count ? names.stream() : Collections.nCopies(count, "").stream();
  }

  private static @Nullable CoordinateSystem systemOf(PointTable table) {
    boolean degrees =
        table.metric().equals(PointTable.GREAT_CIRCLE)
            || (table.frame().degrees() && fitsGlobe(table.axes()));
    return table.frame().system() == null && degrees
        ? CoordinateSystem.wgs84()
        : table.frame().system();
  }

  private static boolean fitsGlobe(double[][] axes) {
    return PointTable.offGlobe(Vectors.maxAbs(axes[0]), Vectors.maxAbs(axes[1])) == null;
  }

  boolean isPlaced() {
    return places.length == count;
  }
}
