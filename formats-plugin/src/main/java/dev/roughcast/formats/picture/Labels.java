package dev.roughcast.formats.picture;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.crs.Unit;
import dev.roughcast.support.plan.LayerName;
import java.util.List;
import java.util.Optional;

/**
 * The words on a picture's axes and colour bar.
 *
 * @param axes the labels of the three coordinates
 * @param values what the layer's values are
 * @param intensity what a point pattern's intensity is
 * @param onSphere whether x and y lie on a sphere, which decides how a map is projected
 * @param classes the names that the values stand for, if they are classes
 */
record Labels(
    List<String> axes, String values, String intensity, boolean onSphere, List<String> classes) {
  private static final List<String> PLAIN = List.of("x", "y", "z");

  /** The Earth's radii, from the polar to the equatorial, are within this share of the mean one. */
  private static final double EARTH_SPREAD = 0.003;

  Labels(List<String> axes, String values, String intensity, boolean onSphere) {
    this(axes, values, intensity, onSphere, List.of());
  }

  static Labels of(Contents contents) {
    Optional<Crs> crs = Crs.of(contents);
    String intensity = "intensity (points per " + measure(contents) + ")";
    return new Labels(
        axes(crs, contents.geographic()),
        contents.layer().equals(Layers.INTENSITY) ? intensity : layer(contents),
        intensity,
        contents.axes().sphere().isPresent(),
        contents.classes());
  }

  /** A chart names only its series, so its map is labelled with its title. */
  static Labels ofMap(Chart chart, Raster map) {
    Optional<Crs> crs = map.crs().map(Crs::new);
    return new Labels(axes(crs, crs.filter(Crs::geographic).isPresent()), chart.title(), "", false);
  }

  /** Returns what a point's mark is. */
  static String mark(String name) {
    return name.equals("field") ? "field value at the point" : name;
  }

  String axis(int axis) {
    return axes.get(axis);
  }

  private static List<String> axes(Optional<Crs> crs, boolean geographic) {
    if (geographic) {
      return List.of("longitude (degrees)", "latitude (degrees)", "z");
    }
    String unit =
        crs.flatMap(Crs::unit).map(Unit::symbol).map(symbol -> " (" + symbol + ")").orElse("");
    return crs.isPresent() ? List.of("easting" + unit, "northing" + unit, "z") : PLAIN;
  }

  /** A horizontal system says nothing of the unit of z, so only an area gets a unit. */
  private static String measure(Contents contents) {
    Optional<Sphere> sphere = contents.axes().sphere();
    if (sphere.isPresent()) {
      return Math.abs(sphere.get().radius() / Sphere.EARTH_RADIUS - 1) < EARTH_SPREAD
          ? "km\u00b2"
          : "unit area";
    }
    int dimension = contents.domain().dimension();
    if (dimension != 2) {
      return dimension == 1 ? "unit length" : "unit volume";
    }
    return contents.geographic()
        ? "square degree"
        : Crs.of(contents)
            .flatMap(Crs::unit)
            .map(Unit::symbol)
            .map(unit -> unit + "\u00b2")
            .orElse("unit area");
  }

  private static String layer(Contents contents) {
    LayerName name = LayerName.of(contents.layer());
    if (!contents.classes().isEmpty()) {
      return contents.summary() ? "likeliest class" : "class";
    }
    return name.variable().map(variable -> variable + ": ").orElse("") + meaning(name.plain());
  }

  private static String meaning(String layer) {
    if (layer.startsWith(LayerName.ABOVE)) {
      return "share of the samples above " + layer.substring(LayerName.ABOVE.length());
    }
    if (layer.startsWith(LayerName.PROBABILITY)) {
      return "share of the samples with " + layer.substring(LayerName.PROBABILITY.length());
    }
    return switch (layer) {
      case "mean" -> "mean of the samples";
      case "sd" -> "standard deviation of the samples";
      case Layers.FIELD -> "field value";
      case Layers.UNMODULATED -> "field value with a volatility of 1";
      case Layers.CONDITIONAL_VARIANCE -> "variance given the volatility";
      default -> layer;
    };
  }
}
