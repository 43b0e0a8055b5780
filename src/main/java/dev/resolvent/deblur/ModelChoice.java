package dev.resolvent.deblur;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.deblur.weight.Levels;
import dev.resolvent.deblur.weight.NoiseGrowth;
import dev.resolvent.deblur.weight.NoiseLevel;
import dev.resolvent.deblur.weight.Outliers;
import dev.resolvent.deblur.weight.Samples;
import dev.resolvent.deblur.weight.Tiles;
import dev.resolvent.deblur.weight.WeightChoice;
import dev.resolvent.format.image.ImageFormat;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Boundary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Fills in the fields that a request leaves out. Noise, range and weight are measured. For
 * clipping, the boundary and the light, the rival models are tried on tiles, and {@link Evidence}
 * decides.
 */
final class ModelChoice {
  /** No blur is known well enough to trust a picture beyond this share of its contrast. */
  private static final double LEAST_NOISE = 2e-4;

  /** Lossy compression wipes out the frequencies at which a camera's own noise would show. */
  private static final double LEAST_LOSSY_NOISE = 3e-3;

  /**
   * An 8-bit picture whose scene goes on past its frame came from a camera. Its tone curve and its
   * uneven blur leave errors of about this size, at low frequencies where the scene hides them.
   */
  private static final double LEAST_CAMERA_ERROR = 5e-3;

  /** In deviations of the noise; chance does not reach it in a billion samples. */
  private static final double HOT = 10;

  /** If a larger share of the samples seems hot, the picture is just sharper than its kernel. */
  private static final double MOST_HOT = 0.01;

  /** Lossy compression leaves clipped samples a little below white. */
  private static final double LOSSY_WHITE = 0.98;

  /** A clipped light may be this many times as bright as white, in stored values and in light. */
  private static final double BRIGHTEST_LIGHT = 64;

  /** A rival replaces the simpler model if it costs less than this share of it. */
  private static final double CLIPPING_PAYS = 0.9;

  private static final double BOUNDARY_PAYS = 0.99;

  /** Above 1, as the cost is what the model of stored values itself minimises. */
  private static final double LINEAR_LIGHT_PAYS = 1.03;

  /** A scene is one of points if they make more than this share of its slopes. */
  private static final double POINT_SCENE = 0.4;

  /** The weight that keeps a background even, over the noise σ ‖k‖ that the kernel passes. */
  private static final double EVEN_BACKGROUND = 2;

  /** The shares of the weight for a mix of both regularisers: about the best for photographs. */
  private static final double MIXED_TV = 0.62;

  private static final double MIXED_HESSIAN = 0.16;

  /** A stack whose scene would have more voxels is mirrored, since margins may double its size. */
  private static final int MOST_VOXELS_WITH_MARGINS = 1 << 22;

  /** The Hessian about doubles a solve's time and memory, which a larger picture cannot spare. */
  private static final int MOST_SAMPLES_WITH_HESSIAN = 1 << 22;

  /** Photographs with their true kernel stay below 0.13; a disk 15% too wide is above 0.2. */
  private static final double PLAIN_MISMATCH = 0.16;

  private final ImageModel picture;
  private final ImageHeader header;
  private final Runnable afterRound;
  private final List<ImageModel> tiles;
  private final Levels levels;
  private final double leastNoise;
  private final NoiseGrowth noise;
  private final double background;
  private ModelFields fields;

  /**
   * Measures the picture, which is left as it is.
   *
   * @param afterRound is called every few steps of a trial
   */
  ModelChoice(ImageModel picture, ImageHeader header, ModelFields given, Runnable afterRound) {
    this.picture = picture;
    this.header = header;
    this.afterRound = afterRound;
    fields = given;
    tiles = Tiles.spread(picture);
    levels = Levels.of(picture);
    double least = header.isLossy() ? LEAST_LOSSY_NOISE : LEAST_NOISE * levels.contrast();
    leastNoise = Math.max(least, header.step() / Math.sqrt(12));
    noise = NoiseGrowth.of(picture, leastNoise);
    // The background of one time point may lie above another's.
    background = header.times() == 1 ? levels.background(noise.dark()) : Double.NaN;
  }

