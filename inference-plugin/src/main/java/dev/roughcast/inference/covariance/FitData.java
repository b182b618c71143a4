package dev.roughcast.inference.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.AxesKeys;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.DriftRegression;
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.data.SiteValues;
import dev.roughcast.inference.variogram.VariogramFit;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.covariate.RasterCovariate;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.histogram.HistogramKeys;
import dev.roughcast.numerics.histogram.NormalScores;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.SphereCovariance;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The data as they are fitted: transformed, and regressed on their drift.
 *
 * @param field the values where they were read, which is what a variogram counts pairs of
 * @param sites the values at distinct places, which is what kriging and the likelihood see
 * @param residuals the field less its drift by ordinary least squares
 */
public record FitData(
    ObservedField field,
    Drift drift,
    SiteValues sites,
    DriftRegression regression,
    ObservedField residuals) {
  /** Reads the data as the keys say. */
  public static FitData read(FieldReader reader, Arguments keys, Estimate estimate) {
    adoptSystemOfGrid(keys);
    ObservedField field = reader.detrended(reader.field()).withoutEmptySites().varying();
    AxesKeys.requireFlat(field.axes(), keys, List.of(FitKeys.ANISOTROPY));
    VariogramFit.check(field.axes(), keys);
    if (field.axes().timed()) {
      field.observed().requireSpread();
    }
    Places places = field.places();
    if (FitKeys.scores(keys)) {
      double[] values = field.present().toArray();
      NormalScores scores =
          HistogramKeys.read(keys, field.axes(), Optional.of(places), values).scores();
      field = field.withPresent(Arrays.stream(values).map(scores::score).toArray());
    }
    Drift drift = drift(keys, field.axes());
    Places written = asOnTheMap(field, drift, keys);
    drift.jumpAmong(written).ifPresent(estimate::warn);
    SiteValues all =
        new SiteValues(
            written, field.present().toArray(), reader.terms(drift, field, written), field.axes());
    requireRastersUsed(keys, drift);
    SiteValues sites =
        field.domain().grid().isPresent() && field.axes().plain() ? all : all.merged();
    if (sites.size() < drift.size() + 2) {
      throw new InputException(
          sites.size() == 1
              ? "the data all lie at one place; check the coordinates' columns"
              : "the data lie at only "
                  + sites.size()
                  + " places, which is too few for this drift; use fewer formulas");
    }
    if (sites.size() < all.size()) {
      estimate.note(
          "The "
              + all.size()
              + " values lie at "
              + sites.size()
              + (field.axes().timed() ? " distinct places and times" : " distinct places")
              + ". The likelihood and the cross-validation use the mean at each place, as kriging"
              + " does.");
    }
    DriftRegression regression = new DriftRegression(sites);
    ObservedField residuals = field;
    if (drift.size() > 0) {
      residuals =
          field.withPresent(all.residuals(regression.coefficients(new double[regression.count()])));
    }
    return new FitData(field, drift, sites, regression, residuals);
  }

  /**
   * The first file to be read sets the coordinate system, unless one is stated. So the raster that
   * gives the grid is read before a table, whose places move without loss, and the maps line up
   * with it.
   */
  public static void adoptSystemOfGrid(Arguments keys) {
    if (keys.find(FitKeys.LIKE).isPresent() && keys.get(DataKeys.FILE).tabular()) {
      InputException.within(FitKeys.LIKE.name(), keys.get(FitKeys.LIKE)::raster);
    }
  }

  /**
   * Returns the data's places with their longitudes written as the fitted scenario's domain will
   * write them, so that a drift in x means the same in both.
   */
  private static Places asOnTheMap(ObservedField field, Drift drift, Arguments keys) {
    Map<String, DataFile> rasters = keys.find(Drift.RASTERS).orElse(Map.of());
    boolean mapped = rasters.keySet().containsAll(drift.covariateNames());
    if (field.axes().sphere().isEmpty() || drift.size() == 0 || !mapped) {
      return field.places();
    }
    Optional<Grid> map =
        keys.find(FitKeys.LIKE)
            .map(like -> InputException.within(FitKeys.LIKE.name(), like::raster).grid());
    if (map.isEmpty() && keys.find(FitKeys.CELL_SIZE).isEmpty()) {
      map =
          field
              .domain()
              .grid()
              .or(() -> rasters.values().stream().map(file -> file.raster().grid()).findFirst());
    }
    return map.map(field.places()::inConventionOf).orElseGet(field.observed()::together);
  }

  private static Drift drift(Arguments keys, Axes axes) {
    Map<String, DataFile> rasters = keys.find(Drift.RASTERS).orElse(Map.of());
    return Drift.of(
        keys.find(Drift.KEY).orElse(List.of()),
        axes,
        InputException.within(Drift.RASTERS.name(), () -> RasterCovariate.read(rasters, axes)));
  }

  /** This comes after the terms are read, since a misspelt name is the likelier fault. */
  private static void requireRastersUsed(Arguments keys, Drift drift) {
    for (String name : keys.find(Drift.RASTERS).orElse(Map.of()).keySet()) {
      if (!drift.covariateNames().contains(name)) {
        throw InputException.at(
            Drift.RASTERS.name(),
            name + " is in no formula; add --drift " + name + ", or remove it");
      }
    }
  }

  int dimension() {
    return sites.places().dimension();
  }

  Axes axes() {
    return field.axes();
  }

  /** Prepares a covariance for pairs of places on the data's axes. */
  public PairEvaluator pairs(Covariance covariance) {
    return new PairEvaluator(SphereCovariance.on(axes(), covariance), axes());
  }

  /** Returns where the data lie. */
  public DataExtent extent() {
    return new DataExtent(sites.observed(), drift, field.domain().grid());
  }

  /** Returns the drift with some coefficients, the constant first, as a formula. */
  public String meanFormula(double[] coefficients) {
    StringBuilder formula = new StringBuilder(Double.toString(coefficients[0]));
    for (int term = 0; term < drift.size(); term++) {
      double coefficient = coefficients[term + 1];
      formula.append(coefficient < 0 ? " - " : " + ").append(Math.abs(coefficient));
      formula.append(" * (").append(drift.formulas().get(term)).append(')');
    }
    return formula.toString();
  }
}
