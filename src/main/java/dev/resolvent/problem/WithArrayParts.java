package dev.resolvent.problem;

import dev.resolvent.input.Field;
import dev.resolvent.input.Schema;
import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** A kind whose arrays may also come as files. It sees them as if they had come in the JSON. */
@Internal
public record WithArrayParts(ProblemKind kind) implements ProblemKind {
  @Override
  public boolean takesPartsByPath() {
    return true;
  }

  @Override
  public long memoryBytes(Submission sent) {
    return withParts(kind::memoryBytes, sent);
  }

  @Override
  public String whatWouldFit(Submission sent, long availableBytes) {
    ArrayParts parts = new ArrayParts(kind, sent, false);
    return kind.whatWouldFit(parts.filled, availableBytes - parts.bytes());
  }

  private long withParts(ToLongFunction<Submission> estimate, Submission sent) {
    ArrayParts parts = new ArrayParts(kind, sent, false);
    long own = estimate.applyAsLong(parts.filled);
    return own < 0 ? own : own + parts.bytes();
  }

  @Override
  public Task prepare(Submission sent) {
    ArrayParts parts = new ArrayParts(kind, sent, true);
    Task task = kind.prepare(parts.filled);
    List<String> warnings = parts.warnings;
    return new Task(
        task.timeLimitSeconds(), monitor -> warned(task.solve(monitor), warnings), task.preview());
  }

  private static Outcome warned(Outcome outcome, List<String> warnings) {
    List<Object> all = new ArrayList<>(warnings);
    if (outcome.result().get("warnings") instanceof List<?> own) {
      all.addAll(own);
    }
    Map<String, Object> result = new LinkedHashMap<>(outcome.result());
    result.put("warnings", all);
    return new Outcome(result, outcome.x(), outcome.duals());
  }

  private Submission filled(Submission sent) {
    return new ArrayParts(kind, sent, false).filled;
  }

  @Override
  public List<Download> downloads() {
    return kind.downloads().stream().map(this::filling).toList();
  }

  private Download filling(Download own) {
    Writer writer =
        (sent, outcome, query, out) -> own.writer().write(filled(sent), outcome, query, out);
    return new Download(own.route(), own.format(), own.mediaType(), own.parameters(), writer);
  }

  @Override
  public List<Inspection> inspections() {
    return kind.inspections().stream().map(this::filling).toList();
  }

  private Inspection filling(Inspection own) {
    Inspection.Reply reply = own.reply();
    if (reply instanceof Inspection.AsJson json) {
      reply =
          new Inspection.AsJson(
              json.schema(), (sent, query) -> json.reader().apply(filled(sent), query));
    } else if (reply instanceof Inspection.AsFile file) {
      reply =
          new Inspection.AsFile(
              file.mediaType(),
              (sent, query, out) -> file.writer().write(filled(sent), query, out));
    }
    return new Inspection(
        own.name(),
        own.description(),
        own.parameters(),
        sent -> withParts(own.memoryBytes(), sent),
        reply);
  }

  @Override
  public String name() {
    return kind.name();
  }

  @Override
  public String description() {
    return kind.description();
  }

  @Override
  public Schema.Struct request() {
    return kind.request();
  }

  @Override
  public List<Field> resultFields() {
    return kind.resultFields();
  }

  @Override
  public List<FilePart> fileParts() {
    return kind.fileParts();
  }

  @Override
  public void warmUp() {
    kind.warmUp();
  }
}
