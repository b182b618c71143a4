package dev.roughcast.numerics.fourier;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sums of products of a grid's values at every lag, by FFT (Marcotte, Comput. Geosci. 22, 1996).
 */
public final class LagSums {
  /** Receives each lag but 0, with one of its two signs. */
  @FunctionalInterface
  public interface Visitor {
    /**
     * Takes the lag in cells, the sum of u(s) v(s + h) + v(s) u(s + h), and the sum of v(s) v(s +
     * h).
     */
    void lag(int i, int j, int k, double mixed, double second);
  }

  private final Grid grid;
  private final int[] reach = new int[3];
  private final Torus torus;
  private final Workspace workspace;

  /** Prepares the lags up to a distance. */
  public LagSums(Grid grid, double distance, Context context) {
    this.grid = grid;
    Arrays.setAll(
        reach, axis -> (int) Math.min(grid.points(axis) - 1, distance / grid.spacing(axis) + 1));
    torus =
        Torus.atLeast(
            context.create("fft", FourierTransform.KIND, Spec.of("tuned")),
            IntStream.range(0, 3).mapToDouble(axis -> grid.points(axis) + reach[axis]).toArray());
    context.requireMemory(
        (double) torus.workspaceBytes(torus.length(0)), "a transform of " + torus + " cells");
    workspace = torus.workspace(Workers.SERIAL, torus.length(0));
  }

  /** Sums two functions of a node's index. They share one transform, so give them like sizes. */
  public void visit(IntToDoubleFunction u, IntToDoubleFunction v, Visitor visitor) {
    workspace.clear();
    int width = grid.points(0);
    for (int row = 0; row < grid.size() / width; row++) {
      double[] re = workspace.row(0, row % grid.points(1), row / grid.points(1));
      double[] im = workspace.row(1, row % grid.points(1), row / grid.points(1));
      for (int i = 0; i < width; i++) {
        re[i] = u.applyAsDouble(row * width + i);
        im[i] = v.applyAsDouble(row * width + i);
      }
    }
    workspace.transform();
    for (int row = 0; row < torus.length(1) * torus.length(2); row++) {
      multiply(row % torus.length(1), row / torus.length(1));
    }
    // Both products are real and even, so a second forward transform inverts them.
    workspace.transform();
    for (int k = 0; k <= reach[2]; k++) {
      for (int j = k == 0 ? 0 : -reach[1]; j <= reach[1]; j++) {
        double[] re = workspace.row(0, Math.floorMod(j, torus.length(1)), k);
        double[] im = workspace.row(1, Math.floorMod(j, torus.length(1)), k);
        for (int i = k == 0 && j == 0 ? 1 : -reach[0]; i <= reach[0]; i++) {
          visitor.lag(
              i, j, k, re[i < 0 ? i + torus.length(0) : i], im[i < 0 ? i + torus.length(0) : i]);
        }
      }
    }
  }

  /** Parts the two transforms by their symmetry, in a row and its mirror image at once. */
  private void multiply(int j, int k) {
    int mirrorJ = Math.floorMod(-j, torus.length(1));
    int mirrorK = Math.floorMod(-k, torus.length(2));
    int order = k != mirrorK ? Integer.compare(k, mirrorK) : Integer.compare(j, mirrorJ);
    double[] re = workspace.row(0, j, k);
    double[] im = workspace.row(1, j, k);
    double[] mirrorRe = workspace.row(0, mirrorJ, mirrorK);
    double[] mirrorIm = workspace.row(1, mirrorJ, mirrorK);
    int length = torus.length(0);
    double scale = 0.25 / (double) torus.size();
    for (int i = 0; order <= 0 && i < (order == 0 ? length / 2 + 1 : length); i++) {
      int m = i == 0 ? 0 : length - i;
      double uRe = re[i] + mirrorRe[m];
      double uIm = im[i] - mirrorIm[m];
      double vRe = im[i] + mirrorIm[m];
      double vIm = mirrorRe[m] - re[i];
      re[i] = 2 * scale * (uRe * vRe + uIm * vIm);
      im[i] = scale * (vRe * vRe + vIm * vIm);
      mirrorRe[m] = re[i];
      mirrorIm[m] = im[i];
    }
  }
}
