package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.support.plan.Lazy;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Evaluates any covariance, stationary or not, between pairs of places. Threads may share it, but
 * not the matrices that it returns.
 */
public final class PairEvaluator {
  private final Covariance covariance;
  private final LagEvaluator whole;
  private final LagEvaluator continuous;
  private final int dimension;
  private final boolean timed;
  private final Lazy<Metric> metric = new Lazy<>();

  /** Prepares a covariance of places with this many coordinates. */
  public PairEvaluator(Covariance covariance, int dimension) {
    this(covariance, dimension, Axes.flat(dimension));
  }

  /** Prepares a covariance of places on some axes. On a sphere it is a {@link SphereCovariance}. */
  public PairEvaluator(Covariance covariance, Axes axes) {
    this(covariance, axes.dimension(), axes);
  }

  /** The same, for places that may have only the axes of space. */
  public PairEvaluator(Covariance covariance, int dimension, Axes axes) {
    this.dimension = dimension;
    timed = axes.timed();
    this.covariance = covariance;
    whole = new LagEvaluator(covariance, dimension);
    continuous = new LagEvaluator(new WithoutNugget(covariance), dimension);
  }

  /** Returns the covariance among some places. Places that coincide share their nugget. */
  public SymmetricMatrix among(Places places) {
    if (covariance.local().isEmpty()) {
      return ofLag(whole, places);
    }
    LocalCovariance.Pairs pairs = pairs(places);
    Places same = places.canonical(metric().sphere());
    return (a, b) -> same.coincide(a, b) ? pairs.at(a, b) + pairs.nugget(a) : pairs.at(a, b);
  }

  /** Returns the covariance among some places, without the nugget. */
  public SymmetricMatrix continuousAmong(Places places) {
    return covariance.local().isEmpty() ? ofLag(continuous, places) : pairs(places)::at;
  }

  /** Returns the variance at each place, with its nugget. */
  public double[] variances(Places places) {
    SymmetricMatrix matrix = among(places);
    return IntStream.range(0, places.size()).mapToDouble(i -> matrix.at(i, i)).toArray();
  }

  /** Returns the nugget at each place. */
  public double[] nuggets(Places places) {
    IntToDoubleFunction nugget =
        covariance.local().isEmpty() ? place -> covariance.nugget() : pairs(places)::nugget;
    return IntStream.range(0, places.size()).mapToDouble(nugget).toArray();
  }

  /** Returns the distance by which the nearest places are the most alike. */
  public Metric metric() {
    return metric.get(
        () -> covariance.local().map(LocalCovariance::metric).orElseGet(this::stationaryMetric));
  }

  private Metric stationaryMetric() {
    return timed && whole.table().isEmpty()
        ? CorrelationLengths.metric(covariance, dimension)
        : whole.metric();
  }

  /** Returns whether the places have a time. */
  public boolean timed() {
    return timed;
  }

  /** Merges the places that are the same, as those at a pole are. */
  public Places.Distinct distinct(Places places) {
    return places.distinct(metric().sphere());
  }

  /** Returns the covariance, if it is one of several variables. */
  public Optional<JointCovariance> joint() {
    return covariance instanceof JointCovariance joint ? Optional.of(joint) : Optional.empty();
  }

  LocalCovariance.Pairs pairs(Places places) {
    if (covariance instanceof JointCovariance joint && places.multivariate()) {
      return joint.among(places);
    }
    if (covariance.local().isPresent()) {
      return covariance.local().get().among(places.sites(), Metric.EUCLIDEAN);
    }
    SymmetricMatrix matrix = ofLag(continuous, places);
    double nugget = covariance.nugget();
    return new LocalCovariance.Pairs() {
      @Override
      public double at(int a, int b) {
        return matrix.at(a, b);
      }

      @Override
      public double nugget(int place) {
        return nugget;
      }
    };
  }

  private static SymmetricMatrix ofLag(LagEvaluator function, Places places) {
    LagEvaluator own = function.forAnotherThread();
    return (a, b) -> places.between(own, a, b);
  }
}
