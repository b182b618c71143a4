package dev.roughcast.engine.plan;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.plan.Memory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A grid cut into tiles, x fastest. All are simulated on windows of one shape, so the last window
 * on an axis is moved back to end with the grid, and only its new part is kept.
 *
 * @param points a window's nodes on each of three axes
 * @param halo how many cells beyond a window its noise comes from, through every nested field
 */
public record Tiles(Grid grid, int[] points, int[] halo) {
  /** Room for a tile's other layers, those across samples, and the writers' buffers. */
  private static final int SPARE_ARRAYS = 8;

  /** Returns a grid as one tile. */
  public static Tiles whole(Grid grid) {
    return new Tiles(grid, Tile.whole(grid).count(), new int[3]);
  }

  private int along(int axis) {
    return (grid.points(axis) - 1) / points[axis] + 1;
  }

  /** Returns the number of tiles. */
  public long count() {
    return (long) ((double) along(0) * along(1) * along(2));
  }

  /** Returns the first window, which is the one that is planned. */
  public Grid window() {
    int dimension = grid.dimension();
    return Grid.spaced(
        IntStream.range(0, dimension).mapToDouble(axis -> grid.coordinate(axis, 0)).toArray(),
        IntStream.range(0, dimension).mapToDouble(grid::spacing).toArray(),
        Arrays.copyOf(points, dimension));
  }

  /** Returns a tile. */
  public Tile tile(long index) {
    long[] at = {index % along(0), index / along(0) % along(1), index / along(0) / along(1)};
    int[] start = IntStream.range(0, 3).map(axis -> (int) (at[axis] * points[axis])).toArray();
    return new Tile(
        start,
        IntStream.range(0, 3)
            .map(axis -> Math.min(points[axis], grid.points(axis) - start[axis]))
            .toArray());
  }

  /** Returns how far a tile's window is from the first on an axis, in model units. */
  public double shift(Tile tile, int axis) {
    return (tile.start()[axis] + tile.count()[axis] - points[axis]) * grid.spacing(axis);
  }

  /** Copies a tile out of its window's values. */
  public void crop(Tile tile, double[] window, double[] values) {
    int[] count = tile.count();
    for (int row = 0; row < count[1] * count[2]; row++) {
      int j = row % count[1] + points[1] - count[1];
      int k = row / count[1] + points[2] - count[2];
      System.arraycopy(
          window, (k * points[1] + j + 1) * points[0] - count[0], values, row * count[0], count[0]);
    }
  }

  double cells() {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> points[axis] + 2.0 * halo[axis])
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns the memory of a window's plan with what the run adds to it. */
  public Memory memory(Memory plan) {
    return plan.plus(new Memory(0, 8L * SPARE_ARRAYS * points[0] * points[1] * points[2]));
  }

  /** Returns a number per axis as a scenario writes it. */
  List<Integer> written(int[] numbers) {
    return Arrays.stream(numbers, 0, grid.dimension()).boxed().toList();
  }

  /** Returns what {@code explain} shows. */
  public Map<String, Object> report() {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("count", count());
    report.put("points", written(points));
    report.put("halo", written(halo));
    report.put(
        "overhead",
        cells() * (double) count() / new Tiles(grid, Tile.whole(grid).count(), halo).cells() - 1);
    return report;
  }
}
