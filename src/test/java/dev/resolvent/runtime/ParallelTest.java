package dev.resolvent.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void everyIndexIsVisitedOnce() {
    for (int count : new int[] {0, 1, 7, 1000, 1001}) {
      int[] visits = new int[count];
      Parallel.range(
          count,
          7,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              visits[i]++;
            }
          });
      assertThat(java.util.Arrays.stream(visits).allMatch(n -> n == 1)).isTrue();
    }
  }

  @Test
  void aSumHasTheSameBitsOnOneThreadAndOnMany() {
    double[] values = new Random(1).doubles(200_000).map(v -> Math.exp(30 * v)).toArray();
    Supplier<double[]> sum =
        () ->
            Parallel.sum(
                values.length,
                1000,
                1,
                (from, to, sums) -> {
                  for (int i = from; i < to; i++) {
                    sums[0] += values[i];
                  }
                });
    double[] alone = Parallel.alone(sum);
    for (int run = 0; run < 20; run++) {
      assertThat(sum.get()).isEqualTo(alone);
    }
  }

  @Test
  void aFailureReachesTheCaller() {
    assertThatThrownBy(
            () ->
                Parallel.range(
                    100,
                    1,
                    (from, to) -> {
                      if (from == 60) {
                        throw new IllegalStateException("piece 60");
                      }
                    }))
        .hasMessage("piece 60");
  }

  @Test
  void noCoreIsBorrowedWhileJobsHoldThemAll() {
    int others = Runtime.getRuntime().availableProcessors() - 1;
    Semaphore started = new Semaphore(0);
    CompletableFuture<Void> release = new CompletableFuture<>();
    for (int i = 0; i < others; i++) {
      new Thread(
              () ->
                  Parallel.occupy(
                      () -> {
                        started.release();
                        return release.join();
                      }))
          .start();
    }
    started.acquireUninterruptibly(others);
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Parallel.range(
        20,
        1,
        (from, to) -> {
          threads.add(Thread.currentThread());
          LockSupport.parkNanos(1_000_000);
        });
    release.complete(null);
    assertThat(threads).containsExactly(Thread.currentThread());
  }
}
