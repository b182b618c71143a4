package dev.roughcast.schemes.accuracy;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.kernel.KernelCovariance;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.circulant.LatticeCovariance;
import dev.roughcast.schemes.stencil.Offsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A kernel's own covariance at a grid's lags, and its gap to a scheme's. Not thread-safe. */
public final class ModelCovariance {
  private final Grid grid;
  private final SpatialFunction covariance;
  private final double variance;
  private final boolean closedForm;
  private final boolean everyLag;
  private final boolean mirrored;

  /** Takes the kernel's closed form if it has one, and quadrature otherwise. */
  public ModelCovariance(KernelIntegrals integrals, Grid grid) {
    this.grid = grid;
    variance = integrals.squaredNorm();
    Optional<Covariance> known = integrals.kernel().covariance();
    closedForm = known.isPresent();
    mirrored = integrals.values().mirrored();
    if (known.isPresent()) {
      covariance = new LagEvaluator(known.get(), grid.dimension());
      everyLag = true;
    } else {
      KernelCovariance quadrature = new KernelCovariance(integrals);
      everyLag = quadrature.tabulated();
      Map<List<Double>, Double> done = new HashMap<>();
      covariance =
          everyLag
              ? quadrature
              : (x, y, z) -> done.computeIfAbsent(List.of(x, y, z), lag -> quadrature.at(x, y, z));
    }
  }

  /** Returns the variance. */
  public double variance() {
    return variance;
  }

  /** Returns whether {@link #gap} looks at all lags, and not only along axes and diagonals. */
  public boolean everyLag() {
    return everyLag;
  }

  private double at(int i, int j, int k) {
    return covariance.at(i * grid.spacing(0), j * grid.spacing(1), k * grid.spacing(2));
  }

  /** Returns the largest |factor times the scheme's covariance - this one|, over the variance. */
  public double gap(LatticeCovariance scheme, double factor) {
    return (everyLag ? gapEverywhere(scheme, factor) : gapOnRays(scheme, factor)) / variance;
  }

  private double gapEverywhere(LatticeCovariance scheme, double factor) {
    int[] xs = lags(0, scheme.range(0), 1.02);
    int[] ys = lags(1, scheme.range(1), 1.02);
    double largest = 0;
    for (int k : lags(2, scheme.range(2), 1.02)) {
      for (int j : ys) {
        largest = Math.max(largest, gapAlong(xs, j, k, scheme, factor));
        if (j > 0 && k > 0 && !mirrored) {
          largest = Math.max(largest, gapAlong(xs, -j, k, scheme, factor));
        }
      }
    }
    return largest;
  }

  private double gapAlong(int[] xs, int j, int k, LatticeCovariance scheme, double factor) {
    double largest = 0;
    for (int i : xs) {
      for (int x = mirrored ? i : -i; x <= i; x += Math.max(1, 2 * i)) {
        double gap = Math.abs(factor * scheme.at(x, j, k) - at(x, j, k));
        if (!(gap <= largest)) {
          largest = Math.max(largest, gap);
        }
      }
    }
    return largest;
  }

  private double gapOnRays(LatticeCovariance scheme, double factor) {
    int longest = 0;
    for (int axis = 1; axis < 3; axis++) {
      longest = grid.points(axis) > grid.points(longest) ? axis : longest;
    }
    Offsets directions = new Offsets(new int[] {1, 1, 1});
    double largest = 0;
    for (int length : lags(longest, 1, grid.dimension() == 3 ? 1.5 : 1.2)) {
      for (int direction = directions.count() / 2 + 1;
          direction < directions.count();
          direction++) {
        int[] h = directions.offset(direction);
        Arrays.setAll(h, axis -> h[axis] * Math.min(length, grid.points(axis) - 1));
        double gap = factor * scheme.at(h[0], h[1], h[2]) - at(h[0], h[1], h[2]);
        largest = Math.max(largest, Math.abs(gap));
      }
    }
    return largest;
  }

  /**
   * Returns every lag of an axis to just beyond {@code dense}, and growing steps from there to the
   * last. Beyond a scheme's range only the model's smooth tail is left to look at.
   */
  private int[] lags(int axis, double dense, double growth) {
    int last = grid.points(axis) - 1;
    IntStream.Builder lags = IntStream.builder();
    for (double lag = 0; lag < last; lag = lag <= dense ? lag + 1 : Math.ceil(lag * growth)) {
      lags.add((int) lag);
    }
    return lags.add(last).build().toArray();
  }

  /**
   * Returns the largest relative error in the variance of the difference between neighbours, which
   * sets the roughness; nothing if the model's value is too small to be computed.
   */
  public OptionalDouble incrementError(LatticeCovariance scheme) {
    DoubleStream.Builder errors = DoubleStream.builder();
    for (int axis = 0; axis < 3; axis++) {
      int[] h = new int[3];
      h[axis] = 1;
      double model = grid.points(axis) > 1 ? variance - at(h[0], h[1], h[2]) : 0;
      if (model > (closedForm ? 1e-9 : 1e-4) * variance) {
        errors.add(Math.abs((scheme.at(0, 0, 0) - scheme.at(h[0], h[1], h[2])) / model - 1));
      }
    }
    return errors.build().max();
  }
}
