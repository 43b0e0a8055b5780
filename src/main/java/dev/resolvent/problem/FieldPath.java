package dev.resolvent.problem;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The name of a field as errors spell it, such as {@code terms[0].operator.rows}.
 *
 * @param steps a String for each field and an Integer for each index
 */
@Internal
public record FieldPath(List<Object> steps) {
  private static final Pattern STEP =
      Pattern.compile("\\G(?:\\.([A-Za-z]\\w*)|\\[(0|[1-9]\\d{0,8})])");

  /** As deep as JSON may be nested. */
  private static final int MOST_STEPS = 100;

  /** Items of one array in order of their index, and a field before those inside it. */
  public static final Comparator<FieldPath> ORDER =
      (a, b) ->
          Arrays.compare(
              a.steps.toArray(),
              b.steps.toArray(),
              Comparator.comparing(
                  step ->
                      step instanceof Integer index ? "%10d".formatted(index) : step.toString()));

  /** Empty if the text is not a path. Each path has one spelling. */
  public static Optional<FieldPath> parse(String text) {
    List<Object> steps = new ArrayList<>();
    Matcher step = STEP.matcher("." + text);
    int end = 0;
    while (steps.size() < MOST_STEPS && step.find()) {
      steps.add(step.group(1) != null ? step.group(1) : Integer.valueOf(step.group(2)));
      end = step.end();
    }
    return end == text.length() + 1 ? Optional.of(new FieldPath(steps)) : Optional.empty();
  }

  public static FieldPath of(String text) {
    return parse(text)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    Names.shorten(text),
                    "is not the path of a field. Write one such as terms[0].function.weight."));
  }

  /** Whether the other path is this field, or one inside it. */
  public boolean covers(FieldPath other) {
    return other.steps.size() >= steps.size() && other.steps.subList(0, steps.size()).equals(steps);
  }

  /** Where this field is once another has been removed: later items of its array move up. */
  public FieldPath after(FieldPath removed) {
    int last = removed.steps.size() - 1;
    if (steps.size() > last
        && steps.subList(0, last).equals(removed.steps.subList(0, last))
        && removed.steps.get(last) instanceof Integer gone
        && steps.get(last) instanceof Integer index
        && index > gone) {
      List<Object> moved = new ArrayList<>(steps);
      moved.set(last, index - 1);
      return new FieldPath(moved);
    }
    return this;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    steps.forEach(step -> text.append(step instanceof Integer ? "[" + step + "]" : "." + step));
    return text.substring(1);
  }

  /**
   * A copy of the request with this field set, which shares all that is not on the path. Missing
   * objects are made, and the index just past an array's end adds an item. Null removes the field
   * or item.
   */
  public Input with(Input request, @Nullable Object value) {
    return Input.of(Objects.requireNonNull(replace(request, 0, value)));
  }

  private @Nullable Object replace(Input at, int depth, @Nullable Object value) {
    if (depth == steps.size() || (value == null && !at.isPresent())) {
      return value;
    }
    if (steps.get(depth) instanceof Integer index) {
      return replaceItem(at.or(List.of()), index, depth, value);
    }
    String name = (String) steps.get(depth);
    Object inner = replace(at.get(name), depth + 1, value);
    Map<Object, Object> copy =
        new LinkedHashMap<>(at.value() instanceof Map<?, ?> map ? map : Map.of());
    copy.compute(name, (key, old) -> inner);
    return copy;
  }

  private Object replaceItem(Input array, int index, int depth, @Nullable Object value) {
    int size = array.size();
    if (index > size || (index == size && value == null)) {
      throw array.invalid(
          "has %d entries, so there is no entry [%d]. Count from 0.".formatted(size, index));
    }
    Input old = index < size ? array.at(index) : new Input(array.path() + "[" + size + "]", null);
    Object inner = replace(old, depth + 1, value);
    if (array.value() instanceof double[] numbers && inner instanceof Number number) {
      double[] copy = Arrays.copyOf(numbers, Math.max(size, index + 1));
      copy[index] = number.doubleValue();
      return copy;
    }
    List<@Nullable Object> copy = new ArrayList<>(size + 1);
    IntStream.range(0, size).forEach(i -> copy.add(array.at(i).value()));
    if (inner == null) {
      copy.remove(index);
    } else if (index == size) {
      copy.add(inner);
    } else {
      copy.set(index, inner);
    }
    return copy;
  }
}
