package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Crop;
import dev.roughcast.numerics.fourier.MirroredValues;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.SpectrumStrip;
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
  private final EigenvalueRoots roots;
  private final double clipped;

  Embedding(LatticeCovariance covariance, Grid grid, Torus torus) {
    this.grid = grid;
    this.torus = torus;
    roots = EigenvalueRoots.of(covariance, grid, torus);
    clipped = roots.negative() / covariance.at(0, 0, 0);
  }

  /**
   * Returns the smallest embedding found, for a covariance that has a range or a period on each
   * axis. One that holds all of that always works, but a much smaller one often does.
   */
  public static Embedding smallest(
      LatticeCovariance covariance, Grid grid, FourierTransform fourier, Context context) {
    Torus certain = Torus.atLeast(fourier, lengths(covariance, grid, Double.POSITIVE_INFINITY));
    for (double factor = GROWTH; ; factor *= GROWTH) {
      Torus torus = Torus.atLeast(fourier, lengths(covariance, grid, factor));
      // A torus of over 70% of the certain one's cells would save too little to risk a failed try.
      boolean last = 10 * torus.size() > 7 * certain.size();
      Embedding embedding = on(covariance, grid, last ? certain : torus, context);
      if (last || embedding.clipped <= ROUNDING) {
        return embedding;
      }
    }
  }

  /** Returns the embedding on a given torus, with its negative eigenvalues set to 0. */
  public static Embedding on(
      LatticeCovariance covariance, Grid grid, Torus torus, Context context) {
    context.requireMemory(
        (double) (torus.workspaceBytes(torus.length(0)) + torus.spectrumBytes()),
        "an embedding of " + torus + " cells");
    return new Embedding(covariance, grid, torus);
  }

  /** Returns a multiple of the plain embedding's lengths, or less if the covariance ends sooner. */
  public static double[] lengths(LatticeCovariance covariance, Grid grid, double factor) {
    double[] least = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int points = grid.points(axis);
      int period = covariance.period(axis);
      double enough = period > 0 ? period : points + covariance.range(axis);
      least[axis] = points == 1 ? 1 : Math.min(enough, factor * (2.0 * points - 1));
    }
    return least;
  }

  /** Lays a covariance on a torus: this is the first row of the circulant matrix. */
  static Workspace periodise(LatticeCovariance covariance, Grid grid, Torus torus) {
    MirroredValues.RowSource rows = rows(covariance, grid, torus, torus.length(0));
    Workspace workspace = torus.workspace(Workers.SERIAL, torus.length(0));
    int height = torus.length(1);
    int depth = torus.length(2);
    for (int k = 0; k < depth; k++) {
      for (int j = 0; j < height; j++) {
        // A covariance is even, so the row at the opposite lags is this one backwards.
        int oppositeJ = (height - j) % height;
        int oppositeK = (depth - k) % depth;
        if (oppositeK * height + oppositeJ < k * height + j) {
          reverse(workspace.row(0, oppositeJ, oppositeK), workspace.row(0, j, k), torus.length(0));
        } else {
          rows.fill(workspace.row(0, j, k), j, k);
        }
      }
    }
    return workspace;
  }

  private static void reverse(double[] row, double[] reversed, int length) {
    reversed[0] = row[0];
    for (int i = 1; i < length; i++) {
      reversed[i] = row[length - i];
    }
  }

  /** Returns what writes the first so many values of each row of a covariance on a torus. */
  static MirroredValues.RowSource rows(
      LatticeCovariance covariance, Grid grid, Torus torus, int count) {
    AxisPeriodisation[] axes = new AxisPeriodisation[3];
    Arrays.setAll(
        axes,
        axis -> AxisPeriodisation.of(covariance, axis, grid.points(axis), torus.length(axis)));
    return (row, j, k) -> {
      Arrays.fill(row, covariance.level());
      for (int sides = 0; sides < 4; sides++) {
        double weight = axes[1].weight(sides % 2, j) * axes[2].weight(sides / 2, k);
        if (weight != 0) {
          addRow(
              row,
              count,
              weight,
              axes[0],
              covariance,
              axes[1].lag(sides % 2, j),
              axes[2].lag(sides / 2, k));
        }
      }
    };
  }

  private static void addRow(
      double[] row,
      int count,
      double weight,
      AxisPeriodisation alongX,
      LatticeCovariance covariance,
      int y,
      int z) {
    double level = covariance.level();
    for (int side = 0; side < 2; side++) {
      for (int i = 0; i < count; i++) {
        double own = alongX.weight(side, i);
        if (own != 0) {
          row[i] += weight * own * (covariance.at(alongX.lag(side, i), y, z) - level);
        }
      }
    }
  }

  /**
   * Returns the share of the variance that setting negative eigenvalues to 0 adds. No other lag's
   * covariance moves by more.
   */
  public double clipped() {
    return clipped;
  }

  /** Returns the covariance of what is drawn, at the grid's lags. */
  public LatticeCovariance drawn() {
    Spectrum spectrum = roots.spectra().apply(Workers.SERIAL);
    return transformed(
        grid,
        torus,
        (worker, strip) -> {
          for (int line = 0; line < strip.lines(); line++) {
            Arrays.fill(strip.re()[line], 1);
            Arrays.fill(strip.im()[line], 0);
          }
          spectrum.multiply(strip);
          spectrum.multiply(strip);
        });
  }

  /** Returns the even covariance whose spectrum a visitor writes, at a grid's lags. */
  static LatticeCovariance transformed(Grid grid, Torus torus, SpectrumStrip.Visitor spectrum) {
    Workspace drawn = torus.workspace(Workers.SERIAL, grid.points(0));
    drawn.synthesise(
        spectrum,
        new Crop(new int[3], new int[] {grid.points(0), torus.length(1), torus.length(2)}));
    return (i, j, k) -> {
      int sign = i < 0 ? -1 : 1;
      return drawn
          .row(
              0,
              Math.floorMod(sign * j, torus.length(1)),
              Math.floorMod(sign * k, torus.length(2)))[sign * i];
    };
  }

  /** Returns the largest gap to a covariance at the grid's lags, over that one's variance. */
  double gap(LatticeCovariance model) {
    return largestGap(drawn(), model, grid) / model.at(0, 0, 0);
  }

  static double largestGap(LatticeCovariance drawn, LatticeCovariance model, Grid grid) {
    double gap = 0;
    for (int k = 1 - grid.points(2); k < grid.points(2); k++) {
      for (int j = 1 - grid.points(1); j < grid.points(1); j++) {
        for (int i = 0; i < grid.points(0); i++) {
          gap = Math.max(gap, Math.abs(drawn.at(i, j, k) - model.at(i, j, k)));
        }
      }
    }
    return gap;
  }

  /** Returns the torus. */
  public Torus torus() {
    return torus;
  }

  /** Returns the memory of the embedding and of each of its samplers. */
  public Memory memory() {
    return new Memory(roots.bytes(), torus.workspaceBytes(grid.points(0)) + 8 * grid.size());
  }

  /** Returns a sampler of the field, which has mean 0. */
  public Sampler sampler(Sampling sampling) {
    return new SpectralSampler(grid, torus, roots.spectra().apply(sampling.workers()), sampling);
  }
}
