package dev.resolvent.input;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value of a request, and the path to it. Every accessor refuses what does not fit, by that path.
 *
 * <p>A value is a map, a list, a {@code double[]} (an array that holds only numbers), a number, a
 * string, a boolean, null, or an array that is still {@link Unread}. A field that is null counts as
 * left out. Returned arrays may be the request's own, so callers do not write to them.
 */
@Internal
public record Input(String path, @Nullable Object value) {
  /** Products of up to three inputs must stay far inside the range of a double. */
  private static final double LARGEST = 1e100;

  public static Input of(Object request) {
    return new Input("", request);
  }

  public boolean isPresent() {
    return value != null;
  }

  public boolean isArray() {
    return value instanceof List || value instanceof double[] || value instanceof Unread;
  }

  /** This value, or the default if it was left out. */
  public Input or(Object fallback) {
    return isPresent() ? this : new Input(path, fallback);
  }

  /** A refusal that starts with the path; the complaint goes on from there. */
  public InvalidInputException invalid(String complaint) {
    return new InvalidInputException(path, complaint);
  }

  /** A refusal that shows the value and what it must be. */
  public InvalidInputException mustBe(String wanted) {
    return invalid("is " + shown() + ". Give " + wanted + ".");
  }

  /** Checks that this is an object with no unknown field and every required one. */
  public Input object(Schema.Struct struct) {
    List<String> known = struct.fields().stream().map(Field::name).toList();
    for (Object key : map().keySet()) {
      if (!known.contains(key.toString())) {
        throw get(Names.shorten(key.toString()))
            .invalid("is not a known field. " + Names.suggest(key.toString(), known));
      }
    }
    for (Field field : struct.fields()) {
      if (field.required() && !get(field.name()).isPresent()) {
        throw get(field.name()).invalid("is missing. Add it: " + field.description());
      }
    }
    return this;
  }

  /** A field of this object; every field of a missing object is missing. */
  public Input get(String name) {
    return new Input(
        path.isEmpty() ? name : path + "." + name, isPresent() ? map().get(name) : null);
  }

  public int size() {
    if (value instanceof Unread array) {
      return array.size(0);
    }
    if (value instanceof double[] numbers) {
      return numbers.length;
    }
    if (value instanceof List<?> list) {
      return list.size();
    }
    throw mustBe("an array");
  }

  public Input at(int index) {
    if (value instanceof Unread array) {
      return new Input(path, array.read()).at(index);
    }
    String itemPath = path + "[" + index + "]";
    if (value instanceof double[] numbers) {
      return new Input(itemPath, numbers[index]);
    }
    if (value instanceof List<?> list) {
      return new Input(itemPath, list.get(index));
    }
    throw mustBe("an array");
  }

  /** The items of an array that has at least one. */
  public List<Input> items() {
    return IntStream.range(0, nonEmptySize()).mapToObj(this::at).toList();
  }

  public double number() {
    if (value instanceof Number number && Math.abs(number.doubleValue()) <= LARGEST) {
      return number.doubleValue();
    }
    throw mustBe(value instanceof Number ? "a finite number no larger than 1e100" : "a number");
  }

  public double positive() {
    if (number() <= 0) {
      throw mustBe("a number above 0");
    }
    return number();
  }

  public double nonNegative() {
    if (number() < 0) {
      throw mustBe("a number that is at least 0");
    }
    return number();
  }

  public double between(double lowest, double highest) {
    if (number() < lowest || number() > highest) {
      throw mustBe("a number from " + Names.number(lowest) + " to " + Names.number(highest));
    }
    return number();
  }

  public long wholeNumber(long lowest, long highest) {
    double number = number();
    if (number != Math.rint(number) || number < lowest || number > (double) highest) {
      throw mustBe("a whole number from " + lowest + " to " + highest);
    }
    return (long) number;
  }

  public int integer(int lowest, int highest) {
    return (int) wholeNumber(lowest, highest);
  }

  public boolean flag() {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw mustBe("true or false");
  }

