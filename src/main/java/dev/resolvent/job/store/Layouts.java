package dev.resolvent.job.store;

import dev.resolvent.input.Input;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.engine.Checkpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The values of each stored part, in order. Every later version must read these. */
@Internal
public final class Layouts {
  public static final double[][] NO_DUALS = {};

  private Layouts() {}

  /** The warm start is copied in, so that deleting its job does no harm. */
  public static List<Object> of(Submission submission) {
    Outcome warm = submission.warmStart();
    List<Object> values = new ArrayList<>();
    values.add(Objects.requireNonNull(submission.spec().value()));
    values.add(new TreeMap<>(submission.files()));
    values.add(warm != null);
    if (warm != null) {
      values.addAll(of(warm));
    }
    return values;
  }

  public static Submission submission(Binary.Reader in) {
    return new Submission(Input.of(in.next()), in.map(), (Boolean) in.next() ? outcome(in) : null);
  }

  static List<Object> of(Outcome outcome) {
    return List.of(outcome.result(), outcome.x(), outcome.duals());
  }

  public static Map<String, Object> result(Binary.Reader in) {
    return in.map();
  }

  /** An outcome less its duals, which can be several times as large as the rest. */
  public static Outcome point(Binary.Reader in) {
    return new Outcome(result(in), (double[]) in.next(), NO_DUALS);
  }

  public static Outcome outcome(Binary.Reader in) {
    return new Outcome(result(in), (double[]) in.next(), in.arrays());
  }

  static List<Object> of(Checkpoint saved) {
    return List.of(saved.elapsedSeconds(), saved.algorithm(), saved.iteration(), saved.state());
  }

  public static double secondsOfCheckpoint(Binary.Reader in) {
    return (Double) in.next();
  }

  public static Checkpoint checkpoint(Binary.Reader in) {
    double seconds = secondsOfCheckpoint(in);
    return new Checkpoint((String) in.next(), (Long) in.next(), seconds, in.arrays());
  }
}
