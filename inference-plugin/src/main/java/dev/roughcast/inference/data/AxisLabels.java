package dev.roughcast.inference.data;

import dev.roughcast.api.data.Raster;
import dev.roughcast.support.text.UserText;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The words for a chart's axes, with the units as far as the data state them.
 *
 * @param value the name of what was measured
 * @param unit what lengths are measured in
 */
public record AxisLabels(String value, String unit) {
  /** The unit of coordinates that do not say what they are. */
  static final String COORDINATES = "units of the coordinates";

  /**
   * In well-known text the last unit is that of the coordinates; earlier ones belong to the datum.
   */
  private static final Pattern UNIT = Pattern.compile("(?is).*UNIT\\s*\\[\\s*\"([^\"]{1,30})\".*");

  /** Returns the label of an axis of distances. */
  public String distance() {
    return "distance (" + unit + ")";
  }

  /** Returns the label of an axis whose unit is the square of the values' own. */
  public String squared(String quantity) {
    return quantity + " (units of " + value + ", squared)";
  }

  /** Returns the unit of a raster's coordinates. With no database of codes, most are only named. */
  static String unitOf(Raster raster) {
    if (raster.crs().isEmpty()) {
      return raster.placed() ? COORDINATES : "cells";
    }
    String crs = raster.crs().get();
    // A compound system ends with the unit of its heights, which is not that of the map.
    Matcher stated = UNIT.matcher(crs.replaceFirst("(?is)VERT(_?CS|CRS)\\s*\\[.*", ""));
    if (stated.matches()) {
      String name = UserText.printable(stated.group(1)).toLowerCase(Locale.ROOT);
      return switch (name) {
        case "metre", "meter" -> "metres";
        case "degree" -> "degrees";
        default -> name;
      };
    }
    // WGS 84, ETRS89 and NAD83; then the UTM zones of WGS 84, and the web Mercator.
    if (crs.matches("EPSG:(4326|4258|4269)")) {
      return "degrees";
    }
    if (crs.matches("EPSG:(32[67]\\d\\d|3857)")) {
      return "metres";
    }
    return crs.matches("EPSG:\\d+") ? "units of " + crs : COORDINATES;
  }
}
