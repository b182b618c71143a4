package dev.roughcast.inference.variogram;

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
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.data.ObservedField;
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
              "the covariance to fit; keys that it states are held fixed, as in {type: matern,"
                  + " smoothness: 1.5, nugget: 0}",
              Covariance.KIND)
          .orElse("matern");
  private static final Parameter<String> WEIGHTS =
      Parameter.choice(
              "weights",
              "the weight of each distance class: near is its number of pairs over its squared"
                  + " distance, as in gstat; pairs is that number alone; equal is 1",
              "near",
              "pairs",
              "equal")
          .orElse("near");

  private static final Parameter<Boolean> CONDITION =
      Parameter.flag(
              "condition",
              "whether the fitted scenario is conditioned on the data, so that its samples pass"
                  + " through the table's values")
          .orElse(false);

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    FieldReader reader = new FieldReader(arguments, estimate);
    ObservedField data = reader.detrended(reader.field()).varying();
    Context context = arguments.context().in(data.domain().dimension());
    EmpiricalVariogram variogram = new EmpiricalVariogram(data, arguments);
    VariogramLeastSquares.Solution fit = leastSquares(variogram, context);
    estimate.with("model", fit.covariance().type());
    fit.covariance()
        .values()
        .forEach((key, value) -> estimate.with(TAKEN.contains(key) ? "model." + key : key, value));
    estimate.with("weightedSquares", fit.misfit()).with("mean", data.mean());
    warnOfDoubtfulParameters(fit, estimate);
    if (variogram.directions() == 2 && !fit.covariance().values().containsKey("anisotropy")) {
      estimate.warn(
          "two directions cannot show which way the correlation reaches furthest, so no anisotropy"
              + " is fitted; give three or more --directions");
    }
    Spec model = Spec.of("gaussian").with("covariance", fit.covariance()).with("mean", data.mean());
    if (arguments.get(CONDITION)) {
      model =
          model.with(
              CONDITION.name(),
              InputException.within(CONDITION.name(), reader.scenario()::condition));
    }
    if (reader.detrends()) {
      estimate.note(
          "The trend was taken off before the fit, so the scenario simulates only the residuals.");
    }
    Covariance fitted = context.create(MODEL.name(), Covariance.KIND, fit.covariance());
    return new VariogramReport(variogram, Optional.of(fitted), context.dimension())
        .addTo(estimate, reader.labels())
        .scenario(reader.scenario().of(model, data));
  }

  private VariogramLeastSquares.Solution leastSquares(
      EmpiricalVariogram variogram, Context context) {
    VariogramLeastSquares search =
        InputException.within(
            MODEL.name(),
            () ->
                new VariogramLeastSquares(arguments.get(MODEL), variogram, this::weight, context));
    if (variogram.bins().size() < search.unknowns()) {
      throw new InputException(
          "there are "
              + NumberText.count(variogram.bins().size(), "bin")
              + " with pairs for "
              + search.unknowns()
              + " unknowns; raise --bins or --max-distance, or fix some in --model");
    }
    return search.fit();
  }

  private double weight(EmpiricalVariogram.Bin bin) {
    return switch (arguments.get(WEIGHTS)) {
      case "equal" -> 1;
      case "pairs" -> bin.pairs();
      default -> bin.pairs() / (bin.distance() * bin.distance());
    };
  }

  private static void warnOfDoubtfulParameters(
      VariogramLeastSquares.Solution fit, Estimate estimate) {
    for (String sill : fit.vanished()) {
      estimate.warn(
          sill.equals(FreeParameters.VARIANCE)
              ? "the fit is a pure nugget: the data show no correlation at these distances; try a"
                  + " shorter --max-distance"
              : sill + " is 0, so the data do not need that term; remove it");
    }
    fit.atLimit().stream()
        .filter(
            key ->
                fit.vanished().stream()
                    .noneMatch(sill -> key.startsWith(sill.replace(FreeParameters.VARIANCE, ""))))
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
          "fits a variogram model (any installed covariance) by weighted least squares",
          DataKeys.forField(
              MODEL,
              WEIGHTS,
              CONDITION,
              EmpiricalVariogram.MAX_DISTANCE,
              EmpiricalVariogram.BINS,
              Directions.DIRECTIONS,
              Directions.DIPS,
              Directions.ANGLE_TOLERANCE,
              Directions.BANDWIDTH));
    }

    @Override
    public String details() {
      return """
      The fit finds the variance (the partial sill), the nugget, the scale, and every other
      number that the covariance requires or has a default for. It does the same for each term
      of a sum and each factor of a product. With three or more directions it fits the
      anisotropy too.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new CovarianceFit(arguments);
    }
  }
}
