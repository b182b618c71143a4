package dev.roughcast.engine.read;

import dev.roughcast.api.Formula;
import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.engine.covariate.ScenarioCovariates;
import dev.roughcast.engine.discovery.Catalogue;
import dev.roughcast.engine.read.CheckedValue.Plain;
import dev.roughcast.support.table.HeldData;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks maps, lists and scalars against the parameters that providers declare, and fills in the
 * defaults. It makes no component and opens no file.
 *
 * @param axes the domain's, which decide whether a formula may use y, z and t
 * @param folder where relative paths start
 * @param covariates those that formulas may use
 */
public record KeyReader(
    Catalogue catalogue, Axes axes, Path folder, ScenarioCovariates covariates) {
  /** The key that names a component's provider. */
  public static final String TYPE = "type";

  private static final String PATH = "path";
  private static final String FORMAT = "format";

  /** Makes a reader whose formulas have no covariates. */
  public KeyReader(Catalogue catalogue, int dimension, Path folder) {
    this(catalogue, Axes.flat(dimension), folder, ScenarioCovariates.none());
  }

  /** Returns the same reader with these covariates. */
  public KeyReader with(ScenarioCovariates others) {
    return new KeyReader(catalogue, axes, folder, others);
  }

  /** Returns the same reader for other coordinates. */
  public KeyReader in(Axes others) {
    return new KeyReader(catalogue, others, folder, covariates);
  }

  /**
   * Checks a component: a name, a map with a type, a {@link Spec}, or one that was made in Java.
   */
  public CheckedValue component(Kind<?> kind, Object given, String path) {
    Object value = Values.plain(given);
    if (kind.type().isInstance(value)) {
      return new CheckedValue.ReadyComponent(kind, value, path);
    }
    Map<Object, @Nullable Object> keys = new LinkedHashMap<>();
    Object type = value;
    if (value instanceof Map<?, ?> map) {
      keys.putAll(map);
      type = keys.remove(TYPE);
    }
    if (!(type instanceof String name)) {
      String installed = "; installed: " + String.join(", ", catalogue.names(kind));
      throw new LocatedException(
          InputException.at(
              path, "must name a " + kind.name() + ", as NAME or {type: NAME, ...}" + installed));
    }
    Provider<?> provider =
        LocatedException.placing(
            value instanceof Map ? CheckedKeys.join(path, TYPE) : path,
            () -> catalogue.find(kind, name));
    return new CheckedValue.Component(provider, keys(CommonParameters.with(provider), keys, path));
  }

  /** Returns a component with no keys stated, at a path that is its name. */
  public CheckedValue.Component defaults(Provider<?> provider) {
    return new CheckedValue.Component(
        provider, keys(CommonParameters.with(provider), Map.of(), provider.name()));
  }

  /** Checks a map, which may have no other keys than these parameters. */
  public CheckedKeys keys(List<Parameter<?>> parameters, Map<?, ?> given, String path) {
    refuseUnknown(given.keySet(), parameters.stream().map(Parameter::name).toList(), path);
    Map<String, CheckedValue> values = new LinkedHashMap<>();
    for (Parameter<?> parameter : parameters) {
      String key = CheckedKeys.join(path, parameter.name());
      LocatedException.placing(
              "",
              () ->
                  givenOrDefault(parameter, given, key)
                      .map(value -> check(parameter, Values.plain(value), key)))
          .ifPresent(checked -> values.put(parameter.name(), checked));
    }
    return new CheckedKeys(values, path);
  }

  static void refuseUnknown(Set<?> given, List<String> known, String path) {
    for (Object key : given) {
      String name = String.valueOf(key);
      if (!known.contains(name)) {
        String problem = Spelling.unknown("key", name, known, "Known here");
        throw new LocatedException(new InputException(problem).under(CheckedKeys.join(path, name)));
      }
    }
  }

  private static Optional<Object> givenOrDefault(
      Parameter<?> parameter, Map<?, ?> given, String key) {
    Object value = given.get(parameter.name());
    if (value != null) {
      return Optional.of(value);
    }
    if (given.containsKey(parameter.name())) {
      throw InputException.at(key, "has no value; give one or remove the key");
    }
    if (parameter.required()) {
      throw InputException.at(key, "is missing; add it: " + parameter.meaning());
    }
    return parameter.defaultValue();
  }

  private CheckedValue check(Parameter<?> parameter, Object value, String key) {
    return switch (parameter.type()) {
      case NUMBER -> converted(Values.number(key, parameter.range(), value));
      case INTEGER -> converted(Values.integer(key, parameter.range(), value));
      case FLAG -> converted(Values.flag(key, value));
      case TEXT -> converted(Values.text(key, value));
      case CHOICE -> converted(Values.choice(key, parameter.words(), value));
      case NUMBERS -> new Plain(Values.numbers(key, parameter.range(), value), value);
      case ARRAY -> new Plain(Values.array(key, parameter.range(), value), value);
      case ARRAYS -> new Plain(Values.arrays(key, parameter.range(), value), value);
      case FORMULA ->
          new Plain(Values.formula(key, parameter.words(), axes, covariates, value), value);
      case SPEC -> new Plain(spec(parameter, value, key), value);
      case COMPONENT -> component(parameter.kind().orElseThrow(), value, key);
      case COMPONENTS -> components(parameter.kind().orElseThrow(), value, key);
      case FILE -> file(value, key);
      case FILES -> files(value, key);
      case TEXTS -> converted(Values.texts(key, value));
      case TREE -> converted(Values.tree(key, value));
      case GROUP -> group(parameter.members(), value, key);
      case GROUPS -> groups(parameter.members(), value, key);
      case FORMULAS -> new Plain(formulas(parameter.words(), value, key), value);
    };
  }

  /** A scalar is recorded in its parameter's type, so that a number is always written one way. */
  private static Plain converted(Object value) {
    return new Plain(value, value);
  }

  private Spec spec(Parameter<?> parameter, Object value, String key) {
    boolean window = parameter.kind().equals(Optional.of(Window.KIND));
    return Values.spec(key, window ? WindowKeys.typed(value, catalogue) : value);
  }

  private CheckedValue components(Kind<?> kind, Object value, String path) {
    if (!(value instanceof List<?> list)
        || list.isEmpty()
        || list.stream().anyMatch(Objects::isNull)) {
      throw Values.mismatch(path, "a list in which each item is a " + kind.name(), value);
    }
    return new CheckedValue.Components(
        IntStream.range(0, list.size())
            .mapToObj(i -> component(kind, list.get(i), path + "." + i))
            .toList());
  }

  private CheckedKeys group(List<Parameter<?>> members, Object value, String key) {
    if (!(value instanceof Map<?, ?> map)) {
      List<String> names = members.stream().map(Parameter::name).toList();
      throw Values.mismatch(key, "a map with keys among " + String.join(", ", names), value);
    }
    return keys(members, map, key);
  }

  private CheckedValue groups(List<Parameter<?>> members, Object value, String path) {
    if (!(value instanceof List<?> list)
        || list.isEmpty()
        || list.stream().anyMatch(Objects::isNull)) {
      List<String> names = members.stream().map(Parameter::name).toList();
      throw Values.mismatch(
          path, "a list of maps with keys among " + String.join(", ", names), value);
    }
    return new CheckedValue.Components(
        IntStream.range(0, list.size())
            .<CheckedValue>mapToObj(i -> group(members, Values.plain(list.get(i)), path + "." + i))
            .toList());
  }

  private List<Formula> formulas(List<String> variables, Object value, String key) {
    if (value instanceof Map<?, ?>) {
      throw Values.mismatch(key, "a list of numbers or formulas, such as [0.3, 0.7]", value);
    }
    List<String> texts = Values.texts(key, value);
    return IntStream.range(0, texts.size())
        .mapToObj(i -> Values.formula(key + "." + i, variables, axes, covariates, texts.get(i)))
        .toList();
  }

  private CheckedValue files(Object value, String key) {
    if (!(value instanceof Map<?, ?> map) || map.values().stream().anyMatch(Objects::isNull)) {
      throw Values.mismatch(key, "a map from names to files, such as {dist: dist.tif}", value);
    }
    Map<String, CheckedValue.InputFile> files = new LinkedHashMap<>();
    map.forEach((name, file) -> files.put(String.valueOf(name), file(file, key + "." + name)));
    return new CheckedValue.NamedFiles(files);
  }

  /** Reads a path, or a map of {@code path}, an optional {@code format} and the format's keys. */
  private CheckedValue.InputFile file(Object value, String key) {
    Map<Object, @Nullable Object> options = new LinkedHashMap<>();
    Object name = value;
    if (value instanceof Map<?, ?> map) {
      options.putAll(map);
      name = options.remove(PATH);
    }
    if (name instanceof HeldData held) {
      refuseUnknown(options.keySet(), List.of(Storage.FILE_CRS.name(), Layout.KEY.name()), key);
      return new CheckedValue.InputFile(
          Path.of(held.name()), Optional.of(held), options, value, key);
    }
    Path file = locate(name, value, key);
    Map<Object, @Nullable Object> written =
        new LinkedHashMap<>(Map.of(PATH, file.toAbsolutePath()));
    written.putAll(options);
    Optional<Object> format = Optional.ofNullable(options.remove(FORMAT));
    return new CheckedValue.InputFile(
        file, format, options, written.size() == 1 ? file.toAbsolutePath() : written, key);
  }

  private Path locate(@Nullable Object name, Object value, String key) {
    if (!(name instanceof String || name instanceof Path)) {
      throw Values.mismatch(key, "a path, or a map with the key path", value);
    }
    Path path;
    try {
      path = folder.resolve(name.toString());
    } catch (InvalidPathException e) {
      throw Values.mismatch(
          key,
          "a path that this system can name; for letters beyond ASCII set a UTF-8 locale, as with"
              + " LC_ALL=C.UTF-8",
          name);
    }
    if (!catalogue.mayRead(path)) {
      throw InputException.at(
          key,
          "names "
              + UserText.printable(name.toString())
              + ", which is not among the files that may be read here");
    }
    if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
      throw InputException.at(
          key,
          "names "
              + UserText.printable(path.toString())
              + ", but there is no such file"
              + FileProblems.SCENARIO_HINT);
    }
    return path;
  }
}
