package dev.resolvent.runtime;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Loops that borrow the cores no job is using. A range is cut into pieces by its grain alone, and
 * sums are added in order, so a result never depends on how many threads took part.
 *
 * <p>A piece may call {@link Stop#check}: the loop then ends as soon as the pieces in hand are
 * done.
 */
@Internal
public final class Parallel {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /**
   * Waking a parked thread takes as long as a small loop, so a waiting one spins this long first.
   */
  private static final long SPIN_NANOS = 100_000;

  private static final AtomicInteger BUSY = new AtomicInteger();
  private static final AtomicInteger HELPERS = new AtomicInteger();
  private static final Queue<Helper> IDLE = new ConcurrentLinkedQueue<>();
  private static final ThreadLocal<Boolean> COUNTED = ThreadLocal.withInitial(() -> false);
  private static final ThreadLocal<Boolean> ALONE = ThreadLocal.withInitial(() -> false);

  private Parallel() {}

  /** The body of a loop, for the indices in [from, to). */
  public interface Range {
    void run(int from, int to);
  }

  /** The body of a sum: adds the share of [from, to) to {@code sums}, which starts at zero. */
  public interface Sums {
    void add(int from, int to, double[] sums);
  }

  /** Runs the work with this thread's core marked as busy, so that no loop borrows it. */
  public static <T> T occupy(Supplier<T> work) {
    if (COUNTED.get()) {
      return work.get();
    }
    COUNTED.set(true);
    BUSY.incrementAndGet();
    try {
      return work.get();
    } finally {
      BUSY.decrementAndGet();
      COUNTED.set(false);
    }
  }

  /** Runs the work with its loops kept on this thread. */
  public static <T> T alone(Supplier<T> work) {
    boolean outer = ALONE.get();
    ALONE.set(true);
    try {
      return work.get();
    } finally {
      ALONE.set(outer);
    }
  }

  /** Covers [0, count) with pieces of {@code grain} indices; one should take over 10 µs. */
  public static void range(int count, int grain, Range body) {
    if (count > 0 && count <= grain) {
      body.run(0, count);
      return;
    }
    Loop loop = new Loop(count, grain, body);
    if (loop.pieces > 1 && !ALONE.get()) {
      int spare = CORES - (COUNTED.get() ? 0 : 1);
      int lent = 0;
      while (lent < loop.pieces - 1 && lend(loop, spare)) {
        lent++;
      }
    }
    loop.work();
    loop.await();
  }

  /** Adds up {@code width} sums over [0, count), in pieces as for {@link #range}. */
  public static double[] sum(int count, int grain, int width, Sums body) {
    double[][] parts = new double[pieces(count, grain)][width];
    range(count, grain, (from, to) -> body.add(from, to, parts[from / grain]));
    double[] total = new double[width];
    for (double[] part : parts) {
      for (int i = 0; i < width; i++) {
        total[i] += part[i];
      }
    }
    return total;
  }

  private static int pieces(int count, int grain) {
    return (int) (((long) count + grain - 1) / grain);
  }

  private static boolean lend(Loop loop, int spare) {
    if (BUSY.getAndUpdate(busy -> busy < spare ? busy + 1 : busy) >= spare) {
      return false;
    }
    Helper helper = IDLE.poll();
    if (helper == null) {
      helper = new Helper();
      helper.thread.start();
    }
    loop.borrowed.add(helper);
    helper.loop = loop;
    LockSupport.unpark(helper.thread);
    return true;
  }

  /** One call's pieces. Whoever is free takes the next, so a late helper delays nobody. */
  private static final class Loop {
    final int pieces;
    final Queue<Helper> borrowed = new ConcurrentLinkedQueue<>();
    private final int count;
    private final int grain;
    private final Thread owner = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private final Range body;
    private volatile @Nullable Throwable failure;

    Loop(int count, int grain, Range body) {
      this.count = count;
      this.grain = grain;
      this.body = body;
      this.pieces = pieces(count, grain);
    }

    void work() {
      for (int piece = next.getAndIncrement(); piece < pieces; piece = next.getAndIncrement()) {
        try {
          if (failure == null) {
            int from = piece * grain;
            body.run(from, from + Math.min(grain, count - from));
          }
        } catch (RuntimeException | Error e) {
          failure = e;
        }
        if (done.incrementAndGet() == pieces && !Thread.currentThread().equals(owner)) {
          LockSupport.unpark(owner);
        }
      }
    }

    void await() {
      long start = System.nanoTime();
      while (done.get() < pieces) {
        pause(start);
      }
      for (Helper helper : borrowed) {
        helper.loop = null;
        IDLE.add(helper);
        BUSY.decrementAndGet();
      }
      Throwable thrown = failure;
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }

  private static void pause(long since) {
    if (System.nanoTime() - since < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park();
    }
  }

  /** A daemon thread that works on the loop it is lent to. */
  private static final class Helper {
    final Thread thread = new Thread(this::serve, "kernel-" + HELPERS.incrementAndGet());
    volatile @Nullable Loop loop;

    Helper() {
      thread.setDaemon(true);
    }

    private void serve() {
      COUNTED.set(true);
      long idleSince = System.nanoTime();
      while (true) {
        if (help()) {
          idleSince = System.nanoTime();
        } else {
          pause(idleSince);
        }
      }
    }

    /** A method of its own, so that an idle thread holds on to no loop's arrays. */
    private boolean help() {
      Loop current = loop;
      if (current == null || current.next.get() >= current.pieces) {
        return false;
      }
      current.work();
      return true;
    }
  }
}
