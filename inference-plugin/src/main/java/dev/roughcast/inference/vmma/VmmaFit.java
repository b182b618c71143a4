package dev.roughcast.inference.vmma;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.inference.data.AxisLabels;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.data.ObservedField;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;

/** Fits Nguyen and Veraart's volatility modulated moving average (6) to a raster. */
public record VmmaFit(Arguments arguments) implements Estimator {
  /** The level of the test against a constant volatility. */
  private static final double LEVEL = 0.05;

  /** The model has mean 0, so a mean below this many standard deviations is put down to chance. */
  private static final double SMALL_MEAN = 0.25;

  /** With no bootstrap, the volatility is taken to vary above this many standard errors. */
  private static final double SIGNIFICANT = 2;

  private static final Parameter<String> METHOD =
      Parameter.choice(
              "method",
              "the estimator: cumulants nears the truth as the raster grows; two-step is Nguyen and"
                  + " Veraart's, and is biased",
              "cumulants",
              "two-step")
          .orElse("cumulants");
  private static final Parameter<Long> LAGS =
      Parameter.integer(
              "lags",
              "for two-step, the number of lags of the variograms to use: 1 is matched exactly, and"
                  + " more are fitted by least squares")
          .atLeast(1)
          .atMost(100)
          .orElse(1);
  private static final Parameter<Long> BOOTSTRAP =
      Parameter.integer(
              "bootstrap",
              "the number of simulations for confidence intervals; as many again test whether the"
                  + " volatility is constant")
          .atLeast(0)
          .atMost(1e5)
          .orElse(0);
  private static final Parameter<Long> HOLDOUT =
      Parameter.integer(
              "holdout",
              "the number of cells to keep out of the fit, on which its 95% prediction intervals"
                  + " are tested")
          .atLeast(0)
          .atMost(1e7)
          .orElse(0);
  private static final Parameter<Long> SEED =
      Parameter.integer(
              "seed", "the seed for the simulations and for choosing the cells that are held out")
          .orElse(1);

  private TwoStepFit twoStep(ObservedField data) {
    return TwoStepFit.of(data, arguments.get(LAGS).intValue(), arguments.find(MovingWindow.SIDE));
  }

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    FieldReader reader = new FieldReader(arguments, estimate);
    ObservedField whole = reader.field().varying();
    whole.plane("vmma", 12);
    arguments.context().requireMemory(100.0 * whole.values().length, "the fit");
    Sampling sampling = resources.sampling(arguments.get(SEED));
    HoldoutCoverage holdout =
        HoldoutCoverage.of(whole, arguments.get(HOLDOUT).intValue(), sampling.stream("holdout"));
    ObservedField rest = holdout.rest();
    double[] trend = reader.trend(rest);
    ObservedField detrended = rest.less(trend).varying();
    double mean = detrended.mean();
    ObservedField data = detrended.centred();

