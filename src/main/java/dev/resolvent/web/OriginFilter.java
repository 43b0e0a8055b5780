package dev.resolvent.web;

import dev.resolvent.input.Names;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsProcessor;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.DefaultCorsProcessor;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Keeps out pages from origins that are not allowed. Browsers name the origin of every cross-origin
 * POST, a plain form's too, so it is refused before it acts and not just hidden from the page.
 */
final class OriginFilter extends OncePerRequestFilter {
  private static final String REMEDY = "Add its origin to resolvent.auth.allowed-origins.";

  /** Hosts that public DNS cannot point here: addresses, single labels and localhost's names. */
  private static final Pattern LOCAL_HOST =
      Pattern.compile("(\\[.*]|[0-9.]+|[^.:]+|(.*\\.)?localhost\\.?)(:\\d+)?");

  private final CorsConfiguration allowed = new CorsConfiguration();
  private final boolean checksHost;
  private final CorsProcessor cors =
      new DefaultCorsProcessor() {
        /** The filter writes the refusal, as a problem document. */
        @Override
        protected void rejectRequest(ServerHttpResponse response) {}
      };

  /** Where no credentials are asked for, the host must be checked too. */
  OriginFilter(List<String> origins, boolean checksHost) {
    this.checksHost = checksHost;
    allowed.setAllowedOriginPatterns(origins);
    allowed.setAllowedMethods(List.of("GET", "HEAD", "POST", "DELETE"));
    allowed.addAllowedHeader(CorsConfiguration.ALL);
    allowed.setExposedHeaders(
        List.of(
            HttpHeaders.LOCATION,
            HttpHeaders.RETRY_AFTER,
            HttpHeaders.CONTENT_DISPOSITION,
            RequestTags.REQUEST_ID));
    allowed.setMaxAge(Duration.ofHours(1));
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    // The header itself: a page can forge X-Forwarded-Host towards what it takes for its origin.
    String host = request.getHeader(HttpHeaders.HOST);
    if (checksHost && host != null && !isOurs(host) && !AccessSetup.OPEN.matches(request)) {
      String message =
          "Host is %s. Without authentication, a foreign page could reach the server by such a"
              + " name. %s Or set resolvent.auth.mode to api-key or jwt.";
      ProblemDocument.of(403, HttpHeaders.HOST, message.formatted(Names.quote(host), REMEDY))
          .send(response);
    } else if (!cors.processRequest(allowed, request, response)) {
      String origin = Names.quote(String.valueOf(request.getHeader(HttpHeaders.ORIGIN)));
      String message = "Origin is " + origin + ", whose page may not send this request. " + REMEDY;
      ProblemDocument.of(403, HttpHeaders.ORIGIN, message).send(response);
    } else if (!CorsUtils.isPreFlightRequest(request)) {
      chain.doFilter(request, response);
    }
  }

  /** DNS rebinding makes a foreign page's own name lead here, so that it is not cross-origin. */
  private boolean isOurs(String host) {
    return LOCAL_HOST.matcher(host.toLowerCase(Locale.ROOT)).matches()
        || allowed.checkOrigin("http://" + host) != null
        || allowed.checkOrigin("https://" + host) != null;
  }
}
