package dev.resolvent.solver.auto;

import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.NamedState;
import org.jspecify.annotations.Nullable;

/**
 * Gives a method with cheap steps so many of them, and then hands over to one with dear steps. A
 * program whose factor fills up is often well conditioned, as random ones are, and then a
 * first-order method ends before the first few factorisations would.
 */
final class HeadStart implements Algorithm {
  private final Algorithm cheap;
  private final Algorithm dear;
  private double stepsLeft;

  HeadStart(Algorithm cheap, double steps, Algorithm dear) {
    this.cheap = cheap;
    this.dear = dear;
    stepsLeft = steps;
  }

  @Override
  public String name() {
    return cheap.name();
  }

  @Override
  public void step() {
    cheap.step();
    stepsLeft--;
  }

  @Override
  public double[] x() {
    return cheap.x();
  }

  @Override
  public double[][] duals() {
    return cheap.duals();
  }

  @Override
  public double[][] state() {
    return NamedState.of(cheap.state()).put("stepsLeft", stepsLeft).arrays();
  }

  @Override
  public void restore(double[][] saved) {
    cheap.restore(saved);
    stepsLeft = NamedState.of(saved).number("stepsLeft");
  }

  @Override
  public @Nullable Status ended() {
    return stepsLeft <= 0 ? Status.BREAKDOWN : cheap.ended();
  }

  @Override
  public Algorithm successor() {
    return dear;
  }
}
