package dev.roughcast.runner.serve.keys;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.invocation.EstimatorChoice;
import dev.roughcast.runner.serve.data.SentData;
import dev.roughcast.runner.serve.data.SentRaster;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.scenario.file.ScenarioFile;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.text.UserText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a program passes into what a scenario writes, by the declaration of each key. Names
 * may have underscores, arrays stand for lists, and data stand for files. It checks next to
 * nothing: what it does not recognise is passed on for the engine to refuse.
 *
 * @param folder where relative paths start
 */
public record ClientKeys(Roughcast roughcast, Path folder) {
  /** The tag of a whole scenario that stands for a part of it, as a fit does for its model. */
  static final String SCENARIO = "$scenario";

  static final String FILE = "file";
  static final String TYPE = "type";
  static final String PATH = "path";
  static final List<String> AXES = List.of("x", "y", "z");

  /**
   * Returns a name as a scenario spells it. Python puts an underscore after a reserved word, such
   * as lambda.
   */
  public static String key(String name) {
    return (name.endsWith("_") ? name.substring(0, name.length() - 1) : name).replace('_', '-');
  }

  /** Returns some arguments under their keys, without those that are null. */
  public static Map<String, Object> respelt(Map<?, ?> given) {
    Map<String, Object> keys = new LinkedHashMap<>();
    Members.of("", given)
        .all()
        .forEach(
            (name, value) -> {
              if (keys.put(key(name), value) != null) {
                throw InputException.at(key(name), "is given twice; keep one");
              }
            });
    return keys;
  }

  /** Converts the values of some keys. */
  public Map<String, Object> keys(Collection<Parameter<?>> declared, Map<?, ?> given) {
    Map<String, Object> keys = respelt(given);
    if (keys.containsKey("data")
        && !keys.containsKey(FILE)
        && has(declared, FILE)
        && !has(declared, "data")) {
      keys.put(FILE, requireNonNull(keys.remove("data")));
    }
    for (Parameter<?> parameter : declared) {
      keys.computeIfPresent(
          parameter.name(),
          (name, value) -> InputException.within(name, () -> value(parameter, value)));
    }
    return keys;
  }

  static boolean has(Collection<Parameter<?>> declared, String name) {
    return declared.stream().anyMatch(parameter -> parameter.name().equals(name));
  }

  private Object value(Parameter<?> parameter, Object value) {
    return switch (parameter.type()) {
      case FILE -> data(value, "");
      case FILES -> namedData(value);
      case GROUP -> group(parameter, value);
      case GROUPS ->
          listed(value) instanceof List<?> list && list.stream().allMatch(Objects::nonNull)
              ? list.stream().map(item -> group(parameter, item)).toList()
              : value;
      case COMPONENT, SPEC ->
          parameter.name().equals("mask") && isDataOrPath(value)
              ? data(value, "")
              : component(parameter.kind().orElseThrow(), value);
      case COMPONENTS ->
          listed(value) instanceof List<?> list && list.stream().allMatch(Objects::nonNull)
              ? list.stream().map(item -> component(parameter.kind().orElseThrow(), item)).toList()
              : value;
      case TEXTS -> plain(value) instanceof List<?> list ? names(list) : value;
      default -> plain(value);
    };
  }

  /** One item stands for a list of one, as it does throughout R. */
  private static Object listed(Object value) {
    return value instanceof Map ? List.of(value) : value;
  }

  /** Arrays hold doubles, but the class that is coded 3 is not called 3.0. */
  private static List<?> names(List<?> items) {
    return items.stream()
        .<@Nullable Object>map(
            item ->
                item instanceof Double code && code == code.intValue()
                    ? (Object) code.intValue()
                    : item)
        .toList();
  }

  private static Object plain(Object value) {
    if (value instanceof List<?> list) {
      return list.stream()
          .<@Nullable Object>map(item -> item == null ? null : plain(item))
          .toList();
    }
    return value instanceof RawArray array ? array.nested() : value;
  }

  private static boolean isDataOrPath(Object value) {
    return value instanceof String
        || value instanceof RawArray
        || SentData.isTagged(value)
        || (value instanceof Map<?, ?> map && map.containsKey(PATH));
  }

  /** Columns by name, with no data frame around them. */
  private static boolean isColumns(Object value) {
    return value instanceof Map<?, ?> map
        && map.size() > 1
        && map.values().stream()
            .allMatch(column -> column instanceof RawArray || column instanceof List);
  }

  /** Returns a file, or what stands for one. */
  public Object data(Object value, String label) {
    if (value instanceof String path) {
      return path(path);
    }
    if (SentData.isTagged(value) || value instanceof RawArray) {
      return SentData.of(value, label).orElseThrow();
    }
    if (value instanceof Map<?, ?> map && map.get(PATH) != null) {
      Map<String, Object> keys = respelt(map);
      keys.replaceAll((key, member) -> key.equals(PATH) ? data(member, label) : plain(member));
      return keys;
    }
    if (isColumns(value)) {
      return data(SentData.table((Map<?, ?>) value), label);
    }
    if (value instanceof Path || value instanceof SentData) {
      return value;
    }
    throw new InputException(
        "give a table, an array, a raster or the path of a file; to give columns, name each");
  }

  /** Returns a path from the folder. */
  public Path path(String text) {
    try {
      return folder.resolve(text).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new InputException(UserText.quote(text) + " is no path here: " + e.getReason());
    }
  }

  private Object namedData(Object value) {
    if (!(value instanceof Map<?, ?> named) || SentData.isTagged(value)) {
      throw new InputException(
          "give each raster under the name that formulas use for it, such as dist");
    }
    Map<String, Object> files = Members.of("", named).all();
    files.replaceAll((name, file) -> InputException.within(name, () -> data(file, name)));
    return files;
  }

