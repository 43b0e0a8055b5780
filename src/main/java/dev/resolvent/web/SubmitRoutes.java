package dev.resolvent.web;

import dev.resolvent.job.Jobs;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobException;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.web.JobViews.JobView;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** {@code POST /v1/<kind>}, for each kind of problem. */
@Component
class SubmitRoutes {
  private final Jobs jobs;
  private final List<ProblemKind> kinds;
  private final Uploads uploads;

  SubmitRoutes(
      Jobs jobs,
      List<ProblemKind> kinds,
      Uploads uploads,
      @Qualifier("requestMappingHandlerMapping") RequestMappingHandlerMapping mappings)
      throws NoSuchMethodException {
    this.jobs = jobs;
    this.kinds = kinds;
    this.uploads = uploads;
    for (ProblemKind kind : kinds) {
      mappings.registerMapping(
          RequestMappingInfo.paths("/v1/" + kind.name())
              .methods(RequestMethod.POST)
              .produces(MediaType.APPLICATION_JSON_VALUE)
              .options(mappings.getBuilderConfiguration())
              .build(),
          new Route(kind),
          Route.class.getDeclaredMethod("submit", HttpServletRequest.class));
    }
  }

  final class Route {
    private final ProblemKind kind;

    Route(ProblemKind kind) {
      this.kind = kind;
    }

    CompletableFuture<ResponseEntity<JobView>> submit(HttpServletRequest request) {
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

  private static ResponseEntity<JobView> reply(boolean ended, Job job, JobViews views) {
    return ResponseEntity.status(ended ? HttpStatus.OK : HttpStatus.ACCEPTED)
        .header(HttpHeaders.LOCATION, views.url(job))
        .body(views.of(job));
  }
}
