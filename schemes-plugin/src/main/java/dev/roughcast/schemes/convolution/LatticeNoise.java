package dev.roughcast.schemes.convolution;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.RandomStream;
import java.util.Arrays;

/**
 * The noise of each cell of the endless lattice that a grid lies on. It is keyed by fixed blocks of
 * that lattice, so a cell's value does not depend on the window or the reach. Not thread-safe.
 */
final class LatticeNoise {
  private static final int BLOCK = 64;

  private final RandomMeasure measure;
  private final RandomStream random;
  private final double volume;
  private final long[] origin = new long[3];
  private final double[] block = new double[BLOCK];

  LatticeNoise(RandomMeasure measure, RandomStream random, Grid grid) {
    this.measure = measure;
    this.random = random;
    volume = grid.cellVolume();
    // Not round(): nodes at cell centres lie on its ties, where rounding would pick the cell.
    Arrays.setAll(origin, a -> (long) Math.floor(grid.coordinate(a, 0) / grid.spacing(a) + 0.382));
  }

  /** Fills the start of a row with {@code count} cells along x, from the grid's node (i, j, k). */
  void fill(long sample, int i, int j, int k, double[] row, int count) {
    int done = 0;
    while (done < count) {
      long cell = origin[0] + i + done;
      int skip = Math.floorMod(cell, BLOCK);
      int take = Math.min(BLOCK - skip, count - done);
      random.seek(sample, Math.floorDiv(cell, BLOCK), origin[1] + j, origin[2] + k);
      measure.draw(random, volume, block, skip + take);
      System.arraycopy(block, skip, row, done, take);
      done += take;
    }
  }
}
