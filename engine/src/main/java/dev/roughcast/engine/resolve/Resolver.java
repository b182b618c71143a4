package dev.roughcast.engine.resolve;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.engine.discovery.Catalogue;
import dev.roughcast.support.text.Spelling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the tree of a scenario into components, and into the same tree with its defaults. */
public final class Resolver {
  private static final String MADE_IN_JAVA = " made in Java>";
  private static final String TYPE = "type";

  private final Terms terms;
  private final Catalogue catalogue;
  private final int dimension;
  private final PlanLog log = new PlanLog();

  /** Prepares to make components for a domain of this dimension. */
  public Resolver(Catalogue catalogue, int dimension, InputFiles inputs) {
    this(new Terms(catalogue, inputs), dimension);
  }

  Resolver(Terms terms, int dimension) {
    this.terms = terms;
    catalogue = terms.catalogue();
    this.dimension = dimension;
  }

  /** A value for a provider, and how a scenario writes it. */
  private record Resolved(Object value, Object written) {}

  /** Makes one component; {@code path} is where messages say that it is. */
  public <T> T create(Kind<T> kind, Object spec, String path) {
    return kind.type().cast(component(kind, Values.plain(spec), path).value());
  }

  Resolver in(int axes) {
    return new Resolver(terms, axes);
  }

  Terms terms() {
    return terms;
  }

  List<Parameter<?>> parameters(Kind<?> kind, String name) {
    return CommonParameters.with(catalogue.find(kind, name));
  }

  PlanLog log() {
    return log;
  }

  int dimension() {
    return dimension;
  }

  /** Returns, by name, every installed component of a kind that needs no argument. */
  public <T> SortedMap<String, T> installed(Kind<T> kind) {
    SortedMap<String, T> components = new TreeMap<>();
    for (Provider<?> provider : catalogue.of(kind)) {
      if (provider.parameters().stream().noneMatch(Parameter::required)) {
        try {
          // Schemes and formats are all made in order to choose one, and only that one is used.
          boolean candidate = kind.equals(Scheme.KIND) || kind.equals(Format.KIND);
          T component =
              kind.type()
                  .cast(component(kind, provider.name(), provider.name(), !candidate).value());
          components.put(
              provider.name(),
              component instanceof Scheme scheme
                  ? kind.type().cast(ForeignFaults.optional(provider, scheme, terms.faults()))
                  : component);
        } catch (InputException refusal) {
          ForeignFaults.note(refusal, terms.faults());
        }
      }
    }
    return components;
  }

  /** Checks some keys at the top of a scenario, and passes over the others. */
  CheckedArguments some(List<Parameter<?>> parameters, Map<String, ?> scenario) {
    Map<String, Object> part = new LinkedHashMap<>(scenario);
    part.keySet().retainAll(parameters.stream().map(Parameter::name).toList());
    return arguments(parameters, part, "");
  }

  private CheckedArguments arguments(List<Parameter<?>> parameters, Map<?, ?> given, String path) {
    List<String> known = parameters.stream().map(Parameter::name).toList();
    checkKeys(given.keySet(), known, path);
    Map<String, Object> values = new HashMap<>();
    Map<String, Object> written = new LinkedHashMap<>();
    for (Parameter<?> parameter : parameters) {
      String key = join(path, parameter.name());
      Object value = given.get(parameter.name());
      if (value == null && given.containsKey(parameter.name())) {
        throw located(InputException.at(key, "has no value; give one or remove the key"));
      }
      value = value != null ? value : parameter.defaultValue().orElse(null);
      if (value == null) {
        if (parameter.required()) {
          throw located(InputException.at(key, "is missing; add it: " + parameter.meaning()));
        }
        continue;
      }
      Object plain = Values.plain(value);
      Resolved resolved = LocatedException.placing("", () -> convert(parameter, plain, key));
      values.put(parameter.name(), resolved.value());
      written.put(parameter.name(), resolved.written());
    }
    return new CheckedArguments(values, written, new Scope(this, path));
  }

  static void checkKeys(Set<?> given, List<String> known, String path) {
    for (Object key : given) {
      String name = String.valueOf(key);
      if (!known.contains(name)) {
        String problem = Spelling.unknown("key", name, known, "Known here");
        throw located(new InputException(problem).under(join(path, name)));
      }
    }
  }

  private Resolved convert(Parameter<?> parameter, Object value, String key) {
    return switch (parameter.type()) {
      case NUMBER -> same(Values.number(key, parameter.range(), value));
      case INTEGER -> same(Values.integer(key, parameter.range(), value));
      case NUMBERS -> new Resolved(Values.numbers(key, parameter.range(), value), value);
      case FLAG -> same(Values.flag(key, value));
      case TEXT -> same(Values.text(key, value));
      case CHOICE -> same(Values.choice(key, parameter.words(), value));
      case FORMULA -> {
        String text = Values.text(key, value);
        yield new Resolved(Values.formula(key, parameter.words(), dimension, text), value);
      }
      case COMPONENT -> component(parameter.kind().orElseThrow(), value, key);
      case SPEC ->
          new Resolved(
              Values.spec(
                  key,
                  parameter.kind().equals(Optional.of(Window.KIND))
                      ? WindowKeys.typed(value, catalogue)
                      : value),
              value);
      case COMPONENTS -> components(parameter.kind().orElseThrow(), value, key);
      case ARRAY -> new Resolved(Values.array(key, parameter.range(), value), value);
      case ARRAYS -> {
        if (!(value instanceof List<?> list) || list.stream().anyMatch(Objects::isNull)) {
          throw Values.mismatch(key, "a list", value);
        }
        yield new Resolved(
            list.stream().map(item -> Values.array(key, parameter.range(), item)).toList(), value);
      }
      case FILE -> {
        InputFiles.Input input = terms.inputs().open(this, value, key);
        yield new Resolved(input, input.written());
      }
      case GROUP -> {
        if (!(value instanceof Map<?, ?> map)) {
          List<String> keys = parameter.members().stream().map(Parameter::name).toList();
          throw Values.mismatch(key, "a map with keys among " + String.join(", ", keys), value);
        }
        CheckedArguments members = arguments(parameter.members(), map, key);
        yield new Resolved(members, members.written());
      }
    };
  }

