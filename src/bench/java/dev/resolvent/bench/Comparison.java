package dev.resolvent.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

/** Prints the rows of the benchmark's table, as Markdown. */
public final class Comparison {
  private Comparison() {}

  /** Our time beside a peer's on the same input; an empty time means that it is not installed. */
  public static void speed(String work, double seconds, String peer, OptionalDouble peerSeconds) {
    if (peerSeconds.isEmpty()) {
      row(work, time(seconds), peer + ": absent", "");
      return;
    }
    double theirs = peerSeconds.getAsDouble();
    row(
        work,
        time(seconds),
        peer + ": " + time(theirs),
        format("%.1f times faster", theirs / seconds));
  }

  public static void row(String work, String ours, String against, String ratio) {
    System.out.println("| " + String.join(" | ", work, ours, against, ratio) + " |");
  }

  /** The median of some measurements, after some that are thrown away to warm the JIT. */
  public static double median(int warmUps, int runs, DoubleSupplier measurement) {
    double[] all = new double[warmUps + runs];
    Arrays.setAll(all, i -> measurement.getAsDouble());
    Arrays.sort(all, warmUps, all.length);
    return all[warmUps + runs / 2];
  }

  public static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  public static String time(double seconds) {
    return seconds < 1 ? format("%.3g ms", 1e3 * seconds) : format("%.3g s", seconds);
  }

  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
