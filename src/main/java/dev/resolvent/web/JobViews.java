package dev.resolvent.web;

import dev.resolvent.job.store.Job;
import dev.resolvent.problem.ProblemKind;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** Jobs as one client sees them: with links under the address that this client used. */
final class JobViews {
  private static final List<String> ROUTES =
      List.of("result", "history", "events", "cancel", "request", "rerun");

  private final String jobsUrl;
  private final List<ProblemKind> kinds;

  JobViews(HttpServletRequest request, List<ProblemKind> kinds) {
    this.jobsUrl = ServletUriComponentsBuilder.fromContextPath(request).build() + "/v1/jobs/";
    this.kinds = kinds;
  }

  record JobView(
      String id,
      String kind,
      @Nullable String name,
      String state,
      Instant createdAt,
      @Nullable Instant startedAt,
      @Nullable Instant finishedAt,
      @Nullable Map<String, Object> progress,
      @Nullable Map<String, Object> result,
      @Nullable String error,
      @Nullable String waiting,
      Map<String, String> links) {}

  String url(Job job) {
    return jobsUrl + job.id();
  }

  JobView of(Job job) {
    Map<String, String> links = new LinkedHashMap<>();
    links.put("self", url(job));
    ROUTES.forEach(route -> links.put(route, url(job) + "/" + route));
    kinds.stream()
        .filter(kind -> kind.name().equals(job.kind()))
        .flatMap(kind -> kind.downloads().stream())
        .forEach(download -> links.put(download.route(), url(job) + "/" + download.route()));
    return new JobView(
        job.id(),
        job.kind(),
        job.name(),
        job.state().label(),
        job.createdAt(),
        job.startedAt(),
        job.finishedAt(),
        job.progress(),
        job.result(),
        job.error(),
        job.waiting(),
        links);
  }
}
