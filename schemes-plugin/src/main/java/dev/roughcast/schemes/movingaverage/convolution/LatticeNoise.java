package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.geometry.Nodes;
import dev.roughcast.schemes.movingaverage.modulation.CellMeasure;
import java.util.Arrays;

/**
 * The noise of each cell of the endless lattice that a grid lies on. It is keyed by fixed blocks of
 * that lattice, so a cell's value does not depend on the window or the reach. Not thread-safe.
 */
public final class LatticeNoise {
  /** The cells along x that share one key of the random stream. Seeded fields depend on it. */
  private static final int BLOCK = 64;

  /**
   * Takes the place of 1/2 in rounding to a cell. Nodes often lie at halves of a step, where
   * floating-point error would pick the cell; this is no simple fraction.
   */
  private static final double TIE_BREAK = 0.382;

  private final CellMeasure noise;
  private final boolean byRuns;
  private final RandomStream random;
  private final Grid grid;
  private final Sampling sampling;
  private final long[] origin = new long[3];
  private final double[] scales = new double[3];
  private final double[] block = new double[BLOCK];
  private final double[] place = new double[3];

  /** Prepares the noise on the cells around a grid's nodes. */
  public LatticeNoise(CellMeasure noise, Sampling sampling, String purpose, Grid grid) {
    this(noise, sampling, purpose, grid, false);
  }

  /**
   * Prepares a noise that is keyed by each run of cells as it is asked for. That is quicker, but
   * the runs must be the same in every draw.
   */
  public static LatticeNoise byRuns(
      CellMeasure noise, Sampling sampling, String purpose, Grid grid) {
    return new LatticeNoise(noise, sampling, purpose, grid, true);
  }

  private LatticeNoise(
      CellMeasure noise, Sampling sampling, String purpose, Grid grid, boolean byRuns) {
    this.byRuns = byRuns;
    this.noise = noise;
    this.sampling = sampling;
    random = sampling.stream(purpose);
    this.grid = grid;

    Arrays.setAll(
        origin, a -> (long) Math.floor(grid.coordinate(a, 0) / grid.spacing(a) + TIE_BREAK));
    Arrays.setAll(scales, axis -> Nodes.scale(grid.spacing(axis)));
  }

  /** Returns the lattice's index of the grid's node, where the run has moved the grid to. */
  private long cell(int axis, int node) {
    return origin[axis] + Math.round(sampling.shift()[axis] / grid.spacing(axis)) + node;
  }

  private double coordinate(int axis, int node) {
    return Nodes.rounded(
        grid.coordinate(axis, 0) + sampling.shift()[axis] + node * grid.spacing(axis),
        scales[axis]);
  }

  /**
   * Returns the control measure of the cell at the grid's node (i, j, k), which may lie outside it.
   */
  public double volume(int i, int j, int k) {
    if (noise.uniform()) {
      return grid.cellVolume();
    }
    place[0] = coordinate(0, i);
    place[1] = coordinate(1, j);
    place[2] = coordinate(2, k);
    return grid.cellVolume()
        * InputException.within("model", () -> noise.densityAt(place, grid.dimension()));
  }

  /** Fills the start of a row with {@code count} cells along x, from the grid's node (i, j, k). */
  public void fill(long sample, int i, int j, int k, double[] row, int count) {
    if (!noise.uniform()) {
      fillSingly(sample, i, j, k, row, count);
      return;
    }
    if (byRuns) {
      random.seek(sample, i, j, k);
      noise.measure().draw(random, grid.cellVolume(), row, count);
      return;
    }
    long first = cell(0, i);
    long y = cell(1, j);
    long z = cell(2, k);
    int done = 0;
    while (done < count) {
      long cell = first + done;
      int skip = Math.floorMod(cell, BLOCK);
      int take = Math.min(BLOCK - skip, count - done);
      random.seek(sample, Math.floorDiv(cell, BLOCK), y, z);
      noise.measure().draw(random, grid.cellVolume(), block, skip + take);
      System.arraycopy(block, skip, row, done, take);
      done += take;
    }
  }

  /** Fills the same with the variances of those cells' modulated noise, which must have them. */
  public void fillVariances(
      ResidualAdder.Modulator sigma, int i, int j, int k, double[] row, int count) {
    double unit = noise.measure().cumulant(2).orElseThrow();
    for (int n = 0; n < count; n++) {
      row[n] = unit * volume(i + n, j, k);
    }
    sigma.scale(row, count, i, j, k);
    sigma.scale(row, count, i, j, k);
  }

  private void fillSingly(long sample, int i, int j, int k, double[] row, int count) {
    for (int n = 0; n < count; n++) {
      double volume = volume(i + n, j, k);
      double skewness =
          InputException.within("model", () -> noise.skewnessAt(place, grid.dimension()));
      random.seek(sample, cell(0, i + n), cell(1, j), cell(2, k));
      row[n] = noise.draw(random, volume, skewness);
    }
  }

  /** Fills an array with every cell of the grid, in its order. */
  public void fill(long sample, double[] cells) {
    double[] row = new double[grid.points(0)];
    for (int r = 0; r < cells.length / row.length; r++) {
      fill(sample, 0, r % grid.points(1), r / grid.points(1), row, row.length);
      System.arraycopy(row, 0, cells, r * row.length, row.length);
    }
  }
}
