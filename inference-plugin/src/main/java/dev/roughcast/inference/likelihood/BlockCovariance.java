package dev.roughcast.inference.likelihood;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.List;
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

  /**
   * Some data, with the lag of each pair in the lower triangle, by rows. On a sphere a lag is the
   * distance, 0 and any lag in time. Not thread-safe.
   */
  static final class Block {
    private final ObservedPlaces observed;
    private final Places positions;
    private final double[][] lags;
    private int[] members = new int[0];

    /** Takes the places, and their {@link ObservedPlaces#positions}. */
    Block(ObservedPlaces observed, Places positions, int largest) {
      this.observed = observed;
      this.positions = positions;
      lags = new double[3][pairs(largest)];
    }

    void set(int[] data) {
      members = data;
      boolean sphere = observed.axes().sphere().isPresent();
      for (int axis = sphere ? 2 : 0; axis < observed.places().dimension(); axis++) {
        double[] coordinates = observed.places().axis(axis);
        double[] lag = lags[axis];
        for (int i = 0, pair = 0; i < data.length; i++) {
          double own = coordinates[data[i]];
          for (int j = 0; j <= i; j++) {
            lag[pair++] = own - coordinates[data[j]];
          }
        }
      }
      for (int i = 0, pair = 0; sphere && i < data.length; i++) {
        for (int j = 0; j <= i; j++) {
          lags[0][pair++] =
              observed.distance(Math.sqrt(positions.squaredDistance(data[i], data[j])));
        }
      }
    }
  }

  /** Writes the covariance of each of a block's pairs. */
  @FunctionalInterface
  interface Filler {
    void fill(Block block, double[] entries);
  }

  /** A function of a distance, as a table. */
  private record Profile(RadialTable table, Metric metric) {
    static Optional<Profile> of(Covariance covariance) {
      return covariance
          .radial()
          .filter(any -> covariance.local().isEmpty())
          .map(
              radial ->
                  new Profile(
                      new RadialTable(
                          radial.profile(),
                          TABLE_ERROR,
                          TABLE_ERROR * radial.profile().applyAsDouble(0)),
                      radial.metric()));
    }

    /** The distances have a loop of their own, which the compiler can vectorise. */
    void fill(double[] x, double[] y, double[] z, int count, double[] entries) {
      for (int pair = 0; pair < count; pair++) {
        entries[pair] = metric.squaredLength(x[pair], y[pair], z[pair]);
      }
      for (int pair = 0; pair < count; pair++) {
        entries[pair] = table.atSquared(entries[pair]);
      }
    }
  }

  private record Product(Profile space, Profile time) {}

  private final Covariance covariance;
  private final Axes axes;
  private final PairEvaluator general;
  private final Optional<Profile> profile;
  private final List<Product> products;

  BlockCovariance(Covariance covariance, Axes axes) {
    this.covariance = covariance;
    this.axes = axes;
    general = new PairEvaluator(SphereCovariance.on(axes, covariance), axes);
    profile = Profile.of(covariance);
    products = products(covariance);
  }

  /** Returns the covariance as a sum of products of tables, or none if it is no such sum. */
  private static List<Product> products(Covariance covariance) {
    List<Product> products =
        covariance.separableTerms().stream()
            .flatMap(
                term ->
                    Profile.of(term.space())
                        .flatMap(
                            space -> Profile.of(term.time()).map(time -> new Product(space, time)))
                        .stream())
            .toList();
    return products.size() == covariance.separableTerms().size() ? products : List.of();
  }

  static int pairs(int size) {
    return size * (size + 1) / 2;
  }

  Metric metric() {
    return general.metric();
  }

  /** Returns the covariance among all of some places, for one thread. */
  SymmetricMatrix among(Places places) {
    if (profile.isEmpty() || !axes.plain()) {
      return general.among(places);
    }
    RadialTable table = profile.get().table;
    Metric metric = metric();
    SpatialFunction function = (x, y, z) -> table.atSquared(metric.squaredLength(x, y, z));
    return (a, b) -> places.between(function, a, b);
  }

  /** Returns a filler of blocks of at most so many of these places, for one thread. */
  Filler filler(Places places, int largest) {
    if (profile.isPresent()) {
      Profile own = profile.get();
      return (block, entries) ->
          own.fill(
              block.lags[0], block.lags[1], block.lags[2], pairs(block.members.length), entries);
    }
    if (!products.isEmpty()) {
      return productFiller(pairs(largest));
    }
    if (covariance.local().isEmpty()) {
      LagEvaluator function = new LagEvaluator(covariance, axes.dimension());
      return (block, entries) -> {
        for (int pair = pairs(block.members.length) - 1; pair >= 0; pair--) {
          entries[pair] =
              function.at(block.lags[0][pair], block.lags[1][pair], block.lags[2][pair]);
        }
      };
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

  /** Takes one part at a time through all the pairs, which is several times quicker. */
  private Filler productFiller(int mostPairs) {
    double[] zeros = new double[mostPairs];
    double[] inSpace = new double[mostPairs];
    double[] inTime = new double[mostPairs];
    return (block, entries) -> {
      int count = pairs(block.members.length);
      Arrays.fill(entries, 0, count, 0);
      for (Product product : products) {
        product.space.fill(
            block.lags[0], axes.space() > 1 ? block.lags[1] : zeros, zeros, count, inSpace);
        product.time.fill(block.lags[axes.space()], zeros, zeros, count, inTime);
        for (int pair = 0; pair < count; pair++) {
          entries[pair] += inSpace[pair] * inTime[pair];
        }
      }
    };
  }
}
