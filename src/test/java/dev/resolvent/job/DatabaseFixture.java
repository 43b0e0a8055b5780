package dev.resolvent.job;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobException;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;

/** Gives each test an empty database, and closes the instances that it started. */
abstract class DatabaseFixture {
  private final List<Instance> instances = new ArrayList<>();

  /** The settings that lead to this test's database. */
  abstract List<String> database();

  Instance start(String... settings) {
    return start(List.of(), settings);
  }

  Instance start(List<Object> beans, String... settings) {
    List<String> all = new ArrayList<>(database());
    all.addAll(List.of(settings));
    Instance instance = new Instance(List.of(), all, beans.toArray());
    instances.add(instance);
    return instance;
  }

  @AfterEach
  void closeInstances() {
    instances.forEach(Instance::close);
  }

  static void assertRefused(JobException.Reason reason, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOf(JobException.class)
        .hasFieldOrPropertyWithValue("reason", reason);
  }

  static double count(Job job) {
    return ((double[]) job.result().get("x"))[0];
  }
}
