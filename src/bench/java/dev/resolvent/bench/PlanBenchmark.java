package dev.resolvent.bench;

import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.location.LocationKind;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.engine.Monitor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** 50 facilities out of 2,000 candidates for 50,000 points, with capacities and without. */
public final class PlanBenchmark {
  private static final int POINTS = 50_000;
  private static final int CANDIDATES = 2000;
  private static final int FACILITIES = 50;

  /** All capacities together hold this multiple of the demand. */
  private static final double ROOM = 1.05;

  private PlanBenchmark() {}

  public static void main(String[] arguments) {
    List<double[]> places = Arrays.asList(LocationBenchmark.towns(POINTS + CANDIDATES));
    double[] weights = new SplittableRandom(2).ints(POINTS, 1, 50).asDoubleStream().toArray();
    Map<String, Object> spec = new HashMap<>(Map.of("weights", weights, "facilities", FACILITIES));
    spec.put("points", places.subList(0, POINTS));
    spec.put("candidates", places.subList(POINTS, places.size()));
    solve("no capacities", spec);
    spec.put("capacity", ROOM * Arrays.stream(weights).sum() / FACILITIES);
    solve("5% of spare capacity", spec);
  }

  private static void solve(String label, Map<String, Object> spec) {
    Submission sent = new Submission(Input.of(spec), Map.of(), null);
    Map<String, Object> result = new HashMap<>();
    double seconds =
        Comparison.seconds(
            () ->
                result.putAll(
                    new LocationKind(Limits.DEFAULT).prepare(sent).solve(Monitor.NONE).result()));
    Comparison.row(
        "50,000 points, 2,000 candidates, " + label,
        Comparison.time(seconds),
        "its own bound",
        Comparison.format(
            "%s, gap %.2f%%", result.get("status"), 100 * (double) result.get("gap")));
  }
}
