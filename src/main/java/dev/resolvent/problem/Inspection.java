package dev.resolvent.problem;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.runtime.Internal;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;

/**
 * {@code POST /v1/<kind>/<name>}: reads a submission and replies at once, with no job. It runs in a
 * {@code Stop} scope of a few seconds, and refuses input as {@link ProblemKind#prepare} does.
 *
 * @param parameters the query parameters, which the reply gets as the fields of an object
 * @param memoryBytes the most heap that the reply will hold, from sizes and file headers alone
 */
@Internal
public record Inspection(
    String name,
    String description,
    List<Field> parameters,
    ToLongFunction<Submission> memoryBytes,
    Reply reply) {

  /** How an inspection answers. */
  public sealed interface Reply permits AsJson, AsFile {}

  /** A document, in the values of {@code Documents}, from the submission and the query. */
  public record AsJson(
      Schema.Struct schema, BiFunction<Submission, Input, Map<String, Object>> reader)
      implements Reply {}

  /** A file, such as a picture. */
  public record AsFile(String mediaType, FileWriter writer) implements Reply {}

  /** Writes a file to a stream that the caller closes. */
  public interface FileWriter {
    void write(Submission submission, Input query, OutputStream out) throws IOException;
  }
}
