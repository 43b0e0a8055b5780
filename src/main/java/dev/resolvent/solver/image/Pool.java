package dev.resolvent.solver.image;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Scratch space for the threads of a loop. Unlike a thread-local, it goes when its owner does. */
final class Pool<T> {
  private final Queue<T> free = new ConcurrentLinkedQueue<>();
  private final Supplier<T> maker;

  Pool(Supplier<T> maker) {
    this.maker = maker;
  }

  void with(Consumer<T> work) {
    T found = free.poll();
    T scratch = found == null ? maker.get() : found;
    work.accept(scratch);
    free.add(scratch);
  }
}
