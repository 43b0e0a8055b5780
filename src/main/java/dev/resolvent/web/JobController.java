package dev.resolvent.web;

import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;

import dev.resolvent.input.Input;
import dev.resolvent.job.Jobs;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobState;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.ProblemKind.Download;
import dev.resolvent.web.JobViews.JobView;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** The routes that read, stop and remove jobs. */
@RestController
@RequestMapping("/v1/jobs")
class JobController {
  static final List<String> STATES = Arrays.stream(JobState.values()).map(JobState::label).toList();

  /** Stands for the id of the caller's newest job, so that examples run as they are written. */
  private static final String LATEST = "latest";

  private static final int DEFAULT_PAGE = 50;
  private static final int LARGEST_PAGE = 1000;

  private final Jobs jobs;
  private final List<ProblemKind> kinds;

  JobController(Jobs jobs, List<ProblemKind> kinds, RouteTable routes) {
    this.jobs = jobs;
    this.kinds = kinds;
    kinds.stream()
        .flatMap(kind -> kind.downloads().stream().map(Download::route))
        .filter(route -> !route.equals(Download.RESULT))
        .distinct()
        .forEach(
            route ->
                routes.add(
                    RequestMethod.GET,
                    "/v1/jobs/{id}/" + route,
                    request -> download(RouteTable.variable(request, "id"), route, request)));
  }

  record JobPage(List<JobView> jobs, @Nullable String nextCursor) {}

  @GetMapping(produces = APPLICATION_JSON_VALUE)
  JobPage list(HttpServletRequest request) {
    Query query = new Query(request, "state", "kind", "limit", "cursor");
    String state = query.choice("state", STATES);
    Jobs.Page page =
        jobs.list(
            AccessSetup.owner(request),
            state == null ? null : JobState.valueOf(state.toUpperCase(Locale.ROOT)),
            query.choice("kind", kinds.stream().map(ProblemKind::name).toList()),
            query.number("limit").or(DEFAULT_PAGE).integer(1, LARGEST_PAGE),
            query.text("cursor"));
    JobViews views = new JobViews(request, kinds);
    return new JobPage(page.jobs().stream().map(views::of).toList(), page.nextCursor());
  }

  @GetMapping(path = "/{id}", produces = APPLICATION_JSON_VALUE)
  CompletableFuture<JobView> get(@PathVariable String id, HttpServletRequest request) {
    Duration wait = new Query(request, "wait").waitTime();
    String owner = AccessSetup.owner(request);
    CompletableFuture<Job> job =
        wait.isZero()
            ? CompletableFuture.completedFuture(jobs.get(owner, resolve(owner, id)))
            : jobs.await(owner, resolve(owner, id), wait);
    return job.thenApply(new JobViews(request, kinds)::of);
  }

  @GetMapping("/{id}/result")
  CompletableFuture<ResponseEntity<Object>> result(
      @PathVariable String id, HttpServletRequest request) {
    String format = Objects.toString(request.getParameter("format"), "");
    if (!format.isEmpty() && !format.equals("json")) {
      return download(id, Download.RESULT, request);
    }
    Query.allow(request, "format");
    String owner = AccessSetup.owner(request);
    Object result = jobs.result(owner, resolve(owner, id));
    return CompletableFuture.completedFuture(
        ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(result));
  }

  @GetMapping(path = "/{id}/history", produces = APPLICATION_JSON_VALUE)
  Map<String, Object> history(@PathVariable String id, HttpServletRequest request) {
    String owner = AccessSetup.owner(request);
    return Map.of("samples", jobs.history(owner, resolve(owner, id)));
  }

  @GetMapping("/{id}/events")
  ResponseEntity<SseEmitter> events(@PathVariable String id, HttpServletRequest request) {
    String owner = AccessSetup.owner(request);
    // An unknown job is refused here, while the reply can still have a status of its own.
    String found = jobs.get(owner, resolve(owner, id)).id();
    EventStream stream = new EventStream(new JobViews(request, kinds));
    return ResponseEntity.ok()
        .header("X-Accel-Buffering", "no")
        .body(stream.until(jobs.watch(owner, found, stream::progress)));
  }

  @PostMapping(path = "/{id}/cancel", produces = APPLICATION_JSON_VALUE)
  CompletableFuture<JobView> cancel(@PathVariable String id, HttpServletRequest request) {
    String owner = AccessSetup.owner(request);
    return jobs.cancel(owner, resolve(owner, id)).thenApply(new JobViews(request, kinds)::of);
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void delete(@PathVariable String id, HttpServletRequest request) {
    String owner = AccessSetup.owner(request);
    jobs.delete(owner, resolve(owner, id));
  }

  private CompletableFuture<ResponseEntity<Object>> download(
      String id, String route, HttpServletRequest request) {
    String owner = AccessSetup.owner(request);
    Predicate<ProblemKind> offers =
        kind -> route.equals(Download.RESULT) || !offered(kind.name(), route).isEmpty();
    Job job = jobs.get(owner, resolve(owner, id, offers));
    Download download = choose(job.kind(), route, request.getParameter("format"));
    Input query = Query.fields(request, download.parameters(), "format");
    return jobs.download(owner, job.id(), download, query)
        .thenApply(
            body -> Replies.file(job.id() + "." + download.format(), download.mediaType(), body));
  }

  private Download choose(String kind, String route, @Nullable String format) {
    List<Download> offered = offered(kind, route);
    Input asked = new Input("format", StringUtils.hasLength(format) ? format : null);
    if (offered.isEmpty() && route.equals(Download.RESULT)) {
      throw asked.mustBe("json, the only format of a " + kind + " job's result");
    }
    if (offered.isEmpty()) {
      throw new JobException(
          JobException.Reason.NOT_FOUND,
          "A %s job has no %s. Ask for its result.".formatted(kind, route));
    }
    List<String> formats = offered.stream().map(Download::format).toList();
    return offered.get(formats.indexOf(asked.or(formats.get(0)).choice(formats)));
  }

  private List<Download> offered(String kind, String route) {
    return kinds.stream()
        .filter(each -> each.name().equals(kind))
        .flatMap(each -> each.downloads().stream())
        .filter(download -> download.route().equals(route))
        .toList();
  }

  private String resolve(String owner, String id) {
    return resolve(owner, id, kind -> true);
  }

  private String resolve(String owner, String id, Predicate<ProblemKind> among) {
    if (!id.equals(LATEST)) {
      return id;
    }
    return kinds.stream()
        .filter(among)
        .flatMap(kind -> jobs.list(owner, null, kind.name(), 1, null).jobs().stream())
        .max(Comparator.comparing(Job::createdAt))
        .map(Job::id)
        .orElse(id);
  }
}
