package dev.resolvent.location;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.format.json.Documents;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A solved request, and the objective worked out in the plainest way. */
record Solved(Outcome outcome) {
  static final LocationKind KIND = new LocationKind(Limits.DEFAULT);

  /** JSON with single quotes. */
  static Map<String, Object> json(String text) {
    return Documents.parseJson(text.replace('\'', '"'));
  }

  static Submission request(double[][] points, double[] weights, String rest) {
    Map<String, Object> spec = new HashMap<>(json("{" + rest + "}"));
    spec.put("points", List.of(points));
    spec.put("weights", weights);
    return new Submission(Input.of(spec), Map.of(), null);
  }

  static Solved of(String text) {
    return of(new Submission(Input.of(json(text)), Map.of(), null));
  }

  static Solved of(double[][] points, double[] weights, String rest) {
    return of(request(points, weights, rest));
  }

  static Solved of(Submission submission) {
    return new Solved(KIND.prepare(submission).solve(Monitor.NONE));
  }

  /** Solves, then solves again from a checkpoint taken on the way; returns both. */
  static List<Solved> andResumed(Submission submission) {
    List<Checkpoint> saved = new ArrayList<>();
    Monitor saving =
        new Monitor() {
          @Override
          public void progress(Progress progress, Algorithm algorithm) {
            double[][] state =
                Arrays.stream(algorithm.state()).map(double[]::clone).toArray(double[][]::new);
            saved.add(new Checkpoint(algorithm.name(), progress.iteration(), 0, state));
          }
        };
    Solved whole = new Solved(KIND.prepare(submission).solve(saving));
    assertThat(saved).hasSizeGreaterThan(2);
    Monitor resuming =
        new Monitor() {
          @Override
          public Checkpoint resumeFrom() {
            return saved.get(saved.size() / 2);
          }
        };
    return List.of(whole, new Solved(KIND.prepare(submission).solve(resuming)));
  }

  static double distance(double[] a, double[] b, String metric) {
    if (metric.equals("great-circle")) {
      double east = Math.toRadians(a[0] - b[0]);
      double p = Math.toRadians(a[1]);
      double q = Math.toRadians(b[1]);
      double across = Math.cos(p) * Math.sin(q) - Math.sin(p) * Math.cos(q) * Math.cos(east);
      double along = Math.sin(p) * Math.sin(q) + Math.cos(p) * Math.cos(q) * Math.cos(east);
      return 6371.0088 * Math.atan2(Math.hypot(Math.cos(q) * Math.sin(east), across), along);
    }
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum = metric.equals("manhattan") ? sum + Math.abs(a[k] - b[k]) : Math.hypot(sum, a[k] - b[k]);
    }
    return sum;
  }

  static double cost(double[][] points, double[] weights, String metric, double[]... facilities) {
    double cost = 0;
    for (int i = 0; i < points.length; i++) {
      double least = Double.POSITIVE_INFINITY;
      for (double[] facility : facilities) {
        least = Math.min(least, distance(points[i], facility, metric));
      }
      cost += weights[i] * least;
    }
    return cost;
  }

  Object get(String field) {
    return outcome.result().get(field);
  }

  double number(String field) {
    return ((Number) get(field)).doubleValue();
  }

  String status() {
    return (String) get("status");
  }

  double objective() {
    return number("objective");
  }

  double[] x() {
    return outcome.x();
  }

  double[][] rows(String field) {
    return ((List<?>) get(field)).toArray(double[][]::new);
  }
}
