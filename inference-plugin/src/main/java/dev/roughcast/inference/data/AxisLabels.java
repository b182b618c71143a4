package dev.roughcast.inference.data;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.crs.Unit;

/**
 * The words for a chart's axes, with the units as far as the data state them.
 *
 * @param value the name of what was measured
 * @param unit what lengths are measured in
 */
public record AxisLabels(String value, String unit) {
  /** The unit of coordinates that do not say what they are. */
  static final String COORDINATES = "units of the coordinates";

  /** Returns the label of an axis of distances. */
  public String distance() {
    return "distance (" + unit + ")";
  }

  /** Returns the label of an axis whose unit is the square of the values' own. */
  public String squared(String quantity) {
    return quantity + " (units of " + value + ", squared)";
  }

  /** Returns the unit of a raster's coordinates. */
  static String unitOf(Raster raster) {
    if (raster.crs().isEmpty()) {
      return raster.placed() ? COORDINATES : "cells";
    }
    Crs crs = new Crs(raster.crs().get());
    return crs.unit()
        .map(Unit::plural)
        .orElse(crs.code().map(code -> "units of " + crs).orElse(COORDINATES));
  }

  /** Returns the unit of the lengths on a sphere. */
  static String unitOf(Sphere sphere) {
    return sphere.radius() == Sphere.EARTH_RADIUS ? "km" : "units of the radius";
  }
}
