package dev.resolvent.input;

import dev.resolvent.runtime.Internal;

/** One field of a JSON object, with the sentence that documents it. */
@Internal
public record Field(String name, Schema schema, boolean required, String description) {
  public static Field required(String name, Schema schema, String description) {
    return new Field(name, schema, true, description);
  }

  public static Field optional(String name, Schema schema, String description) {
    return new Field(name, schema, false, description);
  }
}
