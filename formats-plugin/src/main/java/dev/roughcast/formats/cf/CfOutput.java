package dev.roughcast.formats.cf;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The names and attributes, by the CF conventions, that NetCDF and Zarr outputs share. */
public record CfOutput(Grid grid, Contents contents) {
  /** The dimension that counts the samples. */
  public static final String SAMPLE = "sample";

  /** Returns the layer as a name, such as above_1.5. */
  public String variable() {
    return contents
        .layer()
        .replaceAll("[^\\w.]", "_")
        .replaceFirst("^(?=[xyz]$|crs$|sample$|[^A-Za-z])", "layer_");
  }

  /** Returns the axes, slowest first. */
  public List<String> dimensions() {
    return Stream.concat(Stream.of(SAMPLE), Stream.of("z", "y", "x").skip(3 - grid.dimension()))
        .toList();
  }

  /** Returns the number of values along a dimension. */
  public long length(String dimension) {
    return dimension.equals(SAMPLE) ? contents.samples() : grid.points("xyz".indexOf(dimension));
  }

  /** Returns a node's coordinate along a dimension, or a sample's number. */
  public double coordinate(String dimension, long index) {
    return dimension.equals(SAMPLE)
        ? (double) index
        : grid.coordinate("xyz".indexOf(dimension), (int) index);
  }

  /** Returns the attributes of a dimension's coordinate variable. */
  public Map<String, String> attributes(String dimension) {
    Map<String, String> attributes = new TreeMap<>(Map.of("long_name", dimension));
    if (!dimension.equals(SAMPLE)) {
      attributes.put("axis", dimension.toUpperCase(Locale.ROOT));
    }
    if ("xy".contains(dimension)) {
      boolean east = dimension.equals("x");
      if (contents.geographic()) {
        attributes.putAll(
            Map.of(
                "standard_name",
                east ? "longitude" : "latitude",
                "units",
                east ? "degrees_east" : "degrees_north"));
      } else {
        attributes.put("standard_name", "projection_" + dimension + "_coordinate");
      }
    }
    return attributes;
  }

  /** Returns the attributes of the whole file. */
  public Map<String, String> global() {
    Map<String, String> attributes =
        new TreeMap<>(
            Map.of(
                "Conventions",
                "CF-1.8",
                "title",
                contents.layer() + " (" + contents.title() + ")",
                "source",
                "Roughcast",
                "roughcast_run",
                contents.runRecord()));
    contents.crs().ifPresent(crs -> attributes.put("crs", crs));
    return attributes;
  }
}
