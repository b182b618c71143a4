package dev.roughcast.inference.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.AxesKeys;
import dev.roughcast.inference.data.FitScenario;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.inference.unknowns.SpaceTimeParts;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.histogram.HistogramKeys;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.table.PerAxis;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes the scenario of a fitted covariance. What it cannot write, it refuses before the fit. */
final class FittedScenario {
  /** The shares of the nugget and of the data's diameter that a token correlated part has. */
  private static final double TOKEN_VARIANCE = 1e-6;

  private static final double TOKEN_SCALE = 0.1;

  private final Arguments keys;
  private final FitData data;
  private final FitScenario source;
  private final Estimate estimate;
  private final Map<String, DataFile> rasters;
  private final Optional<Map<String, Object>> condition;

  /** The key that says where to simulate, unless that waits for the fitted lengths. */
  private final Optional<Map<String, Object>> domain;

  FittedScenario(Arguments keys, FitData data, FitScenario source, Estimate estimate) {
    this.keys = keys;
    this.data = data;
    this.source = source;
    this.estimate = estimate;
    rasters = keys.find(Drift.RASTERS).orElse(Map.of());
    condition =
        keys.get(FitKeys.CONDITION)
            ? Optional.of(InputException.within(FitKeys.CONDITION.name(), this::condition))
            : Optional.empty();
    if (FitKeys.scores(keys)) {
      InputException.within(FitKeys.TRANSFORM.name(), source::source);
    }
    domain = domain();
  }

  private Map<String, Object> condition() {
    long count = data.field().present().count();
    if (count > Kriging.MOST_CONDITIONED) {
      throw new InputException(
          "there are "
              + count
              + " data, and kriging takes at most "
              + Kriging.MOST_CONDITIONED
              + "; thin them, or remove it");
    }
    Map<String, Object> written = source.condition();
    if (data.drift().size() > 0) {
      written.put(Drift.KEY.name(), data.drift().formulas());
    }
    return written;
  }

  private Optional<Map<String, Object>> domain() {
    Optional<String> unmapped =
        data.drift().covariateNames().stream()
            .filter(name -> !rasters.containsKey(name))
            .findFirst();
    if (unmapped.isPresent()) {
      return Optional.of(Map.of("sites", dataSites(unmapped.get())));
    }
    if (keys.find(FitKeys.LIKE).isPresent()) {
      DataFile like = keys.get(FitKeys.LIKE);
      Grid grid = like.raster().grid();
      if (grid.dimension() != data.axes().space()) {
        throw InputException.at(
            FitKeys.LIKE.name(),
            "is a raster of "
                + grid
                + ", but the data have "
                + NumberText.count(data.axes().space(), "coordinate")
                + "; use --cell-size");
      }
      warnIfApart(grid);
      return Optional.of(like(like));
    }
    if (keys.find(FitKeys.CELL_SIZE).isPresent()) {
      double[] steps =
          PerAxis.of(FitKeys.CELL_SIZE, keys.get(FitKeys.CELL_SIZE), data.axes().space());
      Grid grid =
          InputException.within(FitKeys.CELL_SIZE.name(), () -> ProposedGrid.spaced(data, steps));
      return Optional.of(masked(grid));
    }
    return data.field()
        .domain()
        .grid()
        .<Map<String, Object>>map(grid -> Map.of("grid", grid))
        .or(
            () ->
                rasters.values().stream()
                    .filter(file -> file.raster().grid().dimension() == data.axes().space())
                    .findFirst()
                    .map(FittedScenario::like));
  }

  /**
   * Returns a grid of our own making, confined to where the first covariate that can say so is
   * known.
   */
  private Map<String, Object> masked(Grid grid) {
    Map<String, Object> places = new LinkedHashMap<>();
    places.put("grid", grid);
    rasters.values().stream()
        .filter(FittedScenario::masksOnlyItsGaps)
        .findFirst()
        .ifPresent(file -> places.put("mask", file.written()));
    return places;
  }

  /**
   * As a mask, a table with no layout is a polygon, and a raster of 0 and one other value loses its
   * zeros.
   */
  private static boolean masksOnlyItsGaps(DataFile file) {
    if (file.tabular() && Layout.stated(file).isEmpty()) {
      return false;
    }
    double[] values = file.raster().values();
    return Arrays.stream(values).noneMatch(value -> value == 0)
        || Arrays.stream(values).filter(value -> Math.abs(value) > 0).distinct().limit(2).count()
            == 2;
  }

  private static Map<String, Object> like(DataFile raster) {
    return Map.of("grid", Map.of(FitKeys.LIKE.name(), raster.written()));
  }

  private void warnIfApart(Grid grid) {
    // Longitudes may differ by whole turns, so on the sphere only the latitudes are compared.
    for (int axis = data.axes().sphere().isPresent() ? 1 : 0; axis < grid.dimension(); axis++) {
      DoubleSummaryStatistics range =
          Arrays.stream(data.sites().places().axis(axis)).summaryStatistics();
      if (range.getMax() < grid.coordinate(axis, 0)
          || range.getMin() > grid.coordinate(axis, grid.points(axis) - 1)) {
        estimate.warn(
            "no datum lies within the raster of --like; check that both are in one coordinate"
                + " system, and state the data's with --crs");
        return;
      }
    }
  }

