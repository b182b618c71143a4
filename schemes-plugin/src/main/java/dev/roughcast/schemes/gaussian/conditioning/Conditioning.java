package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.WithoutNugget;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.LargestVariance;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A field given its measurements: the kriged mean, plus an unconditional draw less the kriging of
 * that draw's own values at the data (Journel, Economic Geology 69, 1974).
 *
 * <p>That needs the unconditional draw at the data too. Small problems, sites and covariances that
 * change with the place go to {@link JointConditioning}, and any other grid to {@link
 * GridConditioning}.
 */
public final class Conditioning {
  /** The layer of the kriging prediction, which is the same in every sample. */
  public static final String MEAN = "kriging-mean";

  private static final String VARIANCE = "kriging-variance";

  /** Up to this many nodes and data together, drawing them jointly takes a few seconds at most. */
  private static final int JOINT_LIMIT = 3000;

  /** The factor of this many data takes half a minute, and a large grid needs several. */
  private static final int MOST_DATA = 10_000;

  /**
   * Samples that miss a datum by more than this share of the field's size are reported as inexact.
   */
  private static final double MOST_MISFIT = 1e-4;

  private final Covariance covariance;
  private final PairEvaluator function;
  private final Measurements data;
  private final boolean ordinary;
  private final ConditioningBudget budget;
  private final Context context;
  private final Kriging kriging;
  private final Kriging.Surface prediction;

  /** Kriges measurements from which any known mean has been taken. */
  public Conditioning(Covariance covariance, Measurements data, boolean ordinary, Context context) {
    this(covariance, data, ordinary, ConditioningBudget.affordable(data.size()), context);
  }

  /**
   * The same, with a stated budget, so that a search among some places can be compared with a full
   * search.
   */
  public Conditioning(
      Covariance covariance,
      Measurements data,
      boolean ordinary,
      ConditioningBudget budget,
      Context context) {
    this.budget = budget;
    this.covariance = covariance;
    this.data = data;
    this.ordinary = ordinary;
    this.context = context;
    function = new PairEvaluator(covariance, data.places().dimension());
    if (data.size() > MOST_DATA) {
      throw new InputException(
          "there are "
              + data.size()
              + " data, and kriging takes at most "
              + MOST_DATA
              + "; thin them, or keep those near the domain");
    }
    SymmetricMatrix continuous = function.continuousAmong(data.places());
    if (IntStream.range(0, data.size()).noneMatch(i -> continuous.at(i, i) > 0)) {
      throw new InputException(
          "a pure nugget learns nothing from data; give the covariance a variance above 0");
    }
    DenseLimit.requireMemory(data.size(), context);
    kriging = new Kriging(function.among(data.places()), data.errors(), ordinary);
    prediction = kriging.surface(data.values());
  }

  /** Returns the offer of a model's scheme for a field with mean 0 and no data. */
  @FunctionalInterface
  public interface Proposer {
    /** Asks the scheme, which may refuse. */
    Proposal propose(Covariance covariance, Domain domain, Tolerance tolerance);
  }

  /** Plans the field on a domain. */
  public Plan plan(Domain domain, Proposer scheme, Tolerance tolerance) {
    KrigedMaps maps = new KrigedMaps(kriging, prediction, function, data.places(), domain);
    Plan field = field(domain, scheme, tolerance, maps);
    Accuracy accuracy = describe(field.accuracy());
    for (String doubt : DataChecks.doubts(data, function, prediction.mean(), domain)) {
      accuracy = accuracy.warn(doubt);
    }
    return new BasicPlan(
            field.scheme(),
            accuracy,
            field.memory(),
            sampling -> {
              Sampler sampler = field.sampler(sampling);
              return index -> {
                Sample drawn = sampler.draw(index);
                return layer ->
                    switch (layer) {
                      case MEAN -> maps.mean(sampling.workers());
                      case VARIANCE -> maps.variance(sampling.workers());
                      default -> drawn.field();
                    };
              };
            })
        .withLayers(List.of(Layers.FIELD, MEAN, VARIANCE));
  }

