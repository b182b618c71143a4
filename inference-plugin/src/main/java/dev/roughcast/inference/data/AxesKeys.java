package dev.roughcast.inference.data;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.table.CoordinateColumns;
import dev.roughcast.support.text.Dates;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The keys that put an estimator's data on a sphere, or give them a time. */
public final class AxesKeys {
  /** Whether the places are longitudes and latitudes. */
  public static final Parameter<Boolean> SPHERE =
      Parameter.flag(
              "sphere",
              "whether x and y are longitude and latitude in degrees, so that distances are those"
                  + " on the Earth, in kilometres")
          .orElse(false);

  static final Parameter<Double> RADIUS =
      Parameter.number(
              "radius",
              "the sphere's radius, in the unit that lengths are to have; left out, the Earth's"
                  + " 6371 km")
          .above(0)
          .optional();

  static final Parameter<String> DISTANCE =
      Parameter.choice(
              "distance",
              "the distance on the sphere: the chord suits every covariance that is valid in 3-D,"
                  + " and great-circle, along the surface, suits fewer. Left out, chord",
              "chord",
              "great-circle")
          .optional();

  /** All of them, for an estimator to declare. */
  public static final List<Parameter<?>> ALL =
      List.of(SPHERE, RADIUS, DISTANCE, CoordinateColumns.TIME);

  private AxesKeys() {}

  /** Returns the sphere that the keys ask for. */
  static Optional<Sphere> sphere(Arguments keys) {
    if (keys.get(SPHERE)) {
      return Optional.of(
          new Sphere(
              keys.find(RADIUS).orElse(Sphere.EARTH_RADIUS),
              keys.find(DISTANCE).equals(Optional.of("great-circle"))));
    }
    for (Parameter<?> key : List.of(RADIUS, DISTANCE)) {
      if (keys.find(key).isPresent()) {
        throw InputException.at(key.name(), "applies to --sphere; add that, or remove it");
      }
    }
    return Optional.empty();
  }

  /**
   * Refuses any of some options that are given, if they need a flat space and the data have none.
   */
  public static void requireFlat(Axes axes, Arguments keys, List<Parameter<?>> options) {
    for (Parameter<?> key : options) {
      if (axes.plain() || keys.find(key).filter(value -> !value.equals(false)).isEmpty()) {
        continue;
      }
      throw InputException.at(
          key.name(),
          axes.sphere().isPresent()
              ? "does not apply on the sphere, where only distances count; remove it, or for a"
                  + " small region replace --sphere by a projected system, such as --to-crs"
                  + " EPSG:32616"
              : "does not apply to data with a time; remove it, or remove --t and use the rows of"
                  + " one time");
    }
  }

  /** Refuses a time, for an estimator that measures lags in space alone. */
  public static void requireNoTime(Arguments keys) {
    if (keys.find(CoordinateColumns.TIME).isPresent()) {
      throw InputException.at(
          CoordinateColumns.TIME.name(),
          "does not apply, since these variograms have lags in space alone; remove it, and use the"
              + " rows of one time");
    }
  }

  /** Returns the key {@code sphere} as a scenario has it. */
  public static Map<String, Object> written(Sphere sphere) {
    Map<String, Object> keys = new LinkedHashMap<>(Map.of(RADIUS.name(), sphere.radius()));
    if (sphere.greatCircle()) {
      keys.put(DISTANCE.name(), "great-circle");
    }
    return keys;
  }

  /** Returns a time as the data have it: as a number, or as the text of a date. */
  public static Object written(double time, Axes axes) {
    return axes.time() == Axes.Time.DATES ? Dates.text(time) : time;
  }
}
