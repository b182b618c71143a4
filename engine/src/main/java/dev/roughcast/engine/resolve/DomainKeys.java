package dev.roughcast.engine.resolve;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.InputException;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The keys that say where to simulate. A scenario has exactly one of them. */
public final class DomainKeys {
  private record Form(Parameter<Arguments> parameter, Function<Arguments, Domain> reader) {}

  private static final List<Form> FORMS =
      List.of(
          new Form(GridKeys.PARAMETER, GridKeys::read),
          new Form(SiteKeys.PARAMETER, SiteKeys::read));

  static final List<String> NAMES = FORMS.stream().map(form -> form.parameter.name()).toList();

  private DomainKeys() {}

  /** Returns the key and the value by which a scenario gives a domain. */
  public static Map<String, Object> write(Domain domain) {
    if (domain instanceof Grid grid) {
      return Map.of("grid", GridKeys.write(grid));
    }
    if (domain instanceof Sites sites) {
      return Map.of("sites", SiteKeys.write(sites));
    }
    throw new InputException("a domain must be one of " + String.join(", ", NAMES));
  }

  /** Reads a scenario's domain, and adds its key to {@code written}. */
  static Domain read(Resolver resolver, Map<String, ?> scenario, Map<String, Object> written) {
    List<Form> given =
        FORMS.stream().filter(form -> scenario.containsKey(form.parameter.name())).toList();
    if (given.isEmpty()) {
      throw InputException.at(
          "grid",
          "is missing; add it: "
              + GridKeys.PARAMETER.meaning()
              + "; or give "
              + String.join(" or ", NAMES.subList(1, NAMES.size()))
              + " in its place");
    }
    Parameter<Arguments> key = given.get(0).parameter;
    if (given.size() > 1) {
      throw InputException.at(
          given.get(1).parameter.name(),
          "and " + key.name() + " both say where to simulate; keep one");
    }
    CheckedArguments checked =
        resolver.some(
            List.of(key),
            scenario.get(key.name()) instanceof Domain ready ? write(ready) : scenario);
    written.putAll(checked.written());
    return LocatedException.placing(key.name(), () -> given.get(0).reader.apply(checked.get(key)));
  }
}