  private Plan field(Domain domain, Proposer scheme, Tolerance tolerance, KrigedMaps maps) {
    Tolerance aim = UnconditionalField.aim(tolerance);
    Optional<Grid> regular = Geometry.of(domain).lattice();
    if (regular.isEmpty() || covariance.local().isPresent()) {
      return jointly(domain, scheme.propose(covariance, joined(domain), aim), tolerance, maps);
    }
    Grid grid = regular.get();
    NodeRegressions nodes = new NodeRegressions(grid, data.places());
    if (nodes.between().length > 0 && grid.size() + data.size() <= JOINT_LIMIT) {
      Optional<Proposal> joint = atSites(scheme, joined(domain), aim);
      if (joint.isPresent()) {
        return jointly(domain, joint.get(), tolerance, maps);
      }
    }
    UnconditionalField unconditional =
        new UnconditionalField(scheme.propose(new WithoutNugget(covariance), grid, aim));
    if (GaussianOffer.periodic(unconditional.offer())) {
      throw InputException.at("periodic", "cannot be combined with a condition; remove one");
    }
    GridConditioning lattice =
        new GridConditioning(covariance, nodes, data.errors(), ordinary, budget, context);
    return plusMean(lattice.plan(unconditional, kriging, tolerance), grid, maps);
  }

  private static Plan plusMean(Plan deviations, Grid grid, KrigedMaps maps) {

    return new BasicPlan(
        deviations.scheme(),
        deviations.accuracy(),
        deviations.memory().plus(new Memory(8 * grid.size(), 8 * grid.size())),
        sampling -> {
          double[] surface = maps.mean(sampling.workers());
          Sampler deviation = deviations.sampler(sampling);
          double[] values = new double[surface.length];
          return index -> {
            double[] drawn = deviation.draw(index).field();
            Arrays.setAll(values, i -> surface[i] + drawn[i]);
            return layer -> values;
          };
        });
  }

  /**
   * A scheme that needs a grid refuses sites, and the grid is then conditioned as a large one is.
   */
  private Optional<Proposal> atSites(Proposer scheme, Sites sites, Tolerance aim) {
    try {
      return Optional.of(scheme.propose(covariance, sites, aim));
    } catch (InputException needsGrid) {
      return Optional.empty();
    }
  }

  private Sites joined(Domain domain) {
    return JointConditioning.places(domain, data).sites();
  }

  private Plan jointly(Domain domain, Proposal offer, Tolerance tolerance, KrigedMaps maps) {
    UnconditionalField unconditional = new UnconditionalField(offer);
    return new JointConditioning(domain, data, function, kriging, budget)
        .plan(unconditional, maps, tolerance);
  }

  private Accuracy describe(Accuracy accuracy) {
    Accuracy full =
        accuracy
            .with("data", data.size())
            .with("kriging", ordinary ? "ordinary" : "simple")
            .note("The variances are the field's before conditioning.");
    full = ordinary ? full.with("estimatedMean", prediction.mean()) : full;
    for (String warning : data.warnings()) {
      full = full.warn(warning);
    }
    return withMisfit(full);
  }

  /**
   * Adds a warning if the data's matrix is so near to singular that kriging does not honour them.
   */
  private Accuracy withMisfit(Accuracy full) {
    SymmetricMatrix matrix = function.among(data.places());
    double misfit =
        IntStream.range(0, data.size())
            .mapToDouble(
                j ->
                    Math.abs(
                        data.values()[j]
                            - data.errors()[j] * prediction.weights()[j]
                            - prediction.at(i -> matrix.at(j, i))))
            .max()
            .orElse(0);
    // The size is a standard deviation, and a little more for data far from 0, which round
    // coarsely.
    double size =
        Math.sqrt(LargestVariance.of(function.variances(data.places())).variance())
            + Arrays.stream(data.values()).map(Math::abs).max().orElse(0) / 1000;
    return misfit <= MOST_MISFIT * size
        ? full
        : ErrorFigure.exact(misfit)
            .addTo(full.inexact(), "dataMisfit")
            .warn(
                "the samples miss the data by up to "
                    + NumberText.number(misfit, 3)
                    + ", since close data differ more than so smooth a covariance allows; add a"
                    + " nugget or condition.error-variance");
  }
}
