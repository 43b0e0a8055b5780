package dev.resolvent.operator;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.Shapes;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The named parts of x, joined in order. It reads operators that say which part they act on. */
@Internal
public final class Variables {
  public static final Field OF =
      optional("of", Schema.TEXT, "The variable that it acts on. By default, all of x.");

  /** One part of x. */
  public record Variable(int start, int[] shape) {
    public double[] within(double[] x) {
      return Arrays.copyOfRange(x, start, start + Shapes.size(shape));
    }
  }

  private final Map<String, Variable> named = new LinkedHashMap<>();
  private final Map<String, Lazy<double[]>> pieces = new HashMap<>();
  private final int[] shape;

  /** An x with no named parts. */
  public Variables(int[] shape) {
    this.shape = shape;
  }

  /** With several variables x is flat; with one it has that one's shape. */
  public Variables(Map<String, int[]> shapes) {
    int size = 0;
    for (Map.Entry<String, int[]> variable : shapes.entrySet()) {
      named.put(variable.getKey(), new Variable(size, variable.getValue()));
      size += Shapes.size(variable.getValue());
    }
    shape = shapes.size() == 1 ? shapes.values().iterator().next() : new int[] {size};
  }

  public int[] shape() {
    return shape;
  }

  public Map<String, Variable> named() {
    return named;
  }

  public Variable find(Input name) {
    if (named.isEmpty()) {
      throw name.invalid("names a variable, but there are none. Give variables in place of shape.");
    }
    Variable found = named.get(name.text());
    // The refusal lists the names, of which there may be thousands.
    return found != null
        ? found
        : Objects.requireNonNull(
            named.get(name.choice(named.keySet().stream().limit(100).toList())));
  }

  /** A term's K, from its {@code of} and its {@code operator}. Either may be missing. */
  public LinearOperator read(Input of, Input operator) {
    if (!of.isPresent()) {
      return operator.isPresent() ? read(operator) : new Identity(shape);
    }
    Variable variable = find(of);
    LinearOperator inner =
        operator.isPresent()
            ? Operators.CATALOG.read(operator, variable.shape)
            : new Identity(variable.shape);
    Lazy<double[]> piece = pieces.computeIfAbsent(of.text(), name -> Lazy.array(inner.inputSize()));
    return named.size() == 1 ? inner : new OnVariable(inner, variable.start, shape[0], piece);
  }

  /** An operator whose input is x, as is that of a sum's or a stack's parts and a chain's first. */
  private LinearOperator read(Input operator) {
    Input of = operator.get(OF.name());
    if (of.isPresent() && operator.value() instanceof Map<?, ?> fields) {
      Map<Object, Object> rest = new HashMap<>(fields);
      rest.remove(OF.name());
      return read(of, new Input(operator.path(), rest));
    }
    return switch (Operators.CATALOG.variantOf(operator).type()) {
      case "sum" -> Sum.read(operator, this::read);
      case "stack" -> Stack.read(operator, this::read);
      case "chain" -> Chain.read(operator, this::read);
      default -> Operators.CATALOG.read(operator, shape);
    };
  }

  /** A catalogue entry with the field {@code of}, which is refused where it has not been taken. */
  static Variant<int[], LinearOperator> withOf(Variant<int[], LinearOperator> variant) {
    return new Variant<>(
        variant.type(),
        variant.description(),
        Stream.concat(variant.fields().stream(), Stream.of(OF)).toList(),
        variant.example(),
        (input, shape) -> {
          if (input.get(OF.name()).isPresent()) {
            throw input
                .get(OF.name())
                .invalid(
                    "names a variable, but this operator's input is already set by what encloses"
                        + " or precedes it. Name the variable once, on the outermost.");
          }
          return variant.reader().apply(input, shape);
        });
  }
}
