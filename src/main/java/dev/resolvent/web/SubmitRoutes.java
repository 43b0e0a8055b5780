package dev.resolvent.web;

import dev.resolvent.input.Input;
import dev.resolvent.job.Inspections;
import dev.resolvent.job.Jobs;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobException;
import dev.resolvent.problem.Inspection;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestMethod;

/** {@code POST /v1/<kind>}, for each kind of problem, its inspections, and reruns. */
@Component
class SubmitRoutes {
  private static final String IDEMPOTENCY_KEY = "Idempotency-Key";

  private final Jobs jobs;
  private final List<ProblemKind> kinds;
  private final Uploads uploads;
  private final Inspections inspections;

  SubmitRoutes(
      Jobs jobs,
      List<ProblemKind> kinds,
      Uploads uploads,
      Inspections inspections,
      RouteTable routes) {
    this.jobs = jobs;
    this.kinds = kinds;
    this.uploads = uploads;
    this.inspections = inspections;
    routes.add(
        RequestMethod.POST, "/v1/jobs/{id}/rerun", this::rerun, MediaType.APPLICATION_JSON_VALUE);
    for (ProblemKind kind : kinds) {
      String path = "/v1/" + kind.name();
      routes.add(
          RequestMethod.POST,
          path,
          request -> submit(kind, request),
          MediaType.APPLICATION_JSON_VALUE);
      for (Inspection inspection : kind.inspections()) {
        routes.add(
            RequestMethod.POST,
            path + "/" + inspection.name(),
            request -> CompletableFuture.completedFuture(inspect(kind, inspection, request)));
      }
    }
  }

  private CompletableFuture<ResponseEntity<Object>> submit(
      ProblemKind kind, HttpServletRequest request) {
    String owner = AccessSetup.owner(request);
    String key = request.getHeader(IDEMPOTENCY_KEY);
    return accept(
        request, new SubmissionReader(request, kind), sent -> jobs.submit(owner, kind, sent, key));
  }

  private CompletableFuture<ResponseEntity<Object>> rerun(HttpServletRequest request) {
    String owner = AccessSetup.owner(request);
    String key = request.getHeader(IDEMPOTENCY_KEY);
    Job old =
        jobs.get(
            owner, JobController.resolve(jobs, kinds, owner, RouteTable.variable(request, "id")));
    ProblemKind kind =
        kinds.stream().filter(each -> each.name().equals(old.kind())).findAny().orElseThrow();
    SubmissionReader reader = new SubmissionReader(request, kind).withOptionalBody();
    return accept(request, reader, changes -> jobs.rerun(owner, old.id(), changes, key));
  }

  private CompletableFuture<ResponseEntity<Object>> accept(
      HttpServletRequest request, SubmissionReader reader, Function<Submission, Job> submit) {
    Duration wait = new Query(request, "wait").waitTime();
    JobViews views = new JobViews(request, kinds);
    Job accepted = uploads.receive(request, reader, submit);
    if (wait.isZero()) {
      return CompletableFuture.completedFuture(reply(false, accepted, views));
    }
    return jobs.await(AccessSetup.owner(request), accepted.id(), wait)
        .exceptionallyCompose(failure -> stillAccepted(accepted, failure))
        .thenApply(job -> reply(job.state().hasEnded(), job, views));
  }

  private ResponseEntity<Object> inspect(
      ProblemKind kind, Inspection inspection, HttpServletRequest request) {
    Input query = Query.fields(request, inspection.parameters());
    return Replies.of(
        inspection.reply() instanceof Inspection.AsFile file
            ? file.mediaType()
            : MediaType.APPLICATION_JSON_VALUE,
        uploads.receive(
            request,
            new SubmissionReader(request, kind),
            sent -> inspections.answer(inspection, sent, query)));
  }

  /** A 503 would tell the client to submit again, though the job is stored. */
  private static CompletableFuture<Job> stillAccepted(Job job, Throwable failure) {
    boolean unavailable =
        ErrorAdvice.unwrap(failure) instanceof JobException e
            && e.reason() == JobException.Reason.UNAVAILABLE;
    return unavailable
        ? CompletableFuture.completedFuture(job)
        : CompletableFuture.failedFuture(failure);
  }

  private static ResponseEntity<Object> reply(boolean ended, Job job, JobViews views) {
    return Replies.json(
        ResponseEntity.status(ended ? HttpStatus.OK : HttpStatus.ACCEPTED)
            .header(HttpHeaders.LOCATION, views.url(job)),
        views.of(job));
  }
}
