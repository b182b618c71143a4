package dev.roughcast.inference.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.AxesKeys;
import dev.roughcast.inference.data.FitScenario;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.table.PerAxis;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says where a fitted scenario simulates. What it cannot write, it refuses before the fit. */
public final class FittedDomain {
  private final Arguments keys;
  private final DataExtent data;
  private final FitScenario source;
  private final Estimate estimate;
  private final Map<String, DataFile> rasters;

  /** The key that says where to simulate, unless that waits for the fitted lengths. */
  private final Optional<Map<String, Object>> domain;

  /** Reads the keys; what the user should know goes to the estimate. */
  public FittedDomain(Arguments keys, DataExtent data, FitScenario source, Estimate estimate) {
    this.keys = keys;
    this.data = data;
    this.source = source;
    this.estimate = estimate;
    rasters = keys.find(Drift.RASTERS).orElse(Map.of());
    if (keys.find(FitKeys.LIKE).isPresent() && keys.find(FitKeys.CELL_SIZE).isPresent()) {
      throw InputException.at(FitKeys.CELL_SIZE.name(), "and --like both set the grid; keep one");
    }
    domain = domain();
  }

  /** Adds the domain and the covariates to a scenario, with a grid that suits a covariance. */
  public Map<String, Object> around(Map<String, Object> scenario, Covariance covariance) {
    if (!rasters.isEmpty()) {
      Map<String, Object> files = new LinkedHashMap<>();
      rasters.forEach((name, file) -> files.put(name, file.written()));
      scenario.put("covariates", files);
    }
    data.axes().sphere().ifPresent(sphere -> scenario.put("sphere", AxesKeys.written(sphere)));
    scenario.putAll(domain.orElseGet(() -> masked(ProposedGrid.suited(data, covariance))));
    if (data.axes().timed() && !scenario.containsKey("sites")) {
      scenario.put("time", ProposedTimes.over(data.observed()));
      if (ProposedTimes.missesTimes(data.observed())) {
        estimate.note(
            "The data's times are unevenly spaced, as calendar months are, and the scenario's are"
                + " even, so its maps may fall between the data's times. For one map at each month,"
                + " number the months and give that column as the time.");
      }
    }
    return scenario;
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
    return data.grid()
        .<Map<String, Object>>map(grid -> Map.of("grid", grid))
        .or(
            () ->
                rasters.values().stream()
                    .filter(file -> file.raster().grid().dimension() == data.axes().space())
                    .findFirst()
                    .map(FittedDomain::like));
  }

  /**
   * Returns a grid of our own making, confined to where the first covariate that can say so is
   * known.
   */
  private Map<String, Object> masked(Grid grid) {
    Map<String, Object> places = new LinkedHashMap<>();
    places.put("grid", grid);
    rasters.values().stream()
        .filter(FittedDomain::masksOnlyItsGaps)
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
      DoubleSummaryStatistics range = Arrays.stream(data.places().axis(axis)).summaryStatistics();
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
}
