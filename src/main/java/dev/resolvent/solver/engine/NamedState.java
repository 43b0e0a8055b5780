package dev.resolvent.solver.engine;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An {@link Algorithm#state} with named fields. Its first array lists the names' hash codes, so a
 * checkpoint from a version with other fields is known for what it is. To retire old checkpoints
 * when a field changes its meaning, rename the field.
 */
@Internal
public final class NamedState {
  /** Opens the list of names. No state without names starts with this number. */
  private static final double MARK = -0x1.5eed5eed5eedp-900;

  /** Added to the code of a field whose length may change during a run. */
  private static final double GROWS = 0.5;

  private final List<Double> codes = new ArrayList<>();
  private final List<double[]> fields = new ArrayList<>();

  /** Reads what {@link #arrays} gave. */
  public static NamedState of(double[][] saved) {
    NamedState state = new NamedState();
    for (int i = 1; i < saved[0].length; i++) {
      state.add(saved[0][i], saved[i]);
    }
    return state;
  }

  /** Whether a saved state has the fields of a fresh one, with their lengths. */
  static boolean fits(double[][] saved, double[][] fresh) {
    if (saved.length != fresh.length || isNamed(saved) != isNamed(fresh)) {
      return false;
    }
    if (!isNamed(fresh)) {
      return true;
    }
    boolean same = Arrays.equals(saved[0], fresh[0]);
    for (int i = 1; same && i < fresh[0].length; i++) {
      same = saved[i].length == fresh[i].length || fresh[0][i] != Math.floor(fresh[0][i]);
    }
    return same;
  }

  private static boolean isNamed(double[][] state) {
    return state.length > 0 && state[0].length > 0 && state[0][0] == MARK;
  }

  public NamedState put(String name, double number) {
    return put(name, new double[] {number});
  }

  /** An array that has the same length throughout a run. It is not copied. */
  public NamedState put(String name, double[] array) {
    return add(name.hashCode(), array);
  }

  /** An array whose length may change during a run. It is not copied. */
  public NamedState putGrowing(String name, double[] array) {
    return add(name.hashCode() + GROWS, array);
  }

  private NamedState add(double code, double[] array) {
    if (codes.stream().anyMatch(other -> Math.floor(other) == Math.floor(code))) {
      throw new IllegalArgumentException("Two fields of a state have names that hash alike.");
    }
    codes.add(code);
    fields.add(array);
    return this;
  }

  /** The state as it is stored. */
  public double[][] arrays() {
    double[][] arrays = new double[fields.size() + 1][];
    arrays[0] = new double[arrays.length];
    arrays[0][0] = MARK;
    for (int i = 1; i < arrays.length; i++) {
      arrays[0][i] = codes.get(i - 1);
      arrays[i] = fields.get(i - 1);
    }
    return arrays;
  }

  public double number(String name) {
    return array(name)[0];
  }

  public double[] array(String name) {
    for (int i = 0; i < codes.size(); i++) {
      if (Math.floor(codes.get(i)) == name.hashCode()) {
        return fields.get(i);
      }
    }
    throw new IllegalArgumentException("The state has no field " + name + ".");
  }

  public void copy(String name, double[] into) {
    Vectors.copy(array(name), into);
  }
}
