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
  private final List<String> warnings;

  /** Makes a raster that keeps the array. */
  public Raster(Grid grid, double[] values, boolean placed) {
    this(grid, values, placed, Optional.empty(), List.of(), List.of());
  }

  private Raster(
      Grid grid,
      double[] values,
      boolean placed,
      Optional<String> crs,
      List<String> notes,
      List<String> warnings) {
    this.warnings = warnings;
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
    return new Raster(grid, values, placed, Optional.of(system), notes, warnings);
  }

  /** Returns sentences on what the reader chose or left out. */
  public List<String> notes() {
    return notes;
  }

  /** Returns a copy with one more such sentence. */
  public Raster note(String sentence) {
    return new Raster(grid, values, placed, crs, with(notes, sentence), warnings);
  }

  /**
   * Returns clauses on what the reader ignored that could change the values or their places. Every
   * run and estimate that reads the raster shows them.
   */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns a copy with one more such clause. */
  public Raster warn(String clause) {
    return new Raster(grid, values, placed, crs, notes, with(warnings, clause));
  }

  private static List<String> with(List<String> texts, String more) {
    return Stream.concat(texts.stream(), Stream.of(more)).toList();
  }
}
