package dev.resolvent.job.run;

import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobState;
import dev.resolvent.runtime.Internal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/** The jobs that run on this instance. */
@Component
@Internal
public class Runs {
  private final Map<String, Run> byId = new ConcurrentHashMap<>();

  void add(Run run) {
    Run stalled = byId.put(run.row.id(), run);
    if (stalled != null) {
      stalled.lost = true;
    }
  }

  public void remove(Run run) {
    byId.remove(run.row.id(), run);
  }

  public List<Run> all() {
    return List.copyOf(byId.values());
  }

  public Optional<Run> find(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  /** The run that the stored job is waiting on, if it is here. */
  public Optional<Run> of(JobRow row) {
    return find(row.id())
        .filter(run -> row.state() == JobState.RUNNING && run.ticket.version() == row.attempt());
  }

  /** The stored job, with newer progress if it runs here. */
  public Job view(JobRow row) {
    Job job = row.job();
    return of(row)
        .map(run -> run.history.progress(false))
        .map(progress -> job.with(progress, null))
        .orElse(job);
  }
}