  private Object group(Parameter<?> group, Object value) {
    Object keys =
        switch (group.name()) {
          case "grid" -> grid(value);
          case "sites" -> sites(value);
          case "sphere" -> sphere(value);
          case "time" -> value instanceof Map ? value : TimeList.keys(plain(value));
          default -> has(group.members(), FILE) ? withFile(value) : value;
        };
    return keys instanceof Map<?, ?> map ? keys(group.members(), map) : keys;
  }

  /** Data alone stand for a group with nothing but its file. */
  static Object withFile(Object value) {
    return isDataOrPath(value) || isColumns(value) ? Map.of(FILE, value) : value;
  }

  /**
   * A sphere may be its radius, or true for the Earth. R cannot tell an empty map from an empty
   * list.
   */
  private static Object sphere(Object value) {
    if (value instanceof Number) {
      return Map.of("radius", value);
    }
    return value.equals(true) || value.equals(List.of()) ? Map.of() : value;
  }

  /** Sites may be a table, or a row for each place. */
  private static Object sites(Object value) {
    if (value instanceof List<?> list
        && list.size() > 1
        && list.size() <= AXES.size()
        && list.stream().allMatch(RawArray.class::isInstance)) {
      throw new InputException(
          "these arrays may be the coordinates along each axis, or one place each; name them x, y"
              + " and perhaps z, or give one matrix with a row for each place");
    }
    return value instanceof RawArray || value instanceof List
        ? Map.of("points", value)
        : withFile(value);
  }

  /** A grid may be its counts of nodes, its coordinates along each axis, or a raster. */
  private static Object grid(Object value) {
    if (value instanceof Map<?, ?> map && !map.isEmpty() && map.size() <= AXES.size()) {
      List<String> names = AXES.subList(0, map.size());
      if (names.stream().allMatch(map::containsKey)) {
        return SentRaster.gridKeys(names.stream().map(name -> coordinates(map.get(name))).toList());
      }
    }
    if (value instanceof RawArray array && array.shape().size() == 1) {
      return array.size() > Columns.AXES.size()
          ? SentRaster.gridKeys(List.of(array))
          : grid(array.nested());
    }
    List<?> axes = value instanceof List<?> list ? list : List.of(value);
    if (!axes.isEmpty() && axes.stream().allMatch(Number.class::isInstance)) {
      return Map.of(
          "min",
          Collections.nCopies(axes.size(), 0),
          "spacing",
          Collections.nCopies(axes.size(), 1),
          "points",
          axes);
    }
    if (value instanceof List && !axes.isEmpty()) {
      return SentRaster.gridKeys(axes.stream().map(ClientKeys::coordinates).toList());
    }
    return isDataOrPath(value) ? Map.of("like", value) : value;
  }

  private static RawArray coordinates(@Nullable Object axis) {
    if (axis instanceof RawArray array) {
      return array;
    }
    List<?> listed = axis instanceof List<?> list ? list : Collections.singletonList(axis);
    return RawArray.of(
        listed.stream()
            .mapToDouble(at -> at instanceof Number number ? number.doubleValue() : Double.NaN)
            .toArray());
  }

  private Object component(Kind<?> kind, Object value) {
    // A window's .json file holds polygons.
    boolean polygons =
        kind.equals(Window.KIND) && value instanceof String name && name.matches("(?i).*json");
    Optional<Map<String, Object>> whole = polygons ? Optional.empty() : scenario(value);
    if (whole.isPresent()) {
      return EstimatorChoice.partOf(whole.get(), kind.name())
          .orElseThrow(
              () ->
                  new InputException(
                      "that scenario has no " + kind.name() + "; give one that has"));
    }
    Object keys = kind.equals(Window.KIND) ? window(value) : value;
    if (!(keys instanceof Map<?, ?> map)) {
      return keys;
    }
    // A window need not state its type.
    Map<String, Parameter<?>> declared = new LinkedHashMap<>();
    roughcast.providers().stream()
        .filter(
            provider ->
                provider.kind().equals(kind)
                    && (map.get(TYPE) == null
                        || provider.name().equals(key(map.get(TYPE).toString()))))
        .flatMap(provider -> roughcast.parameters(provider).stream())
        .forEach(parameter -> declared.putIfAbsent(parameter.name(), parameter));
    Map<String, Object> converted = keys(declared.values(), map);
    converted.computeIfPresent(
        TYPE, (name, type) -> declared.isEmpty() ? type : key(type.toString()));
    return converted;
  }

  /** A window may be a rectangle's limits, a polygon's corners, or polygons. */
  private static Object window(Object value) {
    if (value instanceof RawArray || value instanceof List) {
      List<?> list = plain(value) instanceof List<?> items ? items : List.of();
      return list.stream().allMatch(Number.class::isInstance)
          ? EstimatorChoice.rectangle(list)
          : Map.of("vertices", list);
    }
    return isDataOrPath(value) ? Map.of(FILE, value) : value;
  }

  /** Returns the converted scenario that a value is: a tagged one, or a scenario file. */
  Optional<Map<String, Object>> scenario(Object value) {
    if (value instanceof String name && name.matches("(?i).*\\.(ya?ml|json)")) {
      ScenarioFile file = ScenarioFile.read(path(name));
      return Optional.of(
          new ClientKeys(roughcast, file.folder())
              .keys(roughcast.scenarioParameters(), file.tree()));
    }
    return value instanceof Map<?, ?> map && map.get(SCENARIO) instanceof Map<?, ?> tree
        ? Optional.of(new ClientScenario(this).of(tree))
        : Optional.empty();
  }
}
