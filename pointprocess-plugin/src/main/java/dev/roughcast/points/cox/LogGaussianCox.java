package dev.roughcast.points.cox;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.envelope.RejectionEnvelope;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.window.Measure;
import dev.roughcast.points.window.SphereWindow;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/**
 * A Cox process whose log intensity is Gaussian (Moller, Syversveen and Waagepetersen, Scand. J.
 * Stat. 25, 1998).
 */
public final class LogGaussianCox extends CoxProcess {
  /** The name of the Gaussian field in the report; it is no key of the scenario. */
  private static final String FIELD = "field";

  private static final Parameter<Covariance> COVARIANCE =
      Parameter.component(
          "covariance", "the covariance of the logarithm of the intensity", Covariance.KIND);
  private static final Parameter<Formula> MEAN =
      Parameter.formula(
              "mean",
              "the mean of the logarithm of the intensity: a number or a formula",
              "x",
              "y",
              "z")
          .orElse(0);

  private LogGaussianCox(Arguments arguments) {
    super(arguments);
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    Covariance covariance = arguments.get(COVARIANCE);
    ExponentialLink link = new ExponentialLink(arguments.get(MEAN));
    UnmarkedPlan unmarked;
    try {
      Model field =
          arguments
              .context()
              .create(FIELD, KIND, Spec.of("gaussian").with(COVARIANCE.name(), covariance));
      unmarked = driven(window, intensityPixels(window, field, link, tolerance), link);
    } catch (InputException refusal) {
      throw Arrays.asList(refusal.key().split("\\.")).contains(FIELD)
          ? refusal.withKey(COVARIANCE.name())
          : refusal;
    }
    if (covariance.local().isPresent()) {
      return unmarked;
    }
    Grid raster = unmarked.pixels().orElseThrow();
    double[] corner = new double[raster.dimension()];
    double variance = covariance.value(corner);
    Arrays.setAll(corner, axis -> raster.spacing(axis) / 2);
    double[] lag =
        window instanceof SphereWindow spherical
            ? new double[] {spherical.distance(corner[0], corner[1]), 0}
            : corner;
    return unmarked.reporting(
        ErrorFigure.exact(1 - covariance.value(lag) / variance)
            .addTo(unmarked.accuracy(), "pixelCovarianceError")
            .note(
                "pixelCovarianceError is the share of the variance that is lost from a pixel's"
                    + " centre to its corner; countError says what that does to the pattern."));
  }

  @Override
  Optional<GaussCubature> expectedCount(Window window, Plan field, Formula link) {
    if (arguments.get(COVARIANCE).local().isPresent()) {
      return Optional.empty();
    }
    Formula mean = arguments.get(MEAN);
    ToDoubleFunction<double[]> exponential =
        place -> {
          double value = mean.value(place);
          if (Double.isNaN(value)) {
            throw InputException.at(
                MEAN.name(),
                "is not a number at "
                    + NumberText.place(place, window.dimension())
                    + "; check the formula");
          }
          return Math.exp(value);
        };
    Measure measure = Measure.of(window);
    ToDoubleFunction<double[]> inside =
        place ->
            window.contains(place[0], place[1], place[2])
                ? exponential.applyAsDouble(place) * measure.density(place[1])
                : 0;
    GaussCubature sum =
        ConstantFormula.varies(mean)
            ? GaussCubature.of(inside, RejectionEnvelope.over(new ExpOfMean(mean), window))
            : new GaussCubature(exponential.applyAsDouble(new double[3]) * measure.total(), 0);
    double variance = arguments.get(COVARIANCE).value(new double[window.dimension()]);
    return Optional.of(sum.times(Math.exp(variance / 2)));
  }

  /** A trend in rasters costs more than the field, so it is worked out once for all samples. */
  @Override
  BiConsumer<double[], double[]> onPixels(Formula link, Grid raster) {
    Formula mean = arguments.get(MEAN);
    if (!ConstantFormula.varies(mean)) {
      return super.onPixels(link, raster);
    }
    double[] trend = new double[(int) raster.size()];
    double[] place = new double[3];
    for (int pixel = 0; pixel < trend.length; pixel++) {
      raster.locate(pixel, place);
      trend[pixel] = mean.value(place);
    }
    return (field, intensity) ->
        Arrays.setAll(intensity, pixel -> Math.exp(trend[pixel] + field[pixel]));
  }

  @Override
  InputException badIntensity(String what) {
    return InputException.at(
        "model." + MEAN.name(), what + "; lower it, or the variance of the covariance");
  }

  private record ExpOfMean(Formula mean) implements Formula {
    @Override
    public double value(double... place) {
      return Math.exp(mean.value(place));
    }

    @Override
    public boolean uses(int variable) {
      return mean.uses(variable);
    }

    @Override
    public double[] limits(double[] lows, double[] highs) {
      return Arrays.stream(mean.limits(lows, highs)).map(Math::exp).toArray();
    }
  }

  private record ExponentialLink(Formula mean) implements Formula {
    @Override
    public double value(double... variables) {
      return Math.exp(mean.value(variables) + variables[3]);
    }

    @Override
    public boolean uses(int variable) {
      return variable == 3 || mean.uses(variable);
    }

    @Override
    public double[] limits(double[] lows, double[] highs) {
      double[] limits = mean.limits(lows, highs);
      return new double[] {Math.exp(limits[0] + lows[3]), Math.exp(limits[1] + highs[3])};
    }
  }

  /** Provides {@code log-gaussian-cox}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "log-gaussian-cox",
          "Poisson points whose log intensity is a Gaussian field",
          MarkedProcess.parameters(COVARIANCE, MEAN));
    }

    @Override
    public String details() {
      return "The mean intensity is exp(mean + variance / 2); spatstat's rLGCP calls the mean mu.";
    }

    @Override
    public Model create(Arguments arguments) {
      return new LogGaussianCox(arguments);
    }
  }
}
