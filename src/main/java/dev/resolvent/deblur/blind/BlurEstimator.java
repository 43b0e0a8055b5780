package dev.resolvent.deblur.blind;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.solver.engine.NamedState;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a picture's blur, one stage at a time: a free kernel level by level, then its fine
 * detail, then the choice. The free kernel and the best blur of each other family are compared by
 * their {@link SpectralEvidence}, and the winner must clearly beat having no blur at all. Nothing
 * is random, and a stage depends only on {@link #state}.
 */
@Internal
public final class BlurEstimator {
  /** The stages after level 0. */
  private static final int POLISHING = -1;

  private static final int CHOOSING = -2;
  private static final int DONE = -3;

  /** A smaller picture has too few frequencies to tell a blur from its own content. */
  private static final int LEAST_SIDE = 48;

  /** The spectrum is that of a window of at most this side. */
  private static final int SPECTRUM_WINDOW = 1024;

  /**
   * The evidence over no blur that counts, and the same in multiples of its chance scatter. Sharp
   * photographs reach about 0.07, and faintly printed text out of focus about 0.12.
   */
  private static final double LEAST_EVIDENCE = 0.09;

  private static final double LEAST_SCATTERS = 5;

  /** A kernel with more of its mass in 3 x 3 pixels is just the softness of every lens. */
  private static final double MOST_CONCENTRATION = 0.85;

  private final BlurSearch search;
  private final int fingerprint;

  /** Null if the picture is too small or flat, and once the estimate is made. */
  private @Nullable Patch picture;

  private final int firstStage;
  private int stage;
  private List<FreeKernel> kernels = List.of(FreeKernel.POINT, FreeKernel.POINT);

  /** The winner; null while there is none. For shake, its kernel is the first of the kernels. */
  private @Nullable FamilyFit chosen;

  /** The planes are those of one flat picture, in any units. NaN marks an unknown sample. */
  public BlurEstimator(double[] planes, int rows, int cols, BlurSearch search) {
    this.search = search;
    Patch grey = Patch.grey(planes, rows, cols);
    BlurSearch.Rough rough = search.rough();
    Object[] start =
        rough == null ? new Object[0] : new Object[] {rough.kernel(), rough.size(), rough.angle()};
    fingerprint =
        Arrays.deepHashCode(
            new Object[] {
              grey.values(), cols, String.valueOf(search.family()), search.mostSide(), start
            });
    if (grey.shortSide() < LEAST_SIDE || !grey.stretch()) {
      firstStage = DONE;
    } else {
      picture = grey;
      int level = rough == null ? shake(grey).coarsestLevel() : 0;
      firstStage = search.tries(BlurFamily.SHAKE) ? level : CHOOSING;
    }
    stage = firstStage;
  }

  /**
   * The most heap that an estimate holds: copies of the grey picture, and the planes of a window.
   */
  public static long memoryBytes(int rows, int cols, int mostSide) {
    long side = ShakeSearch.windowSide(mostSide);
    long window = (Math.min(rows, side) + mostSide + 16) * (Math.min(cols, side) + mostSide + 16);
    long spectrum = (long) Math.min(rows, SPECTRUM_WINDOW) * Math.min(cols, SPECTRUM_WINDOW);
    return Double.BYTES * (5L * rows * cols / 2 + Math.max(24 * window, 8 * spectrum)) + (8 << 20);
  }

  /** The same for the same picture and search, which have the same answer. */
  public int fingerprint() {
    return fingerprint;
  }

  public boolean isDone() {
    return stage == DONE;
  }

  /** The share of the stages that are done. */
  public double fraction() {
    return isDone() ? 1 : (double) (firstStage - stage) / (firstStage - DONE);
  }

  public void step() {
    Patch grey = picture;
    if (grey == null) {
      return;
    }
    BlurSearch.Rough rough = search.rough();
    if (stage == CHOOSING) {
      chosen = choose(grey);
      picture = null;
    } else if (stage == POLISHING) {
      kernels = List.of(shake(grey).polish(kernels.get(0)));
    } else if (rough != null) {
      kernels = List.of(shake(grey).refine(FreeKernel.of(rough.kernel())));
    } else {
      kernels = shake(grey).descend(kernels, stage);
    }
    stage--;
  }

  private ShakeSearch shake(Patch grey) {
    return new ShakeSearch(grey, grey.noise(), search.mostSide());
  }

  private @Nullable FamilyFit choose(Patch grey) {
    Patch window = grey.mostTelling(SPECTRUM_WINDOW);
    SpectralEvidence spectrum = new SpectralEvidence(window);
    List<BlurFamily> families = Arrays.stream(BlurFamily.values()).filter(search::tries).toList();
    FamilyFit[] fits = new FamilyFit[families.size()];
    Parallel.range(fits.length, 1, (i, to) -> fits[i] = fit(window, spectrum, families.get(i)));
    FamilyFit best = fits[0];
    for (FamilyFit other : fits) {
      best = other.evidence() > best.evidence() ? other : best;
    }
    if (search.rough() != null) {
      return best;
    }
    double needed = Math.max(LEAST_EVIDENCE, LEAST_SCATTERS / Math.sqrt(spectrum.frequencies()));
    boolean slight =
        best.family() == BlurFamily.SHAKE && kernels.get(0).concentration() > MOST_CONCENTRATION;
    return !slight && best.evidence() - spectrum.of(FreeKernel.POINT) >= needed ? best : null;
  }

  /** The best of a family. It has no evidence if the picture's edges are too sharp for it. */
  private FamilyFit fit(Patch window, SpectralEvidence spectrum, BlurFamily family) {
    BlurSearch.Rough rough = search.rough();
    FamilyFit best;
    boolean tooWide;
    if (family == BlurFamily.SHAKE) {
      best = new FamilyFit(family, 0, 0, spectrum.of(kernels.get(0)));
      tooWide = kernels.get(0).isTooWideFor(window);
    } else {
      best =
          rough == null
              ? FamilyFit.best(spectrum, family, search.mostSide())
              : FamilyFit.near(spectrum, family, rough.size(), rough.angle());
      tooWide = best.isTooWideFor(window);
    }
    return tooWide
        ? new FamilyFit(family, best.size(), best.angle(), Double.NEGATIVE_INFINITY)
        : best;
  }

  /** The blur so far, as a request gives it; null if the finished search found none. */
  public @Nullable Map<String, Object> blur() {
    if (isDone() && (chosen == null || chosen.family() != BlurFamily.SHAKE)) {
      return chosen == null ? null : chosen.field();
    }
    FreeKernel kernel = kernels.get(0);
    // A refined kernel stays where the rough one was, so that the picture does not move.
    BlurSearch.Rough rough = search.rough();
    int[] middle =
        rough == null ? kernel.centre() : kernel.middleLike(FreeKernel.of(rough.kernel()));
    List<double[]> rows = List.of(kernel.framed(middle, 1, search.mostSide() / 2).toRows());
    MathContext digits = new MathContext(6);
    for (double[] row : rows) {
      Arrays.setAll(row, j -> new BigDecimal(row[j], digits).doubleValue());
    }
    return Map.of("type", "kernel", "values", rows);
  }

  /** It always has the same number of arrays. */
  public double[][] state() {
    FreeKernel last = kernels.get(kernels.size() - 1);
    return new NamedState()
        .put("fingerprint", fingerprint)
        .put("stage", stage)
        .put("kernels", kernels.size())
        .put("firstRows", kernels.get(0).rows())
        .putGrowing("firstTaps", kernels.get(0).taps())
        .put("lastRows", last.rows())
        .putGrowing("lastTaps", last.taps())
        .put("family", chosen == null ? -1 : chosen.family().ordinal())
        .put("size", chosen == null ? 0 : chosen.size())
        .put("angle", chosen == null ? 0 : chosen.angle())
        .arrays();
  }

  /** Goes on from a state, if that is one of this picture and search. */
  public boolean restore(double[][] saved) {
    if (!Arrays.equals(saved[0], state()[0])) {
      return false;
    }
    NamedState state = NamedState.of(saved);
    if (state.number("fingerprint") != fingerprint) {
      return false;
    }
    stage = (int) state.number("stage");
    kernels =
        List.of(kernel(state, "first"), kernel(state, "last"))
            .subList(0, (int) state.number("kernels"));
    int family = (int) state.number("family");
    if (family >= 0) {
      chosen =
          new FamilyFit(
              BlurFamily.values()[family], state.number("size"), state.number("angle"), 0);
    }
    if (isDone()) {
      picture = null;
    }
    return true;
  }

  private static FreeKernel kernel(NamedState state, String which) {
    double[] taps = state.array(which + "Taps");
    int rows = (int) state.number(which + "Rows");
    return new FreeKernel(rows, taps.length / rows, taps);
  }
}
