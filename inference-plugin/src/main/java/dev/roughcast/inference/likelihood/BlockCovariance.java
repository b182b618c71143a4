package dev.roughcast.inference.likelihood;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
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
   * What all blocks need to know of the places.
   *
   * @param stations the number of each one's place in space, if there is a time
   * @param moments the number of its time
   */
  record BlockPlaces(ObservedPlaces observed, Places positions, int[] stations, int[] moments) {
    static BlockPlaces of(ObservedPlaces observed) {
      if (!observed.axes().timed()) {
        return new BlockPlaces(observed, observed.positions(), new int[0], new int[0]);
      }
      int[] moments = Places.of(Sites.of(observed.times())).distinct().index();
      return new BlockPlaces(observed, observed.positions(), observed.stations(), moments);
    }
  }

  /**
   * Some data, with the lag of each pair in the lower triangle, by rows. On a sphere a lag is the
   * distance, 0 and any lag in time. Not thread-safe.
   */
  static final class Block {
    private final ObservedPlaces observed;
    private final Places positions;
    private final double[][] lags;
    private final DistinctLags inSpace;
    private final DistinctLags inTime;
    private int[] members = new int[0];

    Block(BlockPlaces all, int largest) {
      observed = all.observed;
      positions = all.positions;
      inSpace = new DistinctLags(all.stations, largest);
      inTime = new DistinctLags(all.moments, largest);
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
      if (observed.axes().timed()) {
        inSpace.set(data, Arrays.copyOf(lags, observed.axes().space()));
        inTime.set(data, lags[observed.axes().space()]);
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
    void fill(double[][] lags, int count, double[] entries) {
      double[] x = lags[0];
      double[] y = lags[1];
      double[] z = lags[2];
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
      return (block, entries) -> own.fill(block.lags, pairs(block.members.length), entries);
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

  private Filler productFiller(int mostPairs) {
    double[] inSpace = new double[mostPairs];
    double[] inTime = new double[mostPairs];
    return (block, entries) -> {
      int count = pairs(block.members.length);
      int[] ofSpace = block.inSpace.positions();
      int[] ofTime = block.inTime.positions();
      Arrays.fill(entries, 0, count, 0);
      for (Product product : products) {
        product.space.fill(block.inSpace.lags(), block.inSpace.count(), inSpace);
        product.time.fill(block.inTime.lags(), block.inTime.count(), inTime);
        for (int pair = 0; pair < count; pair++) {
          entries[pair] += inSpace[ofSpace[pair]] * inTime[ofTime[pair]];
        }
      }
    };
  }
}
