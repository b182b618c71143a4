package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.modulation.CellRule;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Measures weights whose error differs from place to place: at sites, for a kernel that changes
 * with the place, or under a noise whose variance does. A probe is the computation of the error at
 * one place, or at one pair of places. Not thread-safe.
 */
public final class Probes {
  /** The variance of a noise that is not modulated. */
  public static final Moment UNIT = new Moment(1, 1);

  /** Up to this many places every pair is tried, or up to more if a pair needs no integral. */
  private static final int FEW = 12;

  private static final int FEW_PLAIN = 3 * FEW;

  /** The places, spread over the domain, that a search starts from beside the likely worst ones. */
  private static final int SPREAD = 20;

  /**
   * Sites lie at any offset in their cells, which makes their errors erratic, so a search starts
   * from more.
   */
  private static final int WIDE_SPREAD = 48;

  /**
   * The cells that all probes of a search may go through, about a second's work, and the fewest
   * probes.
   */
  private static final double PROBED_CELLS = 3e6;

  private static final int FEWEST_PROBES = 30;

  /**
   * In a volume, a probe that takes a sample of the cells costs as much as going through this many.
   */
  private static final double SAMPLED_IN_VOLUME = 4e4;

  /** A limit for probes that cost next to nothing; a search ends by itself long before. */
  private static final double MOST_PROBES = 1e6;

  /** One probe in so many goes to a start, which leaves the rest for climbing and for pairs. */
  private static final int PROBES_PER_START = 4;

  private static final int PROBES_PER_PAIRED_START = 6;

  /**
   * The noise beyond a reach is looked at this many reaches out, where the lost tail is heaviest.
   */
  private static final double JUST_BEYOND = 1.2;

  /**
   * A box of this share of the kernel's width stands for a point, yet lies on both sides of a jump.
   */
  private static final double POINT_SIZE = 1e-7;

  /**
   * The covariance's error, for a unit noise.
   *
   * @param variance at the place where it is largest
   * @param index that place's position in a sample
   */
  public record Covariances(ErrorFigure error, Moment variance, OptionalInt index) {
    /**
     * Returns the same with no less than an error that is known to occur at pairs that the probes
     * may miss.
     */
    public Covariances atLeast(double unit) {
      return new Covariances(
          new ErrorFigure(Math.max(unit, error.value()), error.kind()), variance, index);
    }
  }

  private final ProbePlaces places;
  private final KernelNorm norm;
  private final Modulation modulation;
  private final Lazy<List<double[]>> likelyWorst = new Lazy<>();
  private final Lazy<SpatialFunction> closedForm = new Lazy<>();

  Probes(Domain domain, KernelNorm norm, Modulation modulation) {
    places = new ProbePlaces(Geometry.of(domain));
    this.norm = norm;
    this.modulation = modulation;
  }

  /** Returns the places most likely to be worst or largest, and then a spread of this many. */
  public List<double[]> starts(int spread) {
    return Stream.concat(
            likelyWorst.get(() -> new LikelyWorstPlaces(places, norm, modulation).find()).stream(),
            places.spread(spread).stream())
        .toList();
  }

  /**
   * Returns how many times stronger the noise is just beyond a reach, along some axis, than
   * anywhere in the domain.
   */
  double growth(double[] reach) {
    ToDoubleFunction<double[]> strength =
        at -> norm.raised(modulation.strength(norm.order(), at[0], at[1], at[2]));
    double inside = 0;
    double beyond = 0;
    for (double[] place : starts(SPREAD)) {
      inside = Math.max(inside, strength.applyAsDouble(place));
      for (int n = 0; n < 6; n++) {
        double[] far = place.clone();
        far[n / 2] += (2 * (n % 2) - 1) * JUST_BEYOND * reach[n / 2];
        beyond = Math.max(beyond, strength.applyAsDouble(far));
      }
    }
    return inside > 0 ? beyond / inside : 1;
  }

  /** Returns some places, each with its nearest neighbours. */
  List<List<double[]>> neighbourhoods(int count) {
    return starts(count).stream()
        .limit(count)
        .map(
            place ->
                Stream.concat(
                        Stream.of(place), places.around(place, new double[3]).stream().limit(2))
                    .toList())
        .toList();
  }

  /**
   * Searches for the place where a measure is largest, and returns whether every place was tried.
   */
  public boolean searchWorst(double cells, ToDoubleFunction<double[]> measure) {
    int spread = Math.min(SPREAD, most(cells) / PROBES_PER_START);
    new WorstPlaceSearch(places, norm.width(), most(cells), (a, b) -> measure.applyAsDouble(a))
        .places(starts(spread));
    return places.domain().size() <= spread;
  }

  /**
   * Where a probe goes through very many cells, their errors average out, and few probes tell as
   * much.
   */
  private int most(double cells) {
    double least = places.domain().dimension() == 3 ? SAMPLED_IN_VOLUME : 1;
    return (int)
        Math.max(FEWEST_PROBES, Math.min(MOST_PROBES, PROBED_CELLS / Math.max(least, cells)));
  }

