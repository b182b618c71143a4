package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.fourier.Crop;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.fourier.Workspace;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Convolves the cells around a grid with a stencil, for one or two fields at once: the real and the
 * imaginary part of one transform. One thread drives it.
 */
public final class StencilFilter {
  /** Enough that handing out a task costs little beside doing it. */
  private static final int ROWS_PER_TASK = 32;

  /** Writes the cells along x at the grid's node (j, k), which may lie in the margin. */
  @FunctionalInterface
  public interface RowSource {
    /** Fills the start of the row, from the first cell of the margin on. */
    void fill(int worker, double[] row, int j, int k);
  }

  private final PaddedGrid cells;
  private final Torus torus;
  private final Workers workers;
  private final Workspace workspace;
  private final Crop crop;
  private final int parts;
  private final List<LargeJumps> jumps = new ArrayList<>();

  /**
   * Prepares to filter so many parts, on a torus that holds the grid and the reach on each side.
   */
  public StencilFilter(Grid grid, int[] reach, Torus torus, int parts, Workers workers) {
    cells = new PaddedGrid(grid, reach);
    this.torus = torus;
    this.workers = workers;
    this.parts = parts;
    workspace = torus.workspace(workers, torus.length(0));
    crop = Crop.of(reach, grid);
  }

  /**
   * Returns whether samples 2m and 2m + 1 may share a transform. With heavier tails, one's rounding
   * could swamp the other.
   */
  public static boolean mayPair(RandomMeasure noise) {
    return noise.cumulant(4).isPresent();
  }

  /**
   * Returns the spectrum of values, one per weight of a stencil. It overwrites what has been
   * loaded.
   */
  public Spectrum spectrum(Stencil stencil, double[] values) {
    workspace.clear();
    return stencil.spectrum(values, torus, workspace);
  }

  /** Loads one part, and zeroes the padding. */
  public void load(int part, RowSource source) {
    int height = torus.length(1);
    int rows = height * torus.length(2);
    workers.run(
        (rows - 1) / ROWS_PER_TASK + 1,
        (worker, task) -> {
          for (int r = task * ROWS_PER_TASK; r < Math.min(rows, (task + 1) * ROWS_PER_TASK); r++) {
            int j = r % height;
            int k = r / height;
            double[] row = workspace.row(part, j, k);
            boolean inside = j < cells.length(1) && k < cells.length(2);
            if (inside) {
              source.fill(worker, row, j - cells.margin()[1], k - cells.margin()[2]);
            }
            Arrays.fill(row, inside ? cells.length(0) : 0, row.length, 0);
          }
        });
  }

  /**
   * Returns a part's row at the grid's node (j, k). It starts at the margin before the filter, and
   * at the grid's first node after it. The filter moves the rows, so fetch them again.
   */
  public double[] row(int part, int j, int k) {
    return workspace.row(part, cells.margin()[1] + j, cells.margin()[2] + k);
  }

  /** Convolves what has been loaded with the values that have this spectrum. */
  public void filter(Spectrum spectrum) {
    if (parts == 1) {
      load(1, (worker, row, j, k) -> Arrays.fill(row, 0));
    }
    workspace.filter((worker, strip) -> spectrum.multiply(strip), crop);
  }

  /**
   * Does the same with a stencil's weights, for a noise whose largest jumps must bypass the
   * transform.
   */
  public void filterJumps(Spectrum spectrum, Stencil stencil) {
    for (int part = 0; part < parts; part++) {
      if (jumps.size() == part) {
        jumps.add(new LargeJumps(cells));
      }
      jumps.get(part).extract(workspace, part);
    }
    filter(spectrum);
    for (int part = 0; part < parts; part++) {
      jumps.get(part).addTo(workspace, part, stencil.weights());
    }
  }

  /** Copies a filtered part to an array, in the grid's order. */
  void copyOut(int part, double[] target) {
    workspace.copyOut(part, crop, target);
  }

  /** Sets negative values to 0, for a sum that only its errors can make negative. */
  public static void cutAtZero(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] < 0) {
        values[i] = 0;
      }
    }
  }
}
