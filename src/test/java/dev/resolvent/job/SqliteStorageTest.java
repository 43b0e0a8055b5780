package dev.resolvent.job;

import static dev.resolvent.job.Instance.OWNER;
import static dev.resolvent.job.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.resolvent.job.store.DataFolder;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobState;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.health.contributor.Status;
import org.sqlite.SQLiteDataSource;

class SqliteStorageTest extends StorageSuite {
  @TempDir Path folder;

  @Override
  List<String> database() {
    return List.of("resolvent.data-dir=" + folder);
  }

  @Override
  String takeOver() {
    return "resolvent.heartbeat=1h";
  }

  @Test
  void aSecondProcessOnTheFolderIsRefused() {
    start();
    assertThatThrownBy(() -> new DataFolder(folder))
        .hasMessageContaining(folder + " is in use by another Resolvent process");
  }

  @Test
  void theSpaceOfDeletedJobsIsReused() {
    Instance service = start();
    long[] pages = new long[3];
    for (int i = 0; i < pages.length; i++) {
      service.jobs.delete(OWNER, service.ended(service.submit("{'to':0,'size':100000}")).id());
      pages[i] = service.number("pragma page_count");
    }
    assertThat(pages).containsOnly(pages[0]);
  }

  @Test
  void aFullDiskRefusesSubmissionsAndLosesNoResult() {
    Instance service = start();
    Database database = service.bean(Database.class);
    limitPages(service, service.number("pragma page_count") + 10);
    String accepted = service.submit("{'to':1,'size':100000}");
    eventually(() -> database.health().getStatus().equals(Status.DOWN));
    String large = "{'label':'" + "x".repeat(100_000) + "'}";
    assertRefused(JobException.Reason.UNAVAILABLE, () -> service.submit(large));

    limitPages(service, 1_000_000);
    assertThat(service.ended(accepted).state()).isEqualTo(JobState.SUCCEEDED);
    eventually(() -> database.health().getStatus().equals(Status.UP));
    assertThat(service.kind.steps).hasValue(1);
    assertThat(service.number("select count(*) from jobs")).isOne();
  }

  /** SQLite then fails as it does on a full disk. */
  private static void limitPages(Instance service, long pages) {
    HikariDataSource pool = service.bean(HikariDataSource.class);
    ((SQLiteDataSource) pool.getDataSource()).setMaxPageCount((int) pages);
    pool.getHikariPoolMXBean().softEvictConnections();
  }
}
