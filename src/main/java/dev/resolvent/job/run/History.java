package dev.resolvent.job.run;

import dev.resolvent.job.store.Views;
import dev.resolvent.problem.Results;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.engine.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run's samples: the first, the latest, and an evenly thinned choice between them. */
@Internal
public final class History {
  public static final int LONGEST = 500;

  private List<Map<String, Object>> kept;
  private @Nullable Progress latest;
  private boolean latestIsKept;
  private long stride = 1;

  /** Goes on from the samples of earlier attempts. */
  public History(List<Map<String, Object>> earlier) {
    kept = new ArrayList<>(earlier);
  }

  public synchronized void add(Progress progress) {
    // A run that resumes or restarts repeats iterations, and its samples replace the old ones.
    while (!kept.isEmpty() && iterationAt(kept.size() - 1) >= progress.iteration()) {
      kept.remove(kept.size() - 1);
    }
    if (kept.size() >= LONGEST - 1) {
      thin();
    }
    latest = progress;
    latestIsKept = kept.isEmpty() || progress.iteration() >= iterationAt(kept.size() - 1) + stride;
    if (latestIsKept) {
      kept.add(sample(progress));
    }
  }

  public synchronized List<Map<String, Object>> samples() {
    List<Map<String, Object>> samples = new ArrayList<>(kept);
    if (latest != null && !latestIsKept) {
      samples.add(sample(latest));
    }
    return samples;
  }

  /** The latest sample with its fraction, which is 1 for a run that is complete. */
  synchronized @Nullable Map<String, Object> progress(boolean complete) {
    if (latest == null) {
      return null;
    }
    Map<String, Object> progress = sample(latest);
    progress.put("fraction", complete ? 1 : latest.fraction());
    return Views.finite(progress);
  }

  /** Spaces the samples at least twice as widely as they are on average, which halves them. */
  private void thin() {
    stride = 2 * (iterationAt(kept.size() - 1) - iterationAt(0)) / (kept.size() - 1);
    List<Map<String, Object>> fewer = new ArrayList<>();
    long due = 0;
    for (int i = 0; i < kept.size(); i++) {
      if (iterationAt(i) >= due) {
        fewer.add(kept.get(i));
        due = iterationAt(i) + stride;
      }
    }
    kept = fewer;
  }

  private long iterationAt(int index) {
    return ((Number) kept.get(index).getOrDefault("iteration", 0)).longValue();
  }

  private static Map<String, Object> sample(Progress progress) {
    return Views.summary(Results.sample(progress));
  }
}
