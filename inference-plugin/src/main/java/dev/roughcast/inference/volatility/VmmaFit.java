package dev.roughcast.inference.volatility;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.Observed;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Fits Nguyen and Veraart's volatility modulated moving average (6) to a raster. */
public record VmmaFit(Arguments arguments) implements Estimator {
  private static final double SIGNIFICANT = 2;
  private static final Parameter<String> METHOD =
      Parameter.choice(
              "method",
              "cumulants is consistent; two-step is the paper's, and is biased",
              "cumulants",
              "two-step")
          .orElse("cumulants");
  private static final Parameter<Long> LAGS =
      Parameter.integer(
              "lags",
              "for two-step: 1 matches the variograms' first lag, and more are fitted by least"
                  + " squares")
          .atLeast(1)
          .atMost(100)
          .orElse(1);
  private static final Parameter<Long> BOOTSTRAP =
      Parameter.integer(
              "bootstrap",
              "simulations for intervals, and as many for a test against constant volatility")
          .atLeast(0)
          .atMost(1e5)
          .orElse(0);
  private static final Parameter<Long> HOLDOUT =
      Parameter.integer(
              "holdout", "cells to keep out of the fit, on which to test its 95% intervals")
          .atLeast(0)
          .atMost(1e7)
          .orElse(0);
  private static final Parameter<Long> SEED =
      Parameter.integer("seed", "for the simulations and the cells held out").orElse(1);

  private TwoStep twoStep(Observed data) {
    return TwoStep.of(data, arguments.get(LAGS).intValue(), arguments.find(MovingWindow.SIDE));
  }

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    DataKeys keys = new DataKeys(arguments, estimate);
    Observed whole = keys.field().varying();
    whole.plane("vmma", 12);
    arguments.context().requireMemory(100.0 * whole.values().length, "the fit");
    Sampling sampling = resources.sampling(arguments.get(SEED));
    Holdout holdout =
        Holdout.of(whole, arguments.get(HOLDOUT).intValue(), sampling.stream("holdout"));
    Observed rest = holdout.rest();
    double[] trend = keys.trend(rest);
    Observed detrended = rest.less(trend).varying();
    double mean = detrended.mean();
    Observed data = detrended.centred();

    CumulantFit cumulants = CumulantFit.of(data);
    Optional<TwoStep> paper =
        arguments.get(METHOD).equals("two-step") ? Optional.of(twoStep(data)) : Optional.empty();
    VmmaParameters tiers = paper.map(TwoStep::tiers).orElse(cumulants.tiers());
    estimate
        .with("method", arguments.get(METHOD))
        .with("lambda", tiers.lambda())
        .with("a", tiers.a())
        .with("b", tiers.b())
        .with("eta", tiers.eta());
    paper.ifPresent(
        own ->
            estimate
                .with("a2", own.a2())
                .with("q", own.q())
                .note(
                    "two-step overstates b however much data there is; the default method does"
                        + " not."));
    estimate.with("mean", mean).with("volatilityScore", cumulants.score());
    boolean found = cumulants.score() > SIGNIFICANT;
    if (arguments.get(BOOTSTRAP) > 0) {
      long refits = 2 * arguments.get(BOOTSTRAP); // for the p-value, and again for the intervals
      AtomicLong done = new AtomicLong();
      Bootstrap bootstrap =
          new Bootstrap(
              data,
              field -> keys.detrended(field).centred(),
              arguments.get(BOOTSTRAP).intValue(),
              sampling,
              arguments.context(),
              () -> resources.progress(done.incrementAndGet(), refits));
      double p = bootstrap.pValue(cumulants);
      found = p <= Math.max(0.05, 1.0 / (bootstrap.count() + 1));
      bootstrap.intervals(
          tiers,
          field -> paper.isPresent() ? twoStep(field).tiers() : CumulantFit.of(field).tiers(),
          estimate.with("pConstantVolatility", p));
    }
    judge(found, tiers.modulated() && (paper.isPresent() || !cumulants.atLimit()), estimate);
    doubt(data, paper.isPresent(), estimate);
    if (holdout.cells().length > 0) {
      holdout.report(data, cell -> trend[cell] + mean, arguments.find(MovingWindow.SIDE), estimate);
    }
    if (keys.detrends()) {
      estimate.note("The scenario simulates the residuals, without the trend.");
    }
    Spec model =
        Math.abs(mean) < 0.25 * Math.sqrt(data.variance())
            ? tiers.model()
            : Spec.of("transform").with("field", tiers.model()).with("formula", "value + " + mean);
    return estimate
        .scenario(keys.scenario().of(model, data))
        .chart(
            new Chart(
                "Volatility",
                "distance",
                "fourth cumulant, which is 0 for a Gaussian field",
                List.of(
                    new Chart.Series(
                        "",
                        Chart.Style.GUIDE,
                        cumulants.lags(),
                        new double[cumulants.lags().length]),
                    new Chart.Series(
                        "data", Chart.Style.DOTS, cumulants.lags(), cumulants.cumulants()[0]),
                    new Chart.Series(
                        "fit by cumulants",
                        Chart.Style.LINE,
                        cumulants.lags(),
                        cumulants.cumulants()[1]))));
  }

  private void doubt(Observed data, boolean twoStep, Estimate estimate) {
    if (GaussianDecay.tooRough(data)) {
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

  private static void judge(boolean found, boolean ranged, Estimate estimate) {
    estimate.with("identified", found && ranged);
    if (!found) {
      estimate.warn(
          "the data cannot identify b and eta: they do not differ clearly from a field of constant"
              + " volatility; a larger raster would tell more");
    } else if (!ranged) {
      estimate.warn(
          "the data cannot identify eta, and so b only roughly: the volatility varies, but over a"
              + " range too short or too long for this raster to show");
    }
  }

  /** Provides {@code vmma}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          FIT,
          "vmma",
          "the two-tier model of a field whose variance varies, to a raster",
          DataKeys.forField(METHOD, LAGS, MovingWindow.SIDE, BOOTSTRAP, HOLDOUT, SEED));
    }

    @Override
    public String details() {
      return """
      The field has the kernel (lambda/pi) exp(-lambda r^2). Its sigma^2 has the same with eta, on
      a noise of mean a and variance b, which the scenario takes to be inverse Gaussian. A mean
      under a quarter of the standard deviation is left out of the scenario.
      Source: Nguyen and Veraart, model (6) and section 5.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new VmmaFit(arguments);
    }
  }
}
