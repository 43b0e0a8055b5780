package dev.resolvent.web;

import dev.resolvent.input.Field;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Union;
import dev.resolvent.input.Variant;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.BooleanSchema;
import io.swagger.v3.oas.models.media.ComposedSchema;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.NumberSchema;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.StringSchema;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.text.CaseUtils;

/** Turns the schemas that requests are read with into OpenAPI's; named ones become components. */
final class ApiSchemas {
  private static final String TYPE = "type";

  private final Components components;
  private final Set<String> named = new HashSet<>();

  ApiSchemas(Components components) {
    this.components = components;
  }

  /** As generated clients spell it: FermatWeber for fermat-weber. */
  static String typeName(String words) {
    return CaseUtils.toCamelCase(words, true, '-', '_');
  }

  /** A short name for a schema, such as NumberArray. */
  static String nameOf(Schema schema) {
    if (schema instanceof Schema.Scalar scalar) {
      return switch (scalar) {
        case NUMBER -> "Number";
        case INTEGER -> "Integer";
        case TEXT -> "String";
        case FLAG -> "Boolean";
      };
    } else if (schema instanceof Schema.ArrayOf array) {
      return nameOf(array.items()) + "Array";
    } else if (schema instanceof Schema.OrNull nullable) {
      return "Nullable" + nameOf(nullable.value());
    } else if (schema instanceof Schema.NumberOr either) {
      return "NumberOr" + nameOf(either.array());
    } else if (schema instanceof Schema.Ref ref) {
      return nameOf(ref.target().get());
    } else if (schema instanceof Schema.Struct struct) {
      return struct.name();
    }
    // A bare Set or Function would clash with a generated client's own language.
    return schema instanceof Union<?, ?> union ? "Any" + union.name() : nameOf(Schema.TEXT);
  }

  io.swagger.v3.oas.models.media.Schema<?> of(Schema schema) {
    if (schema instanceof Schema.Scalar scalar) {
      return switch (scalar) {
        case NUMBER -> new NumberSchema().format("double");
        case INTEGER -> new IntegerSchema().format("int64");
        case TEXT -> new StringSchema();
        case FLAG -> new BooleanSchema();
      };
    } else if (schema instanceof Schema.Choice choice) {
      return new StringSchema()._enum(choice.values());
    } else if (schema instanceof Schema.ArrayOf array) {
      return new ArraySchema().items(of(array.items()));
    } else if (schema instanceof Schema.MapOf map) {
      return new ObjectSchema().additionalProperties(of(map.values()));
    } else if (schema instanceof Schema.OrNull nullable) {
      return of(nullable.value()).nullable(true);
    } else if (schema instanceof Schema.NumberOr either) {
      return component(nameOf(either), () -> numberOr(either.array()));
    } else if (schema instanceof Schema.Ref ref) {
      return of(ref.target().get());
    } else if (schema instanceof Schema.Struct struct) {
      return component(struct.name(), () -> closed(struct.fields()));
    }
    return component(nameOf(schema), () -> union((Union<?, ?>) schema));
  }

  /** An object that later versions may add fields to, as they may to every reply. */
  ObjectSchema open(List<Field> fields) {
    ObjectSchema object = new ObjectSchema();
    for (Field field : fields) {
      var value = of(field.schema());
      // OpenAPI 3.0 ignores a description that stands beside a reference.
      var described = value.get$ref() == null ? value : new ComposedSchema().addAllOfItem(value);
      object.addProperty(field.name(), described.description(field.description()));
      if (field.required()) {
        object.addRequiredItem(field.name());
      }
    }
    return object;
  }

  /** Null counts as left out. Unless arrays say so, generated Java sends them empty instead. */
  private ObjectSchema closed(List<Field> fields) {
    ObjectSchema object = open(fields.stream().map(ApiSchemas::optionalArrayOrNull).toList());
    object.setAdditionalProperties(false);
    return object;
  }

  private static Field optionalArrayOrNull(Field field) {
    return field.required() || !(field.schema() instanceof Schema.ArrayOf)
        ? field
        : Field.optional(field.name(), new Schema.OrNull(field.schema()), field.description());
  }

  private ComposedSchema numberOr(Schema array) {
    ComposedSchema either = new ComposedSchema();
    either.addOneOfItem(of(Schema.NUMBER)).addOneOfItem(of(array));
    either.setDescription("An array, or one number that stands for all of its entries.");
    return either;
  }

  private ComposedSchema union(Union<?, ?> union) {
    ComposedSchema either = new ComposedSchema();
    Discriminator discriminator = new Discriminator().propertyName(TYPE);
    for (Variant<?, ?> variant : union.variants()) {
      List<Field> fields = new ArrayList<>(variant.fields());
      fields.add(0, Field.required(TYPE, new Schema.Choice(List.of(variant.type())), "The type."));
      var member =
          component(
              typeName(variant.type()) + union.name(),
              () -> closed(fields).description(variant.description()));
      either.addOneOfItem(member);
      discriminator.mapping(variant.type(), member.get$ref());
    }
    either.setDiscriminator(discriminator);
    return either;
  }

  /** The name is taken before the body is built, since a union's variants may refer to it. */
  io.swagger.v3.oas.models.media.Schema<?> component(
      String name, Supplier<io.swagger.v3.oas.models.media.Schema<?>> body) {
    if (named.add(name)) {
      components.addSchemas(name, body.get());
    }
    return new io.swagger.v3.oas.models.media.Schema<>().$ref(name);
  }
}