  public String text() {
    if (value instanceof String text) {
      return text;
    }
    throw mustBe("a string");
  }

  public String choice(List<String> known) {
    if (!(value instanceof String text)) {
      throw mustBe("one of " + String.join(", ", known));
    }
    if (!known.contains(text)) {
      throw invalid("is " + shown() + ", which is not known. " + Names.suggest(text, known));
    }
    return text;
  }

  /** An array of finite numbers. */
  public double[] numbers() {
    if (value instanceof Unread array) {
      return new Input(path, array.read()).numbers();
    }
    if (value instanceof double[] numbers && inRange(numbers)) {
      return numbers;
    }
    return IntStream.range(0, size()).mapToDouble(i -> at(i).number()).toArray();
  }

  /** An array with one number for each entry of something, such as "x". */
  public double[] numbers(int length, String of) {
    requireSize(length, of);
    return numbers();
  }

  /** The same, where a single number stands for all entries. */
  public double[] numberOrNumbers(int length, String of) {
    if (isArray()) {
      return numbers(length, of);
    }
    double[] filled = new double[length];
    Arrays.fill(filled, number());
    return filled;
  }

  /** Checks that this number, or each number of this array, is at least 0. */
  public Input allNonNegative() {
    if (!isArray()) {
      nonNegative();
      return this;
    }
    double[] numbers = numbers();
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] < 0) {
        at(i).nonNegative();
      }
    }
    return this;
  }

  public int[] integers(int lowest, int highest) {
    double[] numbers = numbers();
    int[] whole = new int[numbers.length];
    for (int i = 0; i < whole.length; i++) {
      int entry = (int) numbers[i];
      boolean fits = entry == numbers[i] && entry >= lowest && entry <= highest;
      whole[i] = fits ? entry : at(i).integer(lowest, highest);
    }
    return whole;
  }

  /** At least one row, all of one length that is not zero. */
  public double[][] matrix() {
    if (value instanceof Unread array) {
      return new Input(path, array.read()).matrix();
    }
    double[][] rows = new double[nonEmptySize()][];
    int width = at(0).nonEmptySize();
    List<?> list = (List<?>) value;
    for (int i = 0; i < rows.length; i++) {
      // A million good rows must not build a million paths.
      rows[i] =
          list != null && list.get(i) instanceof double[] row && row.length == width && inRange(row)
              ? row
              : at(i).numbers(width, at(0).path());
    }
    return rows;
  }

  /** How many numbers this value holds, at any depth. It decodes nothing. */
  public long countNumbers() {
    if (value instanceof Unread array) {
      return array.count();
    }
    if (value instanceof double[] numbers) {
      return numbers.length;
    }
    Collection<?> inner =
        value instanceof Map<?, ?> map
            ? map.values()
            : value instanceof List<?> list ? list : List.of();
    return value instanceof Number
        ? 1
        : inner.stream().mapToLong(item -> new Input("", item).countNumbers()).sum();
  }

  public void requireSize(int length, String of) {
    if (size() != length) {
      throw invalid(
          "has %d %s, but %s has %d. Give one for each."
              .formatted(size(), size() == 1 ? "entry" : "entries", of, length));
    }
  }

  private int nonEmptySize() {
    if (size() == 0) {
      throw invalid("is empty. Give at least one entry.");
    }
    return size();
  }

  private static boolean inRange(double[] numbers) {
    for (double number : numbers) {
      if (!(Math.abs(number) <= LARGEST)) {
        return false;
      }
    }
    return true;
  }

  private Map<?, ?> map() {
    if (value instanceof Map<?, ?> map) {
      return map;
    }
    throw mustBe("an object");
  }

  private String shown() {
    if (value == null) {
      return "null or missing";
    }
    if (value instanceof Number number) {
      return Names.number(number.doubleValue());
    }
    if (value instanceof String text) {
      return Names.quote(text);
    }
    return isArray() ? "an array" : value instanceof Map ? "an object" : value.toString();
  }
}
