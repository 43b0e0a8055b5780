package dev.resolvent.problem;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Schema;
import dev.resolvent.runtime.Internal;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One kind of problem. The service stores a {@link Submission} and an {@link Outcome} for it. */
@Internal
public interface ProblemKind {
  /** A job's {@code kind}; submissions go to {@code /v1/<name>}. */
  String name();

  /** What is solved, in a sentence. */
  String description();

  /** The JSON body, which is also the {@code spec} part of a multipart body. */
  Schema.Struct request();

  /** Result fields beyond {@link Results#FIELDS}. */
  default List<Field> resultFields() {
    return List.of();
  }

  /** The file parts of a multipart body. */
  default List<FilePart> fileParts() {
    return List.of();
  }

  /**
   * Whether a part may also be named by the {@link FieldPath} of any field. Such parts are among
   * the submission's files, and the kind refuses those that it cannot use.
   */
  default boolean takesPartsByPath() {
    return false;
  }

  /**
   * The most heap that preparing and solving will hold, from sizes and file headers alone. It
   * allocates nothing large, and may refuse input as {@link #prepare} does.
   */
  long memoryBytes(Submission submission);

  /** A sentence for the refusal of a submission that needs more than this memory, or nothing. */
  default String whatWouldFit(Submission submission, long availableBytes) {
    return "";
  }

  /**
   * Validates all of a submission; costly set-up is left to the task. It runs before a job is
   * accepted, and again on the stored submission if a worker does not have the task.
   */
  Task prepare(Submission submission);

  /** The files that a job's outcome can be downloaded as. */
  default List<Download> downloads() {
    return List.of();
  }

  /** The routes that read a submission without solving it. */
  default List<Inspection> inspections() {
    return List.of();
  }

  /** Compiles the hot loops before the service reports ready. */
  default void warmUp() {}

  /**
   * A part of a multipart body; a whole body of one of its media types is that part.
   *
   * @param charsetField the path of the field that takes the charset which such a body declares
   */
  record FilePart(
      String name, String description, List<String> bodyTypes, @Nullable String charsetField) {
    public FilePart(String name, String description, List<String> bodyTypes) {
      this(name, description, bodyTypes, null);
    }
  }

  /**
   * A file at {@code /v1/jobs/<id>/<route>?format=<format>}. A route's first format is its default,
   * but that of {@code result} is JSON. While a job runs, every other route is written from its
   * {@link Task#preview}.
   *
   * @param parameters the query parameters other than {@code format}
   */
  record Download(
      String route, String format, String mediaType, List<Field> parameters, Writer writer) {
    public static final String RESULT = "result";

    public Download(String route, String format, String mediaType, Writer writer) {
      this(route, format, mediaType, List.of(), writer);
    }
  }

  /**
   * Writes a download, or throws {@link InvalidInputException} if it does not fit this job. Nothing
   * is sent until it returns. It holds at most half of {@link #memoryBytes}, and gets an outcome
   * with no duals and the query parameters as the fields of an object.
   */
  interface Writer {
    void write(Submission submission, Outcome outcome, Input query, OutputStream out)
        throws IOException;
  }
}
