package dev.roughcast.formats.cf;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import dev.roughcast.formats.raster.OutputVariable;
import dev.roughcast.support.crs.Crs;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names and attributes, by the CF conventions, that NetCDF and Zarr outputs share. */
public final class CfOutput {
  /** The dimension of a time axis. */
  public static final String TIME = "time";

  /** The dimension that counts the samples. */
  public static final String SAMPLE = "sample";

  /** The variable with no values whose attributes state the system. */
  public static final String MAPPING = "crs";

  private final Grid grid;
  private final Contents contents;
  private final Optional<CfTime> time;

  /** Describes a field on a grid, which is the space alone if there is a time. */
  public CfOutput(Grid grid, Contents contents) {
    this.grid = grid;
    this.contents = contents;
    time = contents.time().map(axis -> new CfTime(axis, contents.axes().time()));
  }

  /** Returns the places. */
  public Grid grid() {
    return grid;
  }

  /** Returns what is written. */
  public Contents contents() {
    return contents;
  }

  /** Returns the variables, under names such as Cd and above_1.5. */
  public List<OutputVariable> variables() {
    String unfit = "^(?=(" + String.join("|", dimensions()) + "|[xyz]|crs)$|[^A-Za-z])";
    return OutputVariable.plainlyNamed(contents, name -> name.replaceFirst(unfit, "layer_"));
  }

  /** Returns the axes, slowest first. */
  public List<String> dimensions() {
    return Stream.concat(
            time.isPresent() ? Stream.of(SAMPLE, TIME) : Stream.of(SAMPLE),
            Stream.of("z", "y", "x").skip(3 - grid.dimension()))
        .toList();
  }

  /** Returns the number of values along a dimension. */
  public long length(String dimension) {
    return switch (dimension) {
      case SAMPLE -> contents.samples();
      case TIME -> time.orElseThrow().points();
      default -> grid.points("xyz".indexOf(dimension));
    };
  }

  /** Returns a node's coordinate along a dimension, or a sample's number. */
  public double coordinate(String dimension, long index) {
    return switch (dimension) {
      case SAMPLE -> (double) index;
      case TIME -> time.orElseThrow().coordinate((int) index);
      default -> grid.coordinate("xyz".indexOf(dimension), (int) index);
    };
  }

  /** Returns the attributes of a dimension's coordinate variable. */
  public Map<String, String> attributes(String dimension) {
    if (dimension.equals(TIME)) {
      return time.orElseThrow().attributes();
    }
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
        Crs.of(contents)
            .flatMap(Crs::unit)
            .ifPresent(unit -> attributes.put("units", unit.udunits()));
      }
    }
    return attributes;
  }

  /** Returns a variable's attributes. Flags have its own type, and name its classes (CF 3.5). */
  public Map<String, Object> attributes(OutputVariable variable) {
    Map<String, Object> attributes =
        new TreeMap<>(Map.of("long_name", variable.contents().layer()));
    contents.crs().ifPresent(crs -> attributes.put("grid_mapping", MAPPING));
    List<String> classes = variable.contents().classes();
    if (!classes.isEmpty()) {
      attributes.put(
          "flag_values",
          IntStream.range(0, classes.size())
              .mapToObj(flag -> contents.float32() ? (Object) (float) flag : (Object) (double) flag)
              .toList());
      attributes.put(
          "flag_meanings",
          classes.stream()
              .map(name -> name.replaceAll("\\s", "_"))
              .collect(Collectors.joining(" ")));
    }
    return attributes;
  }

  /**
   * Returns the attributes of the grid mapping, if there is one: texts, numbers and lists of
   * numbers.
   */
  public Optional<Map<String, Object>> gridMapping() {
    return Crs.of(contents)
        .map(
            crs -> {
              Map<String, Object> attributes = new TreeMap<>(crs.gridMapping());
              crs.wkt()
                  .ifPresent(
                      text -> attributes.putAll(Map.of("crs_wkt", text, "spatial_ref", text)));
              crs.code()
                  .ifPresent(
                      code ->
                          attributes.putAll(
                              Map.of(
                                  "epsg_code",
                                  "EPSG:" + code,
                                  "srid",
                                  "urn:ogc:def:crs:EPSG::" + code)));
              if (!crs.known() && crs.wkt().isPresent()) {
                contents.warn(
                    "Roughcast does not know the projection of "
                        + crs
                        + ", so NetCDF and Zarr outputs carry its text but no grid_mapping_name");
              }
              return attributes;
            });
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
