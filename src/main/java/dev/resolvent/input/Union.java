package dev.resolvent.input;

import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.List;

/** Objects told apart by their {@code type} field; the name is the union's name in OpenAPI. */
@Internal
public record Union<C, T>(String name, List<Variant<C, T>> variants) implements Schema {
  public T read(Input input, C context) {
    List<String> types = variants.stream().map(Variant::type).toList();
    Variant<C, T> variant = variants.get(types.indexOf(input.get("type").choice(types)));
    List<Field> fields = new ArrayList<>(variant.fields());
    fields.add(Field.required("type", Schema.TEXT, ""));
    return variant.reader().apply(input.object(new Struct(name, fields)), context);
  }
}
