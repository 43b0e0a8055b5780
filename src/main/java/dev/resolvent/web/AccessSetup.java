package dev.resolvent.web;

import dev.resolvent.web.AuthSettings.Mode;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtTypeValidator;
import org.springframework.security.oauth2.server.resource.web.OAuth2ProtectedResourceMetadataFilter;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.security.web.header.writers.CrossOriginResourcePolicyHeaderWriter.CrossOriginResourcePolicy;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.StringUtils;

/** Authentication in its three modes, and what browsers are told. */
@Configuration(proxyBeanMethods = false)
class AccessSetup {
  /** Owns the jobs made without authentication, and those made with a generated key. */
  static final String DEFAULT_OWNER = "default";

  /** Health, and what a browser needs before it can ask for a key. */
  static final RequestMatcher OPEN =
      new OrRequestMatcher(
          Stream.of(
                  "/",
                  "/index.html",
                  "/favicon.*",
                  "/console/**",
                  "/webjars/**",
                  "/examples/**",
                  "/swagger-ui.html",
                  "/swagger-ui/**",
                  "/v3/api-docs*/**",
                  "/actuator/health/**")
              .<RequestMatcher>map(PathPatternRequestMatcher::pathPattern)
              .toList());

  private static final Logger LOG = LoggerFactory.getLogger(AccessSetup.class);
  private static final Pattern DECODER_PREFIX = Pattern.compile("^.*?decode the Jwt: ");
  private static final String BEARER = "Bearer ";
  private static final String CONTENT_POLICY =
      "default-src 'self' data: blob:; script-src 'self'; style-src 'self' 'unsafe-inline';"
          + " object-src 'none'; frame-ancestors 'none'; img-src 'self' data: blob: ";

  static String owner(HttpServletRequest request) {
    Principal principal = request.getUserPrincipal();
    return principal == null ? DEFAULT_OWNER : principal.getName();
  }

