package dev.resolvent.solver.image;

import org.jspecify.annotations.Nullable;

/** Chooses ADMM's penalties, and adapts them as it runs. */
final class Penalties {
  static double p(String name, double fallback) {
    return Double.parseDouble(System.getProperty(name, "" + fallback));
  }

  private final boolean tied;
  private final Split tv;
  private final Split box;
  private final @Nullable Split misfit;

  /** The steps taken, and the one after which to adapt next. */
  final double[] clock = new double[2];

  Penalties(Split tv, Split box, @Nullable Split misfit, boolean tied) {
    this.tied = tied;
    this.tv = tv;
    this.box = box;
    this.misfit = misfit;
  }

  void start(ImageModel model) {
    double rho = Math.max(1e-8, p("v0", 20) * model.tvWeight());
    tv.setPenalty(rho);
    box.setPenalty(p("w0", 0.1) * rho + 1e-5);
    if (misfit != null) {
      misfit.setPenalty(Math.min(2, p("u0", 1) * Math.sqrt(rho)));
    }
    clock[0] = 0;
    clock[1] = p("first", 2);
  }

  void reweigh(ImageModel old, ImageModel model) {
    tv.setPenalty(tv.penalty() * model.tvWeight() / old.tvWeight());
    clock[0] = 0;
    clock[1] = p("first", 2);
  }

  /** Whether the next step is to be sketched. */
  boolean isDue() {
    return clock[0] >= clock[1];
  }

  void afterStep() {
    if (isDue()) {
      boolean first = clock[0] == p("first", 2);
      double v = tv.movement(1);
      double w = box.movement(box.penalty());
      double u = misfit == null ? 0 : misfit.movement(1);
      if (!first) {
        double rv = adapt(tv, p("cv", 1) * v, 1e-9);
        adapt(box, p("cw", 1) * w, (tied ? p("ft", 1) : p("fw", 0.01)) * rv);
        if (misfit != null) {
          adapt(misfit, p("cu", 1) * u, 1e-9);
        }
        if (p("trace", 0) > 0) {
          System.err.printf(
              "  k=%.0f v %.2e (%.2e) w %.2e (%.2e) u %.2e (%.2e)%n",
              clock[0],
              tv.penalty(),
              v,
              box.penalty(),
              w,
              misfit == null ? 0 : misfit.penalty(),
              u);
        }
      }
      clock[1] = clock[0] + Math.max(p("gap", 4), Math.floor(clock[0] * p("grow", 0.2)));
    }
    clock[0]++;
  }

  private double adapt(Split split, double wanted, double least) {
    double ratio = Math.pow(wanted / split.penalty(), p("power", 0.5));
    double most = p("most", 4);
    double next =
        Math.max(
            least,
            split.penalty()
                * (Double.isNaN(ratio) ? 1 : Math.max(1 / most, Math.min(most, ratio))));
    split.planPenalty(next);
    return next;
  }
}
