package dev.roughcast.engine.plan;

import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.engine.bind.Binder;
import dev.roughcast.engine.bind.Environment;
import dev.roughcast.engine.bind.InputFiles;
import dev.roughcast.engine.covariate.ScenarioCovariates;
import dev.roughcast.engine.covariate.WindowCoverage;
import dev.roughcast.engine.mask.Mask;
import dev.roughcast.engine.mask.MaskedPlan;
import dev.roughcast.engine.read.CheckedScenario;
import dev.roughcast.engine.read.MemoryLimit;
import dev.roughcast.engine.read.RunSettings;
import dev.roughcast.engine.read.ScenarioReader;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.SpaceTimePlaces;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Plans a scenario's domain whole if it fits, and otherwise in tiles if the scenario allows them.
 */
public final class ScenarioPlanner {
  /** A sample is one array, whose length is an int. */
  private static final double MOST_VALUES = 2e9;

  private final CheckedScenario scenario;
  private final InputFiles inputs;
  private final Workers workers;
  private final RunSettings settings;
  private final Domain domain;
  private final Optional<Grid> lattice;

  /** How a field is made. An addressable one has other components, so each way binds its own. */
  private enum Making {
    WHOLE,
    WHOLE_ADDRESSABLE,
    IN_TILES
  }

  /** Prepares to plan; {@code inputs} has the files that the domain came from. */
  public ScenarioPlanner(CheckedScenario scenario, InputFiles inputs, Workers workers) {
    this.workers = workers;
    this.scenario = scenario;
    this.inputs = inputs;
    settings = scenario.settings();
    domain = scenario.domain();
    lattice = Geometry.of(domain).lattice().filter(any -> scenario.reader().axes().plain());
  }

  /**
   * Plans the scenario.
   *
   * @throws InputException with the path of the key at fault
   */
  public PlannedScenario plan() {
    boolean addressable = settings.addressable().orElse(false);
    boolean tiled = settings.tile().isPresent();
    if (lattice.isEmpty() && (tiled || addressable)) {
      throw InputException.at(
          tiled ? "tile" : "addressable", "needs a grid with no sphere and no time; remove it");
    }
    if (tiled && !settings.addressable().orElse(true)) {
      throw InputException.at("tile", "needs an addressable field; remove addressable: false");
    }
    if (tiled) {
      return plan(Making.IN_TILES);
    }
    try {
      return plan(addressable ? Making.WHOLE_ADDRESSABLE : Making.WHOLE);
    } catch (InputException refusal) {
      if (refusal.reason() != InputException.Reason.MEMORY || lattice.isEmpty()) {
        throw refusal;
      }
      return addressable ? plan(Making.IN_TILES) : inUnaskedTiles(refusal);
    }
  }

  /** Tiles give other values than a whole run, so they are not used unless the memory is stated. */
  private PlannedScenario inUnaskedTiles(InputException tooLarge) {
    if (settings.addressable().isPresent() || !settings.memoryStated()) {
      boolean gridAtFault = tooLarge.key().equals(settings.limit().blamed());
      throw gridAtFault
          ? followed(
              tooLarge, "; an addressable moving average can be made in tiles, as with --memory 1g")
          : tooLarge;
    }
    try {
      return plan(Making.IN_TILES);
    } catch (InputException refusal) {
      // A model that has no tiles is refused for its size first, since nobody asked for them.
      throw refusal.reason() == InputException.Reason.MEMORY
          ? refusal
          : followed(tooLarge, ". Tiles cannot help: " + refusal.getMessage());
    }
  }

  private static InputException followed(InputException refusal, String more) {
    return refusal.withProblem(refusal.problem() + more);
  }

  private PlannedScenario plan(Making making) {
    MemoryLimit limit = settings.limit();
    if (making != Making.IN_TILES) {
      double size = (double) domain.size();
      limit.require(
          size > MOST_VALUES ? Double.POSITIVE_INFINITY : Double.BYTES * size,
          "one sample of " + NumberText.number(size, 3) + " points");
    }
    PlanLog log = new PlanLog();
    Binder binder =
        new Binder(
            scenario.reader(),
            new Environment(
                inputs, limit, making == Making.WHOLE ? Optional.empty() : lattice, workers),
            log);
    Model model = binder.arguments(scenario.modelKey()).get(ScenarioReader.MODEL);
    if (making == Making.IN_TILES) {
      TilePlanner planner =
          new TilePlanner(lattice.orElseThrow(), places -> plan(model, places), log, limit);
      TilePlanner.Choice choice = settings.tile().map(planner::stated).orElseGet(planner::best);
      requireMemory(choice.plan().memory());
      return planned(binder, log, model, choice.plan(), Optional.of(choice.tiles()));
    }
    Plan plan = plan(model, domain);
    // Under a stated bound, tiles must take over before the layers and the writers run short.
    boolean couldTile =
        limit.stated()
            && lattice.isPresent()
            && settings.addressable().orElse(true)
            && model.whyNotAddressable().isEmpty();
    requireMemory(couldTile ? Tiles.whole(lattice.get()).memory(plan.memory()) : plan.memory());
    return planned(binder, log, model, plan, Optional.empty());
  }