  @Bean
  SecurityFilterChain access(
      HttpSecurity http,
      AuthSettings settings,
      ServerProperties server,
      ConsoleSettings console,
      ObjectProvider<JwtDecoder> decoder) {
    boolean hasDecoder = decoder.getIfAvailable() != null;
    Mode mode = settings.modeFor(server.getAddress(), hasDecoder);
    if (mode == Mode.JWT && !hasDecoder) {
      throw new IllegalArgumentException(
          "resolvent.auth.mode is jwt, but nothing says whose tokens to trust. Set"
              + " spring.security.oauth2.resourceserver.jwt.issuer-uri.");
    }
    // There are no cookies, so the origin is all that a forged request could rely on.
    http.csrf(AbstractHttpConfigurer::disable)
        .cors(AbstractHttpConfigurer::disable)
        .logout(AbstractHttpConfigurer::disable)
        .sessionManagement(it -> it.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .headers(headers -> browserHeaders(headers, console))
        .addFilterAfter(
            new OriginFilter(settings.allowedOrigins(), mode == Mode.NONE),
            HeaderWriterFilter.class);
    if (mode != Mode.NONE) {
      requireBearer(http, mode == Mode.JWT ? decoder.getObject() : null, settings);
    }
    // Spring adds a page of metadata that no rule guards, and that names no issuer.
    List<Filter> filters = new ArrayList<>(http.build().getFilters());
    filters.removeIf(OAuth2ProtectedResourceMetadataFilter.class::isInstance);
    return new DefaultSecurityFilterChain(AnyRequestMatcher.INSTANCE, filters);
  }

  /** Replaces the default, which refuses the type that RFC 9068 gives to access tokens. */
  @Bean
  JwtTypeValidator tokenTypes() {
    JwtTypeValidator types = new JwtTypeValidator("JWT", "at+jwt", "application/at+jwt");
    types.setAllowEmpty(true);
    return types;
  }

  private static void requireBearer(
      HttpSecurity http, @Nullable JwtDecoder tokens, AuthSettings settings) {
    http.authorizeHttpRequests(
        routes ->
            routes
                .dispatcherTypeMatchers(DispatcherType.ASYNC)
                .permitAll()
                .requestMatchers(OPEN)
                .permitAll()
                .anyRequest()
                .access((caller, route) -> new AuthorizationDecision(hasOwner(caller.get()))));
    http.oauth2ResourceServer(
        bearer -> {
          bearer
              .bearerTokenResolver(AccessSetup::token)
              .authenticationEntryPoint(AccessSetup::refuse)
              .accessDeniedHandler(
                  (request, response, e) ->
                      challenge(
                          response,
                          "a token that names no owner. Send a valid one, with a subject."));
          if (tokens != null) {
            bearer.jwt(jwt -> jwt.decoder(token -> decode(tokens, token)));
          } else {
            bearer.opaqueToken(keys -> keys.introspector(new ApiKeys(settings.keys())));
          }
        });
  }

  /** A valid token with no subject names no owner. */
  private static boolean hasOwner(@Nullable Authentication caller) {
    return caller != null
        && !(caller instanceof AnonymousAuthenticationToken)
        && StringUtils.hasText(caller.getName());
  }

  /** Open routes ignore the header, so that a stale key does not lock a user out of the console. */
  private static @Nullable String token(HttpServletRequest request) {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    if (header == null || !StringUtils.startsWithIgnoreCase(header, BEARER)) {
      return null;
    }
    return OPEN.matches(request) ? null : header.substring(BEARER.length()).strip();
  }

  /** Whatever is not the token's own fault comes from fetching the issuer's keys. */
  private static Jwt decode(JwtDecoder decoder, String token) {
    try {
      return decoder.decode(token);
    } catch (BadJwtException e) {
      throw e;
    } catch (RuntimeException e) {
      LOG.warn(
          "Cannot get the token issuer's keys: {}",
          NestedExceptionUtils.getMostSpecificCause(e).toString());
      throw new IssuerDown(e);
    }
  }

  /** A subclass of this kind, since Spring passes no other on to the entry point. */
  private static final class IssuerDown extends BadJwtException {
    private static final long serialVersionUID = 1;

    IssuerDown(Throwable cause) {
      super("The issuer is down", cause);
    }
  }

  private static void refuse(
      HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
      throws IOException {
    Throwable cause = failure.getCause();
    if (token(request) == null) {
      response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
      String message =
          "Authorization is missing. Send the header Authorization: Bearer <key or token>.";
      ProblemDocument.of(401, HttpHeaders.AUTHORIZATION, message).send(response);
    } else if (cause instanceof IssuerDown) {
      response.setHeader(HttpHeaders.RETRY_AFTER, ErrorAdvice.RETRY_SECONDS);
      String message = "The server cannot get the keys of the token's issuer. Try again shortly.";
      ProblemDocument.of(503, "", message).send(response);
    } else if (cause instanceof BadJwtException) {
      String reason = DECODER_PREFIX.matcher(String.valueOf(cause.getMessage())).replaceFirst("");
      challenge(response, "a token that is refused: %s. Send a valid one.".formatted(reason));
    } else {
      challenge(response, "a key that is unknown. Send a valid one.");
    }
  }

  private static void challenge(HttpServletResponse response, String holds) throws IOException {
    response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer error=\"invalid_token\"");
    ProblemDocument.of(401, HttpHeaders.AUTHORIZATION, "Authorization holds " + holds)
        .send(response);
  }

  private static void browserHeaders(
      HeadersConfigurer<HttpSecurity> headers, ConsoleSettings console) {
    headers
        .contentSecurityPolicy(
            it -> it.policyDirectives((CONTENT_POLICY + console.tileOrigin()).strip()))
        .crossOriginResourcePolicy(it -> it.policy(CrossOriginResourcePolicy.SAME_ORIGIN));
    // Headers written late would race with the thread that writes an event stream.
    headers.addObjectPostProcessor(
        new ObjectPostProcessor<HeaderWriterFilter>() {
          @Override
          public <O extends HeaderWriterFilter> O postProcess(O filter) {
            filter.setShouldWriteHeadersEagerly(true);
            return filter;
          }
        });
  }
}
