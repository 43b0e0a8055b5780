package dev.resolvent.web;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.resolvent.function.Functions;
import dev.resolvent.input.Field;
import dev.resolvent.input.Variant;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.named.MethodInfo;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * {@code GET /v1/catalog}. Each entry's own example is set in a whole request, beside a squared
 * distance that gives it one solution: for a function, its prox at that point.
 */
@RestController
class CatalogController {
  private static final String AROUND_FUNCTION =
      """
      {"shape": [4], "terms": [
        {"function": %s},
        {"function": {"type": "squared-l2", "center": [1, -2, 3, 0.5]}}]}\
      """;

  private static final String AROUND_OPERATOR =
      """
      {"shape": [4, 4], "terms": [
        {"function": {"type": "l1"}, "operator": %s},
        {"function": {"type": "squared-l2",
          "center": [1, 2, 1, 8, 2, 1, 9, 8, 1, 8, 9, 7, 9, 8, 7, 9]}}]}\
      """;

  private static final String AROUND_MONOTONE =
      """
      {"shape": [4], "terms": [
        {"monotone": %s},
        {"monotone": {"type": "subdifferential",
          "function": {"type": "squared-l2", "center": [1, -2, 3, 0.5]}}}]}\
      """;

  /** Every algorithm takes a Fermat-Weber problem. */
  private static final String AROUND_ALGORITHM =
      """
      {"points": [[59, 0], [20, 0], [-20, 48], [-20, -48]], "weights": [5, 5, 13, 13],
       "solver": %s}\
      """;

  private final Examples examples;

  CatalogController(Examples examples) {
    this.examples = examples;
  }

  record Catalog(
      List<Entry> functions,
      List<Entry> sets,
      List<Entry> operators,
      List<Entry> monotoneOperators,
      List<Entry> algorithms,
      List<ExampleLink> examples) {}

  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Entry(
      String name,
      String formula,
      @Nullable String paper,
      @Nullable String takes,
      List<Parameter> parameters,
      String kind,
      JsonNode example) {}

  record Parameter(String name, String type, boolean required, String description) {}

  record ExampleLink(String kind, String name, String url) {}

  @GetMapping(path = "/v1/catalog", produces = MediaType.APPLICATION_JSON_VALUE)
  Catalog catalog(HttpServletRequest request) {
    List<String> sets = Functions.SETS.variants().stream().map(Variant::type).toList();
    List<Entry> all = entries(Functions.CATALOG.variants(), "composite", AROUND_FUNCTION);
    String base = ServletUriComponentsBuilder.fromContextPath(request).toUriString();
    return new Catalog(
        all.stream().filter(entry -> !sets.contains(entry.name())).toList(),
        all.stream().filter(entry -> sets.contains(entry.name())).toList(),
        entries(Operators.CATALOG.variants(), "composite", AROUND_OPERATOR),
        entries(Functions.MONOTONE.variants(), "inclusion", AROUND_MONOTONE),
        Solver.METHODS.stream().map(CatalogController::entry).toList(),
        examples.all().stream()
            .map(example -> new ExampleLink(example.kind(), example.name(), base + example.path()))
            .toList());
  }

  private static List<Entry> entries(
      List<? extends Variant<?, ?>> variants, String kind, String request) {
    return variants.stream()
        .map(
            variant ->
                new Entry(
                    variant.type(),
                    variant.description(),
                    null,
                    null,
                    parameters(variant.fields()),
                    kind,
                    JsonMapper.shared()
                        .readTree(fitted(request, variant).formatted(variant.example()))))
        .toList();
  }

  /** A function of three entries gets a request of that size. */
  private static String fitted(String request, Variant<?, ?> variant) {
    return Functions.exampleLength(variant) == 3
        ? request.replace("[4]", "[3]").replace(", 0.5]", "]")
        : request;
  }

  private static Entry entry(MethodInfo method) {
    return new Entry(
        method.name(),
        method.description(),
        method.paper().isEmpty() ? null : method.paper(),
        method.takes().description(),
        parameters(method.parameters()),
        "fermat-weber",
        JsonMapper.shared().readTree(AROUND_ALGORITHM.formatted(method.example())));
  }

  private static List<Parameter> parameters(List<Field> fields) {
    return fields.stream()
        .map(
            field ->
                new Parameter(
                    field.name(),
                    ApiSchemas.nameOf(field.schema()),
                    field.required(),
                    field.description()))
        .toList();
  }
}
