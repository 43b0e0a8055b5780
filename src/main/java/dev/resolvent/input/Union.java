package dev.resolvent.input;

import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.List;

/** Objects told apart by their {@code type} field; the name is the union's name in OpenAPI. */
@Internal
public record Union<C, T>(String name, List<Variant<C, T>> variants) implements Schema {
  public T read(Input input, C context) {
    return variantOf(input).reader().apply(input, context);
  }

  @Override
  public List<Field> fieldsOf(Input value) {
    return named(value).fields();
  }

  private Variant<C, T> named(Input input) {
    List<String> types = variants.stream().map(Variant::type).toList();
    return variants.get(types.indexOf(input.get("type").choice(types)));
  }

  /** The variant that a value names, once its fields have been checked against it. */
  public Variant<C, T> variantOf(Input input) {
    Variant<C, T> variant = named(input);
    List<Field> fields = new ArrayList<>(variant.fields());
    fields.add(Field.required("type", Schema.TEXT, ""));
    input.object(new Struct(name, fields));
    return variant;
  }
}
