package dev.roughcast.inference.likelihood;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Optional;

/**
 * A covariance among a few data at a time, which is where a fit spends its time. Threads may share
 * it.
 */
final class BlockCovariance {
  /**
   * The table's error, as a share of the variance. Holding the far tail to its own size instead
   * would take thousands of pieces, and a search makes a new table at every step.
   */
  private static final double TABLE_ERROR = 1e-13;

  /** Some data, with the lag of each pair in the lower triangle, by rows. Not thread-safe. */
  static final class Block {
    private final Places places;
    private final double[][] lags;
    private int[] members = new int[0];

    Block(Places places, int largest) {
      this.places = places;
      lags = new double[3][pairs(largest)];
    }

    void set(int[] data) {
      members = data;
      for (int axis = 0; axis < places.dimension(); axis++) {
        double[] coordinates = places.axis(axis);
        double[] lag = lags[axis];
        for (int i = 0, pair = 0; i < data.length; i++) {
          double own = coordinates[data[i]];
          for (int j = 0; j <= i; j++) {
            lag[pair++] = own - coordinates[data[j]];
          }
        }
      }
    }
  }

  /** Writes the covariance of each of a block's pairs. */
  @FunctionalInterface
  interface Filler {
    void fill(Block block, double[] entries);
  }

  private final PairEvaluator general;
  private final Optional<RadialTable> table;

  BlockCovariance(Covariance covariance, Axes axes) {
    general = new PairEvaluator(SphereCovariance.on(axes, covariance), axes);
    table =
        covariance.local().isPresent() || !axes.plain()
            ? Optional.empty()
            : covariance
                .radial()
                .map(Radial::profile)
                .map(
                    profile ->
                        new RadialTable(
                            profile, TABLE_ERROR, TABLE_ERROR * profile.applyAsDouble(0)));
  }

  static int pairs(int size) {
    return size * (size + 1) / 2;
  }

  Metric metric() {
    return general.metric();
  }

  /** Returns the covariance among all of some places, for one thread. */
  SymmetricMatrix among(Places places) {
    if (table.isEmpty()) {
      return general.among(places);
    }
    RadialTable profile = table.get();
    Metric metric = metric();
    SpatialFunction function = (x, y, z) -> profile.atSquared(metric.squaredLength(x, y, z));
    return (a, b) -> places.between(function, a, b);
  }

  /** Returns a filler of blocks of these places, for one thread. */
  Filler filler(Places places) {
    if (table.isPresent()) {
      RadialTable profile = table.get();
      Metric metric = metric();
      return (block, entries) -> fill(profile, metric, block, entries);
    }
    SymmetricMatrix matrix = general.among(places);
    return (block, entries) -> {
      for (int i = 0, pair = 0; i < block.members.length; i++) {
        for (int j = 0; j <= i; j++) {
          entries[pair++] = matrix.at(block.members[i], block.members[j]);
        }
      }
    };
  }

  /** The distances have a loop of their own, which the compiler can vectorise. */
  private static void fill(RadialTable profile, Metric metric, Block block, double[] entries) {
    int count = pairs(block.members.length);
    double[] x = block.lags[0];
    double[] y = block.lags[1];
    double[] z = block.lags[2];
    for (int pair = 0; pair < count; pair++) {
      entries[pair] = metric.squaredLength(x[pair], y[pair], z[pair]);
    }
    for (int pair = 0; pair < count; pair++) {
      entries[pair] = profile.atSquared(entries[pair]);
    }
  }
}
