package dev.resolvent.job;

import static org.awaitility.Awaitility.await;

import com.github.kagkarlsson.scheduler.jdbc.JdbcTaskRepository;
import dev.resolvent.format.json.Documents;
import dev.resolvent.input.Input;
import dev.resolvent.job.queue.JobQueue;
import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobState;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.job.store.Tickets.Ticket;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Timestamp;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskSchedulingAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.test.util.ReflectionTestUtils;

/** The job service with no HTTP, as one process would run it. */
final class Instance implements AutoCloseable {
  static final String OWNER = "owner";

  final Counting kind = new Counting();
  final Jobs jobs;
  private final ConfigurableApplicationContext context;

  @ComponentScan("dev.resolvent.job")
  @ImportAutoConfiguration({
    DataSourceAutoConfiguration.class,
    FlywayAutoConfiguration.class,
    TaskSchedulingAutoConfiguration.class
  })
  static class Wiring {}

  /** Later settings, each {@code name=value}, win over earlier ones. */
  Instance(List<ProblemKind> otherKinds, List<String> settings, Object... otherBeans) {
    Map<String, String> byName = new LinkedHashMap<>();
    Stream.concat(
            Stream.of("resolvent.warm-up=false", "resolvent.workers=1", "logging.level.root=error"),
            settings.stream())
        .forEach(setting -> byName.put(setting.split("=")[0], "--" + setting));
    context =
        new SpringApplicationBuilder(Wiring.class)
            .web(WebApplicationType.NONE)
            .registerShutdownHook(false)
            .initializers(
                starting -> {
                  var beans = starting.getBeanFactory();
                  beans.registerSingleton("meterRegistry", new SimpleMeterRegistry());
                  beans.registerSingleton(kind.name(), kind);
                  Stream.of(otherBeans)
                      .forEach(bean -> beans.registerSingleton(bean.getClass().getName(), bean));
                  otherKinds.forEach(other -> beans.registerSingleton(other.name(), other));
                })
            .run(byName.values().toArray(String[]::new));
    jobs = bean(Jobs.class);
  }

  static void eventually(Callable<Boolean> condition) {
    await()
        .atMost(Duration.ofSeconds(30))
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(10))
        .until(condition);
  }

  /** JSON with single quotes. */
  static Submission request(String json) {
    return Submission.ofJson(json.replace('\'', '"'));
  }

  <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  String submit(String json) {
    return submit(OWNER, json);
  }

  String submit(String owner, String json) {
    return jobs.submit(owner, kind, request(json), null).id();
  }

  Job get(String id) {
    return jobs.get(OWNER, id);
  }

  byte[] download(String id, String format) {
    return download(id, kind, format);
  }

  byte[] download(String id, ProblemKind of, String format) {
    var download = of.downloads().stream().filter(each -> each.format().equals(format)).findFirst();
    try (Spool file = jobs.download(OWNER, id, download.orElseThrow(), Input.of(Map.of())).join()) {
      return file.content().readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Map<String, Object> result(String id) {
    try (Spool json = jobs.result(OWNER, id)) {
      return Documents.parseJson(json.content(), "", bytes -> {});
    }
  }

  JobRow row(String id) {
    return bean(JobStore.class).find(id).orElseThrow();
  }

  Job ended(String id) {
    return jobs.await(row(id).owner(), id, Duration.ofSeconds(30)).join();
  }

  /** Waits until the job has taken a step. */
  String running(String id) {
    eventually(
        () -> {
          Job job = jobs.get(row(id).owner(), id);
          return job.state() == JobState.RUNNING
              && job.progress() != null
              && (Long) job.progress().get("iteration") > 0;
        });
    return id;
  }

  /** Begins the job as a worker would that is never heard from again. */
  Ticket beginAndDie(String id) {
    change(
        "update scheduled_tasks set picked = true, version = version + 1, last_heartbeat = ?"
            + " where task_instance = ?",
        new Timestamp(0),
        id);
    long version = number("select version from scheduled_tasks where task_instance = ?", id);
    Ticket ticket = new Ticket(id, version);
    bean(Attempts.class).begin(ticket);
    return ticket;
  }

  /** The repository inside this instance's db-scheduler. */
  JdbcTaskRepository schedulersOwnView() {
    Object scheduler = ReflectionTestUtils.getField(bean(JobQueue.class), "scheduler");
    return (JdbcTaskRepository) ReflectionTestUtils.getField(scheduler, "schedulerTaskRepository");
  }

  void change(String statement, Object... values) {
    bean(Database.class).change(sql -> sql.sql(statement).params(values).update());
  }

  long number(String query, Object... values) {
    return bean(Database.class)
        .read(sql -> sql.sql(query).params(values).query(Long.class).single());
  }

  /** The rows of all tables. */
  long stored() {
    return Stream.of("jobs", "chunks", "scheduled_tasks")
        .mapToLong(table -> number("select count(*) from " + table))
        .sum();
  }

  @Override
  public void close() {
    context.close();
  }
}
