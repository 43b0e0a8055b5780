package dev.resolvent.web;

import dev.resolvent.web.AuthSettings.Mode;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.security.web.header.writers.CrossOriginResourcePolicyHeaderWriter.CrossOriginResourcePolicy;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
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

  private static final String BEARER = "Bearer ";
  private static final String CONTENT_POLICY =
      "default-src 'self' data: blob:; script-src 'self'; style-src 'self' 'unsafe-inline';"
          + " object-src 'none'; frame-ancestors 'none'";

  static String owner(HttpServletRequest request) {
    Principal principal = request.getUserPrincipal();
    return principal == null ? DEFAULT_OWNER : principal.getName();
  }

  @Bean
  SecurityFilterChain access(
      HttpSecurity http,
      AuthSettings settings,
      ServerProperties server,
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
        .headers(AccessSetup::browserHeaders)
        .addFilterAfter(
            new OriginFilter(settings.allowedOrigins(), mode == Mode.NONE),
            HeaderWriterFilter.class);
    if (mode != Mode.NONE) {
      requireBearer(http, mode, settings);
    }
    return http.build();
  }

  private static void requireBearer(HttpSecurity http, Mode mode, AuthSettings settings) {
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
              .authenticationEntryPoint((request, response, e) -> challenge(request, response))
              .accessDeniedHandler((request, response, e) -> challenge(request, response));
          if (mode == Mode.JWT) {
            bearer.jwt(Customizer.withDefaults());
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

  private static void challenge(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    boolean sent = token(request) != null;
    response.setHeader(
        HttpHeaders.WWW_AUTHENTICATE, sent ? "Bearer error=\"invalid_token\"" : "Bearer");
    String message =
        sent
            ? "Authorization holds a key or token that is unknown or has expired. Send a valid one."
            : "Authorization is missing. Send the header Authorization: Bearer <key or token>.";
    ProblemDocument.of(401, HttpHeaders.AUTHORIZATION, message).send(response);
  }

  private static void browserHeaders(HeadersConfigurer<HttpSecurity> headers) {
    headers
        .contentSecurityPolicy(it -> it.policyDirectives(CONTENT_POLICY))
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
