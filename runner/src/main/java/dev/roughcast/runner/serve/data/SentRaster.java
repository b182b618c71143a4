package dev.roughcast.runner.serve.data;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.support.table.AxisCoordinates;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.StoredAxis;
import dev.roughcast.support.text.NumberText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads the members of {@code $raster}: values, and the coordinates of their cells along x, y and
 * z.
 */
public record SentRaster(Members raster) implements Format {
  /**
   * Returns the keys of the grid whose nodes are at these coordinates, for one axis after another.
   */
  public static Map<String, Object> gridKeys(List<RawArray> axes) {
    for (int axis = 0; axis < axes.size(); axis++) {
      StoredAxis steps =
          steps(
              Path.of("the grid"),
              axes.get(axis),
              axis,
              clause -> {
                throw new InputException(clause + "; give even steps, or use sites");
              });
      if (steps.step() < 0) {
        throw new InputException(
            "the coordinates along "
                + axisName(axis)
                + " descend, and a result's always ascend; reverse them");
      }
    }
    return Map.of(
        "min", axes.stream().map(axis -> axis.values()[0]).toList(),
        "max", axes.stream().map(axis -> axis.values()[axis.size() - 1]).toList(),
        "points", axes.stream().map(RawArray::size).toList());
  }

  private static String axisName(int axis) {
    return Columns.AXES.get(axis).name();
  }

  private static StoredAxis steps(
      Path name, RawArray coordinates, int axis, Consumer<String> warnings) {
    if (axis >= Columns.AXES.size()) {
      throw new InputException(name + " has more than three axes; pick one sample, band or time");
    }
    if (coordinates.shape().size() != 1
        || coordinates.size() == 0
        || !Arrays.stream(coordinates.values()).allMatch(Double::isFinite)) {
      throw new InputException(
          name
              + " needs a row of finite coordinates along "
              + axisName(axis)
              + ", one for each cell");
    }
    return StoredAxis.of(
        name,
        new AxisCoordinates(axisName(axis), coordinates.values(), coordinates.single(), false),
        warnings);
  }

  @Override
  public Raster readRaster(Path name) {
    RawArray values = raster.array("values");
    List<?> coordinates = raster.list("axes");
    List<String> warnings = new ArrayList<>();
    List<StoredAxis> axes = new ArrayList<>();
    for (Object along : coordinates) {
      if (!(along instanceof RawArray array)) {
        throw InputException.at("axes", "must be the arrays of the coordinates along x, y and z");
      }
      axes.add(steps(name, array, axes.size(), warnings::add));
    }
    Raster read = inGridOrder(name, values, axes, true);
    for (String warning : warnings) {
      read = read.warn(warning);
    }
    return SentData.crs(raster).map(read::withCrs).orElse(read);
  }

  /** Returns the raster of an array whose last axis is x. */
  static Raster inGridOrder(Path name, RawArray stored, List<StoredAxis> axes, boolean placed) {
    int[] points = axes.stream().mapToInt(StoredAxis::points).toArray();
    if (!stored
        .shape()
        .equals(
            IntStream.range(0, points.length)
                .mapToObj(i -> points[points.length - 1 - i])
                .toList())) {
      throw new InputException(
          name + " has the shape " + stored.shape() + ", which does not match its coordinates");
    }
    Grid grid =
        Grid.spaced(
            axes.stream().mapToDouble(StoredAxis::min).toArray(),
            axes.stream().mapToDouble(axis -> Math.abs(axis.step())).toArray(),
            points);
    double[] values = new double[stored.size()];
    for (int node = 0; node < values.length; node++) {
      int source = 0;
      int stride = 1;
      for (StoredAxis axis : axes) {
        source += stride * axis.storedIndex(node / stride % axis.points());
        stride *= axis.points();
      }
      values[node] = stored.values()[source];
      if (Double.isInfinite(values[node])) {
        throw new InputException(
            name
                + " is infinite at "
                + NumberText.place(grid, node)
                + "; correct that cell, or mark it as missing");
      }
    }
    return new Raster(grid, values, placed);
  }

  @Override
  public Table readTable(Path name) {
    throw new InputException(
        "the data are a raster, and a table of places is needed here; give one with the columns x"
            + " and y");
  }

  @Override
  public String readWkt(Path name) {
    throw SentData.noOutline(name);
  }
}
