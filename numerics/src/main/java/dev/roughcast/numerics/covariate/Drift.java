package dev.roughcast.numerics.covariate;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.formula.FormulaParser;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.CoordinateColumns;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Formulas of the place and of covariates, whose coefficients are unknown. The unknown constant
 * that goes with them is not among them. Immutable and thread-safe.
 *
 * <p>Their values come as one array for each formula, with one number for each place. Problems are
 * laid to the key {@code drift}.
 */
public final class Drift {
  /** The key that lists the formulas. */
  public static final Parameter<List<String>> KEY =
      Parameter.texts(
              "drift",
              "formulas of the place and of covariates, such as [x, y] or [sqrt(dist)]; the mean is"
                  + " an unknown constant plus an unknown multiple of each")
          .optional();

  /** The key by which an estimator takes rasters, as a scenario does by {@code covariates}. */
  public static final Parameter<Map<String, DataFile>> RASTERS =
      Parameter.files("covariate", "a raster that formulas may use by its name, as NAME=FILE")
          .optional();

  /** A formula's variables are the three coordinates of a place, and then the covariates. */
  private static final int COORDINATES = 3;

  /** Data whose longitudes leave a gap of fewer degrees than this go all round the sphere. */
  private static final double ALL_ROUND_GAP = 30;

  /**
   * Two values of a formula that differ by this share of their size differ by more than rounding.
   */
  private static final double JUMP = 1e-6;

  /** No formulas. */
  public static final Drift NONE =
      new Drift(List.of(), Axes.flat(3), Set.of(), name -> Optional.empty(), Optional.empty());

  private final List<String> formulas;
  private final int dimension;
  private final Axes meaning;
  private final List<String> axes;
  private final Set<String> offered;
  private final List<String> names;
  private final Map<String, Covariate> covariates = new HashMap<>();
  private final List<Formula> terms;

  /**
   * The keys that say which column of a table holds the measurements, if the drift came with them.
   */
  private final Optional<Arguments> dataKeys;

  private Drift(
      List<String> formulas,
      Axes meaning,
      Set<String> offered,
      Function<String, Optional<Covariate>> source,
      Optional<Arguments> dataKeys) {
    this.dataKeys = dataKeys;
    this.formulas = List.copyOf(formulas);
    this.meaning = meaning;
    dimension = meaning.dimension();
    this.offered = offered;
    axes = IntStream.range(0, dimension).mapToObj(meaning::name).toList();
    names =
        formulas.stream()
            .flatMap(text -> FormulaParser.variablesIn(text).stream())
            .filter(name -> !axes.contains(name))
            .distinct()
            .toList();
    Map<String, Integer> variables = new LinkedHashMap<>();
    axes.forEach(axis -> variables.put(axis, axes.indexOf(axis)));
    for (String name : names) {
      variables.put(name, COORDINATES + names.indexOf(name));
      source.apply(name).ifPresent(covariate -> covariates.put(name, covariate));
    }
    terms =
        InputException.within(
            KEY.name(),
            () -> formulas.stream().map(text -> FormulaParser.parse(text, variables)).toList());
  }

  /** Returns the drift under a component's {@link #KEY}, with the scenario's covariates. */
  public static Drift of(Arguments keys) {
    Context context = keys.context();
    return new Drift(
        keys.find(KEY).orElse(List.of()),
        context.axes(),
        context.covariates(),
        context::covariate,
        Optional.of(keys));
  }

  /** Returns a drift with these covariates, such as {@link RasterCovariate#read} gives. */
  public static Drift of(List<String> formulas, int dimension, Map<String, Covariate> covariates) {
    return of(formulas, Axes.flat(dimension), covariates);
  }

  /** Does the same on any axes, where a time is called t. */
  public static Drift of(List<String> formulas, Axes axes, Map<String, Covariate> covariates) {
    return new Drift(
        formulas,
        axes,
        covariates.keySet(),
        name -> Optional.ofNullable(covariates.get(name)),
        Optional.empty());
  }

  /** Returns the formulas as they were written. */
  public List<String> formulas() {
    return formulas;
  }

  /** Returns the number of formulas. */
  public int size() {
    return formulas.size();
  }

  /** Returns the covariates that the formulas use, whether they are columns or rasters. */
  public List<String> covariateNames() {
    return names;
  }

