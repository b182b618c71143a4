package dev.roughcast.inference.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.AxisLabels;
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.variogram.VariogramFit;
import java.util.Optional;
import java.util.OptionalDouble;

/** Fits any installed covariance to data, and hands over only a fit that can predict them. */
public record CovarianceFit(Arguments arguments) implements Estimator {
  @Override
  public Estimate estimate(Resources resources) {
    FitKeys.check(arguments);
    Estimate estimate = new Estimate();
    FieldReader reader = FieldReader.withAxes(arguments, estimate);
    FitData data = FitData.read(reader, arguments, estimate);
    FittedScenario scenario = new FittedScenario(arguments, data, reader.scenario(), estimate);
    CovarianceFitter fitter =
        new CovarianceFitter(data, arguments, resources.sampling(0).workers());

    // The long table of the variogram is printed first, so what the search says is kept apart.
    Estimate search = new Estimate();
    CheckedFit fit =
        fit(
            fitter,
            AnisotropyChoice.asked(
                arguments, arguments.get(FitKeys.MODEL), data.extent(), estimate),
            search);
    if (AnisotropyChoice.triesLayers(arguments, arguments.get(FitKeys.MODEL), data.extent())) {
      Estimate ofLayers = new Estimate();
      CheckedFit layered = fit(fitter, FreeAnisotropy.LAYERED, ofLayers);
      if (AnisotropyChoice.needsLayers(fit, layered, estimate)) {
        fit = layered;
        search = ofLayers;
      }
    }

    Covariance covariance = fitter.create(fit.covariance());
    Optional<Covariance> ofLag = Optional.of(covariance).filter(own -> own.local().isEmpty());
    VariogramFit variogram = fitter.variogram(fit.stated(), fit.anisotropy());
    variogram.report(ofLag, estimate, labels(reader, data));
    search.figures().forEach(estimate::with);
    search.notes().forEach(estimate::note);
    search.warnings().forEach(estimate::warn);
    boolean byVariogram = FitKeys.method(arguments) == FitMethod.VARIOGRAM;
    Optional<VaryingVariance> varying =
        VaryingVariance.of(fit, data, arguments, resources.sampling(0).workers(), estimate);
    FitReport report =
        new FitReport(
            varying.isPresent() ? varying.get().checking(fit) : fit, data, arguments, estimate);
    report.addFigures(
        byVariogram ? OptionalDouble.of(variogram.misfit(covariance)) : OptionalDouble.empty());
    if (!byVariogram
        && VariogramFit.KEYS.stream().anyMatch(key -> arguments.find(key).isPresent())) {
      estimate.note(
          "The likelihood uses all data. The options of the variogram shape only its table and its"
              + " plot.");
    }
    if (reader.detrends()) {
      estimate.note(
          "The trend was taken off before the fit, so the scenario simulates only the residuals.");
    }
    if (varying.isPresent()) {
      varying.get().report(fit, reader, estimate);
      return estimate.scenario(scenario.of(varying.get(), covariance, report.coefficients()));
    }
    return estimate.scenario(scenario.of(fit.covariance(), covariance, report.coefficients()));
  }

  private CheckedFit fit(CovarianceFitter fitter, FreeAnisotropy anisotropy, Estimate estimate) {
    Spec stated = arguments.get(FitKeys.MODEL);
    FitMethod method = FitKeys.method(arguments);
    FitRepair repair = new FitRepair(fitter, estimate);
    Optional<CheckedFit> fit =
        ModelChoice.isAuto(stated)
            ? new ModelChoice(stated, fitter, method).choose(anisotropy, estimate)
            : fitter.fit(stated, anisotropy, method);
    return fit.map(repair::repaired)
        .orElseGet(
            () ->
                repair.overruled(
                    stated,
                    anisotropy,
                    method,
                    "has no likelihood, because its matrix at these data is singular"));
  }

  private AxisLabels labels(FieldReader reader, FitData data) {
    AxisLabels labels = reader.labels();
    String value =
        FitKeys.scores(arguments) ? "normal scores of " + labels.value() : labels.value();
    return new AxisLabels(
        data.drift().size() > 0 ? value + " less its drift" : value, labels.unit());
  }

  /** Provides {@code covariance}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          FIT,
          "covariance",
          "fits a variogram model (any installed covariance) by least squares, likelihood or REML",
          FitKeys.all());
    }

    @Override
    public String details() {
      return """
      The fit finds the variance (the partial sill), the nugget, the scale, and every other
      number that the covariance requires or has a default for. It does the same for each term
      of a sum and each factor of a product. In the plane, three or more directions fit the
      anisotropy too. With --t it fits a covariance in space and time: separable, product-sum, gneiting or advected.
          Every fit is cross-validated, and one that cannot predict its own data
      is repaired, with a note.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new CovarianceFit(arguments);
    }
  }
}
