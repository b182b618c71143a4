package dev.roughcast.engine.plan;

import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Observations;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.crs.CommonSystem;
import dev.roughcast.engine.mask.Mask;
import dev.roughcast.engine.read.CheckedScenario;
import dev.roughcast.engine.read.RunSettings;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.support.plan.LayerName;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A scenario that is ready to run.
 *
 * @param plan the outermost model's plan, on the domain or on the first tile
 * @param layers those that can be asked for
 * @param mask present if it leaves some place without a value
 * @param models all that were made, inner ones first
 * @param addressable whether the value at a place is the same in every window
 * @param log every model's plan
 * @param inputs the data files that it names
 * @param system the one that those files were brought into
 * @param used the providers that the values depend on
 * @param formats those that are installed
 * @param warnings of every model, and of plugins that failed
 * @param written the model, the domain and the tiles, with every default and each chosen scheme
 * @param reproducible whether those keys describe all of it, since nothing was made in Java
 */
public record PlannedScenario(
    CheckedScenario checked,
    Plan plan,
    ScenarioLayers layers,
    Optional<Mask> mask,
    List<Model> models,
    Optional<Tiles> tiles,
    boolean addressable,
    PlanLog log,
    List<Path> inputs,
    CommonSystem system,
    Set<Provider<?>> used,
    Collection<Format> formats,
    List<String> warnings,
    Map<String, Object> written,
    boolean reproducible) {
  /** Returns where it is simulated. */
  public Domain domain() {
    return checked.domain();
  }

  /** Returns what the coordinates mean. */
  public Axes axes() {
    return checked.reader().axes();
  }

  /** Returns the number of times in a sample, which is 1 with no time axis. */
  public int steps() {
    return checked.time().map(TimeAxis::points).orElse(1);
  }

  /** Returns the number of values in a layer of one sample, and refuses more than memory holds. */
  public int wholeSize() {
    double size = (double) domain().size() * steps();
    if (steps() > 1) {
      settings()
          .limit()
          .require(
              size > Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : Double.BYTES * size,
              "a whole sample, with all its times,");
    }
    return (int) size;
  }

  /** Returns what the scenario says of the run itself. */
  public RunSettings settings() {
    return checked.settings();
  }

  /** Returns the memory that the run needs. */
  public Memory memory() {
    return tiles.map(own -> own.memory(plan.memory())).orElse(plan.memory());
  }

  /** Returns the tiles of a run on a grid, which is one tile if it is made whole. */
  public Tiles tilesOrWhole() {
    return tiles.orElseGet(() -> Tiles.whole(domain().grid().orElseThrow()));
  }

  /** Returns whether a layer is a kriging map, such as {@code kriging-mean}. */
  public static boolean isKriged(String layer) {
    return LayerName.of(layer).kriged();
  }

  /**
   * Returns what the kriging maps are of, such as "logarithms", unless it is the measured values.
   */
  public Optional<String> krigingScale() {
    if (models.isEmpty() || plan.layers().stream().noneMatch(PlannedScenario::isKriged)) {
      return Optional.empty();
    }
    return models
        .get(models.size() - 1)
        .capability(GaussianData.Scale.class)
        .map(GaussianData.Scale::name);
  }

  /** Reads the places of the data that some model of the scenario is conditioned on. */
  public Optional<Sites> dataPlaces() {
    return models.stream()
        .flatMap(model -> model.observations().stream())
        .map(Observations::places)
        .filter(places -> places.dimension() == axes().dimension())
        .findFirst();
  }

  /** Reads the places at which one variable among several is measured, if it is. */
  public Optional<Sites> dataPlaces(String variable) {
    return models.stream()
        .filter(model -> model.variables().contains(variable))
        .flatMap(
            model ->
                model
                    .observations()
                    .map(data -> placesOf(data, model.variables().indexOf(variable)))
                    .stream())
        .filter(places -> places.size() > 0 && places.dimension() == axes().dimension())
        .map(Places::sites)
        .findFirst();
  }

  private static Places placesOf(Observations data, int variable) {
    return Places.of(data.places())
        .select(
            IntStream.range(0, data.values().length)
                .filter(datum -> data.variable(datum) == variable)
                .toArray());
  }
}
