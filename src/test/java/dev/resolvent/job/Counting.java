package dev.resolvent.job;

import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Results;
import dev.resolvent.problem.SolverSpec;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Judge;
import dev.resolvent.solver.engine.Monitor;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A kind whose x[0] counts its steps, a millisecond each, until it reaches {@code to}. */
final class Counting implements ProblemKind {
  /** The {@code label} of each solve, as it starts. */
  final Queue<String> started = new ConcurrentLinkedQueue<>();

  final CompletableFuture<Void> compiled = new CompletableFuture<>();
  final AtomicInteger prepared = new AtomicInteger();
  final AtomicInteger steps = new AtomicInteger();

  @Override
  public String name() {
    return "counting";
  }

  @Override
  public void warmUp() {
    compiled.join();
  }

  @Override
  public String description() {
    return "Counts.";
  }

  @Override
  public Schema.Struct request() {
    return Schema.Struct.of("Counting");
  }

  @Override
  public long memoryBytes(Submission submission) {
    return (long) submission.spec().get("megabytes").or(0).integer(0, 1 << 30) << 20;
  }

  @Override
  public List<Download> downloads() {
    Writer count =
        (sent, outcome, query, out) -> out.write(String.valueOf((long) outcome.x()[0]).getBytes());
    Writer upload = (sent, outcome, query, out) -> out.write(sent.files().get("upload"));
    return List.of(
        new Download("image", "count", "text/plain", count),
        new Download("result", "upload", "application/octet-stream", upload));
  }

  @Override
  public Task prepare(Submission submission) {
    prepared.incrementAndGet();
    Input spec = submission.spec();
    if (spec.get("endlessCheck").isPresent()) {
      while (true) {
        Stop.check();
      }
    }
    double to = spec.get("to").or(1e9).nonNegative();
    int size = spec.get("size").or(1).integer(1, 1 << 24);
    SolverSpec solver = SolverSpec.read(submission, Limits.DEFAULT, 1e-9, size, new int[] {1});
    return new Task(
        solver.options().timeLimitSeconds(),
        monitor -> {
          started.add(spec.get("label").or("").text());
          misbehave(spec.get("fault").or("").text());
          return solve(to, size, solver, monitor);
        });
  }

  private static void misbehave(String fault) {
    while (fault.equals("endless set-up")) {
      Stop.check();
      LockSupport.parkNanos(1_000_000);
    }
    if (fault.equals("memory")) {
      throw new OutOfMemoryError();
    }
    if (fault.equals("bug")) {
      throw new IllegalStateException("a secret of the server");
    }
  }

  private Outcome solve(double to, int size, SolverSpec solver, Monitor monitor) {
    double[] start = solver.options().x0();
    Counter counter = new Counter(start == null ? new double[size] : start.clone(), to, steps);
    var solution = Driver.run(counter, counter, solver.options(), monitor);
    Map<String, Object> result = Results.of(solution, solver, List.of());
    return new Outcome(result, solution.x(), solution.duals());
  }

  private record Counter(double[] x, double to, AtomicInteger steps) implements Algorithm, Judge {
    @Override
    public String name() {
      return "counter";
    }

    @Override
    public void step() {
      LockSupport.parkNanos(1_000_000);
      steps.incrementAndGet();
      x[0]++;
    }

    @Override
    public double[][] duals() {
      return new double[][] {{-x[0]}};
    }

    @Override
    public double[][] state() {
      return new double[][] {x};
    }

    @Override
    public boolean isDue(long iteration) {
      return true;
    }

    @Override
    public Assessment assess(Algorithm algorithm) {
      return Assessment.ofGap(Math.max(0, to - x[0]), 0, 1);
    }

    @Override
    public Answer answer(Algorithm algorithm) {
      return new Answer(x, duals(), assess(algorithm));
    }
  }
}