  private Plan plan(Model model, Domain places) {
    if (scenario.time().isPresent()) {
      TimeAxis time = scenario.time().get();
      return model
          .planThroughTime(places, time)
          .orElseGet(() -> model.plan(withTime(places, time)));
    }
    if (!scenario.cellMeans()) {
      return model.plan(places);
    }
    return model
        .planCellMeans(places.grid().orElseThrow())
        .orElseThrow(
            () ->
                InputException.at(
                    "grid.support",
                    "cannot be cell for this model, which gives values at points only. Cell means"
                        + " come from a gaussian model, and from a change of a stationary one such"
                        + " as log-normal; remove support, simulate on a grid several times finer,"
                        + " and average its values"));
  }

  private Domain withTime(Domain space, TimeAxis time) {
    if (space.dimension() == 3) {
      throw InputException.at(
          "time",
          "beside three axes of space needs a gaussian field with a separable or product-sum"
              + " covariance and no condition; use one, or leave out an axis");
    }
    double size = (double) space.size() * time.points();
    settings
        .limit()
        .require(
            size > MOST_VALUES ? Double.POSITIVE_INFINITY : Double.BYTES * size,
            "one sample of "
                + NumberText.number(size, 3)
                + " values (only a separable covariance that is exponential in time is made step by"
                + " step)");
    return SpaceTimePlaces.of(space, time);
  }

  /**
   * Returns the mask, if it leaves some place of a field out. Planning has asked for the covariates
   * by then.
   */
  private Optional<Mask> mask(boolean tiled, List<String> warnings) {
    ScenarioCovariates covariates = scenario.reader().covariates();
    covariates
        .unused()
        .forEach(
            name ->
                warnings.add(
                    "no formula or drift uses the covariate "
                        + name
                        + ", so it has no effect; use it, as in drift: ["
                        + name
                        + "], or remove it"));
    if (domain instanceof Window window) {
      warnings.addAll(WindowCoverage.warnings(covariates.used(), window));
      return Optional.empty();
    }
    Mask mask = new Mask(scenario.regions(), covariates.used(), domain, tiled);
    warnings.addAll(mask.warnings());
    return Optional.of(mask).filter(Mask::cuts);
  }

  private void requireMemory(Memory need) {
    settings.limit().require((double) (need.shared() + need.perSampler()), "the run");
  }

  private PlannedScenario planned(
      Binder binder, PlanLog log, Model model, Plan plan, Optional<Tiles> tiles) {
    Environment environment = binder.environment();
    boolean addressable = environment.wholeGrid().isPresent();
    RecordWriter writer = new RecordWriter(scenario.reader(), log);
    Map<String, Object> written = writer.write(scenario.modelKey());
    scenario.placeKeys().forEach(keys -> written.putAll(writer.write(keys)));
    if (addressable) {
      written.put(ScenarioReader.ADDRESSABLE.name(), true);
    }
    tiles.ifPresent(own -> written.put(ScenarioReader.TILE.name(), own.written(own.points())));
    written.putAll(settings.storage().written());

    Collection<Format> formats = binder.installed(Format.KIND).values();
    Set<Provider<?>> used = new HashSet<>(environment.used());
    used.addAll(writer.providers());
    List<String> warnings = new ArrayList<>(environment.faults().warnings());
    warnings.addAll(inputs.warnings());
    warnings.addAll(inputs.common().warningsOfRun());
    warnings.addAll(scenario.warnings());
    Optional<Mask> mask = mask(tiles.isPresent(), warnings);
    warnings.addAll(log.warnings());
    Domain planned = tiles.<Domain>map(Tiles::window).orElse(domain);
    return new PlannedScenario(
        scenario,
        mask.map(own -> MaskedPlan.of(plan, model.variables().size(), own, planned, addressable))
            .orElse(plan),
        ScenarioLayers.of(model, plan),
        mask,
        List.copyOf(environment.models()),
        tiles,
        addressable,
        log,
        inputs.paths(),
        inputs.common(),
        Set.copyOf(used),
        formats,
        List.copyOf(warnings),
        written,
        writer.complete());
  }
}
