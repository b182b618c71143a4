package dev.roughcast.models.facies;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.models.gaussian.MeanKey;
import dev.roughcast.models.gaussian.PlaceVariances;
import dev.roughcast.models.gaussian.UnconditionedGaussian;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One of the Gaussian fields that are cut, and what brings its values to mean 0 and variance 1.
 *
 * @param key its path within the model
 */
record LatentField(String key, Model model, Context context) {
  /** A variance below this share of the largest is that of a fixed value, to rounding. */
  private static final double NO_VARIANCE = 1e-14;

  /** The mean and the standard deviation at each place. An array of one holds for every place. */
  record Scale(double[] means, double[] deviations) {
    double deviation(int place) {
      return deviations[deviations.length == 1 ? 0 : place];
    }

    void standardise(double[] drawn, double[] values) {
      for (int i = 0; i < values.length; i++) {
        values[i] = (drawn[i] - means[means.length == 1 ? 0 : i]) / deviation(i);
      }
    }

    /** Returns the largest variance over the least. */
    double spread() {
      DoubleSummaryStatistics range = Arrays.stream(deviations).summaryStatistics();
      return Math.pow(range.getMax() / range.getMin(), 2);
    }

    long bytes() {
      return 8L * (means.length + deviations.length);
    }
  }

  /** Refuses a model that shows before it is planned that it cannot serve. */
  void requireUsable() {
    if (!model.variables().isEmpty()) {
      throw InputException.at(
          key, "has several variables, but the latent fields are independent; list each by itself");
    }
    if (model.observations().isPresent()) {
      throw InputException.at(
          key,
          "has data of its own, with which the classes would lose their proportions; remove its"
              + " condition, and give the observed classes as the condition of facies");
    }
  }

  /** Returns the field's mean and covariance, if it is Gaussian and they are known. */
  private Optional<UnconditionedGaussian> law() {
    return model
        .capability(UnconditionedGaussian.class)
        .or(
            () ->
                model
                    .moments()
                    .filter(FieldMoments::gaussian)
                    .map(
                        known ->
                            new UnconditionedGaussian(
                                new MeanKey(Optional.of(known.mean())),
                                known.covariance(),
                                places -> {})));
  }

  /** Returns the covariance, if it is known and depends on the lag in a flat space alone. */
  Optional<Covariance> stationary() {
    return law().map(UnconditionedGaussian::covariance).filter(own -> own.local().isEmpty());
  }

  /** Returns the law that conditioning needs, and refuses one that fails at the data's places. */
  UnconditionedGaussian lawAt(Domain places) {
    UnconditionedGaussian law =
        law()
            .orElseThrow(
                () ->
                    InputException.at(
                        key,
                        "must be a Gaussian field whose covariance is known, to honour data; use a"
                            + " gaussian model, or a moving-average with Gaussian noise and a"
                            + " constant volatility"));
    try {
      law.check().accept(places);
    } catch (InputException invalid) {
      throw invalid.under(key);
    }
    scale(law, places, OptionalDouble.empty());
    return law;
  }

  /** Returns the scale of a plan's values, at one time if the domain is the space alone. */
  Scale scale(Plan plan, Domain domain, OptionalDouble time) {
    Optional<GaussianMarginal> same = plan.gaussianMarginal();
    if (same.isPresent()) {
      return checked(
          new double[] {same.get().mean()}, new double[] {same.get().variance().model()}, domain);
    }
    Optional<PlaceVariances> markov = model.capability(PlaceVariances.class);
    if (markov.isPresent()) {
      double[] variances = markov.get().variances().apply(domain).orElseThrow(this::notGaussian);
      return checked(means(markov.get().mean(), domain, time), variances, domain);
    }
    UnconditionedGaussian law = law().orElseThrow(this::notGaussian);
    // Beside three axes of space a covariance has no lag in time, but the plan tells the variance.
    if (context.axes().isTime(3)) {
      Map<String, Object> figures = plan.accuracy().figures();
      if (law.covariance().local().isPresent()
          || !(figures.get(Accuracy.MODEL_VARIANCE) instanceof Double variance)) {
        throw InputException.at(
            key, "must have one variance everywhere, in a volume through time; make it stationary");
      }
      return checked(means(law.mean(), domain, time), new double[] {variance}, domain);
    }
    return scale(law, domain, time);
  }

  /** Returns the scale that a law has at some places. */
  private Scale scale(UnconditionedGaussian law, Domain domain, OptionalDouble time) {
    Covariance covariance = law.covariance();
    if (covariance.local().isEmpty()) {
      double variance = covariance.value(new double[context.dimension()]);
      return checked(means(law.mean(), domain, time), new double[] {variance}, domain);
    }
    Places places = Places.of(domain);
    time.ifPresent(now -> Arrays.fill(places.axis(domain.dimension()), now));
    double[] variances =
        new PairEvaluator(covariance, context.dimension())
            .variances(new Places(context.dimension(), places.x(), places.y(), places.z()));
    return checked(means(law.mean(), domain, time), variances, domain);
  }

  private double[] means(MeanKey mean, Domain domain, OptionalDouble time) {
    boolean varies =
        mean.formula().filter(own -> ConstantFormula.varies(own) || own.uses(3)).isPresent();
    return InputException.within(
        key, () -> mean.fill(domain, time, new double[varies ? (int) domain.size() : 1]));
  }

  private Scale checked(double[] means, double[] variances, Domain domain) {
    double largest = Arrays.stream(variances).max().orElseThrow();
    for (int i = 0; i < variances.length; i++) {
      if (!(variances[i] > NO_VARIANCE * largest)) {
        throw InputException.at(
            key,
            "has no variance at "
                + NumberText.place(domain, i)
                + ", so it cannot be cut into classes there; give it a variance above 0, or leave"
                + " that place out of the domain");
      }
    }
    return new Scale(means, Arrays.stream(variances).map(Math::sqrt).toArray());
  }

  private InputException notGaussian() {
    return InputException.at(
        key,
        "must be a Gaussian field whose variance is known at every place, since the thresholds"
            + " come from its law; use a gaussian model, a moving-average with Gaussian noise and a"
            + " constant volatility, or a gmrf with a symmetric stencil that reaches one node");
  }
}