  /** A covariate that is only a column is known at the data, and nowhere else. */
  private Map<String, Object> dataSites(String covariate) {
    String remedy = "--covariate " + covariate + "=FILE";
    for (Parameter<?> key : List.of(FitKeys.LIKE, FitKeys.CELL_SIZE)) {
      if (keys.find(key).isPresent()) {
        throw InputException.at(
            key.name(),
            "needs " + covariate + " at every node; name a raster of it with " + remedy);
      }
    }
    estimate.note(
        "The drift needs "
            + covariate
            + ", which is known only at the data, so the scenario simulates there. For a map, add "
            + remedy
            + ".");
    Map<String, Object> sites = InputException.within(Drift.KEY.name(), source::source);
    sites.remove("value");
    return sites;
  }

  /** Returns the scenario of a covariance, with the drift's coefficients after the constant. */
  Map<String, Object> of(Spec fitted, Covariance covariance, double[] coefficients) {
    Spec model = Spec.of("gaussian").with("covariance", fitted);
    if (condition.isPresent()) {
      model = model.with("covariance", krigeable(fitted, covariance));
      model = data.drift().size() > 0 ? model : model.with("mean", coefficients[0]);
      model = model.with(FitKeys.CONDITION.name(), condition.get());
    } else if (data.drift().size() > 0) {
      model = model.with("mean", meanFormula(coefficients));
    } else if (FitKeys.scores(keys)) {
      model = model.with("covariance", standardised(fitted, covariance));
    } else {
      model = model.with("mean", coefficients[0]);
    }
    return around(model, covariance);
  }

  /** Returns the scenario of a moving average, on a grid that suits its stationary covariance. */
  Map<String, Object> of(VaryingVariance average, Covariance covariance, double[] coefficients) {
    return around(average.model(condition, meanFormula(coefficients)), covariance);
  }

  private Map<String, Object> around(Spec model, Covariance covariance) {
    Map<String, Object> scenario = source.of(FitKeys.scores(keys) ? backFromScores(model) : model);
    if (!rasters.isEmpty()) {
      Map<String, Object> files = new LinkedHashMap<>();
      rasters.forEach((name, file) -> files.put(name, file.written()));
      scenario.put("covariates", files);
    }
    data.axes().sphere().ifPresent(sphere -> scenario.put("sphere", AxesKeys.written(sphere)));
    scenario.putAll(domain.orElseGet(() -> masked(ProposedGrid.suited(data, covariance))));
    if (data.axes().timed() && !scenario.containsKey("sites")) {
      scenario.put("time", ProposedTimes.over(data.sites().observed()));
      if (ProposedTimes.missesTimes(data.sites().observed())) {
        estimate.note(
            "The data's times are unevenly spaced, as calendar months are, and the scenario's are"
                + " even, so its maps may fall between the data's times. For one map at each month,"
                + " number the months and give that column as the time.");
      }
    }
    return scenario;
  }

  /** Kriging refuses a pure nugget, so that gets a correlated part too small to show. */
  private Spec krigeable(Spec fitted, Covariance covariance) {
    Places first = data.sites().places().select(new int[1]);
    PairEvaluator pairs = data.pairs(covariance);
    if (pairs.continuousAmong(first).at(0, 0) > 0) {
      return fitted;
    }
    estimate.note(
        "Kriging needs some correlation, so the scenario has a negligible exponential part beside"
            + " the nugget.");
    double nugget = pairs.nuggets(first)[0];
    return new SpaceTimeParts(keys.context().in(data.axes()))
        .completed(
            Spec.of("exponential")
                .with("scale", TOKEN_SCALE * data.sites().diameter())
                .with(FreeParameters.VARIANCE, TOKEN_VARIANCE * nugget)
                .with(FreeParameters.NUGGET, nugget));
  }

  private String meanFormula(double[] coefficients) {
    StringBuilder formula = new StringBuilder(Double.toString(coefficients[0]));
    for (int term = 0; term < data.drift().size(); term++) {
      double coefficient = coefficients[term + 1];
      formula.append(coefficient < 0 ? " - " : " + ").append(Math.abs(coefficient));
      formula.append(" * (").append(data.drift().formulas().get(term)).append(')');
    }
    return formula.toString();
  }

  /** With no data to hold it, a field has the histogram only if its scores are standard normal. */
  private Spec standardised(Spec fitted, Covariance covariance) {
    double sill = data.pairs(covariance).variances(data.sites().places().select(new int[1]))[0];
    estimate.note(
        "The scenario's scores have the mean 0, and the fitted covariance divided by its sill of "
            + NumberText.number(sill, 3)
            + ", so that its samples have the data's histogram.");
    Map<String, Double> numbers = FreeParameters.numbers(fitted);
    return fitted
        .with(FreeParameters.VARIANCE, numbers.getOrDefault(FreeParameters.VARIANCE, 1.0) / sill)
        .with(FreeParameters.NUGGET, numbers.getOrDefault(FreeParameters.NUGGET, 0.0) / sill);
  }

  private Spec backFromScores(Spec field) {
    Spec model = Spec.of("normal-score").with("field", field);
    if (condition.isEmpty()) {
      model = model.with(HistogramKeys.HISTOGRAM.name(), source.source());
    }
    for (Parameter<?> key : FitKeys.OF_SCORES) {
      Optional<?> value = keys.find(key);
      model = value.isPresent() ? model.with(key.name(), value.get()) : model;
    }
    return model;
  }
}
