package dev.resolvent.solver;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to run: the {@code solver} field of a request. Immutable; nothing has to be set. */
public final class Options {
  /** The algorithm that needs no steps. */
  public static final String AUTO = "auto";

  private String algorithm = AUTO;
  private double tolerance = 1e-6;
  private long maxIterations = Long.MAX_VALUE;
  private double timeLimitSeconds = Double.POSITIVE_INFINITY;
  private @Nullable Double sigma;
  private @Nullable Double tau;
  private @Nullable Double smoothing;
  private double @Nullable [] x0;
  private double @Nullable [][] y0;

  private Options() {}

  public static Options defaults() {
    return new Options();
  }

  public Options withAlgorithm(String name) {
    return with(copy -> copy.algorithm = name);
  }

  /** The relative accuracy; zero runs exactly {@link #maxIterations} steps. */
  public Options withTolerance(double relative) {
    return with(copy -> copy.tolerance = relative);
  }

  public Options withMaxIterations(long count) {
    return with(copy -> copy.maxIterations = count);
  }

  public Options withTimeLimitSeconds(double seconds) {
    return with(copy -> copy.timeLimitSeconds = seconds);
  }

  /** The dual and the primal step of a named algorithm; a null one is chosen. */
  public Options withSteps(@Nullable Double dualSigma, @Nullable Double primalTau) {
    return with(copy -> copy.sigma = dualSigma).with(copy -> copy.tau = primalTau);
  }

  /** The smoothing methods' ρ. */
  public Options withSmoothing(@Nullable Double rho) {
    return with(copy -> copy.smoothing = rho);
  }

  /** The start: x, and one dual array for each term. A null one is the natural start. */
  public Options withStart(double @Nullable [] x, double @Nullable [][] duals) {
    return with(copy -> copy.x0 = x).with(copy -> copy.y0 = duals);
  }

  public String algorithm() {
    return algorithm;
  }

  public double tolerance() {
    return tolerance;
  }

  public long maxIterations() {
    return maxIterations;
  }

  public double timeLimitSeconds() {
    return timeLimitSeconds;
  }

  public @Nullable Double sigma() {
    return sigma;
  }

  public @Nullable Double tau() {
    return tau;
  }

  public @Nullable Double smoothing() {
    return smoothing;
  }

  public double @Nullable [] x0() {
    return x0;
  }

  public double @Nullable [][] y0() {
    return y0;
  }

  private Options with(Consumer<Options> change) {
    Options copy = new Options();
    copy.algorithm = algorithm;
    copy.tolerance = tolerance;
    copy.maxIterations = maxIterations;
    copy.timeLimitSeconds = timeLimitSeconds;
    copy.sigma = sigma;
    copy.tau = tau;
    copy.smoothing = smoothing;
    copy.x0 = x0;
    copy.y0 = y0;
    change.accept(copy);
    return copy;
  }
}
