package dev.roughcast.engine.read;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.NumberArray;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.covariate.PlaceTable;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.CoordinateColumns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The {@code sites} key of a scenario. */
final class SiteKeys {
  private static final Parameter<DataFile> FILE =
      Parameter.file("file", "a table with one row per site").optional();
  private static final Parameter<Long> DIMENSION =
      Parameter.integer(
              "dimension", "how many of x, y and z to read; left out, those that the file has")
          .atLeast(1)
          .atMost(3)
          .optional();
  private static final Parameter<NumberArray> POINTS =
      Parameter.array("points", "in place of a file: a list of places").optional();
  static final Parameter<Arguments> PARAMETER =
      Parameter.group(
          "sites",
          "scattered places, as {file: sites.csv} or {points: [[0, 0], [1, 2]]}",
          FILE,
          Columns.AXES.get(0),
          Columns.AXES.get(1),
          Columns.AXES.get(2),
          CoordinateColumns.TIME,
          DIMENSION,
          POINTS);

  private SiteKeys() {}

  static PlacedDomain read(Arguments keys) {
    if (keys.find(FILE).isPresent() == keys.find(POINTS).isPresent()) {
      throw new InputException("give either file or points");
    }
    if (keys.find(POINTS).isPresent()) {
      return PlacedDomain.of(listed(keys));
    }
    Columns columns = Columns.of(keys.get(FILE));
    int present = 1;
    for (int axis = 1; axis < 3; axis++) {
      Parameter<String> key = Columns.AXES.get(axis);
      present = keys.find(key).isPresent() || columns.hasAxis(axis) ? axis + 1 : present;
    }
    Optional<Sphere> sphere = keys.context().axes().sphere();
    Axes.Time times =
        keys.find(CoordinateColumns.TIME)
            .map(
                name ->
                    CoordinateColumns.timesIn(
                        columns, columns.find(CoordinateColumns.TIME.name(), name)))
            .orElse(Axes.Time.NONE);
    int space = keys.find(DIMENSION).map(Long::intValue).orElse(sphere.isPresent() ? 2 : present);
    CoordinateColumns places =
        new CoordinateColumns(
            columns, keys, new Axes(space, sphere.filter(any -> space == 2), times));
    double[][] axes = new double[places.all().length][];
    Arrays.setAll(axes, places::complete);
    Sites sites = Sites.of(axes);
    return new PlacedDomain(
        sites, Optional.of(PlaceTable.ofSites(columns, sites)), Optional.empty(), false, times);
  }

  private static Sites listed(Arguments keys) {
    int[] shape = keys.get(POINTS).shape();
    if (shape.length == 0 || shape.length > 2) {
      throw InputException.at("points", "must be a list of places, such as [[0, 0], [1, 2]]");
    }
    if (keys.find(DIMENSION).isPresent()
        || keys.find(CoordinateColumns.TIME).isPresent()
        || Columns.AXES.stream().anyMatch(key -> keys.find(key).isPresent())) {
      throw new InputException(
          "x, y, z, t and dimension apply to a file; remove them beside points");
    }
    double[] values = keys.get(POINTS).values();
    double[][] axes = new double[values.length / shape[0]][shape[0]];
    for (int i = 0; i < values.length; i++) {
      axes[i % axes.length][i / axes.length] = values[i];
    }
    return Sites.of(axes);
  }

  static Map<String, Object> write(Sites sites) {
    List<Object> points = new ArrayList<>();
    double[] place = new double[sites.dimension()];
    for (int i = 0; i < sites.size(); i++) {
      sites.locate(i, place);
      points.add(Values.plain(place));
    }
    return Map.of(POINTS.name(), points);
  }
}
