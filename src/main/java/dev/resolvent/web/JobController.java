package dev.resolvent.web;

import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;

import dev.resolvent.input.Input;
import dev.resolvent.job.Jobs;
import dev.resolvent.job.Spool;
import dev.resolvent.job.run.HeapLedger;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobState;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.ProblemKind.Download;
import dev.resolvent.web.JobViews.JobView;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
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
import org.springframework.web.util.UriUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.json.JsonMapper;

/** The routes that read, stop and remove jobs. */
@RestController
@RequestMapping("/v1/jobs")
class JobController {
  static final List<String> STATES = Arrays.stream(JobState.values()).map(JobState::label).toList();

  /** Stands for the id of the caller's newest job, so that examples run as they are written. */
  private static final String LATEST = "latest";

  private static final int DEFAULT_PAGE = 50;
  private static final int LARGEST_PAGE = 1000;

  /** A page is read this many jobs at a time, each with a result of a few thousand numbers. */
  private static final int JOBS_IN_HAND = 25;

  private static final long JOB_BYTES = 100 << 10;
  private static final long HISTORY_BYTES = 1 << 20;

  private final Jobs jobs;
  private final HeapLedger ledger;
  private final List<ProblemKind> kinds;

  JobController(Jobs jobs, List<ProblemKind> kinds, RouteTable routes, HeapLedger ledger) {
    this.ledger = ledger;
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

  @GetMapping(produces = APPLICATION_JSON_VALUE)
  ResponseEntity<Object> list(HttpServletRequest request) {
    Query query = new Query(request, "state", "kind", "limit", "cursor");
    String label = query.choice("state", STATES);
    JobState state = label == null ? null : JobState.valueOf(label.toUpperCase(Locale.ROOT));
    String kind = query.choice("kind", kinds.stream().map(ProblemKind::name).toList());
    int limit = query.number("limit").or(DEFAULT_PAGE).integer(1, LARGEST_PAGE);
    JobViews views = new JobViews(request, kinds);
    Spool.Source page =
        out -> {
          try (JsonGenerator json = JsonMapper.shared().createGenerator(out)) {
            json.writeStartObject().writeArrayPropertyStart("jobs");
            String cursor = query.text("cursor");
            int left = limit;
            do {
              Jobs.Page some =
                  jobs.list(
                      AccessSetup.owner(request),
                      state,
                      kind,
                      Math.min(left, JOBS_IN_HAND),
                      cursor);
              some.jobs().forEach(job -> json.writePOJO(views.of(job)));
              left -= some.jobs().size();
              cursor = some.nextCursor();
            } while (left > 0 && cursor != null);
            json.writeEndArray().writeStringProperty("nextCursor", cursor).writeEndObject();
          }
        };
    try (HeapLedger.Hold ignored = ledger.hold(JOB_BYTES * Math.min(limit, JOBS_IN_HAND))) {
      return Replies.of(APPLICATION_JSON_VALUE, Spool.of(page));
    }
  }

  @GetMapping(path = "/{id}", produces = APPLICATION_JSON_VALUE)
  CompletableFuture<ResponseEntity<Object>> get(
      @PathVariable String id, HttpServletRequest request) {
    Duration wait = new Query(request, "wait").waitTime();
    String owner = AccessSetup.owner(request);
    CompletableFuture<Job> job =
        wait.isZero()
            ? CompletableFuture.completedFuture(jobs.get(owner, resolve(owner, id)))
            : jobs.await(owner, resolve(owner, id), wait);
    return job.thenApply(new JobViews(request, kinds)::of).thenApply(Replies::json);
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
    return CompletableFuture.completedFuture(
        Replies.of(APPLICATION_JSON_VALUE, jobs.result(owner, resolve(owner, id))));
  }

  @GetMapping(path = "/{id}/request", produces = APPLICATION_JSON_VALUE)
  ResponseEntity<Object> request(@PathVariable String id, HttpServletRequest request) {
    String owner = AccessSetup.owner(request);
    Job job = jobs.get(owner, resolve(owner, id));
    String files = new JobViews(request, kinds).url(job) + "/request/";
    return Replies.of(
        APPLICATION_JSON_VALUE,
        jobs.request(
            owner, job.id(), name -> files + UriUtils.encode(name, StandardCharsets.UTF_8)));
  }

  /** As an attachment of no known type, so that no browser shows an upload as our own page. */
  @GetMapping("/{id}/request/{part}")
  ResponseEntity<Object> requestFile(
      @PathVariable String id, @PathVariable String part, HttpServletRequest request) {
    String owner = AccessSetup.owner(request);
    Spool file = jobs.requestFile(owner, resolve(owner, id), part);
    return Replies.file(
        ContentDisposition.attachment().filename(part).build(),
        MediaType.APPLICATION_OCTET_STREAM_VALUE,
        file);
  }

  @GetMapping(path = "/{id}/history", produces = APPLICATION_JSON_VALUE)
  ResponseEntity<Object> history(@PathVariable String id, HttpServletRequest request) {
    String owner = AccessSetup.owner(request);
    try (HeapLedger.Hold ignored = ledger.hold(HISTORY_BYTES)) {
      return Replies.json(Map.of("samples", jobs.history(owner, resolve(owner, id))));
    }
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
    Job job = jobs.get(owner, id.equals(LATEST) ? latestWith(route, owner) : id);
    Download download = choose(job.kind(), route, request.getParameter("format"));
    Input query = Query.fields(request, download.parameters(), "format");
    ContentDisposition name =
        ContentDisposition.inline().filename(job.id() + "." + download.format()).build();
    return jobs.download(owner, job.id(), download, query)
        .thenApply(body -> Replies.file(name, download.mediaType(), body));
  }

  /** If no job has the file, the newest that could have had it, whose refusal says why not. */
  private String latestWith(String route, String owner) {
    if (route.equals(Download.RESULT)) {
      return resolve(owner, LATEST);
    }
    List<String> offering =
        kinds.stream()
            .map(ProblemKind::name)
            .filter(kind -> !offered(kind, route).isEmpty())
            .toList();
    return jobs.newest(owner, offering, true)
        .or(() -> jobs.newest(owner, offering, false))
        .orElse(LATEST);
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
    return resolve(jobs, kinds, owner, id);
  }

  static String resolve(Jobs jobs, List<ProblemKind> kinds, String owner, String id) {
    return id.equals(LATEST)
        ? jobs.newest(owner, kinds.stream().map(ProblemKind::name).toList(), false).orElse(id)
        : id;
  }
}
