package dev.roughcast.inference.patternfit;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.covariate.RasterCovariate;
import dev.roughcast.numerics.formula.FormulaParser;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.support.text.Spelling;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The terms in which the logarithm of an intensity is linear, beside a constant: formulas of the
 * place and of rasters. They are evaluated by the code that a scenario uses, so both see the same
 * pixels.
 */
final class Trend {
  static final String INTERCEPT = "intercept";

  static final Parameter<List<String>> FORMULAS =
      Parameter.texts(
              Drift.KEY.name(),
              "formulas of x, y and covariates, such as [x, y] or [elev, elev^2]; the logarithm of"
                  + " the intensity is a constant plus a multiple of each. Left out, each covariate"
                  + " as it is")
          .optional();

  /** A map of 256 x 256 pixels fills its half of a picture. */
  private static final int MAP_CELLS = 1 << 16;

  /** Steps along each side at which terms are tried around a window. The ends matter most. */
  private static final int PROBES = 128;

  private static final List<String> AXES = List.of("x", "y");

  private final Drift drift;
  private final Map<String, DataFile> files;
  private final Map<String, Covariate> rasters;
  private final List<Grid> grids;

  private Trend(List<String> formulas, Map<String, DataFile> files) {
    this.files = files;
    rasters =
        InputException.within(
            Drift.RASTERS.name(), () -> RasterCovariate.read(files, Axes.flat(2)));
    grids = files.values().stream().map(file -> file.raster().grid()).toList();
    drift = Drift.of(formulas, 2, rasters);
  }

  /** Returns a trend in the coordinates alone. */
  static Trend of(List<String> formulas) {
    return new Trend(formulas, Map.of());
  }

  /** Reads the trend that the keys state, and checks that its rasters cover the window. */
  static Trend read(Arguments keys, Window window, Places points, Estimate estimate) {
    Map<String, DataFile> files = keys.find(Drift.RASTERS).orElse(Map.of());
    Trend trend = new Trend(keys.find(FORMULAS).orElse(List.copyOf(files.keySet())), files);
    trend.checkNames();
    List<String> names = List.copyOf(files.keySet());
    for (int n = 0; n < names.size(); n++) {
      Covariate raster = requireNonNull(trend.rasters.get(names.get(n)));
      Grid grid = trend.grids.get(n);
      new RasterGaps(names.get(n), raster, grid)
          .check(
              alignedCells(window, List.of(grid), 0)
                  .orElseGet(() -> WindowCells.even(window, Quadrature.MOST_CELLS)),
              points,
              estimate);
    }
    return trend;
  }

  private void checkNames() {
    List<String> known = Stream.concat(AXES.stream(), files.keySet().stream()).toList();
    for (String name : drift.covariateNames()) {
      if (!known.contains(name)) {
        throw new InputException(
                Spelling.unknown("covariate", name, known, "Known here")
                    + ". A covariate must be known all over the window, so give it as a raster, by"
                    + " --covariate NAME=FILE")
            .under(FORMULAS.name());
      }
    }
    for (String name : files.keySet()) {
      if (!drift.covariateNames().contains(name)) {
        throw InputException.at(
            Drift.RASTERS.name(),
            name + " is in no formula; add --drift " + name + ", or remove it");
      }
    }
    if (files.containsKey(INTERCEPT)) {
      throw InputException.at(
          Drift.RASTERS.name(),
          "cannot be called intercept, which is the constant's name; rename it");
    }
  }

  /** Returns the formulas as they were written. */
  List<String> terms() {
    return drift.formulas();
  }

  boolean isConstant() {
    return drift.size() == 0;
  }

  /** Returns the key that the user stated the terms by. */
  String key() {
    return !isConstant() && terms().equals(List.copyOf(files.keySet()))
        ? Drift.RASTERS.name()
        : FORMULAS.name();
  }

  /** Returns whether some term changes within a pixel, as x does. */
  boolean usesCoordinates() {
    return terms().stream()
        .flatMap(term -> FormulaParser.variablesIn(term).stream())
        .anyMatch(AXES::contains);
  }

  /**
   * Returns cells that each lie within one pixel of every raster, unless there would be too many.
   *
   * @param count they are cut further by about so many even cells, if this is above 0
   */
  Optional<WindowCells> alignedCells(Window window, double count) {
    return alignedCells(window, grids, count);
  }

