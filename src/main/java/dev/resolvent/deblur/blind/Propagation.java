package dev.resolvent.deblur.blind;

import dev.resolvent.transform.RealFft.Coefficients;
import java.util.Arrays;

/**
 * Refines a kernel by the likelihood of y with the scene integrated out, as Levin, Weiss, Durand
 * and Freeman (2011) advise. Unlike a fit to one best scene, that does not favour thin kernels.
 *
 * <p>The scene's gradient g has a sparse prior, a mixture of Gaussians at each pixel. Expectation
 * propagation (Minka, 2001; with one precision for all pixels, Rangan, Schniter and Fletcher, 2019)
 * replaces it by the Gaussian exp(−γ |g − r|² / 2). Then each coefficient of y is Gaussian too:
 *
 * <pre>
 * Y ~ N(K M, V)    M = D* r / |D|²    S = 1 / (γ |D|²)    V = |K|² S + σ²
 * </pre>
 *
 * Each of a fixed number of rounds takes a scoring step on K, and then updates r and γ.
 */
final class Propagation {
  /** The mixture's deviations, from flat areas to strong edges. */
  private static final double[] DEVIATIONS = {0.003, 0.009, 0.027, 0.081, 0.243};

  /** Each component is this much rarer than the one before. */
  private static final double RARITY = 0.4;

  private static final double FIRST_PRECISION = 1500;

  /** The share of each update that is taken. Whole ones can oscillate. */
  private static final double DAMPING = 0.7;

  /** Rounds before the kernel first moves, in which r finds the edges. */
  private static final int SETTLING = 3;

  /**
   * Frequencies with |D|² below this count less. Scenes have more smooth shading than the prior
   * expects, which would otherwise pass for a haze around the kernel.
   */
  private static final double SHADING = 0.2;

  /** A tap counts if it is this share of the peak, and this many of its standard errors. */
  private static final double LEAST_SHARE = 0.01;

  private static final double LEAST_ERRORS = 2;

  /** The posterior of a gradient is tabulated at so many sizes up to 2, spaced as squares. */
  private static final int TABLE = 1024;

  private final Canvas canvas;
  private final double noiseVariance;
  private final double[] down;
  private final double[] right;
  private double precision = FIRST_PRECISION;

  private Propagation(Canvas canvas, double noise) {
    this.canvas = canvas;
    noiseVariance = noise * noise;
    down = new double[canvas.size()];
    right = new double[canvas.size()];
  }

  /** The kernel may spread by so many pixels from where it is positive. */
  static FreeKernel improve(Patch y, double noise, FreeKernel start, int spread, int rounds) {
    Canvas canvas = new Canvas(y, start);
    Propagation state = new Propagation(canvas, noise);
    boolean[] allowed = start.near(spread);
    FreeKernel kernel = start;
    Coefficients transfer = canvas.transfer(kernel);
    for (int round = -SETTLING; round < rounds; round++) {
      Coefficients mean = state.priorMean();
      if (round >= 0) {
        kernel = state.score(mean, transfer, kernel, allowed);
        transfer = canvas.transfer(kernel);
      }
      if (round < rounds - 1) {
        state.propagate(mean, transfer);
      }
    }
    return kernel;
  }

  private Coefficients priorMean() {
    Coefficients mean = canvas.adjointGradient(down, right);
    for (int f = 1; f < canvas.laplacian.length; f++) {
      mean.re()[f] /= canvas.laplacian[f];
      mean.im()[f] /= canvas.laplacian[f];
    }
    // Gradients say nothing of the mean level, which the blur keeps.
    mean.re()[0] = canvas.observed().re()[0];
    return mean;
  }

  /** One step of Fisher's scoring on Σ |Y − K M|² / V + log V. */
  private FreeKernel score(Coefficients m, Coefficients k, FreeKernel kernel, boolean[] allowed) {
    Coefficients y = canvas.observed();
    Coefficients b = canvas.blank();
    double[] h = new double[canvas.laplacian.length];
    // The transform is not scaled, so a squared coefficient is this many times its variance.
    double unit = 1.0 / canvas.size();
    for (int f = 1; f < h.length; f++) {
      double kRe = k.re()[f];
      double kIm = k.im()[f];
      double mRe = m.re()[f];
      double mIm = m.im()[f];
      double power = kRe * kRe + kIm * kIm;
      double s = 1 / (precision * canvas.laplacian[f]);
      double inverse = 1 / (power * s + noiseVariance);
      double offRe = y.re()[f] - kRe * mRe + kIm * mIm;
      double offIm = y.im()[f] - kRe * mIm - kIm * mRe;
      double surplus = s * ((offRe * offRe + offIm * offIm) * unit * inverse - 1);
      double weight = inverse * canvas.laplacian[f] / (canvas.laplacian[f] + SHADING);
      h[f] = weight * ((mRe * mRe + mIm * mIm) * unit + 2 * s * s * power * inverse);
      b.re()[f] = h[f] * kRe + weight * ((mRe * offRe + mIm * offIm) * unit + surplus * kRe);
      b.im()[f] = h[f] * kIm + weight * ((mRe * offIm - mIm * offRe) * unit + surplus * kIm);
    }
    FreeKernel next = kernel.with(KernelFit.solve(canvas, h, b, kernel, allowed));
    double error = 1 / Math.sqrt(canvas.size() * canvas.mean(f -> h[f]));
    return next.cleaned(
        Math.max(LEAST_SHARE * next.peak(), Math.min(next.peak() / 4, LEAST_ERRORS * error)));
  }

