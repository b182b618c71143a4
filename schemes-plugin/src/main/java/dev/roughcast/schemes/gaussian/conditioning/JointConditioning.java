package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.geometry.StackedDomain;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.schemes.gaussian.LargestVariance;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Conditioning with the data drawn as further places of the unconditional field, after the domain's
 * own. It adds no error to that of the scheme, but kriging can magnify that.
 */
final class JointConditioning implements ConditionalError.Method {
  /** The most covariances of a place and a datum that are kept between samples: 240 MB. */
  private static final double MOST_STORED = 3e7;

  private final KrigingTargets targets;
  private final Domain domain;
  private final int size;
  private final Measurements data;
  private final Kriging kriging;
  private final ConditioningBudget budget;
  private final SymmetricMatrix matrix;
  private final double variance;
  private final Metric metric;

  /** Each place's covariance with each datum, or no rows if they are too many to keep. */
  private final double[][] withData;

  JointConditioning(
      KrigingTargets targets,
      Measurements data,
      PairEvaluator covariance,
      Kriging kriging,
      ConditioningBudget budget) {
    this.targets = targets;
    domain = targets.domain();
    this.data = data;
    this.kriging = kriging;
    this.budget = budget;
    size = (int) domain.size();
    Places all = places(domain, data);
    matrix = covariance.among(all);
    metric = covariance.metric();
    withData = new double[stores(size, data.size()) ? size : 0][data.size()];
    for (int i = 0; i < withData.length; i++) {
      for (int j = 0; j < data.size(); j++) {
        withData[i][j] = matrix.at(i, size + j);
      }
    }
    variance = LargestVariance.of(covariance.variances(all)).variance();
  }

  /**
   * Returns whether the covariances of so many places and data are kept, which makes samples quick.
   */
  static boolean stores(int places, int data) {
    return (double) places * data <= MOST_STORED;
  }

  /** Returns the places at which the unconditional field must be drawn. */
  static Places places(Domain domain, Measurements data) {
    return Places.of(domain).followedBy(data.places());
  }

  /**
   * Plans the conditioned field, given the unconditional one at those places.
   *
   * @param values makes a sampler of the data's values, which may change with the sample
   */
  Plan plan(
      UnconditionalField unconditional,
      KrigedMaps maps,
      Tolerance tolerance,
      Function<Sampling, Sampler> values) {
    Plan joint = unconditional.plan();
    Accuracy accuracy =
        unconditional.conditionedReport(
            joint.accuracy(), domain, this, ErrorFigure.NONE, variance, tolerance);
    Memory own = new Memory(kriging.bytes() + 8L * withData.length * data.size(), 8L * size);
    return new BasicPlan(
        joint.scheme(),
        accuracy,
        joint.memory().plus(own),
        sampling -> sampler(joint.sampler(sampling), values.apply(sampling), maps, sampling));
  }

  private Sampler sampler(Sampler joint, Sampler atData, KrigedMaps maps, Sampling sampling) {
    RandomStream random = sampling.stream("measurement error");
    double[] values = new double[size];
    return index -> {
      double[] drawn = joint.draw(index).field();
      double[] given = atData.draw(index).field();
      double[] misfit = new double[data.size()];
      random.seek(index, 0, 0, 0);
      random.gaussians(misfit, misfit.length);
      Arrays.setAll(
          misfit, j -> given[j] - drawn[size + j] - Math.sqrt(data.errors()[j]) * misfit[j]);
      Kriging.Surface surface = kriging.surface(misfit);
      if (withData.length > 0) {
        Arrays.setAll(values, i -> Vectors.dot(withData[i], surface.weights()));
        targets.addTrend(surface, 1, values);
      } else {
        maps.evaluate(surface, sampling.workers(), values);
      }
      Arrays.setAll(values, i -> values[i] + drawn[i]);
      return layer -> values;
    };
  }

  @Override
  public List<WeightedSum> data() {
    return IntStream.range(size, size + data.size()).mapToObj(WeightedSum::of).toList();
  }

  @Override
  public Kriging.Predictor used(int place) {
    return kriging.predictor(datum -> matrix.at(place, size + datum), targets.driftAt(place));
  }

  @Override
  public Optional<Kriging.Predictor> truth(int place) {
    return Optional.empty();
  }

  @Override
  public int probes() {
    return budget.probes();
  }

  /** Returns the place nearest to each datum. */
  @Override
  public IntStream suspects() {
    if (domain instanceof StackedDomain stacked
        && stacked.places().grid().isPresent()
        && metric.sphere().isEmpty()) {
      Grid grid = stacked.places().grid().get();
      return IntStream.range(0, data.size())
          .map(
              datum ->
                  data.places().variable(datum) * (int) grid.size()
                      + Pixels.nearest(grid, data.places().place(datum)));
    }
    Places all = apart(places(domain, data));
    return IntStream.range(size, all.size())
        .map(datum -> ConditionalError.nearest(all, size, datum, 1)[0]);
  }

  @Override
  public Places apart(Places places) {
    return metric.sphere().isPresent() ? places.mapped(metric) : places;
  }
}
