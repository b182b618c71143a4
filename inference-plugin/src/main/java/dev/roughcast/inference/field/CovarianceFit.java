package dev.roughcast.inference.field;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.Observed;
import dev.roughcast.numerics.plan.Places;
import dev.roughcast.numerics.text.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Fits any installed covariance to the empirical variogram. */
public record CovarianceFit(Arguments arguments) implements Estimator {
  private static final int PREVIEW_POINTS = 200;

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
              + Words.count(variogram.bins().size(), "bin")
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
    if (fit.covariance().values().get("variance") instanceof Double variance && variance == 0) {
      estimate.warn(
          "the fit is a pure nugget: the data show no correlation at these distances; try a shorter"
              + " --max-distance");
    } else {
      fit.atLimit()
          .forEach(
              key ->
                  estimate.warn(
                      key
                          + " ended at a limit of the search, so the data hardly determine it; fix"
                          + " it in --model, or try another model or --max-distance"));
    }
    if (keys.detrends()) {
      estimate.note("The scenario simulates the residuals, without the trend.");
    }
    return variogram
        .report(
            estimate, Optional.of(context.create(MODEL.name(), Covariance.KIND, fit.covariance())))
        .scenario(
            scenario(
                arguments,
                Spec.of("gaussian").with("covariance", fit.covariance()).with("mean", data.mean()),
                data));
  }

  /** Returns the scenario of a model on the data's grid, or on one over their sites. */
  public static Map<String, Object> scenario(Arguments arguments, Spec model, Observed data) {
    Places corners = data.corners();
    int dimension = corners.dimension();
    double step =
        IntStream.range(0, dimension).mapToDouble(corners::extent).max().orElseThrow()
            / (dimension == 3 ? PREVIEW_POINTS / 4 : PREVIEW_POINTS);
    Map<String, Object> scenario = new LinkedHashMap<>();
    scenario.put(
        "model",
        arguments.get(DataKeys.TAKE_LOG) ? Spec.of("log-normal").with("field", model) : model);
    scenario.put(
        "grid",
        data.domain() instanceof Grid
            ? data.domain()
            : Grid.between(
                IntStream.range(0, dimension).mapToDouble(axis -> corners.axis(axis)[0]).toArray(),
                IntStream.range(0, dimension).mapToDouble(axis -> corners.axis(axis)[1]).toArray(),
                IntStream.range(0, dimension)
                    .map(axis -> 1 + (int) Math.ceil(corners.extent(axis) / step - 1e-9))
                    .toArray()));
    return scenario;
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
              Semivariances.MAX_DISTANCE,
              Semivariances.BINS,
              Semivariances.DIRECTIONS,
              Semivariances.SPREAD));
    }

    @Override
    public String details() {
      return "Every number that is required or has a default is fitted, and the scale. With three"
          + " or more\n"
          + "directions so is the anisotropy, which a wide angle-tolerance understates.";
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new CovarianceFit(arguments);
    }
  }
}
