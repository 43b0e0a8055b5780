package dev.resolvent.web;

import dev.resolvent.input.Names;
import dev.resolvent.job.store.Origin;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Reads what a client or gateway tags a request with: its id and its trace, which go into the log,
 * and the path that the service is mounted under.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 2)
class RequestTags extends OncePerRequestFilter {
  static final String REQUEST_ID = "X-Request-Id";

  private static final Pattern ID = Pattern.compile("[\\w.:=+/@-]{1,128}");

  /** W3C Trace Context. As it prescribes, a header of another form is ignored. */
  private static final Pattern TRACEPARENT =
      Pattern.compile("(?!ff)[0-9a-f]{2}-(?!0{32})[0-9a-f]{32}-(?!0{16})[0-9a-f]{16}-[0-9a-f]{2}");

  /** What is left of a path (RFC 3986) if its own characters and whole escapes are passed over. */
  private static final Pattern NOT_A_PATH =
      Pattern.compile("[^\\w/.~!$&'()*+,=:@%-]|%(?!\\p{XDigit}{2})|^[^/]");

  @Override
  protected boolean shouldNotFilterAsyncDispatch() {
    return false;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String id = response.getHeader(REQUEST_ID);
    if (id == null) {
      id = matching(ID, request.getHeader(REQUEST_ID));
      id = id != null ? id : HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
      response.setHeader(REQUEST_ID, id);
    }
    String prefix = request.getContextPath();
    if (NOT_A_PATH.matcher(prefix).find()) {
      String message =
          "X-Forwarded-Prefix is %s. Give a percent-encoded path, such as /resolvent."
              .formatted(Names.quote(prefix));
      ProblemDocument.of(400, "X-Forwarded-Prefix", message).send(response);
      return;
    }
    Origin origin = new Origin("", id, matching(TRACEPARENT, request.getHeader("traceparent")));
    try (Origin.LogScope ignored = origin.logging("")) {
      chain.doFilter(request, response);
    }
  }

  private static @Nullable String matching(Pattern form, @Nullable String header) {
    return header != null && form.matcher(header).matches() ? header : null;
  }
}
