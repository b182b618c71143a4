package dev.roughcast.api.data;

import dev.roughcast.api.domain.Grid;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Values on a grid, as a data file holds them. */
public final class Raster {
  private final Grid grid;
  private final double[] values;
  private final boolean placed;
  private final Optional<String> crs;
  private final List<String> notes;

  /** Makes a raster that keeps the array. */
  public Raster(Grid grid, double[] values, boolean placed) {
    this(grid, values, placed, Optional.empty(), List.of());
  }

  private Raster(
      Grid grid, double[] values, boolean placed, Optional<String> crs, List<String> notes) {
    this.crs = crs;
    this.notes = notes;
    this.grid = grid;
    this.values = values;
    this.placed = placed;
  }

  /** Returns the pixels' centres. */
  public Grid grid() {
    return grid;
  }

  /** Returns the values in the grid's order, with NaN where one is missing; do not change them. */
  public double[] values() {
    return values;
  }

  /** Returns whether the file gave coordinates; if not, the grid starts at 0 with steps of 1. */
  public boolean placed() {
    return placed;
  }

  /** Returns the coordinate reference system: {@code EPSG:} and a code, or well-known text. */
  public Optional<String> crs() {
    return crs;
  }

  /** Returns a copy with a coordinate reference system. */
  public Raster withCrs(String system) {
    return new Raster(grid, values, placed, Optional.of(system), notes);
  }

  /** Returns sentences on what the reader chose or left out. */
  public List<String> notes() {
    return notes;
  }

  /** Returns a copy with one more such sentence. */
  public Raster note(String sentence) {
    return new Raster(
        grid, values, placed, crs, Stream.concat(notes.stream(), Stream.of(sentence)).toList());
  }
}
