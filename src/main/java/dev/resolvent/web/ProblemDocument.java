package dev.resolvent.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/** An RFC 9457 problem document: the body of every error, whichever layer finds it. */
record ProblemDocument(String type, String title, int status, String detail, List<Fault> errors) {
  /** The path names a field, a part, a parameter or a header; it is empty for a whole request. */
  record Fault(String path, String message) {}

  static ProblemDocument of(int status, String path, String message) {
    HttpStatus known = HttpStatus.resolve(status);
    String title = known == null ? "Error" : known.getReasonPhrase();
    return new ProblemDocument(
        "about:blank", title, status, message, List.of(new Fault(path, message)));
  }

  static ProblemDocument ofServerFault(int status) {
    return of(status, "", "The server failed on this request. Its log has the cause.");
  }

  /** For filters, which run outside of the controllers' error handling. */
  void send(HttpServletResponse response) throws IOException {
    response.setStatus(status);
    response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    response.getOutputStream().write(JsonMapper.shared().writeValueAsBytes(this));
  }
}
