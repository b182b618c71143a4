package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.schemes.movingaverage.levels.CellBox;
import dev.roughcast.schemes.movingaverage.levels.CellValues;
import dev.roughcast.schemes.movingaverage.levels.Lattices;
import dev.roughcast.schemes.movingaverage.levels.Level;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.levels.Splitting;
import dev.roughcast.schemes.movingaverage.settings.CellKey;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Where the places that are asked for lie among the levels.
 *
 * @param nodes the cells of level 0 from the first node to the last
 * @param refinement how many of those cells there are from one node to the next
 * @param outputs the cells of each coarser grid that is asked for, by the level that has such cells
 */
record NodeLayout(
    Lattices lattices, CellBox nodes, Refinement refinement, SortedMap<Integer, CellBox> outputs) {
  /**
   * Lays lattices under a grid, which may be the finest of a nest. Refined cells are centred on the
   * nodes, so a nest's coarse cells then lie half a fine cell from the levels' own.
   */
  static NodeLayout of(
      Grid grid, Optional<NestedGrids> nest, Refinement refinement, Metric metric) {
    double[] sides = refinement.sides(grid);
    int[] steps = refinement.steps();
    if (nest.isPresent() && Arrays.stream(steps).anyMatch(count -> Integer.bitCount(count) > 1)) {
      throw InputException.at(
          CellKey.PARAMETER.name(),
          "must divide the steps of the field that this one modulates by a power of 2");
    }
    double[] first = Geometry.of(grid).place(0);
    double[] corner = new double[3];
    for (int axis = 0; axis < grid.dimension(); axis++) {
      double shift = steps[axis] > 1 ? sides[axis] / 2 : 0;
      corner[axis] =
          nest.isPresent() ? nest.get().corner(axis) - shift : first[axis] - sides[axis] / 2;
    }
    List<Grid> grids = nest.map(NestedGrids::grids).orElse(List.of());
    Lattices lattices =
        new Lattices(corner, sides, grids.stream().map(Refinement.NONE::sides).toList(), metric);
    SortedMap<Integer, CellBox> outputs = new TreeMap<>();
    grids.stream()
        .skip(1)
        .forEach(
            coarse -> {
              int level = lattices.levelOf(Refinement.NONE.sides(coarse));
              outputs.put(level, box(lattices, level, coarse));
            });
    return new NodeLayout(lattices, box(lattices, 0, refinement.under(grid)), refinement, outputs);
  }

  private static CellBox box(Lattices lattices, int level, Grid grid) {
    return new CellBox(
        lattices.cellAt(level, Geometry.of(grid).place(0)),
        IntStream.range(0, 3).map(grid::points).toArray());
  }

  /** Returns the levels that a splitting needs. */
  Levels levels(Splitting splitting) {
    return Levels.under(splitting, 0, nodes, outputs);
  }

  /** Returns the number of places. */
  double size() {
    return IntStream.range(0, 3)
            .mapToDouble(axis -> (nodes.count()[axis] - 1.0) / refinement.steps()[axis] + 1)
            .reduce(1, (a, b) -> a * b)
        + outputs.values().stream().mapToDouble(CellBox::size).sum();
  }

  /**
   * Copies the values at all places to an array, times a factor, given the values on each level
   * that has some.
   */
  void gather(Levels levels, Function<Level, CellValues> values, double factor, double[] out) {
    int at = 0;
    for (Level level : levels.givingField()) {
      CellBox box = level.output().orElse(nodes);
      int[] steps = (level.output().isPresent() ? Refinement.NONE : refinement).steps();
      CellValues own = values.apply(level);
      int count = (box.count()[0] - 1) / steps[0] + 1;
      for (int k = box.first()[2]; k <= box.last(2); k += steps[2]) {
        for (int j = box.first()[1]; j <= box.last(1); j += steps[1], at += count) {
          copy(
              own.rows().at(j, k),
              box.first()[0] - own.box().first()[0],
              steps[0],
              factor,
              out,
              at,
              count);
        }
      }
    }
  }

  private static void copy(
      double[] row, int from, int step, double factor, double[] out, int at, int count) {
    if (step == 1 && factor == 1) {
      System.arraycopy(row, from, out, at, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      out[at + i] = factor * row[from + step * i];
    }
  }
}
