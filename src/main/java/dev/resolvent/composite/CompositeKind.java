package dev.resolvent.composite;

import dev.resolvent.function.Functions;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Internal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Problem (33): minimise a sum of convex functions, each of a linear map of x. */
@Internal
public final class CompositeKind extends TermsKind {
  public CompositeKind(Limits limits) {
    super(limits, "Composite", "function", Functions.CATALOG, ProgramFile.RELAX);
  }

  @Override
  public String name() {
    return "composite";
  }

  @Override
  public String description() {
    return "Minimises the sum over terms of weight * h(K x - center).";
  }

  @Override
  List<String> omitted() {
    return List.of();
  }

  @Override
  public List<FilePart> fileParts() {
    return List.of(
        new FilePart(
            ProgramFile.PART,
            "An MPS or QPS file, fixed or free, plain or gzipped, in place of shape and terms.",
            List.of()));
  }

  @Override
  public List<Field> resultFields() {
    return Stream.concat(super.resultFields().stream(), Stream.of(ProgramFile.RESULT)).toList();
  }

  @Override
  public long memoryBytes(Submission submission) {
    byte[] model = model(submission);
    return model == null
        ? super.memoryBytes(submission)
        : ProgramFile.memoryBytes(
            model, limits, spec -> super.memoryBytes(new Submission(spec, Map.of(), null)));
  }

  @Override
  public Task prepare(Submission submission) {
    byte[] model = model(submission);
    if (model == null) {
      return super.prepare(submission);
    }
    Input sent = submission.spec();
    return new ProgramFile(model, sent.get(ProgramFile.RELAX.name()).or(false).flag())
        .prepare(
            sent.get("solver"),
            spec -> super.prepare(new Submission(spec, Map.of(), submission.warmStart())));
  }

  /** The model file, if there is one. It is then all of the problem. */
  private byte @Nullable [] model(Submission submission) {
    byte[] model = submission.files().get(ProgramFile.PART);
    Input spec = submission.spec().object(request());
    for (String field : List.of("shape", "variables", "terms")) {
      if (model != null && spec.get(field).isPresent()) {
        throw spec.get(field).invalid("is given, and so is the file model. Leave one out.");
      }
    }
    return model;
  }
}