  private Resolved components(Kind<?> kind, Object value, String path) {
    if (!(value instanceof List<?> list)
        || list.isEmpty()
        || list.stream().anyMatch(Objects::isNull)) {
      throw Values.mismatch(path, "a list in which each item is a " + kind.name(), value);
    }
    List<Resolved> items =
        IntStream.range(0, list.size())
            .mapToObj(i -> component(kind, Values.plain(list.get(i)), path + "." + i))
            .toList();
    return new Resolved(
        items.stream().map(Resolved::value).toList(),
        items.stream().map(Resolved::written).toList());
  }

  /**
   * Returns whether a written value has a component that was given ready, and so is not described.
   */
  public static boolean madeInJava(Object written) {
    if (written instanceof Map<?, ?> map) {
      return map.values().stream().anyMatch(Resolver::madeInJava);
    }
    return written instanceof List<?> list
        ? list.stream().anyMatch(Resolver::madeInJava)
        : written instanceof String text && text.endsWith(MADE_IN_JAVA);
  }

  private Resolved component(Kind<?> kind, Object value, String path) {
    return component(kind, value, path, true);
  }

  private Resolved component(Kind<?> kind, Object value, String path, boolean used) {
    if (kind.type().isInstance(value)) {
      return new Resolved(track(value, path, spec -> {}), "<a " + kind.name() + MADE_IN_JAVA);
    }
    Map<Object, @Nullable Object> given = new LinkedHashMap<>();
    Object type = value;
    if (value instanceof Map<?, ?> map) {
      given.putAll(map);
      type = given.remove(TYPE);
    }
    if (!(type instanceof String name)) {
      String installed = "; installed: " + String.join(", ", catalogue.names(kind));
      throw located(
          InputException.at(
              path, "must name a " + kind.name() + ", as NAME or {type: NAME, ...}" + installed));
    }
    Provider<?> provider =
        LocatedException.placing(
            value instanceof Map ? join(path, TYPE) : path, () -> catalogue.find(kind, name));
    if (used) {
      terms.used().add(provider);
    }
    CheckedArguments arguments = arguments(CommonParameters.with(provider), given, path);
    Object made =
        LocatedException.placing(
            path,
            () ->
                ForeignFaults.guarded(
                    provider, () -> CommonParameters.create(provider, arguments)));
    Map<String, Object> written = new LinkedHashMap<>(Map.of(TYPE, name));
    written.putAll(arguments.written());
    return new Resolved(
        track(made, path, scheme -> pin(provider, written, scheme, made instanceof PointProcess)),
        written);
  }

  /** Wraps the components that have work left for planning time. */
  private Object track(Object component, String path, Consumer<Spec> pin) {
    Optional<String> refusal =
        !terms.addressable()
            ? Optional.empty()
            : component instanceof Model model
                ? model.whyNotAddressable()
                : component instanceof VolatilityField field
                    ? field.whyNotAddressable()
                    : Optional.empty();
    if (refusal.isPresent()) {
      throw located(
          InputException.at(path, "cannot be addressable, which tiles need too: " + refusal.get()));
    }
    if (component instanceof Model model) {
      return log.track(model, path, pin);
    }
    return component instanceof VolatilityField field
        ? new LocatedVolatility(field, path)
        : component;
  }

  /**
   * Writes the scheme that a plan chose over the one that its model was given. A point process has
   * no such key, and keeps its scheme's settings among its own.
   */
  private void pin(Provider<?> model, Map<String, Object> written, Spec chosen, boolean points) {
    for (Parameter<?> parameter : model.parameters()) {
      if (points && chosen.values().containsKey(parameter.name())) {
        written.put(parameter.name(), chosen.values().get(parameter.name()));
      }
      if (parameter.kind().equals(Optional.of(Scheme.KIND))) {
        Map<Object, Object> settings = new LinkedHashMap<>();
        if (written.get(parameter.name()) instanceof Map<?, ?> stated
            && chosen.type().equals(stated.get(TYPE))) {
          settings.putAll(stated);
        }
        settings.putAll((Map<?, ?>) Values.plain(chosen));
        if (catalogue.names(Scheme.KIND).contains(chosen.type())) {
          written.put(
              parameter.name(), component(Scheme.KIND, settings, parameter.name()).written());
        }
      }
    }
  }

  private static Resolved same(Object value) {
    return new Resolved(value, value);
  }

  private static InputException located(InputException problem) {
    return new LocatedException(problem);
  }

  private static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }
}
