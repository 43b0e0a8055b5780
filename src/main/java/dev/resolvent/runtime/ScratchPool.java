package dev.resolvent.runtime;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Scratch space for the threads of a loop. Unlike a thread-local, it goes when its owner does. */
@Internal
public final class ScratchPool<T> {
  private final Queue<T> free = new ConcurrentLinkedQueue<>();
  private final Supplier<T> maker;

  public ScratchPool(Supplier<T> maker) {
    this.maker = maker;
  }

  public void with(Consumer<T> work) {
    T found = free.poll();
    T scratch = found == null ? maker.get() : found;
    work.accept(scratch);
    free.add(scratch);
  }
}
