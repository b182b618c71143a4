package dev.roughcast.engine.read;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.model.Window;
import dev.roughcast.engine.discovery.Catalogue;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The {@code window} key of a scenario: a component whose keys may stand for its type. */
final class WindowKeys {
  static final Parameter<Window> PARAMETER =
      Parameter.component(
          "window", "where points are seen, as {min: [0, 0], max: [1, 1]}", Window.KIND);

  private WindowKeys() {}

  /** Adds the type that knows the most of a window's keys, if none is given. */
  static Object typed(Object window, Catalogue catalogue) {
    if (!(window instanceof Map<?, ?> keys) || keys.containsKey("type")) {
      return window;
    }
    Map<Object, Object> typed = new LinkedHashMap<>(keys);
    catalogue.of(Window.KIND).stream()
        .max(
            Comparator.comparingLong(
                provider ->
                    provider.parameters().stream()
                        .filter(key -> keys.containsKey(key.name()))
                        .count()))
        .ifPresent(provider -> typed.put("type", provider.name()));
    return typed;
  }
}
