package dev.resolvent.job;

import static dev.resolvent.job.Instance.OWNER;
import static dev.resolvent.job.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.resolvent.job.run.Runs;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobState;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.health.contributor.Status;
import org.springframework.jdbc.core.JdbcTemplate;

class PostgresStorageTest extends StorageSuite {
  private static final String TIMEOUT = "show idle_in_transaction_session_timeout";

  private static EmbeddedPostgres postgres;
  private static int databases;

  @BeforeAll
  static void startPostgres() throws IOException {
    postgres = EmbeddedPostgres.start();
  }

  @AfterAll
  static void stopPostgres() throws IOException {
    postgres.close();
  }

  @BeforeEach
  void createDatabase() {
    databases++;
    administer("create database " + name());
  }

  @Override
  List<String> database() {
    return List.of(
        "spring.datasource.url=" + postgres.getJdbcUrl("postgres", name()),
        "spring.datasource.hikari.minimum-idle=1");
  }

  @Override
  String takeOver() {
    return "resolvent.heartbeat=200ms";
  }

  @Test
  void anyInstanceAnswersForAnyJob() {
    Instance front = start("resolvent.workers=0");
    Instance back = start();
    String id = front.submit("{}");
    List<Job> events = new CopyOnWriteArrayList<>();
    CompletableFuture<Job> watch = front.jobs.watch(OWNER, id, events::add);
    eventually(() -> events.stream().filter(event -> event.progress() != null).count() >= 2);
    assertThat(front.jobs.history(OWNER, id)).isNotEmpty();
    byte[] image = front.download(id, "count");

    Job cancelled = front.jobs.cancel(OWNER, id).join();
    assertThat(cancelled.state()).isEqualTo(JobState.CANCELLED);
    assertThat(Double.parseDouble(new String(image))).isBetween(1.0, count(cancelled));
    assertThat(watch.join().finishedAt()).isEqualTo(cancelled.finishedAt());

    front.jobs.delete(OWNER, back.running(front.submit("{}")));
    eventually(() -> back.bean(Runs.class).all().isEmpty());
    assertThat(front.kind.started).isEmpty();
  }

  @Test
  void twoWorkersRunEachJobOnce() {
    List<Instance> both = List.of(start(), start());
    List<String> ids =
        IntStream.range(0, 30).mapToObj(i -> both.get(i % 2).submit("{'to':3}")).toList();
    assertThat(ids).allSatisfy(id -> assertThat(count(both.get(0).ended(id))).isEqualTo(3));
    assertThat(both.get(0).kind.steps.get() + both.get(1).kind.steps.get()).isEqualTo(30 * 3);
  }

  @Test
  void anOutageRefusesSubmissionsAndLosesNoResult() {
    Instance service =
        start(
            "logging.level.root=off",
            "logging.level.com.zaxxer.hikari=off",
            "logging.level.com.github.kagkarlsson=off");
    Database database = service.bean(Database.class);
    String id = service.running(service.submit("{'to':300}"));
    administer("alter database " + name() + " allow_connections false");
    administer(
        "select pg_terminate_backend(pid) from pg_stat_activity where datname = '" + name() + "'");
    eventually(() -> database.health().getStatus().equals(Status.DOWN));
    assertRefused(JobException.Reason.UNAVAILABLE, () -> service.submit("{}"));

    administer("alter database " + name() + " allow_connections true");
    eventually(() -> database.health().getStatus().equals(Status.UP));
    assertThat(count(service.ended(id))).isEqualTo(300);
    assertThat(service.kind.steps).hasValue(300);
  }

  @Test
  void connectionsThatAFailoverLeftReadOnlyAreReplaced() throws SQLException {
    Instance service =
        start("logging.level.root=off", "spring.datasource.hikari.maximum-pool-size=2");
    Database database = service.bean(Database.class);
    assertThat(timeout(database))
        .as("outside our transactions, as for Flyway's lock")
        .isEqualTo("0");
    database.change(
        sql -> assertThat(sql.sql(TIMEOUT).query(String.class).single()).isEqualTo("10s"));

    DataSource pool = service.bean(DataSource.class);
    try (Connection first = pool.getConnection();
        Connection second = pool.getConnection()) {
      first.createStatement().execute("set default_transaction_read_only = on");
      second.createStatement().execute("set default_transaction_read_only = on");
    }
    eventually(() -> catchThrowable(() -> service.submit("{'to':1}")) == null);
    assertThat(service.number("select count(*) from jobs")).isOne();
  }

  @Test
  void aJobThatStartedAtOnceIsNotTakenForDead() {
    Instance service = start("resolvent.heartbeat=1s");
    String id = service.running(service.submit("{}"));
    String beat = "select (1000 * extract(epoch from last_heartbeat))::bigint from scheduled_tasks";
    long first = service.number(beat);
    assertThat(service.number("select count(picked_by) from scheduled_tasks")).isZero();
    eventually(() -> service.number(beat) > first);
    assertThat(service.row(id).attempt()).isEqualTo(2);
  }

  private static String timeout(Database database) {
    return database.read(sql -> sql.sql(TIMEOUT).query(String.class).single());
  }

  private static String name() {
    return "test" + databases;
  }

  private static void administer(String statement) {
    new JdbcTemplate(postgres.getPostgresDatabase()).execute(statement);
  }
}
