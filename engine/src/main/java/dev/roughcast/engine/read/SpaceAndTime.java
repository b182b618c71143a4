package dev.roughcast.engine.read;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import java.util.Optional;

/**
 * Where and when a scenario is simulated.
 *
 * @param placed the space alone if there is a time axis; scattered sites may have their own times
 */
public record SpaceAndTime(PlacedDomain placed, Axes axes, Optional<TimeAxis> time) {
  /** Returns the sphere that the keys {@code sphere} and {@code time} give. */
  public static Optional<Sphere> sphere(Arguments keys) {
    return keys.find(SphereKey.PARAMETER).map(SphereKey::read);
  }

  /** Joins a domain, which a scenario has under {@code key}, with those two keys. */
  public static SpaceAndTime of(PlacedDomain placed, String key, Arguments keys) {
    Optional<TimeKey> time =
        keys.find(TimeKey.PARAMETER)
            .map(own -> LocatedException.placing("time", () -> TimeKey.read(own)));
    boolean ownTimes = placed.times() != Axes.Time.NONE;
    if (time.isPresent() && ownTimes) {
      throw InputException.at("time", "and sites.t both say when to simulate; keep one");
    }
    if (time.isPresent() && placed.domain() instanceof Window) {
      throw InputException.at(
          "time", "applies to a field, and a window is for a point process; remove it");
    }
    Axes axes =
        new Axes(
            placed.domain().dimension() - (ownTimes ? 1 : 0),
            sphere(keys),
            time.map(TimeKey::form).orElse(placed.times()));
    if (axes.sphere().isPresent()) {
      SphereKey.require(placed.domain(), axes, key);
    }
    if (!axes.plain() && placed.cellMeans()) {
      throw InputException.at(
          "grid.support",
          "cannot be cell on a sphere or through time; remove it, simulate on a finer grid, and"
              + " average its values");
    }
    return new SpaceAndTime(placed, axes, time.map(TimeKey::axis));
  }
}