  /**
   * Returns the values at some rows of a table of data. A column wins over a raster of its name,
   * which serves where the column is blank.
   *
   * @param places those of the rows, in the same order
   */
  public double[][] atRows(Columns table, int[] rows, Places places) {
    if (!names.isEmpty()) {
      dataKeys.ifPresent(
          keys ->
              requireWithout(
                  table, table.value(keys, new CoordinateColumns(table, keys, meaning).all())));
    }
    return termsAt(table, rows, places);
  }

  /** Does the same given the column of the measurements, as that of one variable among several. */
  public double[][] atRows(Columns table, int measured, int[] rows, Places places) {
    requireWithout(table, measured);
    return termsAt(table, rows, places);
  }

  private double[][] termsAt(Columns table, int[] rows, Places places) {
    List<double[]> known = new ArrayList<>();
    for (String name : names) {
      double[] values = new double[rows.length];
      Arrays.fill(values, Double.NaN);
      if (table.has(name)) {
        double[] column = numbers(table, name);
        Arrays.setAll(values, i -> column[rows[i]]);
      } else if (!covariates.containsKey(name)) {
        throw unknown(name, table.table().columns());
      }
      known.add(completed(name, values, places, i -> table.table().origin(rows[i])));
    }
    return atData(known, places, i -> table.table().origin(rows[i]));
  }

  /** Refuses a drift that uses the column of the measurements, which it is meant to predict. */
  public void requireWithout(Columns table, int measured) {
    for (String name : names) {
      if (table.has(name) && table.find(KEY.name(), name) == measured) {
        throw InputException.at(
            KEY.name(),
            "uses "
                + name
                + ", which is the column of the values themselves; use other columns"
                + (covariates.containsKey(name) ? ", or give the covariate another name" : ""));
      }
    }
  }

  private static double[] numbers(Columns table, String name) {
    int column = table.find(KEY.name(), name);
    try {
      return table.table().numbers(column);
    } catch (InputException notNumbers) {
      if (!table.holdsWords(column)) {
        throw notNumbers;
      }
      throw InputException.at(
          KEY.name(),
          "uses "
              + name
              + ", which holds the names of classes, but a drift needs numbers; for each class but"
              + " one, add a column that is 1 in that class and 0 elsewhere, or number the classes"
              + " and write a formula such as ("
              + name
              + " > 2.5) * ("
              + name
              + " < 3.5) for class 3");
    }
  }

  /**
   * Returns the values at data that have no columns, such as a raster's pixels. Each must be
   * covered.
   */
  public double[][] atData(Places places) {
    requireCovariates();
    double[] blank = new double[places.size()];
    Arrays.fill(blank, Double.NaN);
    return atData(
        names.stream()
            .map(name -> completed(name, blank.clone(), places, i -> "the datum"))
            .toList(),
        places,
        i -> "the datum");
  }

  private double[][] atData(List<double[]> known, Places places, IntFunction<String> origin) {
    double[][] values = new double[size()][places.size()];
    for (int i = 0; i < places.size(); i++) {
      int datum = i;
      double[] variables = Arrays.copyOf(places.place(i), COORDINATES + names.size());
      for (int name = 0; name < names.size(); name++) {
        variables[COORDINATES + name] = known.get(name)[i];
      }
      for (int term = 0; term < size(); term++) {
        values[term][i] = finite(term, variables, () -> origin.apply(datum) + ", at ");
      }
    }
    return values;
  }

