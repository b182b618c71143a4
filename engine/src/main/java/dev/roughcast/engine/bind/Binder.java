package dev.roughcast.engine.bind;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.engine.crs.ReprojectedFile;
import dev.roughcast.engine.crs.StoredFile;
import dev.roughcast.engine.decorate.CommonEffects;
import dev.roughcast.engine.decorate.PlanListener;
import dev.roughcast.engine.decorate.PluginFaults;
import dev.roughcast.engine.decorate.Tracking;
import dev.roughcast.engine.read.CheckedKeys;
import dev.roughcast.engine.read.CheckedValue;
import dev.roughcast.engine.read.KeyReader;
import dev.roughcast.engine.read.LocatedException;
import dev.roughcast.engine.read.MemoryLimit;
import dev.roughcast.engine.read.Storage;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.table.Layout;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the components of a checked tree, from the innermost outwards: each provider gets its
 * arguments, and what it makes is decorated and becomes an argument in turn.
 *
 * @param reader checks what a component asks for by itself, through its {@link Context}
 */
public record Binder(KeyReader reader, Environment environment, PlanListener listener) {
  /** Returns a binder for components that stand outside any planned scenario. */
  public static Binder standalone(KeyReader reader, InputFiles inputs, MemoryLimit limit) {
    return new Binder(reader, new Environment(inputs, limit, Optional.empty()), PlanListener.NONE);
  }

  /** Checks and makes one component; {@code path} is where messages say that it is. */
  public <T> T create(Kind<T> kind, Object spec, String path) {
    return kind.type().cast(bind(reader.component(kind, spec, path)));
  }

  /** Returns the arguments that some keys give, with every component in them made. */
  public Arguments arguments(CheckedKeys keys) {
    Map<String, Object> values = new HashMap<>();
    keys.values()
        .forEach(
            (name, value) ->
                values.put(
                    name,
                    value instanceof CheckedValue.InputFile file
                        ? reprojected(file, keys)
                        : bind(value)));
    return new BoundArguments(values, new ComponentContext(this, keys.path()));
  }

  /** The keys x and y beside a file, in any component, name the columns that hold its places. */
  private DataFile reprojected(CheckedValue.InputFile file, CheckedKeys beside) {
    String key = Storage.FILE_CRS.name();
    Map<Object, @Nullable Object> options = new LinkedHashMap<>(file.options());
    Optional<Crs> stated =
        options.containsKey(key) && !formatTakes(file, key)
            ? Optional.of(Storage.crs(CheckedKeys.join(file.path(), key), options.remove(key)))
            : Optional.empty();
    return new ReprojectedFile(
        (StoredFile)
            bind(
                new CheckedValue.InputFile(
                    file.file(), file.format(), options, file.written(), file.path())),
        stated,
        Stream.of("x", "y").map(axis -> column(beside, axis)).toList(),
        environment.inputs().common(),
        environment.limit());
  }

  private static Optional<String> column(CheckedKeys keys, String axis) {
    return keys.values().get(axis) instanceof CheckedValue.Plain plain
            && plain.value() instanceof String name
        ? Optional.of(name)
        : Optional.empty();
  }

  private boolean formatTakes(CheckedValue.InputFile file, String key) {
    Object name = formatName(file);
    return reader.catalogue().of(Format.KIND).stream()
        .filter(format -> format.name().equals(name))
        .flatMap(format -> format.parameters().stream())
        .anyMatch(parameter -> parameter.name().equals(key));
  }

  private Object bind(CheckedValue value) {
    if (value instanceof CheckedValue.Component component) {
      environment.used().add(component.provider());
      return make(component);
    }
    if (value instanceof CheckedValue.ReadyComponent ready) {
      return tracking().apply(ready.component(), ready, ready.path());
    }
    if (value instanceof CheckedValue.Components list) {
      return list.items().stream().map(this::bind).toList();
    }
    if (value instanceof CheckedValue.InputFile file) {
      return environment
          .inputs()
          .open(
              file,
              format(file),
              () -> format(file.orWith(Layout.KEY.name(), Layout.MATRIX.word())));
    }
    if (value instanceof CheckedKeys group) {
      return arguments(group);
    }
    return ((CheckedValue.Plain) value).value();
  }

  private Object make(CheckedValue.Component checked) {
    Provider<?> provider = checked.provider();
    String path = checked.keys().path();
    Arguments arguments = arguments(withLayoutForReaders(checked));
    Supplier<Object> making =
        () -> CommonEffects.apply(provider, provider.create(arguments), arguments);
    Object component = LocatedException.placing(path, () -> PluginFaults.guarded(provider, making));
    return tracking().apply(component, checked, path);
  }

  private Tracking tracking() {
    return new Tracking(environment.wholeGrid().isPresent(), listener);
  }

  /** An estimator has the key layout too, and passes it on to a format that takes it. */
  private CheckedKeys withLayoutForReaders(CheckedValue.Component checked) {
    CheckedKeys keys = checked.keys();
    if (!checked.provider().parameters().contains(Layout.KEY)
        || !(keys.values().get(Layout.KEY.name()) instanceof CheckedValue.Plain layout)) {
      return keys;
    }
    Map<String, CheckedValue> values = new LinkedHashMap<>(keys.values());
    values.replaceAll(
        (name, value) ->
            value instanceof CheckedValue.InputFile file && takesLayout(file)
                ? file.orWith(Layout.KEY.name(), layout.value())
                : value);
    return new CheckedKeys(values, keys.path());
  }

  private boolean takesLayout(CheckedValue.InputFile file) {
    Object name = formatName(file);
    return reader.catalogue().of(Format.KIND).stream()
        .anyMatch(format -> format.name().equals(name) && format.parameters().contains(Layout.KEY));
  }

  private Format format(CheckedValue.InputFile file) {
    Map<Object, @Nullable Object> keys = new LinkedHashMap<>(file.options());
    keys.put(KeyReader.TYPE, formatName(file));
    return create(Format.KIND, keys, file.path());
  }

  private Object formatName(CheckedValue.InputFile file) {
    return file.format()
        .orElseGet(
            () ->
                LocatedException.placing(
                    file.path(), () -> InputFiles.formatOf(file.file(), installed(Format.KIND))));
  }

  /** Returns, by name, every installed component of a kind that needs no argument. */
  public <T> SortedMap<String, T> installed(Kind<T> kind) {
    SortedMap<String, T> components = new TreeMap<>();
    for (Provider<?> provider : reader.catalogue().of(kind)) {
      if (provider.parameters().stream().noneMatch(Parameter::required)) {
        try {
          components.put(provider.name(), kind.type().cast(withDefaults(provider)));
        } catch (InputException refusal) {
          environment.faults().note(refusal);
        }
      }
    }
    return components;
  }

  /** Schemes and formats are all made in order to choose one, so making them is no use of them. */
  private Object withDefaults(Provider<?> provider) {
    CheckedValue.Component checked = reader.defaults(provider);
    if (provider.kind().equals(Scheme.KIND)) {
      return environment.faults().optional(provider, (Scheme) make(checked));
    }
    return provider.kind().equals(Format.KIND) ? make(checked) : bind(checked);
  }
}
