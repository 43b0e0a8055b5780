package dev.resolvent.web;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.job.store.JobException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns what controllers and Spring throw into problem documents. */
@RestControllerAdvice
class ErrorAdvice {
  private static final Logger LOG = LoggerFactory.getLogger(ErrorAdvice.class);
  static final String RETRY_SECONDS = "5";

  @ExceptionHandler(InvalidInputException.class)
  ResponseEntity<ProblemDocument> invalid(InvalidInputException e) {
    return reply(describe(e), new HttpHeaders());
  }

  @ExceptionHandler(JobException.class)
  ResponseEntity<ProblemDocument> refused(JobException e) {
    ProblemDocument problem = describe(e);
    HttpHeaders headers = new HttpHeaders();
    if (problem.status() == 429 || problem.status() == 503) {
      headers.set(HttpHeaders.RETRY_AFTER, RETRY_SECONDS);
    }
    return reply(problem, headers);
  }

  @ExceptionHandler({RequestRejectedException.class, InvalidParameterException.class})
  ResponseEntity<ProblemDocument> malformed() {
    return reply(ProblemValve.describe(400), new HttpHeaders());
  }

  @ExceptionHandler(Exception.class)
  @Nullable ResponseEntity<ProblemDocument> other(
      Exception e, HttpServletRequest request, HttpServletResponse response) {
    if (response.isCommitted()) {
      if (!DisconnectedClientHelper.isClientDisconnectedException(e)) {
        LOG.error("A reply failed midway", e);
      }
      request.setAttribute(ProblemValve.CUT_OFF, true);
      return null;
    }
    // The headers of the reply that failed do not describe its problem document.
    response.setContentLengthLong(-1);
    response.resetBuffer();
    return e instanceof ErrorResponse known
        ? reply(describe(known, request), known.getHeaders())
        : reply(describe(e), new HttpHeaders());
  }

  static Throwable unwrap(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof CompletionException && cause != null ? cause : failure;
  }

  /** Anything but a refusal is a fault of the server, and is logged. */
  static ProblemDocument describe(Throwable failure) {
    if (failure instanceof InvalidInputException e) {
      int status =
          switch (e.reason()) {
            case INVALID -> 400;
            case TOO_LARGE -> 413;
            case UNKNOWN_FILE_TYPE -> 415;
          };
      return ProblemDocument.of(status, e.path(), Objects.toString(e.getMessage()));
    }
    if (failure instanceof JobException e) {
      int status =
          switch (e.reason()) {
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
            case QUEUE_FULL -> 429;
            case UNAVAILABLE -> 503;
          };
      return ProblemDocument.of(status, "", Objects.toString(e.getMessage()));
    }
    LOG.error("A request failed", failure);
    return ProblemDocument.ofServerFault(500);
  }

  private static ProblemDocument describe(ErrorResponse error, HttpServletRequest request) {
    int status = error.getStatusCode().value();
    String route = Names.quote(request.getRequestURI());
    String message =
        switch (status) {
          case 404 -> "There is nothing at " + route + ". /swagger-ui.html lists the routes.";
          case 405 ->
              "%s does not take %s. Use %s."
                  .formatted(
                      route, request.getMethod(), error.getHeaders().getFirst(HttpHeaders.ALLOW));
          case 406 -> "The Accept header rules out the reply of " + route + ". Leave it out.";
          default -> Objects.toString(error.getBody().getDetail(), "The request was refused.");
        };
    return ProblemDocument.of(status, status == 406 ? HttpHeaders.ACCEPT : "", message);
  }

  /** The content type is set so that no Accept header can rule the document out. */
  private static ResponseEntity<ProblemDocument> reply(
      ProblemDocument problem, HttpHeaders headers) {
    return ResponseEntity.status(problem.status())
        .headers(headers)
        .contentType(MediaType.APPLICATION_PROBLEM_JSON)
        .body(problem);
  }
}
