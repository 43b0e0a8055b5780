package dev.resolvent.deblur.blind;

import java.util.Arrays;
import java.util.List;

/**
 * Finds a free kernel from coarse to fine (Fergus et al., 2006). On a small enough copy of the
 * picture any blur is a few pixels wide. Each level enlarges the last kernel, gives it room to grow
 * and improves it, so its size is found along with its form.
 *
 * <p>A fit to edges tends to gather the mass in one peak. So the coarse levels, which are cheap,
 * also follow a second kernel that is flattened before each fit. That one finds even trails, but
 * can dissolve into haze; the spectrum decides between them.
 */
final class ShakeSearch {
  private static final double LEVEL_RATIO = Math.sqrt(2);

  /** The least short side of the coarsest copy. */
  private static final int COARSEST = 26;

  /** The last level with two kernels: half the picture's size. */
  private static final int DECIDING_LEVEL = 2;

  /** A level works on a window of at least this side, and of so many kernel sides. */
  private static final int WINDOW = 400;

  private static final int WINDOW_IN_KERNELS = 5;

  /** No model of a real picture is closer than this, in the units of a stretched patch. */
  private static final double LEAST_NOISE = 0.003;

  /** The work at each level, and at the end. */
  private static final int EDGE_TURNS = 5;

  private static final int ROUNDS = 6;
  private static final int LAST_ROUNDS = 14;

  /** How many pixels the kernel may spread in the rounds of a level. */
  private static final int SPREAD = 2;

  /** Enlarging leaves a faint fringe, up to this share of the peak. */
  private static final double FRINGE = 0.03;

  /** Flattening raises the taps to this power. */
  private static final double FLATTENING = 0.65;

  /** A wider kernel is spread so thinly that a fit to edges may lose its trail. */
  private static final int WIDE = 27;

  private final Patch picture;
  private final double noise;
  private final int mostSide;

  ShakeSearch(Patch picture, double noise, int mostSide) {
    this.picture = picture;
    this.noise = noise;
    this.mostSide = mostSide;
  }

  /** Levels count down to 0, the picture itself. Coarser ones could not hold the kernel's side. */
  int coarsestLevel() {
    double shrink = Math.min((double) picture.shortSide() / COARSEST, mostSide / 3.0);
    return (int) Math.max(0, Math.log(shrink) / Math.log(LEVEL_RATIO));
  }

  private static double scale(int level) {
    return Math.pow(LEVEL_RATIO, level);
  }

  /** The kernels at a level, from those of the level above: two, or once that is decided, one. */
  List<FreeKernel> descend(List<FreeKernel> above, int level) {
    List<FreeKernel> starts =
        above.stream()
            .map(kernel -> kernel.enlarged(LEVEL_RATIO))
            .map(large -> large.cleaned(FRINGE * large.peak()).framed(0, reach(level)))
            .toList();
    FreeKernel plain = starts.get(0);
    Patch y = window(plain, level);
    FreeKernel first = byEdges(y, plain, level);
    if (starts.size() > 1) {
      FreeKernel start = starts.get(1);
      double[] flat = Arrays.stream(start.taps()).map(tap -> Math.pow(tap, FLATTENING)).toArray();
      FreeKernel second = byEdges(y, start.with(flat), level);
      return level > DECIDING_LEVEL ? List.of(first, second) : List.of(better(y, first, second));
    }
    return List.of(
        Math.max(plain.rows(), plain.cols()) > WIDE
            ? better(y, first, byLikelihood(y, plain, level, ROUNDS))
            : first);
  }

  /** Improves a kernel of the picture's own scale that may be far off. */
  FreeKernel refine(FreeKernel rough) {
    Patch y = window(rough, 0);
    return better(y, byEdges(y, rough, 0), byLikelihood(y, rough, 0, ROUNDS));
  }

  /** Gives a kernel of the picture's own scale its fine detail. */
  FreeKernel polish(FreeKernel kernel) {
    return byLikelihood(window(kernel, 0), kernel, 0, LAST_ROUNDS);
  }

  static int windowSide(int kernelSide) {
    return Math.max(WINDOW, WINDOW_IN_KERNELS * kernelSide);
  }

  private Patch window(FreeKernel kernel, int level) {
    int side = windowSide(Math.max(kernel.rows(), kernel.cols()));
    return picture.shrunk(scale(level)).mostTelling(side);
  }

  private FreeKernel byEdges(Patch y, FreeKernel start, int level) {
    return EdgeAlternation.improve(y, noise(level), start, EDGE_TURNS, reach(level))
        .framed(0, reach(level));
  }

  private FreeKernel byLikelihood(Patch y, FreeKernel start, int level, int rounds) {
    return Propagation.improve(y, noise(level), start.framed(SPREAD, reach(level)), SPREAD, rounds)
        .framed(0, reach(level));
  }

  private static FreeKernel better(Patch y, FreeKernel one, FreeKernel other) {
    SpectralEvidence spectrum = new SpectralEvidence(y);
    return spectrum.of(other) > spectrum.of(one) ? other : one;
  }

  private int reach(int level) {
    return (int) Math.ceil((mostSide - 1) / 2 / scale(level));
  }

  /** Shrinking averages white noise away, but real noise is not quite white. */
  private double noise(int level) {
    return Math.max(LEAST_NOISE, noise / Math.sqrt(scale(level)));
  }
}
