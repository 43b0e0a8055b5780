package dev.resolvent.web;

import dev.resolvent.input.Input;
import dev.resolvent.job.Inspections;
import dev.resolvent.job.Jobs;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobException;
import dev.resolvent.problem.Inspection;
import dev.resolvent.problem.ProblemKind;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestMethod;

/** {@code POST /v1/<kind>}, for each kind of problem, and its inspections. */
@Component
class SubmitRoutes {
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
    Duration wait = new Query(request, "wait").waitTime();
    String owner = AccessSetup.owner(request);
    String key = request.getHeader("Idempotency-Key");
    JobViews views = new JobViews(request, kinds);
    Job accepted = uploads.receive(request, kind, body -> jobs.submit(owner, kind, body, key));
    if (wait.isZero()) {
      return CompletableFuture.completedFuture(reply(false, accepted, views));
    }
    return jobs.await(owner, accepted.id(), wait)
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
        uploads.receive(request, kind, sent -> inspections.answer(inspection, sent, query)));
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
    return ResponseEntity.status(ended ? HttpStatus.OK : HttpStatus.ACCEPTED)
        .header(HttpHeaders.LOCATION, views.url(job))
        .body(views.of(job));
  }
}
