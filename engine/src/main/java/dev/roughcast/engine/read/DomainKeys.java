package dev.roughcast.engine.read;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys that say where to simulate. A scenario has exactly one of them. */
public final class DomainKeys {
  /** The keys. */
  static final List<String> NAMES = List.of("grid", "sites", "window");

  private DomainKeys() {}

  /** Returns the key and the value by which a scenario gives a domain. */
  public static Map<String, Object> write(Domain domain) {
    if (domain.grid().isPresent()) {
      return Map.of("grid", GridKeys.write(domain.grid().get()));
    }
    if (domain instanceof Sites sites) {
      return Map.of("sites", SiteKeys.write(sites));
    }
    if (domain instanceof Window) {
      return Map.of("window", domain);
    }
    throw new InputException("a domain must be one of " + String.join(", ", NAMES));
  }

  /** Returns a scenario with its components and its domain as maps, lists and scalars. */
  public static Map<String, Object> plain(Map<String, Object> scenario) {
    Map<String, Object> plain = new LinkedHashMap<>();
    scenario.forEach(
        (key, value) ->
            plain.putAll(
                value instanceof Domain domain ? write(domain) : Map.of(key, Values.plain(value))));
    return plain;
  }

  /** Returns which of the keys a scenario has. */
  static String nameIn(Map<String, ?> scenario) {
    List<String> given = NAMES.stream().filter(scenario::containsKey).toList();
    if (given.isEmpty()) {
      throw InputException.at(
          "grid",
          "is missing; add it: "
              + GridKeys.PARAMETER.meaning()
              + "; or give sites, or for a point process a window");
    }
    if (given.size() > 1) {
      throw InputException.at(
          given.get(1), "and " + given.get(0) + " both say where to simulate; keep one");
    }
    return given.get(0);
  }

  /** Checks that key. A Java program may have given a ready domain as its value. */
  static CheckedKeys check(KeyReader reader, Map<String, ?> scenario) {
    String name = nameIn(scenario);
    Object value = scenario.get(name);
    if (name.equals(WindowKeys.PARAMETER.name())) {
      Object typed = value == null ? null : WindowKeys.typed(value, reader.catalogue());
      return reader.keys(List.of(WindowKeys.PARAMETER), Collections.singletonMap(name, typed), "");
    }
    Map<String, @Nullable Object> given = Collections.singletonMap(name, value);
    if (value instanceof Domain ready) {
      given = new HashMap<>(write(ready));
      given.keySet().retainAll(Set.of(name));
    }
    return reader.keys(
        List.of(name.equals("grid") ? GridKeys.PARAMETER : SiteKeys.PARAMETER), given, "");
  }

  /** Returns the domain that the key describes, once its files and components are bound. */
  public static PlacedDomain domain(Arguments bound) {
    if (bound.find(GridKeys.PARAMETER).isPresent()) {
      return LocatedException.placing("grid", () -> GridKeys.read(bound.get(GridKeys.PARAMETER)));
    }
    if (bound.find(SiteKeys.PARAMETER).isPresent()) {
      return LocatedException.placing("sites", () -> SiteKeys.read(bound.get(SiteKeys.PARAMETER)));
    }
    return PlacedDomain.of(bound.get(WindowKeys.PARAMETER));
  }
}
