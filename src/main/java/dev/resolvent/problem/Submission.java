package dev.resolvent.problem;

import dev.resolvent.format.json.Documents;
import dev.resolvent.input.Input;
import dev.resolvent.runtime.Internal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a client sent.
 *
 * @param spec the JSON body or {@code spec} part
 * @param files the file parts, by name
 * @param warmStart the outcome of the job that {@code solver.warmStartFrom} names, or else of the
 *     job that is run again, which may have another shape. Its result has no x, duals or ray.
 */
@Internal
public record Submission(Input spec, Map<String, byte[]> files, @Nullable Outcome warmStart) {
  public static Submission ofJson(String json) {
    return new Submission(Input.of(Documents.parseJson(json)), Map.of(), null);
  }
}