  /** Whether a choice may be for a scene that goes on past the frame. */
  static boolean mayHaveMargins(int[] shape, int[] kernel) {
    double voxels = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      voxels *= shape[axis] + kernel[axis] - 1.0;
    }
    return shape.length == 2 || voxels <= MOST_VOXELS_WITH_MARGINS;
  }

  /** Whether a choice for a part of so many samples may be for the Hessian. */
  static boolean mayUseHessian(double samples) {
    return samples <= MOST_SAMPLES_WITH_HESSIAN;
  }

  /** Variance over level, if the noise grows with the signal; else zero. */
  double gain() {
    return noise.gain();
  }

  /**
   * The whole model.
   *
   * @param allTimes the samples of this channel at every time point
   */
  ModelFields choose(DoubleSummaryStatistics allTimes, double strength, List<String> warnings) {
    boolean rangeIsGiven = fields.has(Key.RANGE);
    fields = fields.or(Key.RANGE, range(allTimes)).or(Key.HOT_THRESHOLD, hotThreshold());
    ModelFields clipping = fields.or(Key.CLIP_LEVEL, clipLevel());
    boolean clips = clipping.number(Key.CLIP_LEVEL) > 0;
    if (clips && !rangeIsGiven) {
      clipping =
          clipping.with(
              Key.RANGE,
              List.of(
                  fields.lowest(), Math.max(fields.highest(), BRIGHTEST_LIGHT * levels.most())));
    }
    WeightChoice weight = weigh(clipping, leastNoise);
    if (!clips
        || fields.has(Key.CLIP_LEVEL)
        || pays(new Evidence(weight.weight(), afterRound), clipping)) {
      fields = clipping;
    } else {
      weight = weigh(fields, leastNoise);
    }
    if (weight.mismatch() > PLAIN_MISMATCH) {
      warnings.add(
          "The blur does not fit this picture well, so the result is smoother than it could be."
              + " Check the blur's kind and size.");
    }
    Evidence evidence = new Evidence(weight.weight() / Math.sqrt(picture.channels()), afterRound);
    chooseNoise(points(weight) == 1);
    chooseBoundary(evidence);
    if (isForDisplay() && header.bits() <= 8 && fields.is(Key.BOUNDARY, "unknown")) {
      // Below the size at which the kernel passes that error, the weight would leave it as grain.
      double passed = LEAST_CAMERA_ERROR * Vectors.norm(picture.blur().taps());
      weight =
          weigh(fields, Math.max(leastNoise, LEAST_CAMERA_ERROR))
              .atLeast(passed * Math.sqrt(picture.channels()));
      evidence = new Evidence(weight.weight() / Math.sqrt(picture.channels()), afterRound);
    }
    chooseLight(evidence);
    if (fields.is(Key.LIGHT, "linear") && fields.number(Key.CLIP_LEVEL) > 0 && !rangeIsGiven) {
      fields = fields.with(Key.RANGE, List.of(fields.lowest(), Units.encode(BRIGHTEST_LIGHT)));
    }
    fields = fields.with(Key.TV_WEIGHT, forMisfit(weight));
    if (!fields.has(Key.HESSIAN_WEIGHT)) {
      chooseRegulariser(evidence);
      fields = fields.with(Key.HESSIAN_WEIGHT, strength * fields.number(Key.HESSIAN_WEIGHT));
    }
    return fields.with(Key.TV_WEIGHT, strength * fields.number(Key.TV_WEIGHT));
  }

  /** Total variation alone suits flat areas with sharp edges; it turns smooth slopes into steps. */
  private void chooseRegulariser(Evidence evidence) {
    double weight = fields.number(Key.TV_WEIGHT);
    ModelFields mixed =
        fields
            .with(Key.TV_WEIGHT, MIXED_TV * weight)
            .with(Key.HESSIAN_WEIGHT, MIXED_HESSIAN * weight);
    if (mayUseHessian(picture.observed().length)) {
      List<ImageModel> busiest = probes(Tiles.busiest(tiles, 1));
      double share = 1 / Math.sqrt(picture.channels());
      if (evidence.predictionError(busiest, mixed, share)
          < evidence.predictionError(busiest, fields, share)) {
        fields = mixed;
      }
    }
  }

  /**
   * What a trial needs of these tiles: one colour, away from all that a clipped light has lit, as
   * such a light takes hundreds of steps to rise.
   */
  private List<ImageModel> probes(List<ImageModel> parts) {
    double level = fields.number(Key.CLIP_LEVEL);
    return parts.stream()
        .map(Tiles::middleChannel)
        .map(part -> Outliers.nearClipped(part, level).hiddenIn(part))
        .toList();
  }

  /** Under a Poisson misfit, total variation would spread even the brightest point of light. */
  private void chooseNoise(boolean ofPoints) {
    boolean counts =
        noise.gain() > 0
            && !ofPoints
            && !header.isLossy()
            && !fields.is(Key.LIGHT, "linear")
            && fields.number(Key.OFFSET) < levels.most()
            && Arrays.stream(picture.blur().taps()).allMatch(tap -> tap >= 0);
    fields = fields.or(Key.NOISE, counts ? "poisson" : "gaussian");
    if (fields.is(Key.NOISE, "poisson") && noise.offset() < fields.highest()) {
      fields = fields.or(Key.OFFSET, noise.offset());
    }
  }

  /** All that the blur could have hidden, as far as the format holds it and light is positive. */
  private List<Double> range(DoubleSummaryStatistics samples) {
    double peak = Arrays.stream(picture.blur().taps()).max().orElseThrow();
    double span = Math.max(levels.span(), samples.getMax() - samples.getMin());
    // A point of light is dimmed by the kernel's largest entry.
    double hidden = span * Math.max(1 / peak - 1, 0.01);
    double lowest = Math.max(header.type().lowest(), samples.getMin() - hidden);
    if (levels.blocks()[0] >= -noise.dark() && samples.getMin() >= -HOT * noise.bright()) {
      lowest = Math.max(lowest, 0);
    }
    // Held above its background, a star cannot borrow light from a dark ring around it.
    lowest = background > lowest ? background : lowest;
    double highest = Math.min(header.type().highest(), samples.getMax() + hidden);
    double least = Math.max(lowest, fields.has(Key.OFFSET) ? fields.number(Key.OFFSET) : lowest);
    return List.of(lowest, highest > least ? highest : least + span);
  }

  private double hotThreshold() {
    double threshold = HOT * noise.bright();
    double share =
        tiles.stream()
            .mapToDouble(
                t ->
                    Outliers.of(t, threshold, 0).hot().cardinality() / (double) t.observed().length)
            .average()
            .orElse(0);
    return header.isLossy() || share > MOST_HOT ? 0 : threshold;
  }

  /** White, or a lower level at which samples pile up, as those of 12 bits do in 16; else zero. */
  private double clipLevel() {
    double most = levels.most();
    if (picture.blur().isIdentity() || most <= 0 || most == levels.least()) {
      return 0;
    }
    if (most == header.type().highest()) {
      return header.isLossy() ? LOSSY_WHITE : most;
    }
    double near = most - Math.max(levels.span() / 100, 1.5 * header.step());
    long at = Arrays.stream(picture.observed()).filter(v -> v == most).count();
    long below = Arrays.stream(picture.observed()).filter(v -> v >= near && v < most).count();
    return at >= 4 && at > 2 * below ? most : 0;
  }

  /** Whether lights brighter than white explain the tile that has the most clipped samples. */
  private boolean pays(Evidence evidence, ModelFields clipping) {
    List<ImageModel> candidates = new ArrayList<>(tiles);
    candidates.add(Tiles.around(picture, levels.brightest()));
    double level = clipping.number(Key.CLIP_LEVEL);
    ImageModel tile =
        candidates.stream()
            .map(t -> PosedModel.outliers(t, fields).hiddenIn(t))
            .max(Comparator.comparingInt(t -> clippedAndKnown(t, level)))
            .orElseThrow();
    if (clippedAndKnown(tile, level) == 0) {
      return false;
    }
    List<ImageModel> open =
        List.of(mayHaveMargins(tile) ? tile.withBoundary(Boundary.UNKNOWN) : tile);
    return evidence.cost(open, clipping) < CLIPPING_PAYS * evidence.cost(open, fields);
  }

  private static int clippedAndKnown(ImageModel tile, double level) {
    return (int)
        Outliers.of(tile, 0, level).clipped().stream()
            .filter(i -> Samples.isKnown(tile, i))
            .count();
  }

  private static boolean mayHaveMargins(ImageModel model) {
    return mayHaveMargins(model.shape(), model.blur().shape());
  }

  private void chooseBoundary(Evidence evidence) {
    if (fields.has(Key.BOUNDARY) || picture.blur().isIdentity() || !mayHaveMargins(picture)) {
      return;
    }
    List<ImageModel> edges = probes(Tiles.edges(picture));
    ModelFields best = fields.with(Key.BOUNDARY, "symmetric");
    double lowest = evidence.cost(edges, best);
    for (String rival : wrapsAround() ? List.of("periodic", "unknown") : List.of("unknown")) {
      double cost = evidence.cost(edges, fields.with(Key.BOUNDARY, rival));
      if (cost < BOUNDARY_PAYS * lowest) {
        lowest = cost;
        best = fields.with(Key.BOUNDARY, rival);
      }
    }
    fields = best;
  }

  /** Whether each row's last sample is about as near its first as it is to its other neighbour. */
  private boolean wrapsAround() {
    double[] b = picture.observed();
    int cols = picture.cols();
    double across = 0;
    double within = 0;
    for (int last = cols - 1; last < b.length && cols > 1; last += cols) {
      across += Math.abs(b[last] - b[last - cols + 1]);
      within += Math.abs(b[last] - b[last - 1]);
    }
    return across < 1.5 * within;
  }

  /** Whether the picture is made to be shown, and fills much of its range, as a photograph does. */
  private boolean isForDisplay() {
    ImageFormat format = header.origin().format();
    return format != ImageFormat.NPY
        && format != ImageFormat.FITS
        && !header.type().isFloat()
        && !header.isStack()
        && levels.most() > 0.25;
  }

  private void chooseLight(Evidence evidence) {
    boolean mayBeSrgb =
        isForDisplay() && header.channels() != 4 && fields.is(Key.NOISE, "gaussian");
    if (fields.has(Key.LIGHT) || !mayBeSrgb || picture.blur().isIdentity()) {
      return;
    }
    ModelFields linear = fields.with(Key.LIGHT, "linear");
    List<ImageModel> busiest = probes(Tiles.busiest(tiles, 2));
    if (evidence.cost(busiest, linear) < LINEAR_LIGHT_PAYS * evidence.cost(busiest, fields)) {
      fields = linear;
    }
  }

  /** The weight beside least squares in the stored values, which also serves linear light. */
  private WeightChoice weigh(ModelFields model, double least) {
    double threshold = model.number(Key.HOT_THRESHOLD);
    double clipLevel = model.number(Key.CLIP_LEVEL);
    double calm =
        noise.gain() > 0
            ? Math.sqrt(noise.gain() * Math.max(0, Samples.mean(picture) - noise.offset()))
            : NoiseLevel.of(picture);
    return WeightChoice.of(
        tiles.stream().map(t -> Outliers.of(t, threshold, 0).hiddenIn(t)).toList(),
        clipLevel > 0 ? clipLevel : Double.POSITIVE_INFINITY,
        !Double.isNaN(levels.background(noise.dark())),
        least,
        calm);
  }

  /** How far this is a picture of points on an empty background, from 0 to 1. */
  private double points(WeightChoice choice) {
    return levels.isMostlyBackground(noise.dark()) ? Math.min(1, choice.points() / POINT_SCENE) : 0;
  }

  /** The weight beside the misfit that has been chosen. */
  private double forMisfit(WeightChoice choice) {
    if (fields.is(Key.NOISE, "gaussian")) {
      // Bright points ask for so low a weight that the noise around them would turn into points.
      double passed = noise.dark() * Vectors.norm(picture.blur().taps());
      return Math.max(choice.weight(), EVEN_BACKGROUND * points(choice) * passed);
    }
    // Near b, the Poisson misfit is (v − b)² / 2b, and the detail is where b is large.
    double[] b = picture.observed();
    double black = fields.number(Key.OFFSET);
    double square =
        Samples.spread(picture).mapToDouble(i -> Math.pow(b[i] - black, 2)).average().orElse(0);
    return choice.weight() / (2 * Math.max(Math.sqrt(square), LEAST_NOISE * levels.span()));
  }
}
