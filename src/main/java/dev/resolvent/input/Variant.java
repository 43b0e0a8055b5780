package dev.resolvent.input;

import dev.resolvent.runtime.Internal;
import java.util.List;
import java.util.function.BiFunction;

/**
 * One {@code type} of a {@link Union}: all that is needed to read, list and test it.
 *
 * @param description its formula or meaning
 * @param fields its fields other than {@code type}
 * @param example a valid value, as JSON
 * @param reader builds a {@code T} from the value and a context {@code C}, such as a size
 */
@Internal
public record Variant<C, T>(
    String type,
    String description,
    List<Field> fields,
    String example,
    BiFunction<Input, C, T> reader) {}
