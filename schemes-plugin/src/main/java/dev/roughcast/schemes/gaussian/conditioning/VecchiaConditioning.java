package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.vecchia.KrigingSequence;
import dev.roughcast.numerics.vecchia.VecchiaFactor;
import dev.roughcast.schemes.gaussian.LargestVariance;
import dev.roughcast.schemes.gaussian.NotPositiveDefinite;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Conditions a field on many data, with more and more neighbours until probes show that it is close
 * to exact kriging.
 */
final class VecchiaConditioning {
  /**
   * The aim for the gap in the mean, in kriging standard deviations, and for the relative gap in
   * those. It adds 0.04% to the mean squared error.
   */
  private static final double AIM = 0.02;

  /** Beyond this gap, which adds 1% to the mean squared error, the user is warned. */
  private static final double NOTICEABLE = 0.1;

  /**
   * The numbers of neighbours that are tried in turn. Each takes about four times as long as the
   * last.
   */
  private static final List<Integer> NEIGHBOUR_COUNTS = List.of(24, 48, 96);

  /**
   * The work is the places times the squared neighbours. Up to this much, some twenty seconds of
   * one processor, is spent on reaching the aim.
   */
  private static final double CHEAP_WORK = 3e8;

  /** Up to this much is spent on a gap of more than half the noticeable one. */
  private static final double MOST_WORK = 3e9;

  /**
   * If twice the neighbours leave more than this share of the gap, it comes from far data, as at a
   * spherical covariance's range, and more will not help.
   */
  private static final double STALLED = 0.8;

  /** The most that {@code nearest-neighbour} takes. */
  private static final int MOST_NEIGHBOURS = 200;

  private final Covariance law;
  private final PairEvaluator covariance;
  private final Measurements data;
  private final UnknownMean unknown;
  private final KrigingTargets targets;
  private final Tolerance tolerance;
  private final Context context;
  private final boolean meanWanted;
  private final double variance;
  private final Attempt best;

  private record Attempt(int neighbours, VecchiaField field) {}

  /**
   * Kriges measurements from which any known mean has been taken, with a stated number of
   * neighbours or as many as are needed.
   *
   * @param meanWanted false if the caller has the exact mean, so that only the samples' departures
   *     from it need be close
   */
  VecchiaConditioning(
      Covariance law,
      Measurements data,
      boolean ordinary,
      KrigingTargets targets,
      Optional<Long> neighbours,
      boolean meanWanted,
      Tolerance tolerance,
      Context context) {
    this.meanWanted = meanWanted;
    this.law = law;
    this.data = data;
    this.targets = targets;
    this.tolerance = tolerance;
    this.context = context;
    unknown = data.unknownMean(ordinary);
    covariance = new PairEvaluator(law, data.places().dimension(), context.axes());
    DataChecks.requireCorrelation(data, covariance);
    List<Integer> counts =
        neighbours.map(stated -> List.of(stated.intValue())).orElse(NEIGHBOUR_COUNTS);
    requireMemory(counts.get(0));
    SequenceLayout layout = new SequenceLayout(data, targets, covariance);
    variance =
        targets
            .cells()
            .map(cells -> cells.amongCells().at(0, 0, 0))
            .orElseGet(() -> LargestVariance.of(covariance.variances(layout.places())).variance());
    KrigingSequence sequence =
        new KrigingSequence(layout.places(), layout.noise().length, covariance.metric());
    Attempt attempt = attempt(layout, sequence, counts.get(0));
    for (int count : counts.subList(1, counts.size())) {
      if (!worthTrying(attempt, (double) layout.places().size() * count * count)) {
        break;
      }
      try {
        requireMemory(attempt.neighbours + count);
      } catch (InputException tooLarge) {
        break; // the report says how good the attempt in hand is
      }
      Attempt next = attempt(layout, sequence, count);
      double left = worst(next) / worst(attempt);
      attempt = left <= 1 || meets(next) ? next : attempt;
      if (left > STALLED && withinTolerance(attempt)) {
        break;
      }
    }
    best = attempt;
  }

  private double worst(Attempt attempt) {
    ProbedError probed = attempt.field.error();
    return meanWanted || probed.worst() == Double.POSITIVE_INFINITY
        ? probed.worst()
        : probed.deviation();
  }

  private boolean worthTrying(Attempt last, double work) {
    if (tolerance.stated() && !withinTolerance(last)) {
      return true;
    }
    boolean poor = ErrorFigure.PROBE_MARGIN * worst(last) > NOTICEABLE / 2;
    return !meets(last) && work <= (poor ? MOST_WORK : CHEAP_WORK);
  }

  private void requireMemory(int neighbours) {
    context.requireMemory(
        KrigingSequence.bytes(data.size(), targets.size(), neighbours),
        "the neighbours of "
            + data.size()
            + " data and "
            + NumberText.count(targets.size(), "place"));
  }

