package dev.resolvent.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Adds the routes whose names come from the kinds of problem, so that no annotation has them. */
@Component
class RouteTable {
  private final RequestMappingHandlerMapping mappings;

  RouteTable(@Qualifier("requestMappingHandlerMapping") RequestMappingHandlerMapping mappings) {
    this.mappings = mappings;
  }

  record Handler(Function<HttpServletRequest, CompletableFuture<ResponseEntity<Object>>> answer) {
    /** A reply that is ready goes at once: a future would take it through all filters again. */
    public Object handle(HttpServletRequest request) {
      CompletableFuture<ResponseEntity<Object>> reply = answer.apply(request);
      return reply.isDone() && !reply.isCompletedExceptionally() ? reply.join() : reply;
    }
  }

  void add(
      RequestMethod method,
      String path,
      Function<HttpServletRequest, CompletableFuture<ResponseEntity<Object>>> answer,
      String... produces) {
    mappings.registerMapping(
        RequestMappingInfo.paths(path)
            .methods(method)
            .produces(produces)
            .options(mappings.getBuilderConfiguration())
            .build(),
        new Handler(answer),
        ClassUtils.getMethod(Handler.class, "handle", HttpServletRequest.class));
  }

  static String variable(HttpServletRequest request, String name) {
    Object variables = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
    return String.valueOf(((Map<?, ?>) variables).get(name));
  }
}
