package dev.roughcast.engine.plan;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.engine.read.CheckedKeys;
import dev.roughcast.engine.read.CheckedValue;
import dev.roughcast.engine.read.CommonParameters;
import dev.roughcast.engine.read.KeyReader;
import dev.roughcast.engine.read.Values;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a checked tree as a run record has it: with every default, and with the scheme that each
 * plan chose in place of the one that its model was given, so that the record gives the same
 * samples.
 */
final class RecordWriter {
  private final KeyReader reader;
  private final PlanLog log;
  private final Set<Provider<?>> providers = new HashSet<>();
  private boolean complete = true;

  RecordWriter(KeyReader reader, PlanLog log) {
    this.reader = reader;
    this.log = log;
  }

  /** Returns the providers of all that has been written, the chosen schemes among them. */
  Set<Provider<?>> providers() {
    return providers;
  }

  /**
   * Returns false if something that was written was made in Java or held in memory, so that no keys
   * describe it.
   */
  boolean complete() {
    return complete;
  }

  Map<String, Object> write(CheckedKeys keys) {
    Map<String, Object> written = new LinkedHashMap<>();
    keys.values().forEach((name, value) -> written.put(name, value(value)));
    return written;
  }

  private Object value(CheckedValue value) {
    if (value instanceof CheckedValue.Component component) {
      return component(component);
    }
    if (value instanceof CheckedValue.ReadyComponent ready) {
      complete = false;
      return "<a " + ready.kind().name() + " made in Java>";
    }
    if (value instanceof CheckedValue.Components list) {
      return list.items().stream().map(this::value).toList();
    }
    if (value instanceof CheckedValue.InputFile file) {
      complete &= file.held().isEmpty();
      return file.held()
          .<Object>map(held -> "<" + held.name() + ", given in memory>")
          .orElse(file.written());
    }
    if (value instanceof CheckedValue.NamedFiles named) {
      return named.map(this::value);
    }
    if (value instanceof CheckedKeys group) {
      return write(group);
    }
    return ((CheckedValue.Plain) value).written();
  }

  private Map<String, Object> component(CheckedValue.Component component) {
    Provider<?> provider = component.provider();
    providers.add(provider);
    Map<String, Object> written = new LinkedHashMap<>(Map.of(KeyReader.TYPE, provider.name()));
    written.putAll(write(component.keys()));
    written.putAll(CommonParameters.implied(provider, written.keySet()));
    log.of(component).ifPresent(entry -> pinScheme(component, entry, written));
    return written;
  }

  /** A point process has no key for a scheme, and keeps its scheme's settings among its own. */
  private void pinScheme(
      CheckedValue.Component model, PlanLog.Entry entry, Map<String, Object> written) {
    Spec chosen = entry.plan().scheme();
    boolean installed = reader.catalogue().names(Scheme.KIND).contains(chosen.type());
    for (Parameter<?> parameter : model.provider().parameters()) {
      String name = parameter.name();
      if (entry.pattern() && chosen.values().containsKey(name)) {
        written.put(name, chosen.values().get(name));
      }
      if (installed && parameter.kind().equals(Optional.of(Scheme.KIND))) {
        written.put(
            name, scheme(chosen, written.get(name), CheckedKeys.join(model.keys().path(), name)));
      }
    }
  }

  /** Keys that were stated for this very scheme stay, unless the plan has settled them. */
  private Object scheme(Spec chosen, @Nullable Object stated, String path) {
    Map<Object, Object> keys = new LinkedHashMap<>();
    if (stated instanceof Map<?, ?> own && chosen.type().equals(own.get(KeyReader.TYPE))) {
      keys.putAll(own);
    }
    keys.putAll((Map<?, ?>) Values.plain(chosen));
    return value(reader.component(Scheme.KIND, keys, path));
  }
}