  private Attempt attempt(SequenceLayout layout, KrigingSequence sequence, int neighbours) {
    Workers workers = Workers.of(context);
    try {
      VecchiaFactor factor =
          sequence.factor(layout::covariance, neighbours, layout::furtherNeighbours, workers);
      return new Attempt(
          neighbours,
          new VecchiaField(
              layout,
              sequence,
              factor,
              data.values(),
              unknown,
              targets,
              LatticeKriging.of(law, layout, targets, workers),
              workers));
    } catch (KrigingSequence.NegativeVariance invalid) {
      throw new NotPositiveDefinite("around " + invalid.getMessage());
    }
  }

  /** Returns whether the probes are within the aim and the tolerance. */
  boolean meetsAims() {
    return meets(best);
  }

  private boolean meets(Attempt attempt) {
    return ErrorFigure.PROBE_MARGIN * worst(attempt) <= AIM && withinTolerance(attempt);
  }

  private boolean withinTolerance(Attempt attempt) {
    return covarianceError(attempt).value() <= tolerance.value();
  }

  private ErrorFigure covarianceError(Attempt attempt) {
    return ErrorFigure.probed(attempt.field.error().covariance() / variance);
  }

  Plan plan() {
    VecchiaField field = best.field;
    Accuracy accuracy =
        ConditionReport.describe(
            errors(), data, covariance, field.trend(), field.scores(), targets.domain());
    return new BasicPlan(scheme(best.neighbours), accuracy, field.memory(), field::sampler)
        .withLayers(List.of(Layers.FIELD, Conditioning.MEAN, Conditioning.VARIANCE));
  }

  /** Plans the samples less their mean, for a caller that has the exact one. */
  Plan deviations() {
    return new BasicPlan(
        scheme(best.neighbours),
        ErrorFigure.probed(stableProbes().deviation())
            .addTo(withCovarianceError(), "sampleDeviationError")
            .note(
                "The conditional mean and the kriging variance are exact. The samples' departures"
                    + " from that mean are by Vecchia's approximation, and sampleDeviationError is"
                    + " the relative gap in their standard deviation."),
        best.field.memory().plus(new Memory(0, 8L * targets.size())),
        sampling -> {
          Sampler sampler = best.field.sampler(sampling);
          double[] values = new double[targets.size()];
          return index -> {
            Sample drawn = sampler.draw(index);
            double[] field = drawn.field();
            double[] mean = drawn.layer(Conditioning.MEAN);
            Arrays.setAll(values, i -> field[i] - mean[i]);
            return layer -> values;
          };
        });
  }

  private Accuracy withCovarianceError() {
    ErrorFigure gap = covarianceError(best);
    return gap.addTo(
        Accuracy.of(false).with(Accuracy.MODEL_VARIANCE, variance),
        Accuracy.MAX_COVARIANCE_ERROR,
        tolerance,
        Advice.accept(gap.value()));
  }

  private static Spec scheme(int neighbours) {
    return Spec.of("nearest-neighbour").with("neighbours", neighbours);
  }

  private ProbedError stableProbes() {
    ProbedError probed = best.field.error();
    if (probed.worst() == Double.POSITIVE_INFINITY) {
      throw new InputException(
          "the kriging equations of these data have no stable solution under so smooth a"
              + " covariance; add a nugget or error-variance");
    }
    return probed;
  }

  private Accuracy errors() {
    ProbedError probed = stableProbes();
    Accuracy accuracy =
        ErrorFigure.probed(probed.mean()).addTo(withCovarianceError(), ErrorFigure.KRIGING_MEAN);
    accuracy =
        ErrorFigure.probed(probed.deviation())
            .addTo(accuracy, ErrorFigure.KRIGING_DEVIATION)
            .with("krigingProbes", probed.count())
            .note(
                "The kriging is by Vecchia's approximation. Against exact kriging at the probes,"
                    + " krigingMeanError is the root mean square gap in the mean, in kriging"
                    + " standard deviations, and krigingDeviationError is the relative gap in"
                    + " those.");
    double worst = ErrorFigure.PROBE_MARGIN * probed.worst();
    return worst <= NOTICEABLE
        ? accuracy
        : accuracy.warn(
            "the kriging differs from exact kriging by about "
                + NumberText.number(worst, 2)
                + " of its standard deviation; "
                + remedy());
  }

  private String remedy() {
    if (data.size() <= Conditioning.MOST_DATA) {
      return Advice.set("condition.method", "exact");
    }
    return best.neighbours < MOST_NEIGHBOURS
        ? Advice.set("scheme", scheme(Math.min(MOST_NEIGHBOURS, 2 * best.neighbours)))
            + ", which takes longer"
        : "use a rougher covariance or a larger nugget";
  }
}
