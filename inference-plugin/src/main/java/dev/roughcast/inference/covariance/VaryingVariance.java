package dev.roughcast.inference.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.inference.volatility.VolatilityMap;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns a fitted Matern covariance into a moving average whose volatility is a map of the data's
 * local variance. A sphere has no moving averages, so there the map multiplies the field itself.
 *
 * @param kernel the kernel whose field has that covariance, or on a sphere the covariance itself
 * @param check the moving average's cross-validation
 */
record VaryingVariance(Spec kernel, VolatilityMap map, SelfCheck check, boolean onSphere) {
  static final Parameter<Boolean> KEY =
      Parameter.flag(
              "varying-variance",
              "whether the variance may change with the place; the scenario is then a moving"
                  + " average, or on a sphere a modulated field, with a map of the local standard"
                  + " deviation as its volatility")
          .orElse(false);

  /** The best of several maps gains a little by chance. This much is rare for stationary data. */
  private static final double LEAST_GAIN = 3;

  private static final String SMOOTHNESS = "smoothness";

  /** Refuses options that do not go with a varying variance. */
  static void check(Arguments keys) {
    if (!keys.get(KEY)) {
      return;
    }
    Spec model = keys.get(FitKeys.MODEL);
    if (!List.of("matern", "exponential").contains(model.type())
        || model.values().containsKey("practical-range")) {
      throw InputException.at(
          KEY.name(),
          "needs --model matern or exponential, with any length stated as scale; remove one of the"
              + " two");
    }
    if (FitKeys.scores(keys) && !keys.get(FitKeys.CONDITION)) {
      throw InputException.at(
          KEY.name(),
          "would not keep the histogram of normal scores without the data; add --condition, or"
              + " remove one");
    }
  }

  /** Returns the moving average, if it is asked for and the data show a need of it. */
  static Optional<VaryingVariance> of(
      CheckedFit fit, FitData data, Arguments keys, Workers workers, Estimate estimate) {
    if (!keys.get(KEY)) {
      return Optional.empty();
    }
    if (data.axes().timed()) {
      throw InputException.at(
          KEY.name(),
          "makes a map in space, and the data have a time; remove it, or fit one time alone");
    }
    Map<String, Double> numbers = FreeParameters.numbers(fit.covariance());
    if (fit.fit().vanished().contains(FreeParameters.VARIANCE)) {
      estimate.warn(
          "the data show no correlated field whose variance could change, so the scenario is"
              + " stationary");
      return Optional.empty();
    }
    Spec kernel = Spec.of("matern").with(SMOOTHNESS, 0.5);
    for (String key : List.of(SMOOTHNESS, "scale", FreeParameters.VARIANCE, FreeAnisotropy.KEY)) {
      Object value = fit.covariance().values().get(key);
      kernel = value == null ? kernel : kernel.with(key, value);
    }
    VolatilityMap map =
        map(kernel, numbers.getOrDefault(FreeParameters.NUGGET, 0.0), data, keys, workers);
    estimate.with("volatilityGain", map.gain());
    if (!(map.gain() > LEAST_GAIN)) {
      estimate.warn(
          "the data do not show that their variance changes with the place, so the scenario is"
              + " stationary");
      return Optional.empty();
    }
    SelfCheck check =
        SelfCheck.of(new PairEvaluator(map.covariance(), data.dimension()), data, workers);
    if (check.dangerous() || check.scores().crps() > fit.check().scores().crps()) {
      estimate.warn(
          "the variance changes with the place, but a map of it predicts the data no better, so the"
              + " scenario is stationary");
      return Optional.empty();
    }
    return Optional.of(new VaryingVariance(kernel, map, check, data.axes().sphere().isPresent()));
  }

  /** A Matern kernel and its covariance have the same keys. */
  private static VolatilityMap map(
      Spec matern, double nugget, FitData data, Arguments keys, Workers workers) {
    Context context = keys.context().in(data.axes());
    String key = FitKeys.MODEL.name();
    Places places = data.sites().places();
    double[] residuals = data.regression().residuals();
    return data.axes().sphere().isPresent()
        ? VolatilityMap.onSphere(
            data.pairs(context.create(key, Covariance.KIND, matern)),
            places,
            residuals,
            nugget,
            workers)
        : VolatilityMap.fit(
            context.create(key, Kernel.KIND, matern), places, residuals, nugget, workers);
  }

  /** Returns a fit with this model's cross-validation in place of its own. */
  CheckedFit checking(CheckedFit fit) {
    return new CheckedFit(
        fit.stated(), fit.anisotropy(), fit.method(), fit.fit(), fit.likelihood(), check);
  }

  /** Adds the map's figures, and puts it beside the variogram. */
  void report(CheckedFit stationary, FieldReader reader, Estimate estimate) {
    DoubleSummaryStatistics range = Arrays.stream(map.sigma().values()).summaryStatistics();
    estimate
        .with("volatilityRange", List.of(range.getMin(), range.getMax()))
        .with("volatilityWidth", map.width())
        .with("errorVariance", map.noise());
    String name = onSphere ? "modulated field" : "moving average";
    estimate.note(
        "The scenario is a "
            + name
            + ", whose volatility runs from "
            + NumberText.number(range.getMin(), 2)
            + " to "
            + NumberText.number(range.getMax(), 2)
            + " times that of the stationary fit above. The cross-validation is the "
            + name
            + "'s: its crps is "
            + NumberText.number(check.scores().crps(), 3)
            + ", against "
            + NumberText.number(stationary.check().scores().crps(), 3)
            + ". That flatters it a little, since each datum helped to make the map.");
    if (map.noise() > 0) {
      estimate.note(
          "The nugget is taken as a measurement error, of the variance errorVariance, and is no"
              + " part of the samples.");
    }
    estimate
        .chart()
        .filter(chart -> map.sigma().grid().dimension() == 2)
        .ifPresent(
            chart ->
                estimate.chart(
                    new Chart(
                        "Volatility",
                        chart.xLabel(),
                        chart.yLabel(),
                        chart.series(),
                        Optional.of(
                            reader.located(
                                new Raster(map.sigma().grid(), map.sigma().values(), true))))));
  }

  /** Returns the model, with its data or else with a formula for its mean. */
  Spec model(Optional<Map<String, Object>> condition, String mean) {
    Grid grid = map.sigma().grid();
    List<?> rows = Arrays.stream(map.sigma().values()).boxed().toList();
    for (int axis = 0; axis < grid.dimension() - 1; axis++) {
      List<?> flat = rows;
      int length = grid.points(axis);
      rows =
          IntStream.range(0, flat.size() / length)
              .mapToObj(row -> flat.subList(row * length, (row + 1) * length))
              .toList();
    }
    Spec volatility =
        Spec.of("raster")
            .with(
                "min",
                IntStream.range(0, grid.dimension())
                    .mapToObj(axis -> grid.coordinate(axis, 0))
                    .toList())
            .with("spacing", IntStream.range(0, grid.dimension()).mapToObj(grid::spacing).toList())
            .with("values", rows);
    Spec model =
        onSphere
            ? Spec.of("modulated").with("field", Spec.of("gaussian").with("covariance", kernel))
            : Spec.of("moving-average").with("kernel", kernel);
    if (condition.isEmpty()) {
      return Spec.of("transform")
          .with("formula", "value + " + mean)
          .with("field", model.with("volatility", volatility));
    }
    Map<String, Object> noisy = new LinkedHashMap<>(condition.get());
    noisy.put("error-variance", map.noise());
    return model.with(FitKeys.CONDITION.name(), noisy).with("volatility", volatility);
  }
}
