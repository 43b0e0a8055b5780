package dev.resolvent.web;

import static java.util.Objects.requireNonNull;
import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;

import dev.resolvent.input.Field;
import dev.resolvent.input.Schema;
import dev.resolvent.job.Jobs;
import dev.resolvent.problem.Inspection;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.ProblemKind.Download;
import dev.resolvent.problem.ProblemKind.FilePart;
import dev.resolvent.problem.Results;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.core.util.Yaml;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.media.BinarySchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.PathParameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The OpenAPI description: routes.yaml, and all that follows from the kinds of problem. */
@Configuration(proxyBeanMethods = false)
class ApiDescription {
  private static final String EACH_KIND = "/v1/{kind}";

  /** Longer examples than this are left to /examples, unless a kind has no other. */
  private static final int EXAMPLE_CHARACTERS = 1200;

  private final List<ProblemKind> kinds;
  private final Examples examples;

  ApiDescription(List<ProblemKind> kinds, Examples examples) {
    this.kinds = kinds.stream().sorted(Comparator.comparing(ProblemKind::name)).toList();
    this.examples = examples;
  }

  /** It is built when it is first asked for, and not at the start. */
  @Bean
  OpenApiCustomizer describedRoutes() {
    return served -> {
      OpenAPI api = build();
      served
          .openapi(api.getOpenapi())
          .info(api.getInfo())
          .tags(api.getTags())
          .security(api.getSecurity())
          .paths(api.getPaths())
          .components(api.getComponents());
    };
  }

