package dev.resolvent.solver.image;

import dev.resolvent.transform.Fft;
import java.util.Arrays;

/**
 * One axis of the {@link Grid}. The scene takes its first positions. The rest are free, but for
 * those that the kernel reads as the scene's mirror image; the ones before the scene wrap round to
 * the end.
 *
 * @param start where the frame begins
 * @param sources for each position, the scene position whose value it must have, or −1 if it is
 *     free
 */
record GridAxis(int frame, int start, int scene, int[] sources) {
  /** An axis on which the transform itself supplies the boundary. */
  static GridAxis exact(int frame) {
    return padded(frame, 0, frame, frame);
  }

  static GridAxis padded(int frame, int start, int scene, int size) {
    int[] sources = new int[size];
    Arrays.setAll(sources, i -> i < scene ? i : -1);
    return new GridAxis(frame, start, scene, sources);
  }

  static GridAxis mirrored(int frame, int kernel) {
    GridAxis axis = padded(frame, 0, frame, Fft.fastLength(frame + kernel - 1));
    for (int i = -((kernel - 1) / 2); i < frame + kernel / 2; i++) {
      axis.sources[Math.floorMod(i, axis.size())] = reflect(i, frame);
    }
    return axis;
  }

  /** The position that i stands for when the edge pixel repeats. */
  static int reflect(int i, int size) {
    int phase = Math.floorMod(i, 2 * size);
    return phase < size ? phase : 2 * size - 1 - phase;
  }

  int size() {
    return sources.length;
  }

  /** For each scene position, all that have its value, itself first. */
  int[][] copies() {
    int[][] copies = new int[scene][0];
    for (int i = 0; i < sources.length; i++) {
      if (sources[i] >= 0) {
        int count = copies[sources[i]].length;
        copies[sources[i]] = Arrays.copyOf(copies[sources[i]], count + 1);
        copies[sources[i]][count] = i;
      }
    }
    return copies;
  }

  /** Each position's share of its scene pixel, in an array of this length. */
  double[] shares(int length) {
    double[] shares = new double[length];
    for (int[] group : copies()) {
      for (int i : group) {
        shares[i] = 1.0 / group.length;
      }
    }
    return shares;
  }
}
