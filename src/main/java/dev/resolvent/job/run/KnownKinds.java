package dev.resolvent.job.run;

import dev.resolvent.job.store.JobSettings;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Kernels;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.actuate.info.Info;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.stereotype.Component;

/**
 * The kinds of problem, and the loops they run on, which are compiled before a large job starts.
 */
@Component
@Internal
public class KnownKinds implements ApplicationRunner, InfoContributor {
  private static final Logger LOG = LoggerFactory.getLogger(KnownKinds.class);

  private final List<ProblemKind> kinds;
  private final JobSettings settings;
  private final Capacity capacity;

  KnownKinds(List<ProblemKind> kinds, JobSettings settings, Capacity capacity) {
    this.capacity = capacity;
    this.kinds = kinds;
    this.settings = settings;
  }

  public List<String> names() {
    return kinds.stream().map(ProblemKind::name).toList();
  }

  public ProblemKind named(String name) {
    return kinds.stream()
        .filter(kind -> kind.name().equals(name))
        .findAny()
        .orElseThrow(() -> new IllegalStateException("This version has no kind " + name + "."));
  }

  @Override
  public void run(ApplicationArguments arguments) {
    if (Kernels.name().equals("scalar")) {
      LOG.warn(
          "Running on scalar loops, which are several times slower."
              + " Start Java with --add-modules jdk.incubator.vector.");
    }
    if (settings.warmsUp() && settings.warmUpInBackground()) {
      Thread thread = new Thread(this::warmUp, "warm-up");
      thread.setDaemon(true);
      thread.start();
    } else if (settings.warmsUp()) {
      warmUp();
    }
    LOG.info(
        "Ready, with {} workers, {} MB for jobs and {} kernels.",
        settings.slots(),
        settings.memoryBytes() >> 20,
        Kernels.name());
  }

  private void warmUp() {
    try {
      kinds.forEach(ProblemKind::warmUp);
      LOG.info("The hot loops are compiled.");
    } finally {
      capacity.warmedUp();
    }
  }

  @Override
  public void contribute(Info.Builder info) {
    info.withDetail("kernels", Kernels.name());
  }
}
