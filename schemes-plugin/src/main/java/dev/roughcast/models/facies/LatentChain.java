package dev.roughcast.models.facies;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.models.gaussian.ConditionedDomain;
import dev.roughcast.models.gaussian.MeanKey;
import dev.roughcast.models.gaussian.UnconditionedGaussian;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.truncation.PilotChains;
import dev.roughcast.numerics.truncation.TruncatedGaussian;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.conditioning.Conditioning;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * The values of one latent field at the data whose classes limit it, and the field given them. The
 * classes are boxes, so the fields stay independent given the data, and each has its own chain.
 */
final class LatentChain {
  /**
   * Two values differ by this many of their standard deviations with a probability of 1e-15, and by
   * the second number with one of 1e-6.
   */
  private static final double IMPOSSIBLE = 8;

  private static final double DOUBTFUL = 4.75;

  /** Data that the model gave have a strain that is about standard normal. */
  private static final double MOST_STRAIN = 8;

  private final LatentField field;
  private final UnconditionedGaussian gaussian;
  private final ObservedClasses data;
  private final List<String> names;
  private final Conditioning conditioning;
  private final TruncatedGaussian law;

  /**
   * Factors the covariance among some data.
   *
   * @param lower the lower end of each datum's interval, for a standard field
   */
  LatentChain(
      LatentField field,
      UnconditionedGaussian gaussian,
      ObservedClasses data,
      List<String> names,
      double[] lower,
      double[] upper) {
    this.field = field;
    this.gaussian = gaussian;
    this.data = data;
    this.names = names;
    Places places = data.places();
    conditioning = Conditioning.at(places, gaussian.covariance(), field.context());
    law =
        new TruncatedGaussian(
            new PairEvaluator(gaussian.covariance(), places.dimension()).among(places),
            conditioning.factor(),
            lower,
            upper);
  }

  long bytes() {
    return TruncatedGaussian.bytes(data.size());
  }

  /** Runs the trial chains, and refuses data that the field cannot honour. */
  PilotChains pilot(long key) {
    List<TruncatedGaussian.Gap> gaps = law.gapsAbove(IMPOSSIBLE);
    if (!gaps.isEmpty()) {
      throw new InputException(tooClose(gaps, "cannot"));
    }
    try {
      return PilotChains.run(law, key, Workers.of(field.context()));
    } catch (PilotChains.NoRoom wedged) {
      throw new InputException(
          "the class changes faster than so smooth a field as "
              + field.key()
              + " allows, at "
              + data.cite(wedged.values(), names)
              + "; "
              + rougher());
    }
  }

  private String tooClose(List<TruncatedGaussian.Gap> gaps, String verb) {
    return data.cite(new int[] {gaps.get(0).first(), gaps.get(0).second()}, names)
        + " are so close that "
        + field.key()
        + " "
        + verb
        + " cross what the rule puts between their classes"
        + (gaps.size() > 1
            ? ", and so it is with " + NumberText.count(gaps.size() - 1L, "more pair")
            : "")
        + "; let these classes touch in the rule, or "
        + rougher();
  }

  private String rougher() {
    return "give " + field.key() + " a nugget, a rougher covariance or a shorter scale";
  }

  /** Returns clauses on data that the model all but excludes, and on a chain that mixes badly. */
  List<String> doubts(PilotChains pilot, int iterations) {
    List<String> doubts = new ArrayList<>();
    List<TruncatedGaussian.Gap> gaps = law.gapsAbove(DOUBTFUL);
    if (!gaps.isEmpty()) {
      doubts.add(tooClose(gaps, "can hardly"));
    } else if (pilot.strain() > MOST_STRAIN) {
      doubts.add(
          "the data's classes change much more often than "
              + field.key()
              + " would have them, so the samples are unlike the model near the data; "
              + rougher());
    }
    if (pilot.disagreements().length > 0) {
      doubts.add(
          "the Markov chain of "
              + field.key()
              + " mixes poorly: its trial runs disagree at "
              + data.cite(pilot.disagreements(), names)
              + ", so the samples may vary too little there; "
              + rougher());
    } else if (pilot.remembers(iterations)) {
      doubts.add(
          "the Markov chain of "
              + field.key()
              + " is too short: its end has a correlation of "
              + NumberText.number(pilot.correlationAfter(iterations), 2)
              + " with its start; "
              + Advice.set("condition.iterations", Math.max(4 * iterations, pilot.iterations())));
    }
    return doubts;
  }

  /** Plans the field given the chain's values. */
  Plan plan(
      PilotChains pilot, int iterations, Domain domain, BiFunction<Model, Domain, Plan> planning) {
    BiFunction<Conditioning.Proposer, Tolerance, Plan> conditioned =
        (scheme, tolerance) ->
            conditioning.planGiven(
                sampling -> pilot.sampler(iterations, sampling.stream("values at the data")),
                domain,
                scheme,
                tolerance);
    return field.model().capability(UnconditionedGaussian.class).isPresent()
        ? planning.apply(field.model(), new ConditionedDomain(domain, conditioned))
        : fromOwnPlans(conditioned, domain, planning);
  }

  /** A Gaussian model of another kind, such as a moving average, is drawn by its own plans. */
  private Plan fromOwnPlans(
      BiFunction<Conditioning.Proposer, Tolerance, Plan> conditioned,
      Domain domain,
      BiFunction<Model, Domain, Plan> planning) {
    Plan centred =
        conditioned.apply(
            (covariance, places, aim) ->
                offer(shifted(planning.apply(field.model(), places), places, -1)),
            new Tolerance(GaussianReport.DEFAULT_TOLERANCE, false));
    return shifted(centred, domain, 1);
  }

  private Plan shifted(Plan plan, Domain domain, double sign) {
    Formula mean = gaussian.mean().formula().orElse(new ConstantFormula(0));
    return new MeanKey(Optional.of(place -> sign * mean.value(place))).addTo(plan, domain);
  }

  private static Proposal offer(Plan plan) {
    return new Proposal() {
      @Override
      public double cost() {
        return 0;
      }

      @Override
      public double error() {
        return ErrorFigure.of(plan.accuracy()).map(ErrorFigure::value).orElse(1.0);
      }

      @Override
      public Plan plan() {
        return plan;
      }
    };
  }
}
