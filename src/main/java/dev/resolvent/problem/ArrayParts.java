package dev.resolvent.problem;

import dev.resolvent.format.array.ArrayFile;
import dev.resolvent.format.array.MatrixMarket;
import dev.resolvent.format.array.Npz;
import dev.resolvent.format.array.SparseFile;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Names;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Unread;
import dev.resolvent.operator.Operators;
import dev.resolvent.operator.support.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A submission with the files that are named by a field's path put into those fields. They become
 * the values that JSON would have given, so the kind checks them as it checks JSON.
 */
final class ArrayParts {
  /** A row's header, and the reference to it. */
  private static final long ROW_BYTES = 24;

  final Submission filled;
  final List<String> warnings = new ArrayList<>();
  private final boolean decode;
  private long bytes;

  /** Unless they are to be decoded now, the arrays stay {@link Unread}. */
  ArrayParts(ProblemKind kind, Submission sent, boolean decode) {
    this.decode = decode;
    List<String> names = new ArrayList<>(sent.files().keySet());
    kind.fileParts().forEach(part -> names.remove(part.name()));
    // Items are added to a list in order: [9] before [10].
    names.sort(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));
    Input spec = sent.spec();
    for (String name : names) {
      byte[] file = Objects.requireNonNull(sent.files().get(name));
      FieldPath path = FieldPath.of(name);
      spec = path.with(spec, value(kind.request(), spec, path.steps(), file));
      bytes += file.length;
    }
    filled = new Submission(spec, sent.files(), sent.warmStart());
  }

  /** The heap that the files and their decoded numbers hold. */
  long bytes() {
    return bytes;
  }

  /** Follows the path through the request and its schema, to learn what the file must hold. */
  private Object value(Schema described, Input at, List<Object> steps, byte[] file) {
    Schema schema = bare(described);
    if (steps.isEmpty()) {
      boolean isMatrix = schema == Operators.CATALOG || schema == Operators.MATRICES;
      return isMatrix ? matrix(at, file) : array(schema, at, file);
    }
    List<Object> rest = steps.subList(1, steps.size());
    if (steps.get(0) instanceof Integer index) {
      Schema list = schema instanceof Schema.NumberOr either ? either.array() : schema;
      if (!(list instanceof Schema.ArrayOf array)) {
        throw at.invalid("is no list, so it has no entry [%d]. Rename the part.".formatted(index));
      }
      boolean given = at.isPresent() && index < at.size();
      Input item = given ? at.at(index) : new Input(at.path() + "[" + index + "]", null);
      return value(array.items(), item, rest, file);
    }
    String name = (String) steps.get(0);
    List<Field> fields = schema.fieldsOf(at);
    for (Field field : fields) {
      if (field.name().equals(name)) {
        return value(field.schema(), at.get(name), rest, file);
      }
    }
    List<String> known = fields.stream().map(Field::name).toList();
    throw new Input(at.path() + "." + Names.shorten(name), null)
        .invalid("is not a known field. " + Names.suggest(name, known));
  }

  private static Schema bare(Schema schema) {
    if (schema instanceof Schema.Ref ref) {
      return bare(ref.target().get());
    }
    return schema instanceof Schema.OrNull nullable ? bare(nullable.value()) : schema;
  }

  /** How deep a schema's arrays of numbers go, at least or at most; negative if it has none. */
  private static int axes(Schema described, boolean most) {
    Schema schema = bare(described);
    if (schema instanceof Schema.NumberOr either) {
      return most ? axes(either.array(), true) : 0;
    }
    if (schema instanceof Schema.ArrayOf array) {
      return 1 + axes(array.items(), most);
    }
    return schema == Schema.NUMBER || schema == Schema.INTEGER ? 0 : Integer.MIN_VALUE;
  }

  /** A flat field takes an array of any shape, in row-major order. */
  private Object array(Schema schema, Input at, byte[] file) {
    int most = axes(schema, true);
    if (most < 1) {
      throw at.invalid("is not an array of numbers. Put it in the JSON of the part spec.");
    }
    if (at.isPresent()) {
      throw twice(at);
    }
    ArrayFile array = ArrayFile.open(at.path(), file, warnings);
    int[] shape = array.shape();
    long count = Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b);
    int least = axes(schema, false);
    if (count == 1 && least == 0) {
      return array.values()[0];
    }
    if (most == 1) {
      return later(new int[] {(int) Math.min(count, Integer.MAX_VALUE)}, array::values);
    }
    if (shape.length < Math.max(1, least) || shape.length > most) {
      throw at.invalid(
          "has the shape %s. Give an array with %s%d axes."
              .formatted(
                  Names.shorten(Arrays.toString(shape)), least < most ? "at most " : "", most));
    }
    return later(
        shape,
        () -> shape.length == 2 ? Arrays.asList(array.rows()) : nest(array.values(), 0, shape));
  }

  private static Object nest(double[] values, int from, int[] shape) {
    if (shape.length == 1) {
      return Arrays.copyOfRange(values, from, from + shape[0]);
    }
    int[] inner = Arrays.copyOfRange(shape, 1, shape.length);
    int stride = Arrays.stream(inner).reduce(1, (a, b) -> a * b);
    return IntStream.range(0, shape[0])
        .mapToObj(i -> nest(values, from + i * stride, inner))
        .toList();
  }

  /** The request may still say which variable the matrix acts on. */
  private Object matrix(Input at, byte[] file) {
    Map<Object, Object> fields = new HashMap<>();
    if (at.isPresent()) {
      if (!(at.value() instanceof Map<?, ?> given)
          || !List.of("type", "of").containsAll(given.keySet())
          || !List.of("dense", "sparse").contains(at.get("type").or("dense").text())) {
        throw twice(at);
      }
      fields.putAll(given);
    }
    MatrixMarket market = MatrixMarket.matches(file) ? new MatrixMarket(at.path(), file) : null;
    if (Npz.matches(file)) {
      putSparse(Npz.open(at.path(), file), fields);
    } else if (market != null && market.isSparse()) {
      putSparse(market.sparse(), fields);
    } else {
      fields.put("type", "dense");
      fields.put("rows", array(Schema.MATRIX, new Input(at.path(), null), file));
    }
    return fields;
  }

  private void putSparse(SparseFile file, Map<Object, Object> fields) {
    Lazy<SparseFile.Entries> entries = new Lazy<>(file::read);
    int[] shape = {file.entries()};
    bytes += file.workBytes();
    fields.put("type", "sparse");
    fields.put("rowCount", file.rows());
    fields.put("columnCount", file.columns());
    fields.put("row", later(shape, () -> entries.get().row));
    fields.put("column", later(shape, () -> entries.get().column));
    fields.put("value", later(shape, () -> entries.get().value));
  }

  private Object later(int[] shape, Supplier<Object> decoder) {
    Unread array = new Unread(shape, decoder);
    long rows = array.count() / Math.max(1, shape[shape.length - 1]);
    bytes +=
        Double.BYTES * array.count() + ROW_BYTES * Math.max(rows, shape.length > 1 ? shape[0] : 1);
    return decode ? array.read() : array;
  }

  private static RuntimeException twice(Input field) {
    return field.invalid("is given both as a file and in spec. Leave one out.");
  }
}