    CumulantFit cumulants = CumulantFit.of(data);
    Optional<TwoStepFit> twoStep =
        arguments.get(METHOD).equals("two-step") ? Optional.of(twoStep(data)) : Optional.empty();
    VmmaParameters parameters = twoStep.map(TwoStepFit::parameters).orElse(cumulants.parameters());
    report(parameters, twoStep, estimate);
    estimate.with("mean", mean).with("volatilityScore", cumulants.score());
    Evidence evidence = new Evidence(cumulants.score() > SIGNIFICANT, List.of());
    int count = arguments.get(BOOTSTRAP).intValue();
    if (count > 0) {
      UnaryOperator<ObservedField> prepare = field -> reader.detrended(field).centred();
      ParametricBootstrap refits =
          new ParametricBootstrap(
              data, prepare, count, sampling, arguments.context(), progress(resources));
      evidence = bootstrap(refits, cumulants, parameters, estimate);
    }
    reportIdentification(
        evidence,
        parameters.modulated() && (twoStep.isPresent() || !cumulants.atLimit()),
        estimate);
    warnOfMisuse(data, twoStep.isPresent(), estimate);
    if (holdout.cells().length > 0) {
      holdout.report(data, cell -> trend[cell] + mean, arguments.find(MovingWindow.SIDE), estimate);
    }
    if (reader.detrends()) {
      estimate.note(
          "The trend was taken off before the fit, so the scenario simulates only the residuals.");
    }
    return estimate
        .scenario(reader.scenario().of(withMean(parameters.model(), mean, data), data.grid()))
        .chart(chart(cumulants, reader.labels()));
  }

  /**
   * What the data say of the volatility.
   *
   * @param varies whether it is clearly not constant
   * @param unbounded the parameters whose interval has an open end
   */
  private record Evidence(boolean varies, List<String> unbounded) {}

  private void report(VmmaParameters parameters, Optional<TwoStepFit> twoStep, Estimate estimate) {
    estimate
        .with("method", arguments.get(METHOD))
        .with("lambda", parameters.lambda())
        .with("a", parameters.a())
        .with("b", parameters.b())
        .with("eta", parameters.eta());
    twoStep.ifPresent(
        own ->
            estimate
                .with("a2", own.a2())
                .with("q", own.q())
                .note(
                    "The two-step method overstates b, the variance of the noise behind the"
                        + " volatility, however much data there is. The default method does not."));
  }

  private Runnable progress(Resources resources) {
    long refits = 2 * arguments.get(BOOTSTRAP); // for the p-value, and again for the intervals
    AtomicLong done = new AtomicLong();
    return () -> resources.progress(done.incrementAndGet(), refits);
  }

  private Evidence bootstrap(
      ParametricBootstrap bootstrap,
      CumulantFit cumulants,
      VmmaParameters parameters,
      Estimate estimate) {
    boolean twoStep = arguments.get(METHOD).equals("two-step");
    double p = bootstrap.pValue(cumulants);
    List<String> unbounded =
        bootstrap.intervals(
            parameters,
            field -> twoStep ? twoStep(field).parameters() : CumulantFit.of(field).parameters(),
            estimate.with("pConstantVolatility", p));
    return new Evidence(p <= Math.max(LEVEL, 1.0 / (bootstrap.count() + 1)), unbounded);
  }

  private static Spec withMean(Spec model, double mean, ObservedField data) {
    return Math.abs(mean) < SMALL_MEAN * Math.sqrt(data.variance())
        ? model
        : Spec.of("transform").with("field", model).with("formula", "value + " + mean);
  }

  private static Chart chart(CumulantFit fit, AxisLabels labels) {
    return new Chart(
        "Volatility",
        labels.distance(),
        "fourth cumulant (no unit; 0 if the variance is constant)",
        List.of(
            new Chart.Series("", Chart.Style.GUIDE, fit.lags(), new double[fit.lags().length]),
            new Chart.Series("data", Chart.Style.DOTS, fit.lags(), fit.cumulants()[0]),
            new Chart.Series(
                "fit by cumulants", Chart.Style.LINE, fit.lags(), fit.cumulants()[1])));
  }

  private void warnOfMisuse(ObservedField data, boolean twoStep, Estimate estimate) {
    if (GaussianCorrelationFit.tooRough(data)) {
      estimate.warn(
          "neighbouring cells differ more than this smooth model allows, as with measurement noise,"
              + " which inflates lambda; compare with fit covariance, which has a nugget");
    }
    if (!twoStep
        && (arguments.get(LAGS) != 1
            || (arguments.find(MovingWindow.SIDE).isPresent() && arguments.get(HOLDOUT) == 0))) {
      estimate.warn(
          "this method's estimates use neither --q nor --lags; for those, add --method two-step");
    }
    if (arguments.get(BOOTSTRAP) > 0 && arguments.get(BOOTSTRAP) < 19) {
      estimate.warn(
          "so few simulations say little; --bootstrap needs 19 for a test at 5%, and 39 for 95%"
              + " intervals");
    }
  }

  private static void reportIdentification(
      Evidence evidence, boolean rangeFound, Estimate estimate) {
    estimate.with("identified", evidence.varies && rangeFound && evidence.unbounded.isEmpty());
    if (!evidence.varies) {
      estimate.warn(
          "the data cannot identify b and eta: they do not differ clearly from a field of constant"
              + " volatility; a larger raster would tell more");
    } else if (!rangeFound) {
      estimate.warn(
          "the data cannot identify eta, and so b only roughly: the volatility varies, but over a"
              + " range too short or too long for this raster to show");
    } else if (!evidence.unbounded.isEmpty()) {
      estimate.warn(
          "the data cannot identify "
              + String.join(" and ", evidence.unbounded)
              + ": the volatility varies, but an interval that ends at 0 or infinity sets no limit"
              + " there; a larger raster would tell more");
    }
  }

  /** Provides {@code vmma}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          FIT,
          "vmma",
          "fits a field whose variance changes from place to place (a VMMA) to a raster",
          DataKeys.forField(METHOD, LAGS, MovingWindow.SIDE, BOOTSTRAP, HOLDOUT, SEED));
    }

    @Override
    public String details() {
      return """
      A volatility modulated moving average (VMMA) is noise, multiplied by a random volatility
      sigma and smoothed by the kernel (lambda/pi) exp(-lambda r^2). In turn sigma^2 is a
      second noise, of mean a and variance b, smoothed by the same kernel with eta for lambda.
      The fitted scenario takes that noise to be inverse Gaussian, and leaves out a mean under
      a quarter of the standard deviation. The result identified is false if the data do not
      determine b and eta, or if any interval ends at 0 or infinity. Source: Nguyen and
      Veraart, model (6) and section 5.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new VmmaFit(arguments);
    }
  }
}
