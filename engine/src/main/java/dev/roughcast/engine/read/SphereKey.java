package dev.roughcast.engine.read;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.support.text.NumberText;

/** The {@code sphere} key of a scenario. */
final class SphereKey {
  private static final Parameter<Double> RADIUS =
      Parameter.number(
              "radius", "in the unit of every length; the default is the Earth's, in kilometres")
          .above(0)
          .orElse(Sphere.EARTH_RADIUS);
  private static final Parameter<String> DISTANCE =
      Parameter.choice(
              "distance",
              "chord suits every covariance that is valid in 3-D; great-circle, along the surface,"
                  + " suits fewer",
              "chord",
              "great-circle")
          .orElse("chord");
  static final Parameter<Arguments> PARAMETER =
      Parameter.group(
              "sphere",
              "makes x longitude and y latitude, in degrees, as {radius: 6371}",
              RADIUS,
              DISTANCE)
          .optional();

  /** A grid's last node may pass a pole by this many degrees of rounding. */
  private static final double ROUNDING = 1e-9;

  private SphereKey() {}

  static Sphere read(Arguments keys) {
    return new Sphere(keys.get(RADIUS), keys.get(DISTANCE).equals("great-circle"));
  }

  /** Refuses places that are not longitudes and latitudes. */
  static void require(Domain domain, Axes axes, String key) {
    if (axes.space() != 2) {
      throw new LocatedException(
          InputException.at(
              key, "must have two axes on a sphere, longitude and latitude; got " + axes.space()));
    }
    double[] low =
        domain instanceof Window window
            ? new double[] {window.min(0), window.min(1)}
            : Geometry.of(domain).corners().place(0);
    double[] high =
        domain instanceof Window window
            ? new double[] {window.max(0), window.max(1)}
            : Geometry.of(domain).corners().place(1);
    if (Math.max(-low[1], high[1]) > 90 + ROUNDING) {
      throw new LocatedException(
          InputException.at(
              key,
              "has latitudes from "
                  + NumberText.number(low[1])
                  + " to "
                  + NumberText.number(high[1])
                  + ", and they lie from -90 to 90; give degrees, with the longitude first"));
    }
    if (Math.max(-low[0], high[0]) > 360 + ROUNDING
        || (domain.size() == 0 && high[0] - low[0] > 360 + ROUNDING)) {
      throw new LocatedException(
          InputException.at(
              key,
              "has longitudes from "
                  + NumberText.number(low[0])
                  + " to "
                  + NumberText.number(high[0])
                  + "; give degrees, from -180 to 180 or from 0 to 360"));
    }
  }
}
