package dev.resolvent.solver;

import dev.resolvent.runtime.Internal;
import org.jspecify.annotations.Nullable;

/** The outcome of a run. A number that is not known is NaN. */
public final class Solution {
  private final Status status;
  private final String algorithm;
  private final long iterations;
  private final double solveSeconds;
  private final Answer answer;

  @Internal
  public Solution(
      Status status, String algorithm, long iterations, double solveSeconds, Answer answer) {
    this.status = status;
    this.algorithm = algorithm;
    this.iterations = iterations;
    this.solveSeconds = solveSeconds;
    this.answer = answer;
  }

  /** This solution, with the status and point that a follow-up run found. */
  @Internal
  public Solution settled(Status verdict, Solution further, Answer point) {
    return new Solution(
        verdict, algorithm, iterations + further.iterations, further.solveSeconds, point);
  }

  public Status status() {
    return status;
  }

  public double[] x() {
    return answer.x();
  }

  /** The yᵢ of conditions (35), one array for each term. */
  public double[][] duals() {
    return answer.duals();
  }

  /** The sum at x of all terms that are not sets. */
  public double objective() {
    return assessment().objective();
  }

  /** A proven bound on the optimum. */
  public double lowerBound() {
    return assessment().lowerBound();
  }

  /** (objective − lowerBound) / |objective|. */
  public double gap() {
    return assessment().gap();
  }

  public double primalResidual() {
    return assessment().primalResidual();
  }

  public double dualResidual() {
    return assessment().dualResidual();
  }

  /** The largest entry of any K x minus its projection on that term's set. */
  public double constraintViolation() {
    return assessment().constraintViolation();
  }

  /** What an optimal status rests on; null for any other status. */
  public @Nullable Certificate certificate() {
    return status == Status.OPTIMAL ? assessment().certificate() : null;
  }

  /** The proof of INFEASIBLE (the terms' duals, joined) or UNBOUNDED (a direction in x). */
  public double @Nullable [] ray() {
    Assessment.Ray ray = assessment().ray();
    return ray != null && ray.status() == status ? ray.direction() : null;
  }

  /** What ran. */
  public String algorithm() {
    return algorithm;
  }

  public long iterations() {
    return iterations;
  }

  public double solveSeconds() {
    return solveSeconds;
  }

  @Internal
  public Assessment assessment() {
    return answer.assessment();
  }
}
