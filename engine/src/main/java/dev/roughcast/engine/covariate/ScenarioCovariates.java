package dev.roughcast.engine.covariate;

import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.data.Raster;
import dev.roughcast.numerics.formula.FormulaParser;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.NumberText;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;

/**
 * The covariates of a scenario: its rasters, and the columns of its sites, which win over them. It
 * remembers which were asked for.
 */
public final class ScenarioCovariates {
  private final Map<String, Covariate> rasters;
  private final Optional<PlaceTable> sites;
  private final Map<String, Covariate> used = new ConcurrentSkipListMap<>();
  private final Map<String, ColumnCovariate> inFormulas = new ConcurrentSkipListMap<>();

  /** Takes the rasters by name, and the table of the sites if they came from one. */
  public ScenarioCovariates(Map<String, Covariate> rasters, Optional<PlaceTable> sites) {
    this.rasters = rasters;
    this.sites = sites;
  }

  /** Returns those of a scenario that has none. */
  public static ScenarioCovariates none() {
    return new ScenarioCovariates(Map.of(), Optional.empty());
  }

  /** Returns the names that a formula may use. */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>(rasters.keySet());
    sites.ifPresent(
        table ->
            table.columns().table().columns().stream()
                .filter(FormulaParser::isVariable)
                .filter(
                    name ->
                        !List.of("x", "y", "z")
                            .subList(0, table.places().dimension())
                            .contains(name))
                .forEach(names::add));
    return names;
  }

  /** Returns a covariate, which then counts as used. */
  public Optional<Covariate> find(String name) {
    Optional<Covariate> raster = Optional.ofNullable(rasters.get(name));
    if (sites.isEmpty() || !sites.get().columns().has(name)) {
      raster.ifPresent(own -> used.put(name, own));
      return raster;
    }
    return Optional.of(
        used.computeIfAbsent(
            name,
            key -> {
              ColumnCovariate column = new ColumnCovariate(name, raster);
              column.add(sites.get());
              return column;
            }));
  }

  /** Returns a covariate for a formula, which may also be asked for its value at data. */
  Covariate forFormula(String name) {
    Optional<Covariate> own = find(name);
    return inFormulas.computeIfAbsent(name, key -> new ColumnCovariate(name, own));
  }

  /** Returns whether some formula uses a covariate. */
  public boolean inFormulas() {
    return !inFormulas.isEmpty();
  }

  /** Gives the formulas the values at a model's data, before any of them is evaluated. */
  public void addData(PlaceTable data) {
    inFormulas.values().forEach(covariate -> covariate.addData(data));
  }

  /** Refuses a raster of data that some covariate of a formula does not cover. */
  public void addData(Raster data) {
    int[] valued =
        IntStream.range(0, data.values().length)
            .filter(pixel -> !Double.isNaN(data.values()[pixel]))
            .toArray();
    Places places = Places.of(data.grid(), valued);
    inFormulas
        .values()
        .forEach(
            covariate ->
                covariate.requireAt(
                    places,
                    i ->
                        NumberText.place(data.grid(), valued[i])
                            + "; fill the covariate there, or remove that pixel from the data"));
  }

  /** Returns those that have been asked for, by name. */
  public Map<String, Covariate> used() {
    return Collections.unmodifiableMap(used);
  }

  /** Returns the names of the rasters that nothing has asked for. */
  public List<String> unused() {
    return rasters.keySet().stream().filter(name -> !used.containsKey(name)).toList();
  }
}