  /** Finds the Gaussian posterior of g, and divides out the Gaussian prior to leave what y says. */
  private void propagate(Coefficients m, Coefficients k) {
    Coefficients y = canvas.observed();
    Coefficients x = canvas.blank();
    double[] variances = new double[canvas.laplacian.length];
    for (int f = 0; f < variances.length; f++) {
      double kRe = k.re()[f];
      double kIm = k.im()[f];
      double ridge = noiseVariance * precision * canvas.laplacian[f];
      double scale = 1 / (kRe * kRe + kIm * kIm + ridge);
      x.re()[f] = scale * (kRe * y.re()[f] + kIm * y.im()[f] + ridge * m.re()[f]);
      x.im()[f] = scale * (kRe * y.im()[f] - kIm * y.re()[f] + ridge * m.im()[f]);
      variances[f] = scale * noiseVariance * canvas.laplacian[f];
    }
    canvas.predictMargin(k, x);
    // The variance is shared between the gradient's two components.
    double joint = 2 / canvas.mean(f -> variances[f]);
    double fromData = joint - precision;
    double[] seenDown = new double[down.length];
    double[] seenRight = new double[down.length];
    canvas.gradient(canvas.inverse(x), seenDown, seenRight);
    for (int i = 0; i < down.length; i++) {
      seenDown[i] = (joint * seenDown[i] - precision * down[i]) / fromData;
      seenRight[i] = (joint * seenRight[i] - precision * right[i]) / fromData;
    }
    matchMixture(seenDown, seenRight, fromData);
  }

  /** Sets r and γ to give the mean and the variance that the mixture would, with these data. */
  private void matchMixture(double[] seenDown, double[] seenRight, double fromData) {
    double[] shrinkage = new double[TABLE];
    double[] variance = new double[TABLE];
    tabulate(1 / fromData, shrinkage, variance);
    int[] entries = new int[down.length];
    double sum = 0;
    for (int i = 0; i < entries.length; i++) {
      double size = Math.sqrt(seenDown[i] * seenDown[i] + seenRight[i] * seenRight[i]);
      entries[i] = (int) Math.min(TABLE - 1, Math.sqrt(size / 2) * TABLE);
      sum += variance[entries[i]];
    }
    // A mixture can call for a negative precision, which no Gaussian has.
    double matched = Math.max(entries.length / sum - fromData, precision / 20);
    double next = DAMPING * matched + (1 - DAMPING) * precision;
    double kept = (1 - DAMPING) * precision / next;
    Arrays.setAll(
        shrinkage, e -> DAMPING * (shrinkage[e] * (matched + fromData) - fromData) / next);
    for (int i = 0; i < entries.length; i++) {
      down[i] = shrinkage[entries[i]] * seenDown[i] + kept * down[i];
      right[i] = shrinkage[entries[i]] * seenRight[i] + kept * right[i];
    }
    precision = next;
  }

  /**
   * For a gradient seen with this error: its posterior mean over what is seen, and its variance.
   */
  private static void tabulate(double error, double[] shrinkage, double[] variance) {
    double widest = Math.pow(DEVIATIONS[DEVIATIONS.length - 1], 2) + error;
    for (int e = 0; e < TABLE; e++) {
      double squared = 4 * Math.pow((e + 0.5) / TABLE, 4);
      double total = 0;
      double first = 0;
      double second = 0;
      double prior = 1;
      for (double deviation : DEVIATIONS) {
        double both = deviation * deviation + error;
        double weight = prior / both * Math.exp(squared / 2 * (1 / widest - 1 / both));
        double share = 1 - error / both;
        total += weight;
        first += weight * share;
        second += weight * share * share;
        prior *= RARITY;
      }
      shrinkage[e] = first / total;
      variance[e] =
          shrinkage[e] * error + (second / total - Math.pow(first / total, 2)) * squared / 2;
    }
  }
}
