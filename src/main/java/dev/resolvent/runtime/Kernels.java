package dev.resolvent.runtime;

import java.util.function.Supplier;
import jdk.incubator.vector.VectorShape;

/**
 * Chooses between a set of hot loops and its twin on the Vector API. The twin is loaded by name, so
 * nothing touches {@code jdk.incubator.vector} on a JVM started without it.
 */
@Internal
public final class Kernels {
  private static final boolean USABLE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && optimises();
  private static final ThreadLocal<Boolean> VECTOR = ThreadLocal.withInitial(() -> USABLE);

  private Kernels() {}

  /** Loaded only where the module is present. */
  private static final class Width {
    private static final int BITS = VectorShape.preferredShape().vectorBitSize();
    private static final boolean X86 = System.getProperty("os.arch", "").matches("amd64|x86.*");

    /** On x86 the JIT boxes some operations on two lanes, which is slower than scalar code. */
    static boolean suits(int bits) {
      return BITS / bits >= (X86 ? 4 : 2);
    }
  }

  /** Only the optimising compiler makes vector code fast; without it, scalar code is far faster. */
  private static boolean optimises() {
    // HotSpot describes itself so under -XX:TieredStopAtLevel=1 and under -Xint.
    String mode = System.getProperty("java.vm.info", "");
    return !mode.contains("emulated-client") && !mode.contains("interpreted");
  }

  /** What solvers made on this thread use: {@code vector} or {@code scalar}. */
  public static String name() {
    return VECTOR.get() ? "vector" : "scalar";
  }

  /** Runs the work so that every solver it makes keeps to the scalar loops. */
  public static <T> T scalar(Supplier<T> work) {
    boolean outer = VECTOR.get();
    VECTOR.set(false);
    try {
      return work.get();
    } finally {
      VECTOR.set(outer);
    }
  }

  /** These scalar loops, or their twin: the class of the same name after {@code Vector}. */
  public static <T> T choose(Class<T> type, T scalar) {
    return choose(type, scalar, "Vector", Double.SIZE);
  }

  /** These scalar loops, or their twin with this prefix, which works on numbers of so many bits. */
  public static <T> T choose(Class<T> type, T scalar, String prefix, int bits) {
    if (!VECTOR.get() || !Width.suits(bits)) {
      return scalar;
    }
    String twin = type.getPackageName() + "." + prefix + type.getSimpleName();
    try {
      // A twin is package-private, beside the loops that it replaces.
      var constructor = Class.forName(twin).asSubclass(type).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot load " + twin, e);
    }
  }
}
