package dev.roughcast.inference.field;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.Observed;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.Set;

/** Fits any installed covariance to the empirical variogram. */
public record CovarianceFit(Arguments arguments) implements Estimator {

  /** The report's own keys, which a plugin's parameter must not hide. */
  private static final Set<String> TAKEN = Set.of("model", "mean", "bins", "notes", "warnings");

  private static final Parameter<Spec> MODEL =
      Parameter.spec(
              "model",
              "the covariance; keys that it states are held fixed, as in {type: matern, smoothness:"
                  + " 1.5, nugget: 0}",
              Covariance.KIND)
          .orElse("matern");
  private static final Parameter<String> WEIGHTS =
      Parameter.choice(
              "weights",
              "of a bin: its pairs over its squared distance, as in gstat; its pairs; or 1",
              "near",
              "pairs",
              "equal")
          .orElse("near");

  private static final Parameter<Boolean> CONDITION =
      Parameter.flag("condition", "whether the scenario's samples pass through the table's values")
          .orElse(false);

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    DataKeys keys = new DataKeys(arguments, estimate);
    Observed data = keys.detrended(keys.field()).varying();
    Context context = arguments.context().in(data.domain().dimension());
    Semivariances variogram = new Semivariances(data, arguments);
    String weights = arguments.get(WEIGHTS);
    CovarianceSearch search =
        InputException.within(
            MODEL.name(),
            () ->
                new CovarianceSearch(
                    arguments.get(MODEL),
                    variogram,
                    bin ->
                        weights.equals("equal")
                            ? 1
                            : bin.pairs()
                                / (weights.equals("near") ? bin.distance() * bin.distance() : 1),
                    context));
    if (variogram.bins().size() < search.unknowns()) {
      throw new InputException(
          "there are "
              + NumberText.count(variogram.bins().size(), "bin")
              + " with pairs for "
              + search.unknowns()
              + " unknowns; raise --bins or --max-distance, or fix some in --model");
    }
    CovarianceSearch.Fit fit = search.fit();
    estimate.with("model", fit.covariance().type());
    fit.covariance()
        .values()
        .forEach((key, value) -> estimate.with(TAKEN.contains(key) ? "model." + key : key, value));
    estimate.with("weightedSquares", fit.misfit()).with("mean", data.mean());
    judge(fit, estimate);
    if (variogram.directions() == 2 && !fit.covariance().values().containsKey("anisotropy")) {
      estimate.warn(
          "two directions cannot place an anisotropy, so none is fitted; give three or more");
    }
    Spec model = Spec.of("gaussian").with("covariance", fit.covariance()).with("mean", data.mean());
    if (arguments.get(CONDITION)) {
      model =
          model.with(
              CONDITION.name(),
              InputException.within(CONDITION.name(), keys.scenario()::condition));
    }
    if (keys.detrends()) {
      estimate.note("The scenario simulates the residuals, without the trend.");
    }
    return variogram
        .report(
            estimate, Optional.of(context.create(MODEL.name(), Covariance.KIND, fit.covariance())))
        .scenario(keys.scenario().of(model, data));
  }

  private static void judge(CovarianceSearch.Fit fit, Estimate estimate) {
    for (String sill : fit.vanished()) {
      estimate.warn(
          sill.equals(Unknowns.VARIANCE)
              ? "the fit is a pure nugget: the data show no correlation at these distances; try a"
                  + " shorter --max-distance"
              : sill + " is 0, so the data do not need that term; remove it");
    }
    fit.atLimit().stream()
        .filter(
            key ->
                fit.vanished().stream()
                    .noneMatch(sill -> key.startsWith(sill.replace(Unknowns.VARIANCE, ""))))
        .forEach(
            key ->
                estimate.warn(
                    key
                        + " ended at a limit of the search, so the data hardly determine it; fix"
                        + " it in --model, or try another model or --max-distance"));
  }

  /** Provides {@code covariance}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          FIT,
          "covariance",
          "any installed covariance, by weighted least squares on the variogram",
          DataKeys.forField(
              MODEL,
              WEIGHTS,
              CONDITION,
              Semivariances.MAX_DISTANCE,
              Semivariances.BINS,
              Semivariances.DIRECTIONS,
              Semivariances.SPREAD));
    }

    @Override
    public String details() {
      return """
      Every number that is required or has a default is fitted, and the scale; so are those of
      each term of a sum, and each factor of a product. With three or more directions so is
      the anisotropy.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new CovarianceFit(arguments);
    }
  }
}
