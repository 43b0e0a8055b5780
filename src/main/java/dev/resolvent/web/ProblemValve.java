package dev.resolvent.web;

import jakarta.servlet.ServletException;
import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.apache.coyote.ActionCode;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/** Writes a problem document where Tomcat would write its HTML error page. */
final class ProblemValve extends ErrorReportValve {
  /** The attribute of a request whose reply failed after its first bytes were sent. */
  static final String CUT_OFF = ProblemValve.class.getName() + ".cutOff";

  /** Drops the connection of such a reply: ended in order, a chunked one would look whole. */
  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    super.invoke(request, response);
    if (request.getAttribute(CUT_OFF) != null) {
      response.getCoyoteResponse().action(ActionCode.CLOSE_NOW, null);
    }
  }

  @Override
  protected void report(Request request, Response response, @Nullable Throwable failure) {
    int status = response.getStatus();
    if (status < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
      return;
    }
    try {
      response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
      Writer writer = response.getReporter();
      if (writer != null) {
        writer.write(JsonMapper.shared().writeValueAsString(describe(status)));
        response.finishResponse();
      }
    } catch (IOException | IllegalStateException e) {
      containerLog.debug("The client left before its error was written", e);
    }
  }

  static ProblemDocument describe(int status) {
    if (status == 500) {
      return ProblemDocument.ofServerFault(status);
    }
    String message =
        switch (status) {
          case 404 -> "There is nothing at this address. /swagger-ui.html lists the routes.";
          case 405, 501 -> "This method or transfer encoding is not supported.";
          case 408 -> "The request stopped arriving. Send it again.";
          case 503 -> "The server is starting or stopping. Try again.";
          default ->
              "The request is not well-formed HTTP. Check its address (percent-encode special"
                  + " characters), its headers (plain ASCII, 8 kB at most) and its length.";
        };
    return ProblemDocument.of(status, "", message);
  }
}
