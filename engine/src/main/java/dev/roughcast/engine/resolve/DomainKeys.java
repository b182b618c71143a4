package dev.roughcast.engine.resolve;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.engine.discovery.Catalogue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The keys that say where to simulate. A scenario has exactly one of them. */
public final class DomainKeys {
  /** The keys. */
  public static final List<String> NAMES = List.of("grid", "sites", "window");

  private DomainKeys() {}

  /** Returns the key and the value by which a scenario gives a domain. */
  public static Map<String, Object> write(Domain domain) {
    if (domain instanceof Grid grid) {
      return Map.of("grid", GridKeys.write(grid));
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

  /** Reads a scenario's domain, and adds its key to {@code written}. */
  static Domain read(
      Resolver resolver,
      Catalogue catalogue,
      Map<String, ?> scenario,
      Map<String, Object> written) {
    List<String> given = NAMES.stream().filter(scenario::containsKey).toList();
    if (given.isEmpty()) {
      throw InputException.at(
          "grid",
          "is missing; add it: "
              + GridKeys.PARAMETER.meaning()
              + "; or give sites, or for a point process a window");
    }
    String name = given.get(0);
    if (given.size() > 1) {
      throw InputException.at(
          given.get(1), "and " + name + " both say where to simulate; keep one");
    }
    Object value = scenario.get(name);
    if (name.equals("window")) {
      CheckedArguments checked =
          resolver.some(
              List.of(WindowKeys.PARAMETER),
              value == null ? scenario : Map.of(name, WindowKeys.typed(value, catalogue)));
      written.putAll(checked.written());
      return checked.get(WindowKeys.PARAMETER);
    }
    Parameter<Arguments> key = name.equals("grid") ? GridKeys.PARAMETER : SiteKeys.PARAMETER;
    CheckedArguments checked =
        resolver.some(List.of(key), value instanceof Domain ready ? write(ready) : scenario);
    written.putAll(checked.written());
    return LocatedException.placing(
        name,
        () ->
            name.equals("grid")
                ? GridKeys.read(checked.get(key))
                : SiteKeys.read(checked.get(key)));
  }
}
