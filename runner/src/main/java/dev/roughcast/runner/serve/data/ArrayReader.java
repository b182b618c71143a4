package dev.roughcast.runner.serve.data;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.table.StoredAxis;
import dev.roughcast.support.table.TableRaster;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a bare array: as a raster with steps of 1 whose last axis is x, or as rows of places. */
record ArrayReader(RawArray array, Optional<Layout> layout) implements Format {
  /** The columns of rows of each width, from 1. */
  private static final List<List<String>> COLUMNS =
      List.of(
          List.of("x"),
          List.of("x", "y"),
          List.of("x", "y", "value"),
          List.of("x", "y", "z", "value"));

  @Override
  public boolean tabular() {
    return layout.equals(Optional.of(Layout.ROWS));
  }

  @Override
  public Table readTable(Path name) {
    boolean matrix = array.shape().size() == 2;
    int width = matrix ? array.shape().get(array.reversed() ? 0 : 1) : 0;
    if (width < 1 || width > COLUMNS.size()) {
      throw new InputException(
          name + " must have a row for each place, with x, y and perhaps z and a value");
    }
    int rows = array.size() / width;
    Map<String, Object> columns = new LinkedHashMap<>();
    for (String column : COLUMNS.get(width - 1)) {
      int own = columns.size();
      columns.put(
          column,
          RawArray.of(
              IntStream.range(0, rows)
                  .mapToDouble(
                      row ->
                          array.values()[array.reversed() ? own * rows + row : row * width + own])
                  .toArray()));
    }
    return SentTable.of(name.toString(), columns, array.reversed() ? 1 : 0, Optional.empty());
  }

  @Override
  public Raster readRaster(Path name) {
    if (tabular()) {
      return TableRaster.of(new Columns(readTable(name), name));
    }
    List<Integer> shape = array.shape();
    if (shape.isEmpty() || shape.size() > Columns.AXES.size() || array.size() == 0) {
      throw new InputException(
          name + " must have cells on one to three axes to be a raster; pick one sample");
    }
    if (layout.isEmpty()
        && shape.size() == 2
        && (Layout.inDoubt(shape.get(1), shape.get(0))
            || Layout.inDoubt(shape.get(0), shape.get(1)))) {
      throw new InputException(
          name
              + " has "
              + Math.min(shape.get(0), shape.get(1))
              + " long rows or columns, so it may be a narrow raster or a list of places; for"
              + " places give a table whose columns are named x, y and value, and for a raster give"
              + " --layout matrix");
    }
    // One sample, as a simulation returns it, has a leading axis of length 1.
    List<Integer> cells =
        shape.size() > 1 && shape.get(0) == 1 ? shape.subList(1, shape.size()) : shape;
    return SentRaster.inGridOrder(
        name,
        new RawArray(cells, array.values(), array.single()),
        IntStream.range(0, cells.size())
            .mapToObj(axis -> StoredAxis.counting(cells.get(cells.size() - 1 - axis)))
            .toList(),
        false);
  }

  @Override
  public String readWkt(Path name) {
    throw SentData.noOutline(name);
  }
}