  private double[] completed(
      String name, double[] values, Places places, IntFunction<String> origin) {
    Covariate covariate = covariates.get(name);
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        double[] place = places.place(i);
        if (covariate == null || !covariate.covers(place)) {
          throw InputException.at(
              KEY.name(),
              "needs "
                  + name
                  + " at every datum, but "
                  + origin.apply(i)
                  + ", at "
                  + NumberText.place(place, dimension)
                  + ", has none"
                  + (covariate == null
                      ? ""
                      : ", and the covariate (" + covariate + ") is missing there")
                  + "; give it in a column called "
                  + name
                  + ", or remove the datum");
        }
        values[i] = covariate.value(place);
      }
    }
    return values;
  }

  /** Refuses a drift that only the data's columns could give, and so is unknown at other places. */
  public void requireCovariates() {
    for (String name : names) {
      if (!covariates.containsKey(name)) {
        throw InputException.at(
            KEY.name(),
            "needs "
                + name
                + " at the places to simulate too; name a raster of it, as in covariates: {"
                + name
                + ": "
                + name
                + ".tif}, or give the sites a column called "
                + name);
      }
    }
  }

  /**
   * Returns the values at a domain's places, from the sites' columns and the rasters. A place that
   * a covariate does not cover has its value from nearby, and the run leaves that place out.
   */
  public double[][] on(Domain domain) {
    double[][] values = new double[size()][Math.toIntExact(domain.size())];
    double[] place = new double[COORDINATES];
    for (int i = 0; size() > 0 && i < domain.size(); i++) {
      domain.locate(i, place);
      double[] own = at(place);
      for (int term = 0; term < own.length; term++) {
        values[term][i] = own[term];
      }
    }
    return values;
  }

  /**
   * Returns a warning if the data lie on both sides of the meridian where their longitudes start
   * again, and a formula such as x jumps there.
   */
  public Optional<String> jumpAmong(Places data) {
    if (meaning.sphere().isEmpty() || size() == 0) {
      return Optional.empty();
    }
    double[] sorted = Arrays.stream(data.x()).sorted().toArray();
    double widest =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .max()
            .orElse(0);
    if (360 - data.extent(0) >= Math.max(widest, ALL_ROUND_GAP)) {
      return Optional.empty();
    }
    double east = sorted[sorted.length - 1];
    double west =
        DoubleStream.of(-180, 0)
            .filter(seam -> seam <= sorted[0] && east <= seam + 360)
            .findFirst()
            .orElse(sorted[0]);
    return IntStream.range(0, size())
        .filter(
            term -> IntStream.range(0, data.size()).anyMatch(i -> jumps(term, data.place(i), west)))
        .mapToObj(
            term ->
                "the drift "
                    + UserText.quote(formulas.get(term))
                    + " jumps at the longitude "
                    + NumberText.number(west)
                    + ", and the data lie on both sides of it; write the longitudes of the places"
                    + " to simulate so that they run on, as from 170 to 190, or all round the"
                    + " sphere use cos(x * pi / 180) and sin(x * pi / 180)")
        .findFirst();
  }

  /** Any covariate is the same on both sides of the meridian, so 1 stands for it. */
  private boolean jumps(int term, double[] place, double west) {
    double[] variables = Arrays.copyOf(place, COORDINATES + names.size());
    Arrays.fill(variables, COORDINATES, variables.length, 1);
    variables[0] = west;
    double before = terms.get(term).value(variables);
    variables[0] = west + 360;
    return Math.abs(terms.get(term).value(variables) - before) > JUMP * (1 + Math.abs(before));
  }

  /** Returns each formula's value at one such place. */
  public double[] at(double[] place) {
    double[] variables = Arrays.copyOf(place, COORDINATES + names.size());
    for (int name = 0; name < names.size(); name++) {
      Covariate covariate = covariates.get(names.get(name));
      if (covariate == null) {
        requireCovariates();
      }
      variables[COORDINATES + name] = requireNonNull(covariate).value(variables);
    }
    double[] values = new double[size()];
    Arrays.setAll(values, term -> finite(term, variables, () -> ""));
    return values;
  }

  private double finite(int term, double[] variables, Supplier<String> origin) {
    double value = terms.get(term).value(variables);
    if (!Double.isFinite(value)) {
      String given =
          IntStream.range(0, names.size())
              .filter(name -> terms.get(term).uses(COORDINATES + name))
              .mapToObj(
                  name ->
                      ", where "
                          + names.get(name)
                          + " is "
                          + NumberText.number(variables[COORDINATES + name]))
              .collect(Collectors.joining());
      throw InputException.at(
          KEY.name(),
          UserText.quote(formulas.get(term))
              + " gives "
              + NumberText.number(value)
              + " at "
              + origin.get()
              + NumberText.place(variables, dimension)
              + given
              + "; it must be finite");
    }
    return value;
  }

  private InputException unknown(String name, List<String> columns) {
    List<String> known =
        Stream.of(axes, offered, columns)
            .flatMap(Collection::stream)
            .filter(FormulaParser::isVariable)
            .distinct()
            .toList();
    return new InputException(Spelling.unknown("column or covariate", name, known, "Known here"))
        .under(KEY.name());
  }
}
