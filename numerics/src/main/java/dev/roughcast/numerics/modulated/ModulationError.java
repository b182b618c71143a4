package dev.roughcast.numerics.modulated;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.KdTree;
import dev.roughcast.numerics.geometry.OrderStatistics;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.quadrature.Kronecker;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What kriging with a {@link ModulatedCovariance} gets wrong, against kriging with the integral
 * itself. Both are simple kriging from the nearest data, at some probes.
 *
 * @param covariance the largest gap in the conditional covariance, over the largest variance
 * @param mean the root mean square of the gap in the kriged mean, in kriging standard deviations
 * @param deviation the root mean square of the relative gap in those
 */
public record ModulationError(double covariance, double mean, double deviation) {
  /**
   * Probes that are spread evenly, and as many again where sigma changes most. Each takes some
   * hundredths of a second.
   */
  private static final int PROBES = 20;

  /** The places among which those are sought. */
  private static final int CANDIDATES = 2000;

  /** Further data are mostly screened by these. */
  private static final int NEIGHBOURS = 16;

  /**
   * A probe's covariance is taken with places to either side along each axis, at this many half
   * reaches.
   */
  private static final double PARTNER_DISTANCE = 1;

  /**
   * A kriging variance below this share of the variance belongs to a place that the data all but
   * fix.
   */
  private static final double DETERMINED = 1e-6;

  /** Measures the error on a domain, given the data's places and the variances of their errors. */
  public static ModulationError of(
      ModulatedCovariance quick, Domain domain, Places data, double[] errors) {
    Geometry geometry = Geometry.of(domain);
    int[] candidates =
        IntStream.range(0, CANDIDATES)
            .map(
                n ->
                    geometry.lattice().isPresent()
                        ? geometry.nearest(geometry.spreadPlace(n))
                        : (int) (Kronecker.fraction(n) * (double) domain.size()))
            .distinct()
            .toArray();
    Places places = Places.of(domain, candidates);
    double[] variances = new PairEvaluator(quick, domain.dimension()).variances(places);
    double[] suspicion =
        IntStream.range(0, candidates.length)
            .mapToDouble(i -> contrast(quick.sigmas(places.place(i))))
            .toArray();
    int even = Math.min(PROBES, candidates.length);
    int[] suspects =
        OrderStatistics.highest(
            IntStream.range(0, candidates.length).toArray(), i -> suspicion[i], even);
    Comparison comparison = new Comparison(quick, geometry, data, errors);
    List<ModulationError> found =
        IntStream.concat(IntStream.range(0, even), Arrays.stream(suspects))
            .distinct()
            .mapToObj(i -> comparison.at(candidates[i]))
            .toList();
    return new ModulationError(
        found.stream().mapToDouble(ModulationError::covariance).max().orElseThrow()
            / Arrays.stream(variances).max().orElseThrow(),
        rootMeanSquare(found.subList(0, even), ModulationError::mean),
        rootMeanSquare(found.subList(0, even), ModulationError::deviation));
  }

  private static double contrast(double[] sigmas) {
    DoubleSummaryStatistics range = Arrays.stream(sigmas).summaryStatistics();
    return range.getMax() * (range.getMax() - range.getMin());
  }

  private static double rootMeanSquare(
      List<ModulationError> probes, ToDoubleFunction<ModulationError> figure) {
    return Math.sqrt(
        probes.stream()
            .mapToDouble(figure)
            .map(gap -> gap * gap)
            .filter(Double::isFinite)
            .average()
            .orElse(0));
  }

  /** Kriges one probe after another in both ways. */
  private static final class Comparison {
    private final ModulatedCovariance quick;
    private final Geometry geometry;
    private final Places data;
    private final double[] errors;
    private final KdTree tree;

    Comparison(ModulatedCovariance quick, Geometry geometry, Places data, double[] errors) {
      this.quick = quick;
      this.geometry = geometry;
      this.data = data;
      this.errors = errors;
      tree = new KdTree(data.mapped(quick.metric()), data.size());
    }

    /** Returns one probe's gaps, with that of the covariance in its own units. */
    ModulationError at(int probe) {
      Places targets = withPartners(probe);
      double[] point = data.select(new int[1]).followedBy(targets).mapped(quick.metric()).place(1);
      int[] near = tree.nearest(point, NEIGHBOURS);
      Places.Distinct all = targets.followedBy(data.select(near)).distinct();
      double[] noise = Arrays.stream(near).mapToDouble(i -> errors[i]).toArray();
      Kriged truth = new Kriged(quick.integrated(all.places(), 1), all.index(), noise);
      Kriged used =
          new Kriged(quick.among(all.places().sites(), Metric.EUCLIDEAN)::at, all.index(), noise);
      double gap =
          IntStream.range(0, targets.size())
              .mapToDouble(t -> Math.abs(used.covariance(t) - truth.covariance(t)))
              .max()
              .orElseThrow();
      if (!(truth.covariance(0) > DETERMINED * truth.prior(0, 0))) {
        return new ModulationError(gap, Double.NaN, Double.NaN);
      }
      double[] difference = used.predictor(0).weights();
      Vectors.addScaled(difference, truth.predictor(0).weights(), -1, difference.length);
      return new ModulationError(
          gap,
          Math.sqrt(Math.max(0, truth.varianceOf(difference)) / truth.covariance(0)),
          Math.sqrt(Math.max(0, used.covariance(0)) / truth.covariance(0)) - 1);
    }

    private Places withPartners(int probe) {
      IntStream partners =
          IntStream.range(0, 2 * data.dimension())
              .map(
                  side -> {
                    double[] place = geometry.place(probe);
                    place[side / 2] +=
                        (side % 2 == 0 ? 1 : -1)
                            * PARTNER_DISTANCE
                            * quick.halfReach()
                            * quick.metric().extent(side / 2);
                    return geometry.nearest(place);
                  });
      return Places.of(
          geometry.domain(), IntStream.concat(IntStream.of(probe), partners).distinct().toArray());
    }
  }

  /** The kriging of some targets from the data that follow them in a list. */
  private static final class Kriged {
    private final SymmetricMatrix matrix;
    private final int[] index;
    private final double[] noise;
    private final int targets;
    private final Kriging kriging;

    Kriged(SymmetricMatrix matrix, int[] index, double[] noise) {
      this.matrix = matrix;
      this.index = index;
      this.noise = noise;
      int first = index.length - noise.length;
      targets = first;
      kriging =
          new Kriging(
              (a, b) -> matrix.at(index[first + a], index[first + b]), noise, UnknownMean.NONE);
    }

    double prior(int a, int b) {
      return matrix.at(index[a], index[b]);
    }

    Kriging.Predictor predictor(int target) {
      return kriging.predictor(datum -> prior(target, targets + datum));
    }

    /** Returns the conditional covariance of a target with the first. */
    double covariance(int target) {
      return prior(0, target) - predictor(0).explained(predictor(target));
    }

    double varianceOf(double[] weights) {
      double sum = 0;
      for (int a = 0; a < weights.length; a++) {
        sum += weights[a] * weights[a] * noise[a];
        for (int b = 0; b < weights.length; b++) {
          sum += weights[a] * weights[b] * prior(targets + a, targets + b);
        }
      }
      return sum;
    }
  }
}