  private static Optional<WindowCells> alignedCells(Window window, List<Grid> grids, double count) {
    double[][] breaks = new double[2][];
    Arrays.setAll(
        breaks,
        axis ->
            WindowCells.breaks(
                window,
                axis,
                DoubleStream.concat(
                    grids.stream().flatMapToDouble(grid -> pixelEdges(grid, axis)),
                    count > 0
                        ? Arrays.stream(WindowCells.breaks(window, axis, count))
                        : DoubleStream.empty())));
    return (breaks[0].length - 1.0) * (breaks[1].length - 1) > Quadrature.MOST_CELLS
        ? Optional.empty()
        : Optional.of(new WindowCells(window, breaks[0], breaks[1]));
  }

  private static DoubleStream pixelEdges(Grid grid, int axis) {
    return axis >= grid.dimension()
        ? DoubleStream.empty()
        : IntStream.rangeClosed(0, grid.points(axis))
            .mapToDouble(n -> grid.coordinate(axis, 0) + (n - 0.5) * grid.spacing(axis));
  }

  /** Returns one array for each term, with its value at each point. */
  double[][] at(Places points) {
    return at(points.x(), points.y(), n -> true);
  }

  /** Returns the same at each cell's node, and 0 outside the window. */
  double[][] at(WindowCells cells) {
    return at(cells.x(), cells.y(), cell -> cells.areas()[cell] > 0);
  }

  private double[][] at(double[] x, double[] y, IntPredicate wanted) {
    double[][] values = new double[drift.size()][x.length];
    for (int n = 0; !isConstant() && n < x.length; n++) {
      if (wanted.test(n)) {
        double[] own = drift.at(new double[] {x[n], y[n], 0});
        for (int term = 0; term < own.length; term++) {
          values[term][n] = own[term];
        }
      }
    }
    return values;
  }

  /**
   * Returns whether every term is a number for some way beyond a window, which log(x) may not be.
   */
  boolean holdsAround(Window window, double margin) {
    double[][] places = new double[2][(PROBES + 1) * (PROBES + 1)];
    for (int axis = 0; axis < 2; axis++) {
      double step = (window.max(axis) - window.min(axis) + 2 * margin) / PROBES;
      for (int n = 0; n < places[axis].length; n++) {
        places[axis][n] =
            window.min(axis) - margin + step * (axis == 0 ? n % (PROBES + 1) : n / (PROBES + 1));
      }
    }
    try {
      at(places[0], places[1], n -> true);
      return true;
    } catch (InputException notFinite) {
      return false;
    }
  }

  /** Returns the intercept plus each term times its coefficient, at some places. */
  static double[] sumAt(double[] coefficients, double[][] terms, int places) {
    double[] values = new double[places];
    Arrays.fill(values, coefficients[0]);
    for (int term = 0; term < terms.length; term++) {
      Vectors.addScaled(values, terms[term], coefficients[term + 1], places);
    }
    return values;
  }

  /** Returns the exponential of that sum at the nodes of some cells, and NaN outside the window. */
  double[] exponentialAt(double[] coefficients, WindowCells cells) {
    double[] values = sumAt(coefficients, at(cells), cells.areas().length);
    Arrays.setAll(values, cell -> cells.areas()[cell] > 0 ? Math.exp(values[cell]) : Double.NaN);
    return values;
  }

  /** Returns the same as a map, unless it is constant. */
  Optional<Raster> map(double[] coefficients, Window window) {
    if (isConstant()) {
      return Optional.empty();
    }
    WindowCells even = WindowCells.even(window, MAP_CELLS).centred();
    return Optional.of(new Raster(even.grid(), exponentialAt(coefficients, even), true));
  }

  /**
   * Returns the formula of a constant plus each term times its coefficient, which come after the
   * first.
   */
  String sum(double constant, double[] coefficients) {
    StringBuilder text = new StringBuilder(Double.toString(constant));
    for (int n = 0; n < drift.size(); n++) {
      String term = terms().get(n);
      text.append(coefficients[n + 1] < 0 ? " - " : " + ")
          .append(Math.abs(coefficients[n + 1]))
          .append(" * ")
          .append(FormulaParser.isVariable(term) ? term : "(" + term + ")");
    }
    return text.toString();
  }

  /**
   * Returns the exponential of that sum as a scenario takes it: a formula, or with no terms a
   * number.
   */
  Object exponential(double[] coefficients) {
    return isConstant()
        ? Math.exp(coefficients[0])
        : "exp(" + sum(coefficients[0], coefficients) + ")";
  }

  /** Returns the scenario of a model whose formulas use this trend's rasters. */
  Map<String, Object> scenario(Spec model, Spec window) {
    Map<String, Object> scenario = new LinkedHashMap<>();
    if (!files.isEmpty()) {
      Map<String, Object> written = new LinkedHashMap<>();
      files.forEach((name, file) -> written.put(name, file.written()));
      scenario.put("covariates", written);
    }
    scenario.put("model", model);
    scenario.put("window", window);
    return scenario;
  }
}