  /**
   * Searches for the pair whose covariance is furthest from the model's. A probe goes through so
   * many cells, or 0 if it takes a sample.
   */
  public Covariances covariances(Weighting weighting, double[] reach, double cells) {
    boolean integrated = integrated();
    NavigableMap<Double, double[]> variances = new TreeMap<>();
    WorstPlaceSearch search =
        new WorstPlaceSearch(
            places,
            norm.width(),
            most(cells),
            (a, b) -> {
              double gap = gap(weighting, a, b);
              if (Arrays.equals(a, b)) {
                variances.putIfAbsent(
                    integrated ? gap + simulatedVariance(weighting, a, false) : model(a, a), a);
              }
              return Math.abs(gap);
            });
    boolean all =
        places.domain().size() <= Math.min(integrated ? FEW : FEW_PLAIN, Math.sqrt(most(cells)));
    if (all) {
      search.allPairs(places.spread(FEW_PLAIN));
    } else {
      int spread = places.geometry().lattice().isPresent() && integrated ? SPREAD : WIDE_SPREAD;
      search
          .places(starts(Math.min(most(cells) / PROBES_PER_PAIRED_START, spread)))
          .pairs(List.of(variances.lastEntry().getValue()), reach);
    }
    return relative(weighting, search.worst(), variances.lastEntry().getValue(), all);
  }

  /** Returns whether a covariance needs an integral over the cells, for want of a closed form. */
  private boolean integrated() {
    return norm.local() || modulation.varies();
  }

  /** Divides the worst gap by the model's variance at the place where that is largest. */
  private Covariances relative(Weighting weighting, double worst, double[] widest, boolean all) {
    boolean integrated = integrated();
    double simulated = simulatedVariance(weighting, widest, true);
    double largest =
        integrated ? simulated + gap(weighting, widest, widest) : model(widest, widest);
    if (Double.isNaN(worst)) {
      throw KernelNorm.notFiniteNear("some place");
    }
    double error =
        worst == 0 ? 0 : worst / Math.max(largest, Double.MIN_NORMAL) + quadratureError();
    // The margin also covers the rule on each cell, which is good to a few percent of the error.
    return new Covariances(
        all && !integrated ? ErrorFigure.exact(error) : ErrorFigure.probed(error),
        new Moment(largest, simulated),
        places.index(widest));
  }

  private double quadratureError() {
    return norm.local() || norm.integrals().kernel().covariance().isPresent()
        ? 0
        : norm.integrals().covariance().error();
  }

  private double simulatedVariance(Weighting weighting, double[] place, boolean whole) {
    double level = level(place);
    return (level == 0 ? 0 : level * weighting.unitCovariance(place, place))
        + (integrated()
            ? weighting.integrate(
                place,
                place,
                whole,
                (lags, rule, product, variance) -> product * (variance.simulated() - level))
            : 0);
  }

  /**
   * Returns the model's covariance less the scheme's. For a stationary kernel, the gap under a
   * constant variance is known exactly, and what is left to integrate vanishes at a singularity. On
   * a cell, the variance is paired with the kernel's departure from its weights, so that a noisy
   * raster needs no fine rule.
   */
  private double gap(Weighting weighting, double[] a, double[] b) {
    double level = level(a);
    double unit = level == 0 ? 0 : level * (model(a, b) - weighting.unitCovariance(a, b));
    if (!integrated()) {
      return unit;
    }
    SpatialFunction first = norm.at(a);
    SpatialFunction second = norm.at(b);
    double[] h = {b[0] - a[0], b[1] - a[1], b[2] - a[2]};
    boolean same = Arrays.equals(a, b);
    return unit
        + weighting.integrate(
            a,
            b,
            false,
            (lags, rule, product, variance) ->
                product * (variance.model() - variance.simulated())
                    + rule.mean(
                        lags,
                        (x, y, z) -> {
                          double own = first.at(x, y, z);
                          double miss =
                              (own == 0 || same
                                      ? own * own
                                      : own * second.at(x + h[0], y + h[1], z + h[2]))
                                  - product;
                          return miss == 0
                              ? 0
                              : miss * (modulation.variance(a[0] - x, a[1] - y, a[2] - z) - level);
                        }));
  }

  /**
   * The noise's variance at a place, from both sides of any jump there; 0 if the kernel is not
   * stationary.
   */
  private double level(double[] place) {
    if (norm.local()) {
      return 0;
    }
    if (!modulation.varies()) {
      return 1;
    }
    return CellRule.gauss(1)
        .mean(
            new NoiseCell(
                place,
                NoiseCell.edges(
                    Arrays.stream(norm.width()).map(length -> POINT_SIZE * length).toArray())),
            modulation::variance);
  }

  private double model(double[] a, double[] b) {
    KernelIntegrals integrals = norm.integrals();
    return closedForm
        .get(
            () ->
                integrals
                    .kernel()
                    .covariance()
                    .<SpatialFunction>map(known -> new LagEvaluator(known, integrals.dimension()))
                    .orElseGet(integrals::covariance))
        .at(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  }

  /** Returns a place's position in a sample, unless that is too long for an array. */
  public OptionalInt index(double[] place) {
    return places.index(place);
  }
}
