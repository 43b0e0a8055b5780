package dev.resolvent.web;

import dev.resolvent.problem.ProblemKind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The requests in {@code examples/<kind>/<name>.json}, which are served under the same path. */
@Component
class Examples implements WebMvcConfigurer {
  private final List<Example> all = new ArrayList<>();

  record Example(String kind, String name, String json) {
    String path() {
      return "/examples/" + kind + "/" + name + ".json";
    }
  }

  Examples(List<ProblemKind> kinds) throws IOException {
    PathMatchingResourcePatternResolver classpath = new PathMatchingResourcePatternResolver();
    for (ProblemKind kind : kinds) {
      for (Resource file :
          classpath.getResources("classpath*:examples/" + kind.name() + "/*.json")) {
        String name =
            StringUtils.stripFilenameExtension(Objects.requireNonNull(file.getFilename()));
        all.add(new Example(kind.name(), name, file.getContentAsString(StandardCharsets.UTF_8)));
      }
    }
    all.sort(Comparator.comparing(Example::path));
  }

  List<Example> all() {
    return all;
  }

  @Override
  public void addResourceHandlers(ResourceHandlerRegistry registry) {
    registry.addResourceHandler("/examples/**").addResourceLocations("classpath:/examples/");
  }
}
