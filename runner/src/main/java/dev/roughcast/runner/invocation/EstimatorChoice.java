package dev.roughcast.runner.invocation;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.support.text.Spelling;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An analysis or a fit that a user has named, and the keys that the user may give it.
 *
 * @param keys all but the data, by name
 * @param readerKeys those of them that belong to the data's format, and not to the estimator
 */
public record EstimatorChoice(
    Provider<?> provider, Map<String, Parameter<?>> keys, Set<String> readerKeys) {
  /** The key of an estimator's data. */
  public static final String FILE = "file";

  /** The key of the system in which data are measured. */
  public static final Parameter<String> TO_CRS =
      Parameter.text("to-crs", "the coordinate system to measure in").optional();

  /** The key of the system in which the data are. */
  public static final Parameter<String> CRS =
      Parameter.text("crs", "the coordinate system of the data, such as EPSG:4326").optional();

  private static final String MODEL = "model";
  private static final String SPHERE = "sphere";
  private static final String TIME = "t";

  /** Finds an estimator, or refuses its name. */
  public static EstimatorChoice of(Roughcast roughcast, Kind<?> kind, String name) {
    List<Provider<?>> all =
        roughcast.providers().stream().filter(any -> any.kind().equals(kind)).toList();
    Provider<?> provider =
        all.stream()
            .filter(any -> any.name().equals(name))
            .findAny()
            .orElseThrow(
                () ->
                    new InputException(
                        Spelling.unknown(
                            kind.name(),
                            name,
                            all.stream().map(Provider::name).toList(),
                            "Installed")));
    Map<String, Parameter<?>> keys = new LinkedHashMap<>();
    provider.parameters().forEach(key -> keys.put(key.name(), key));
    keys.remove(takesScenario(provider) ? MODEL : FILE);
    Set<String> readerKeys = new HashSet<>();
    if (!takesScenario(provider)) {
      keys.putIfAbsent(TO_CRS.name(), TO_CRS);
      Stream.concat(
              Stream.of(
                  Parameter.text("format", "the format, if the extension does not tell"), CRS),
              roughcast.providers().stream()
                  .filter(any -> any.kind().equals(Format.KIND))
                  .flatMap(format -> format.parameters().stream()))
          .filter(key -> keys.putIfAbsent(key.name(), key) == null)
          .forEach(key -> readerKeys.add(key.name()));
    }
    return new EstimatorChoice(provider, keys, readerKeys);
  }

  /** Refuses the key of a sphere or a time, if this estimator has none, and says what to use. */
  public void requireOnAxes(String key) {
    if (keys.containsKey(key) || !List.of(SPHERE, TIME).contains(key)) {
      return;
    }
    String name = provider.name();
    if (takesScenario()) {
      throw InputException.at(
          key,
          "does not apply to "
              + name
              + ", which takes the sphere and the time from its scenario; give it to the fit that"
              + " writes that");
    }
    throw InputException.at(
        key,
        "does not apply to "
            + name
            + (key.equals(SPHERE)
                ? ", which measures in a plane; project a region with --to-crs, such as to a UTM"
                    + " zone"
                : ", which measures one map; give it the rows of one time")
            + ", or use analyze summary, analyze variogram or fit covariance");
  }

  /** Returns whether it measures a scenario, as one with a model and no file does. */
  public boolean takesScenario() {
    return takesScenario(provider);
  }

  private static boolean takesScenario(Provider<?> provider) {
    return provider.parameters().stream().noneMatch(key -> key.name().equals(FILE))
        && provider.parameters().stream()
            .anyMatch(key -> key.name().equals(MODEL) && key.type() == Parameter.Type.COMPONENT);
  }

  /** Returns the window with a rectangle's limits, which come in spatstat's order. */
  public static Map<String, Object> rectangle(List<?> limits) {
    if (limits.size() != 4) {
      throw new InputException(
          "write XMIN,XMAX,YMIN,YMAX, a polygon's file, or a window as a scenario has it");
    }
    Map<String, Object> corners = new LinkedHashMap<>();
    corners.put("min", List.of(limits.get(0), limits.get(2)));
    corners.put("max", List.of(limits.get(1), limits.get(3)));
    return corners;
  }

  /**
   * Returns a scenario's model or window, or the covariance of its model or of the field inside
   * that.
   */
  public static Optional<Object> partOf(Map<?, ?> scenario, String kind) {
    // A model of several variables has its cross-covariance under the key covariance.
    String key =
        kind.equals(CrossCovariance.KIND.name()) && scenario.containsKey("variables")
            ? "covariance"
            : kind;
    if (scenario.get(key) != null) {
      return Optional.of(scenario.get(key));
    }
    return Stream.of(MODEL, "field")
        .map(scenario::get)
        .filter(Map.class::isInstance)
        .findFirst()
        .flatMap(inner -> partOf((Map<?, ?>) inner, kind));
  }
}
