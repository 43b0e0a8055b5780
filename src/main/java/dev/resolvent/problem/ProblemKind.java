package dev.resolvent.problem;

import dev.resolvent.input.Field;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Schema;
import dev.resolvent.runtime.Internal;
import java.util.List;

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
   * The most heap that preparing and solving will hold, from sizes and file headers alone. It
   * allocates nothing large, and may refuse input as {@link #prepare} does.
   */
  long memoryBytes(Submission submission);

  /**
   * Validates all of a submission; costly set-up is left to the task. It runs before a job is
   * accepted, and again on the stored submission if a worker does not have the task.
   */
  Task prepare(Submission submission);

  /** The files that a job's outcome can be downloaded as. */
  default List<Download> downloads() {
    return List.of();
  }

  /** Compiles the hot loops before the service reports ready. */
  default void warmUp() {}

  /** A part of a multipart body; a whole body of one of its media types is that part. */
  record FilePart(String name, String description, List<String> bodyTypes) {}

  /**
   * A file at {@code /v1/jobs/<id>/<route>?format=<format>}. The route is {@code result} or {@code
   * image}; an image's first format is its default. While a job runs, an image is written from an
   * outcome that has the current x and an empty result.
   */
  record Download(String route, String format, String mediaType, Writer writer) {}

  /** Writes a download, or throws {@link InvalidInputException} if it does not fit this job. */
  interface Writer {
    byte[] write(Submission submission, Outcome outcome);
  }
}
