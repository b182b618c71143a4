package dev.roughcast.engine.read;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Range;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.model.Window;
import dev.roughcast.engine.discovery.Catalogue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The JSON Schema of scenarios, made from the providers' declarations. Draft 7 is the one that
 * editors know.
 */
public final class ScenarioSchema {
  private static final String TYPE = "type";
  private final Catalogue catalogue;
  private final SortedMap<String, Object> definitions = new TreeMap<>();

  /** Prepares the schema for these providers. */
  public ScenarioSchema(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** Returns it as maps, lists and scalars. */
  public Map<String, Object> whole() {
    Map<String, Object> schema =
        map("$schema", "http://json-schema.org/draft-07/schema#", "title", "A Roughcast scenario");
    schema.putAll(object(ScenarioReader.KEYS, ScenarioReader.RECORD_KEYS));
    schema.put("required", List.of("model"));
    schema.put(
        "oneOf", DomainKeys.NAMES.stream().map(name -> map("required", List.of(name))).toList());
    schema.put("definitions", definitions);
    return schema;
  }

  private static Map<String, Object> map(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int n = 0; n < pairs.length; n += 2) {
      map.put(pairs[n].toString(), pairs[n + 1]);
    }
    return map;
  }

  /** A map of these parameters, which may also have some keys that are checked elsewhere. */
  private Map<String, Object> object(List<Parameter<?>> parameters, List<String> others) {
    Map<String, Object> properties = new LinkedHashMap<>();
    others.forEach(key -> properties.put(key, map()));
    for (Parameter<?> parameter : parameters) {
      Map<String, Object> schema = map("description", parameter.meaning());
      schema.putAll(
          parameter.equals(MaskKey.WINDOW)
              ? map("anyOf", List.of(form(MaskKey.FILE), form(parameter)))
              : form(parameter));
      parameter.defaultValue().ifPresent(value -> schema.put("default", Values.plain(value)));
      properties.put(parameter.name(), schema);
    }
    return map(
        TYPE,
        "object",
        "properties",
        properties,
        "required",
        parameters.stream().filter(Parameter::required).map(Parameter::name).toList(),
        "additionalProperties",
        false);
  }

  private Map<String, Object> form(Parameter<?> parameter) {
    Map<String, Object> number = number("number", parameter.range());
    return switch (parameter.type()) {
      case NUMBER -> number;
      case INTEGER -> number("integer", parameter.range());
      case NUMBERS -> nested(number, 1);
      case ARRAY -> nested(number, 3);
      case ARRAYS -> map(TYPE, "array", "items", nested(number, 3));
      case FLAG -> map(TYPE, "boolean");
      case TEXT, FORMULA -> map(TYPE, List.of("string", "number"));
      case CHOICE -> map("enum", parameter.words());
      case COMPONENT, SPEC -> map("allOf", List.of(component(parameter.kind().orElseThrow())));
      case COMPONENTS ->
          map(TYPE, "array", "minItems", 1, "items", component(parameter.kind().orElseThrow()));
      case GROUP -> object(parameter.members(), List.of());
      case GROUPS ->
          map(TYPE, "array", "minItems", 1, "items", object(parameter.members(), List.of()));
      case FILE -> map("allOf", List.of(defined("file", this::file)));
      case FILES -> map(TYPE, "object", "additionalProperties", defined("file", this::file));
      case TREE ->
          map(
              TYPE,
              "array",
              "minItems",
              1,
              "items",
              map(TYPE, List.of("string", "number", "array")));
      case TEXTS, FORMULAS -> nested(map(TYPE, List.of("string", "number")), 1);
    };
  }

  private static Map<String, Object> number(String type, Range range) {
    Map<String, Object> schema = map(TYPE, type);
    if (Double.isFinite(range.min())) {
      schema.put(range.minIncluded() ? "minimum" : "exclusiveMinimum", range.min());
    }
    if (Double.isFinite(range.max())) {
      schema.put(range.maxIncluded() ? "maximum" : "exclusiveMaximum", range.max());
    }
    return schema;
  }

  private static Map<String, Object> nested(Map<String, Object> number, int depth) {
    return depth == 0
        ? number
        : map(
            "anyOf",
            List.of(number, map(TYPE, "array", "minItems", 1, "items", nested(number, depth - 1))));
  }

  /** Components contain each other, so a definition is claimed before it is made. */
  private Map<String, Object> defined(String name, Supplier<Map<String, Object>> schema) {
    if (definitions.putIfAbsent(name, map()) == null) {
      definitions.put(name, schema.get());
    }
    return map("$ref", "#/definitions/" + name);
  }

  private Map<String, Object> file() {
    Stream<Parameter<?>> own =
        Stream.of(
            Parameter.text("path", "from the scenario's folder"),
            Storage.FILE_CRS,
            Parameter.choice(
                    "format",
                    "left out, the extension tells",
                    catalogue.names(Format.KIND).toArray(String[]::new))
                .optional());
    return map(
        "anyOf",
        List.of(
            map(TYPE, "string"),
            object(
                Stream.concat(
                        own,
                        catalogue.of(Format.KIND).stream()
                            .flatMap(format -> format.parameters().stream())
                            .<Parameter<?>>map(Parameter::optional))
                    .toList(),
                List.of())));
  }

  /** A bare name, or a map whose type picks its keys. A window's keys may stand for its type. */
  private Map<String, Object> component(Kind<?> kind) {
    return defined(kind.name(), () -> anyProvider(kind));
  }

  private Map<String, Object> anyProvider(Kind<?> kind) {
    Collection<Provider<?>> providers = catalogue.of(kind);
    List<String> needingNoKeys =
        providers.stream()
            .filter(provider -> provider.parameters().stream().noneMatch(Parameter::required))
            .map(Provider::name)
            .toList();
    List<Object> rules = new ArrayList<>();
    rules.add(map("if", map(TYPE, "string"), "then", map("enum", needingNoKeys)));
    List<Object> untyped = new ArrayList<>(List.of(map("required", List.of(TYPE))));
    for (Provider<?> provider : providers) {
      Map<String, Object> keys =
          defined(
              kind.name() + "." + provider.name(),
              () -> object(CommonParameters.with(provider), List.of(TYPE)));
      rules.add(map("if", hasType(provider.name()), "then", keys));
      if (kind.equals(Window.KIND)) {
        untyped.add(keys);
      }
    }
    Map<String, Object> names =
        map(
            "enum",
            List.copyOf(catalogue.names(kind)),
            "enumDescriptions",
            providers.stream().map(Provider::summary).toList());
    return map(
        TYPE,
        List.of("string", "object"),
        "properties",
        map(TYPE, names),
        "anyOf",
        untyped,
        "allOf",
        rules);
  }

  private static Map<String, Object> hasType(String name) {
    return map(
        TYPE, "object", "required", List.of(TYPE), "properties", map(TYPE, map("const", name)));
  }
}
