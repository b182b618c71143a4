package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.JointRequest;
import dev.roughcast.schemes.gaussian.LargestVariance;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A field given its measurements: the kriged mean, plus an unconditional draw less the kriging of
 * that draw's own values at the data (Journel, Economic Geology 69, 1974).
 *
 * <p>That needs the unconditional draw at the data too. Small problems, sites and covariances that
 * change with the place go to {@link JointConditioning}, and any other grid, or means over cells,
 * to {@link GridConditioning}.
 */
public final class Conditioning {
  /** The layer of the kriging prediction, which is the same in every sample. */
  public static final String MEAN = "kriging-mean";

  /** The layer of the kriging variance, which is too. */
  public static final String VARIANCE = "kriging-variance";

  /** Up to this many nodes and data together, drawing them jointly takes a few seconds at most. */
  private static final int JOINT_LIMIT = 3000;

  /** The factor of this many data takes half a minute, and a large grid needs several. */
  public static final int MOST_DATA = 10_000;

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
              + " data, and exact kriging takes at most "
              + MOST_DATA
              + "; "
              + Advice.set("method", "auto"));
    }
    DataChecks.requireCorrelation(data, function);
    DenseLimit.requireMemory(data.size(), context);
    kriging = new Kriging(function.among(data.places()), data.errors(), data.unknownMean(ordinary));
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
    return plan(KrigingTargets.of(domain, Optional.empty(), data.drift()), scheme, tolerance);
  }

  /** Plans the field at some places, or its means over some cells. */
  public Plan plan(KrigingTargets targets, Proposer scheme, Tolerance tolerance) {
    KrigedMaps maps = new KrigedMaps(kriging, prediction, covariance, data.places(), targets);
    return layered(field(targets, scheme, tolerance, maps, Optional.empty()), targets, maps);
  }

  /** Prepares simple kriging from places whose values are drawn anew for each sample. */
  public static Conditioning at(Places places, Covariance covariance, Context context) {
    double[] zeros = new double[places.size()];
    return new Conditioning(
        covariance, new Measurements(places, zeros, zeros, List.of()), false, context);
  }

  /** Returns the factor of the data's covariance matrix. */
  public CholeskyFactor factor() {
    return kriging.factor();
  }

  /**
   * Plans the field given values that change with the sample, for a conditioning that {@link #at}
   * made. It has no kriging maps.
   *
   * @param values makes a sampler of one value for each datum
   */
  public Plan planGiven(
      Function<Sampling, Sampler> values, Domain domain, Proposer scheme, Tolerance tolerance) {
    KrigingTargets targets = KrigingTargets.of(domain, Optional.empty(), data.drift());
    KrigedMaps maps = new KrigedMaps(kriging, prediction, covariance, data.places(), targets);
    return field(targets, scheme, tolerance, maps, Optional.of(values));
  }

  /**
   * Plans the field as the exact kriging mean, plus deviations from it that are drawn otherwise.
   */
  Plan around(Plan deviations, KrigingTargets targets) {
    KrigedMaps maps = new KrigedMaps(kriging, prediction, covariance, data.places(), targets);
    return layered(plusMean(deviations, targets.domain(), maps), targets, maps);
  }

  private Plan layered(Plan field, KrigingTargets targets, KrigedMaps maps) {
    Accuracy accuracy =
        withMisfit(
            ConditionReport.describe(
                field.accuracy(),
                data,
                function,
                kriging.trend(),
                kriging.trend().scores(data.values()),
                targets.domain()));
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

  private Plan field(
      KrigingTargets targets,
      Proposer scheme,
      Tolerance tolerance,
      KrigedMaps maps,
      Optional<Function<Sampling, Sampler>> drawn) {
    Domain domain = targets.domain();
    Tolerance aim = UnconditionalField.aim(tolerance);
    Optional<DataOnNodes> onNodes = DataOnNodes.of(covariance, domain, data.places());
    if (onNodes.isPresent()) {
      Proposal offer = onNodes.get().withData(scheme.propose(covariance, domain, aim));
      return jointly(targets, offer, tolerance, maps, drawn);
    }
    Optional<Grid> shared = JointRequest.lattice(covariance, domain);
    if (shared.isPresent()) {
      IntFunction<Optional<Plan>> asSites =
          most ->
              domain.size() + data.size() > most
                  ? Optional.empty()
                  : atSites(scheme, joined(domain), aim)
                      .map(offer -> jointly(targets, offer, tolerance, maps, drawn));
      Plan plan =
          asSites
              .apply(JOINT_LIMIT)
              .orElseGet(() -> severalOnGrid(targets, shared.get(), scheme, tolerance, maps));
      return plan.accuracy().bound().orElseThrow().met()
          ? plan
          : asSites.apply(DenseLimit.PLACES).orElse(plan);
    }
    Optional<Grid> regular = Geometry.of(domain).lattice();
    if (regular.isEmpty() || covariance.local().isPresent()) {
      return jointly(
          targets, scheme.propose(covariance, joined(domain), aim), tolerance, maps, drawn);
    }
    Grid grid = regular.get();
    NodeRegressions nodes = new NodeRegressions(grid, data.places(), targets.cells().isPresent());
    if (targets.cells().isEmpty()
        && nodes.between().length > 0
        && grid.size() + data.size() <= JOINT_LIMIT) {
      Optional<Proposal> joint = atSites(scheme, joined(domain), aim);
      if (joint.isPresent()) {
        return jointly(targets, joint.get(), tolerance, maps, drawn);
      }
    }
    NodeCovariance values = NodeCovariance.of(covariance, grid, targets.cells());
    UnconditionalField unconditional =
        new UnconditionalField(scheme.propose(values.continuous(), grid, aim));
    if (GaussianOffer.periodic(unconditional.offer())) {
      throw InputException.at("periodic", "cannot be combined with a condition; remove one");
    }
    GridConditioning lattice =
        new GridConditioning(
            covariance,
            targets,
            values,
            nodes,
            data.errors(),
            data.unknownMean(ordinary),
            budget,
            context);
    return drawn.isEmpty()
        ? plusMean(
            lattice.plan(unconditional, kriging, tolerance, (own, sampling) -> own), grid, maps)
        : lattice.plan(unconditional, kriging, tolerance, aroundDrawn(drawn.get(), nodes, targets));
  }

  /**
   * Adds each sample's own exact kriging mean to its deviation. The terms of data on nodes share
   * the deviation's transform, and only those of the others are summed one by one.
   */
  private BiFunction<DeviationSampler, Sampling, Sampler> aroundDrawn(
      Function<Sampling, Sampler> values, NodeRegressions nodes, KrigingTargets targets) {
    int[] between = nodes.between();
    KrigedMaps others =
        new KrigedMaps(kriging, prediction, covariance, data.places().select(between), targets);
    return (deviations, sampling) -> {
      Sampler atData = values.apply(sampling);
      double[] rest = new double[between.length == 0 ? 0 : targets.size()];
      return index -> {
        double[] weights = kriging.surface(atData.draw(index).field()).weights();
        double[] field = deviations.draw(index, weights);
        if (between.length > 0) {
          double[] own = Arrays.stream(between).mapToDouble(i -> weights[i]).toArray();
          others.evaluate(new Kriging.Surface(0, new double[0], own), sampling.workers(), rest);
          Vectors.addScaled(field, rest, 1, rest.length);
        }
        return layer -> field;
      };
    };
  }

  /** Simulates the data from more and more nodes, until the tolerance is met. */
  private Plan severalOnGrid(
      KrigingTargets targets, Grid grid, Proposer scheme, Tolerance tolerance, KrigedMaps maps) {
    JointCovariance joint = function.joint().orElseThrow();
    UnconditionalField onGrid =
        new UnconditionalField(
            scheme.propose(
                joint.withoutNugget(), targets.domain(), UnconditionalField.aim(tolerance)));
    Iterator<Integer> counts = budget.nodeCounts().iterator();
    Plan plan;
    do {
      plan =
          jointly(
              targets,
              new JointGridDraw(joint, onGrid, grid, data.places(), counts.next(), context),
              tolerance,
              maps,
              Optional.empty());
    } while (counts.hasNext()
        && !plan.accuracy().bound().orElseThrow().met()
        && onGrid.plan().accuracy().exact());
    return plan;
  }

  private static Plan plusMean(Plan deviations, Domain domain, KrigedMaps maps) {

    return new BasicPlan(
        deviations.scheme(),
        deviations.accuracy(),
        deviations.memory().plus(new Memory(8 * domain.size(), 8 * domain.size())),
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
  private Optional<Proposal> atSites(Proposer scheme, Domain sites, Tolerance aim) {
    try {
      return Optional.of(scheme.propose(covariance, sites, aim));
    } catch (InputException needsGrid) {
      return Optional.empty();
    }
  }

  private Domain joined(Domain domain) {
    return JointConditioning.places(domain, data).domain();
  }

  private Plan jointly(
      KrigingTargets targets,
      Proposal offer,
      Tolerance tolerance,
      KrigedMaps maps,
      Optional<Function<Sampling, Sampler>> drawn) {
    UnconditionalField unconditional = new UnconditionalField(offer);
    return new JointConditioning(targets, data, function, kriging, budget)
        .plan(
            unconditional,
            maps,
            tolerance,
            drawn.orElse(sampling -> index -> layer -> data.values()));
  }

  /**
   * Adds a warning if the data's matrix is so near to singular that kriging does not honour them.
   */
  private Accuracy withMisfit(Accuracy full) {
    SymmetricMatrix matrix = function.among(data.places());
    UnknownMean mean = data.unknownMean(ordinary);
    double misfit =
        IntStream.range(0, data.size())
            .mapToDouble(
                j ->
                    Math.abs(
                        data.values()[j]
                            - data.errors()[j] * prediction.weights()[j]
                            - prediction.at(i -> matrix.at(j, i), mean.driftAt(j))))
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
