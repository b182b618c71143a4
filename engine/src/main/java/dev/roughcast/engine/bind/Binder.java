package dev.roughcast.engine.bind;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.engine.decorate.CommonEffects;
import dev.roughcast.engine.decorate.PlanListener;
import dev.roughcast.engine.decorate.PluginFaults;
import dev.roughcast.engine.decorate.Tracking;
import dev.roughcast.engine.read.CheckedKeys;
import dev.roughcast.engine.read.CheckedValue;
import dev.roughcast.engine.read.KeyReader;
import dev.roughcast.engine.read.LocatedException;
import dev.roughcast.engine.read.MemoryLimit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Makes the components of a checked tree, from the innermost outwards: each provider gets its
 * arguments, and what it makes is decorated and becomes an argument in turn.
 *
 * @param reader checks what a component asks for by itself, through its {@link Context}
 */
public record Binder(KeyReader reader, Environment environment, PlanListener listener) {
  /** Returns a binder for components that stand outside any planned scenario. */
  public static Binder standalone(KeyReader reader, InputFiles inputs, MemoryLimit limit) {
    return new Binder(
        reader,
        new Environment(inputs, limit, Optional.empty(), Workers.SERIAL),
        PlanListener.NONE);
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
                        ? new FileBinder(this).bind(file, keys)
                        : bind(value)));
    return new BoundArguments(values, new ComponentContext(this, keys.path()));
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

    if (value instanceof CheckedValue.NamedFiles named) {
      return named.map(
          file -> new FileBinder(this).bind(file, new CheckedKeys(Map.of(), file.path())));
    }
    if (value instanceof CheckedKeys group) {
      return arguments(group);
    }
    return ((CheckedValue.Plain) value).value();
  }

  private Object make(CheckedValue.Component checked) {
    Provider<?> provider = checked.provider();
    String path = checked.keys().path();
    Arguments arguments = arguments(new FileBinder(this).withLayoutForReaders(checked));
    Supplier<Object> making =
        () -> CommonEffects.apply(provider, provider.create(arguments), arguments);
    Object component = LocatedException.placing(path, () -> PluginFaults.guarded(provider, making));
    NestedVariables.requireUsed(component, checked, arguments);
    Object tracked = tracking().apply(component, checked, path);
    if (tracked instanceof Model model && !listener.equals(PlanListener.NONE)) {
      environment.models().add(model);
    }
    return tracked;
  }

  private Tracking tracking() {
    return new Tracking(environment.wholeGrid().isPresent(), reader.axes(), listener);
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