  private OpenAPI build() {
    OpenAPI api;
    try (InputStream routes = new ClassPathResource("routes.yaml").getInputStream()) {
      api = Yaml.mapper().readValue(routes, OpenAPI.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ApiSchemas schemas = new ApiSchemas(api.getComponents());
    PathItem template = api.getPaths().remove(EACH_KIND);
    PathItem inspecting = api.getPaths().remove(EACH_KIND + "/{inspection}");
    for (ProblemKind kind : kinds) {
      PathItem route = Json.mapper().convertValue(template, PathItem.class);
      route
          .getPost()
          .operationId("submit" + ApiSchemas.typeName(kind.name()))
          .summary("Submit a problem of the kind " + kind.name())
          .description(kind.description())
          .requestBody(new RequestBody().required(true).content(bodies(kind, schemas)));
      api.path("/v1/" + kind.name(), route);
      for (Inspection inspection : kind.inspections()) {
        PathItem inspect = Json.mapper().convertValue(inspecting, PathItem.class);
        describe(inspect.getPost(), kind, inspection, schemas);
        api.path("/v1/" + kind.name() + "/" + inspection.name(), inspect);
      }
    }
    PathItem download = requireNonNull(api.getPaths().get("/v1/jobs/{id}/{download}"));
    kinds.stream()
        .flatMap(kind -> kind.downloads().stream().map(Download::route))
        .distinct()
        .forEach(route -> addDownloads(api, route, download, schemas));
    describeAnyDownload(download.getGet(), schemas);
    List<String> names = kinds.stream().map(ProblemKind::name).toList();
    api.getComponents()
        .addSchemas("JobKind", schemas.of(new Schema.Choice(names)))
        .addSchemas("JobState", schemas.of(new Schema.Choice(JobController.STATES)))
        .addSchemas("Result", schemas.open(resultFields()));
    api.getComponents().setSchemas(new TreeMap<>(api.getComponents().getSchemas()));
    return api;
  }

  private void describe(
      Operation post, ProblemKind kind, Inspection inspection, ApiSchemas schemas) {
    post.operationId("inspect" + ApiSchemas.typeName(kind.name() + "-" + inspection.name()))
        .description(inspection.description())
        .requestBody(new RequestBody().required(true).content(bodies(kind, schemas)));
    inspection.parameters().forEach(field -> post.addParametersItem(parameter(field, schemas)));
    Content content = new Content();
    if (inspection.reply() instanceof Inspection.AsJson json) {
      var reply =
          schemas.component(json.schema().name(), () -> schemas.open(json.schema().fields()));
      content.addMediaType(APPLICATION_JSON_VALUE, new MediaType().schema(reply));
    } else if (inspection.reply() instanceof Inspection.AsFile file) {
      content.addMediaType(file.mediaType(), file(inspection.description()));
    }
    requireNonNull(post.getResponses().get("200")).setContent(content);
  }

  private static Parameter parameter(Field field, ApiSchemas schemas) {
    return new QueryParameter()
        .name(field.name())
        .description(field.description())
        .required(field.required())
        .schema(schemas.of(field.schema()));
  }

  /** JSON comes first, because generators make a method for the first type alone. */
  private Content bodies(ProblemKind kind, ApiSchemas schemas) {
    List<Examples.Example> shown = shortExamples(kind);
    List<Field> fields = new ArrayList<>(kind.request().fields());
    fields.add(Jobs.NAME);
    MediaType json =
        new MediaType().schema(schemas.of(new Schema.Struct(kind.request().name(), fields)));
    for (Examples.Example example : shown) {
      Object request = JsonMapper.shared().readValue(example.json(), Object.class);
      json.addExamples(example.name(), new Example().value(request));
    }
    Content bodies = new Content().addMediaType(APPLICATION_JSON_VALUE, json);
    if (!kind.fileParts().isEmpty() || kind.takesPartsByPath()) {
      // OpenAPI Generator imports, but does not write, a model that only form-data refers to.
      String name = ApiSchemas.typeName(kind.name()) + "Upload";
      MediaType form = new MediaType().schema(schemas.component(name, () -> form(kind, shown)));
      SubmissionReader.MULTIPART.forEach(type -> bodies.addMediaType(type, form));
    }
    for (FilePart part : kind.fileParts()) {
      part.bodyTypes().forEach(type -> bodies.addMediaType(type, file(part.description())));
    }
    return bodies;
  }

  private static ObjectSchema form(ProblemKind kind, List<Examples.Example> shown) {
    ObjectSchema parts = new ObjectSchema();
    for (FilePart part : kind.fileParts()) {
      parts.addProperty(part.name(), new BinarySchema().description(part.description()));
    }
    if (kind.takesPartsByPath()) {
      parts.description("A part that is named by the path of an array field fills it from a file.");
    }
    // The example's settings, without the data that the files stand for.
    ObjectNode settings = JsonMapper.shared().createObjectNode();
    if (!shown.isEmpty()) {
      settings.setAll((ObjectNode) JsonMapper.shared().readTree(shown.get(0).json()));
    }
    settings
        .remove(kind.fileParts().stream().map(FilePart::name).toList())
        .removeIf(value -> value.isArray());
    parts.addProperty(
        SubmissionReader.SPEC,
        new StringSchema()
            .description("The other fields of " + kind.request().name() + ", as JSON.")
            .example(settings.toString()));
    return parts;
  }

  private static MediaType file(String description) {
    return new MediaType().schema(new BinarySchema().description(description));
  }

  private List<Examples.Example> shortExamples(ProblemKind kind) {
    List<Examples.Example> bySize =
        examples.all().stream()
            .filter(example -> example.kind().equals(kind.name()))
            .sorted(Comparator.comparing(example -> example.json().length()))
            .toList();
    long count = bySize.stream().filter(it -> it.json().length() <= EXAMPLE_CHARACTERS).count();
    return bySize.stream().limit(Math.max(1, count)).toList();
  }

  /** A route that routes.yaml does not describe gets the template's words. */
  private void addDownloads(OpenAPI api, String route, PathItem template, ApiSchemas schemas) {
    String path = "/v1/jobs/{id}/" + route;
    if (!api.getPaths().containsKey(path)) {
      PathItem item = Json.mapper().convertValue(template, PathItem.class);
      item.getGet()
          .operationId("get" + ApiSchemas.typeName(route))
          .summary("Download a job's " + route);
      api.path(path, item);
      api.getComponents()
          .getSchemas()
          .computeIfPresent(
              "JobLinks", (name, links) -> links.addProperty(route, new StringSchema()));
    }
    Operation get = requireNonNull(api.getPaths().get(path)).getGet();
    Map<String, Field> parameters = new LinkedHashMap<>();
    Content content = requireNonNull(get.getResponses().get("200")).getContent();
    List<String> formats =
        new ArrayList<>(route.equals(Download.RESULT) ? List.of("json") : List.of());
    for (ProblemKind kind : kinds) {
      for (Download download : kind.downloads()) {
        if (download.route().equals(route)) {
          download.parameters().forEach(field -> parameters.putIfAbsent(field.name(), field));
        }
        if (download.route().equals(route) && !formats.contains(download.format())) {
          formats.add(download.format());
          String type = download.mediaType().split(";", 2)[0];
          String meaning = "With format=%s, for %s jobs.".formatted(download.format(), kind.name());
          content.addMediaType(type, file(meaning));
        }
      }
    }
    get.addParametersItem(
        new QueryParameter()
            .name("format")
            .description("The first is the default.")
            .schema(new StringSchema()._enum(formats)));
    parameters.values().forEach(field -> get.addParametersItem(parameter(field, schemas)));
  }

  /**
   * The download routes once more, as one operation that gives bytes. Generators make one return
   * type for an operation, so their getResult reads JSON and fails on CSV.
   */
  private void describeAnyDownload(Operation get, ApiSchemas schemas) {
    List<Download> all = kinds.stream().flatMap(kind -> kind.downloads().stream()).toList();
    List<String> routes = all.stream().map(Download::route).distinct().toList();
    List<String> formats = all.stream().map(Download::format).distinct().toList();
    get.operationId("download")
        .summary("Download any of a job's files, as bytes")
        .description(
            "The job's other download routes, for generated clients. Each of those lists its formats.")
        .addParametersItem(
            new PathParameter().name("download").schema(new StringSchema()._enum(routes)))
        .addParametersItem(
            new QueryParameter().name("format").schema(new StringSchema()._enum(formats)));
    Map<String, Field> parameters = new LinkedHashMap<>();
    all.forEach(
        download -> download.parameters().forEach(it -> parameters.putIfAbsent(it.name(), it)));
    parameters.values().forEach(field -> get.addParametersItem(parameter(field, schemas)));
    requireNonNull(get.getResponses().get("200"))
        .getContent()
        .addMediaType("*/*", file("The file."));
  }

  /** One type for all results: the common fields, then each kind's own, none of them required. */
  private List<Field> resultFields() {
    Map<String, Field> fields = new LinkedHashMap<>();
    Stream<Field> own =
        kinds.stream()
            .flatMap(kind -> kind.resultFields().stream())
            .map(field -> Field.optional(field.name(), field.schema(), field.description()));
    Stream.concat(Results.FIELDS.stream(), own).forEach(it -> fields.putIfAbsent(it.name(), it));
    return List.copyOf(fields.values());
  }
}
