package dev.roughcast.schemes.circulant;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.fourier.Workspace;
import java.util.Arrays;

/**
 * A covariance on a torus that agrees with a given one at every lag of a grid, and the square roots
 * of its eigenvalues: Dietrich and Newsam (SIAM J. Sci. Comput. 18, 1997). Immutable.
 */
public final class Embedding {
  /** Negative eigenvalues that move the covariance by less than this share are rounding. */
  private static final double ROUNDING = 1e-11;

  /** Each try is this much longer than the last, per axis. */
  private static final double GROWTH = 1.25;

  private final Grid grid;
  private final Torus torus;
  private final Spectrum roots;
  private final double clipped;

  private Embedding(LatticeCovariance covariance, Grid grid, Torus torus) {
    this.grid = grid;
    this.torus = torus;
    roots = Spectrum.of(torus, fold(covariance, grid, torus), true);
    double[] negative = new double[1];
    roots.forEachLine(line -> negative[0] += takeRoots(line));
    clipped = negative[0] / covariance.at(0, 0, 0);
  }

  /**
   * Returns the smallest embedding found, for a covariance that has a range or a period on each
   * axis. One that holds all of that always works, but a much smaller one often does.
   */
  public static Embedding smallest(
      LatticeCovariance covariance, Grid grid, FourierTransform fourier, Context context) {
    Torus certain = torus(covariance, grid, fourier, Double.POSITIVE_INFINITY);
    for (double factor = GROWTH; ; factor *= GROWTH) {
      Torus torus = torus(covariance, grid, fourier, factor);
      boolean last = 10 * torus.size() > 7 * certain.size();
      Torus tried = last ? certain : torus;
      context.requireMemory(
          (double) (tried.workspaceBytes(tried.length(0)) + tried.spectrumBytes()),
          "an embedding of " + tried + " cells");
      Embedding embedding = new Embedding(covariance, grid, tried);
      if (last || embedding.clipped <= ROUNDING) {
        return embedding;
      }
    }
  }

  private static Torus torus(
      LatticeCovariance covariance, Grid grid, FourierTransform fourier, double factor) {
    double[] least = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int points = grid.points(axis);
      int period = covariance.period(axis);
      double enough = period > 0 ? period : points + covariance.range(axis);
      least[axis] = points == 1 ? 1 : Math.min(enough, factor * (2.0 * points - 1));
    }
    return Torus.atLeast(fourier, least);
  }

  private static Workspace fold(LatticeCovariance covariance, Grid grid, Torus torus) {
    Fold[] folds = new Fold[3];
    Arrays.setAll(folds, axis -> Fold.of(covariance, axis, grid.points(axis), torus.length(axis)));
    Workspace workspace = torus.workspace(Workers.SERIAL, torus.length(0));
    for (int k = 0; k < torus.length(2); k++) {
      for (int j = 0; j < torus.length(1); j++) {
        for (int sides = 0; sides < 4; sides++) {
          double weight = folds[1].weight(sides % 2, j) * folds[2].weight(sides / 2, k);
          if (weight != 0) {
            int y = folds[1].lag(sides % 2, j);
            int z = folds[2].lag(sides / 2, k);
            addRow(workspace.row(0, j, k), weight, folds[0], covariance, y, z);
          }
        }
      }
    }
    return workspace;
  }

  private static void addRow(
      double[] row, double weight, Fold fold, LatticeCovariance covariance, int y, int z) {
    for (int side = 0; side < 2; side++) {
      for (int i = 0; i < fold.direct().length; i++) {
        double own = fold.weight(side, i);
        if (own != 0) {
          row[i] += weight * own * covariance.at(fold.lag(side, i), y, z);
        }
      }
    }
  }

  /** Replaces eigenvalues by their roots, and returns the size of the negative ones. */
  private static double takeRoots(double[] line) {
    double negative = 0;
    for (int i = 0; i < line.length; i++) {
      double value = line[i];
      negative += value < 0 ? -value : 0;
      line[i] = value > 0 ? Math.sqrt(value) : 0;
    }
    return negative;
  }

  /** Returns the torus. */
  public Torus torus() {
    return torus;
  }

  /** Returns the memory of the embedding and of each of its samplers. */
  public Memory memory() {
    return new Memory(
        torus.spectrumBytes(), torus.workspaceBytes(grid.points(0)) + 8 * grid.size());
  }

  /** Returns a sampler of the field, which has mean 0. */
  public Sampler sampler(Sampling sampling) {
    return new SpectralSampler(grid, torus, roots, sampling);
  }
}
