package dev.resolvent.solver;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.auto.Auto;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.named.Comparisons;
import dev.resolvent.solver.named.MethodInfo;
import dev.resolvent.solver.named.NamedMethod;
import dev.resolvent.solver.named.PaperAlgorithms;
import dev.resolvent.solver.named.Start;
import dev.resolvent.solver.proof.ProblemJudge;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Solves a {@link Problem}, with the algorithm that the {@link Options} name. */
public final class Solver {
  private static final MethodInfo AUTO =
      new MethodInfo(
          Options.AUTO,
          "",
          "The fastest route to a certified answer, chosen from the problem's structure.",
          MethodInfo.Takes.ANYTHING,
          List.of(),
          "{\"algorithm\": \"auto\"}");

  private static final List<NamedMethod> NAMED =
      Stream.concat(PaperAlgorithms.ALL.stream(), Comparisons.ALL.stream()).toList();

  /** Every algorithm, auto first. */
  @Internal
  public static final List<MethodInfo> METHODS =
      Stream.concat(Stream.of(AUTO), NAMED.stream().map(NamedMethod::method)).toList();

  private Solver() {}

  /**
   * Solves on this thread. Interrupting the thread cancels the run, which keeps its point.
   *
   * @throws IllegalArgumentException if the options do not suit the problem; it says why
   */
  public static Solution solve(Problem problem, Options options) {
    check(problem, options);
    return Stop.within(
        Thread.currentThread()::isInterrupted,
        0,
        options.timeLimitSeconds(),
        () -> {
          try {
            return run(problem, options, Monitor.NONE);
          } catch (Stop.Stopped stop) {
            return atStart(problem, options, stop);
          }
        });
  }

  /** A run that was stopped during its set-up has only its start, of which nothing is known. */
  private static Solution atStart(Problem problem, Options options, Stop.Stopped stop) {
    Start start = new Start(problem, options);
    return new Solution(
        stop.cancelled() ? Status.CANCELLED : Status.TIME_LIMIT,
        options.algorithm(),
        0,
        Stop.elapsedSeconds(),
        new Answer(start.x(), start.y(), Assessment.UNKNOWN));
  }

  /** Solves under the caller's {@link Stop} scope. */
  @Internal
  public static Solution run(Problem problem, Options options, Monitor monitor) {
    if (options.algorithm().equals(Options.AUTO)) {
      return Auto.run(problem, options, monitor);
    }
    return Driver.run(
        named(problem, options), new ProblemJudge(problem, options.tolerance()), options, monitor);
  }

  /** Refuses options that do not suit the problem, without any of a run's set-up. */
  @Internal
  public static void check(Problem problem, Options options) {
    if (options.algorithm().equals(Options.AUTO)) {
      checkOptions(AUTO, problem, options);
    } else {
      plan(problem, options);
    }
  }

  /** The named algorithm at its start, for a kind of problem that has its own judge. */
  @Internal
  public static Algorithm named(Problem problem, Options options) {
    return plan(problem, options).get();
  }

  private static Supplier<Algorithm> plan(Problem problem, Options options) {
    NamedMethod named =
        NAMED.stream()
            .filter(entry -> entry.method().name().equals(options.algorithm()))
            .findFirst()
            .orElseThrow(() -> unknown(options.algorithm()));
    checkOptions(named.method(), problem, options);
    return named.planner().plan(problem, options);
  }

  private static InvalidInputException unknown(String name) {
    return new InvalidInputException(
        "solver.algorithm",
        "is %s, which is no algorithm. %s"
            .formatted(
                Names.quote(name),
                Names.suggest(name, METHODS.stream().map(MethodInfo::name).toList())));
  }

  private static void checkOptions(MethodInfo method, Problem problem, Options options) {
    if (!method.takes().test().test(problem)) {
      throw new InvalidInputException(
          "solver.algorithm",
          "is \"%s\", which takes only %s. These can take this problem: %s."
              .formatted(
                  method.name(),
                  method.takes().description(),
                  names(other -> other.takes().test().test(problem))));
    }
    checkParameter(method, "sigma", options.sigma());
    checkParameter(method, "tau", options.tau());
    checkParameter(method, "smoothing", options.smoothing());
    checkStart(problem, options.x0(), options.y0());
  }

  private static void checkParameter(MethodInfo method, String name, @Nullable Double value) {
    if (value == null) {
      return;
    }
    Predicate<MethodInfo> usesIt =
        m -> m.parameters().stream().anyMatch(p -> p.name().equals(name));
    if (!usesIt.test(method)) {
      throw new InvalidInputException(
          "solver." + name,
          "is %s, but \"%s\" has no use for it. Leave it out, or set solver.algorithm to one of: %s."
              .formatted(Names.number(value), method.name(), names(usesIt)));
    }
    if (!(value >= 1e-100 && value <= 1e100)) {
      throw new InvalidInputException(
          "solver." + name,
          "is %s. Give a number from 1e-100 to 1e100, or leave it out."
              .formatted(Names.number(value)));
    }
  }

  private static void checkStart(Problem problem, double @Nullable [] x, double @Nullable [][] y) {
    if (x != null) {
      checkEntries("solver.x0", x, problem.size());
    }
    if (y == null) {
      return;
    }
    List<Term> terms = problem.terms();
    if (y.length != terms.size()) {
      throw new InvalidInputException(
          "solver.y0",
          "has %d arrays, but there are %d terms. Give one for each term."
              .formatted(y.length, terms.size()));
    }
    for (int i = 0; i < y.length; i++) {
      checkEntries("solver.y0[" + i + "]", y[i], terms.get(i).operator().outputSize());
    }
  }

  private static void checkEntries(String path, double[] entries, int size) {
    if (entries.length != size) {
      throw new InvalidInputException(
          path, "has %d entries. Give %d, or leave it out.".formatted(entries.length, size));
    }
    if (!Arrays.stream(entries).allMatch(Double::isFinite)) {
      throw new InvalidInputException(path, "has an entry that is not finite. Give finite ones.");
    }
  }

  private static String names(Predicate<MethodInfo> wanted) {
    return METHODS.stream().filter(wanted).map(MethodInfo::name).collect(Collectors.joining(", "));
  }
}
