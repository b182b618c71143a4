package dev.roughcast.engine.resolve;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.discovery.Catalogue;
import dev.roughcast.support.text.NumberText;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A scenario that has been checked and planned.
 *
 * @param plan the outermost model's plan, on the domain or on the first tile
 * @param log every model's plan
 * @param inputs the data files that it names
 * @param catalogue the installed providers
 * @param used those of them that the values depend on
 * @param formats those that are installed
 * @param warnings of every model, and of plugins that failed
 * @param written the model, the domain and the tiles, with every default and each chosen scheme
 */
public record PlannedScenario(
    Domain domain,
    Plan plan,
    Optional<Tiles> tiles,
    PlanLog log,
    long samples,
    Optional<Long> seed,
    Storage storage,
    MemoryLimit limit,
    InputFiles inputs,
    Catalogue catalogue,
    Set<Provider<?>> used,
    Collection<Format> formats,
    List<String> warnings,
    Map<String, Object> written) {
  /** The version of the scenario format. */
  public static final long FORMAT = 1;

  private static final Parameter<Long> VERSION =
      Parameter.integer("version", "the version of the scenario format").atLeast(1).orElse(FORMAT);
  private static final Parameter<Model> MODEL =
      Parameter.component("model", "what to simulate, as {type: moving-average, ...}", Model.KIND);
  private static final Parameter<Long> SAMPLES =
      Parameter.integer("samples", "how many to draw").atLeast(1).orElse(1);
  private static final Parameter<Long> SEED =
      Parameter.integer("seed", "fixes the random numbers").optional();
  private static final Parameter<Boolean> ADDRESSABLE =
      Parameter.flag(
              "addressable",
              "whether the value at a place is the same in every window; left out, only in tiles")
          .optional();

  /** The keys at the top of a scenario. */
  public static final List<Parameter<?>> KEYS =
      List.of(
          VERSION,
          MODEL,
          GridKeys.PARAMETER,
          SiteKeys.PARAMETER,
          WindowKeys.PARAMETER,
          SAMPLES,
          SEED,
          ADDRESSABLE,
          TilePlanner.KEY,
          MemoryLimit.KEY,
          Storage.PRECISION,
          Storage.CRS);

  /** What a run record adds. It describes a past run, so it is accepted and not read. */
  public static final List<String> RECORD_KEYS = List.of("release", "outputs", "accuracy");

  /**
   * Checks and plans a scenario, whose relative paths start from a folder.
   *
   * @throws InputException with the path of the key at fault
   */
  public static PlannedScenario of(Catalogue catalogue, Map<String, ?> scenario, Path folder) {
    InputFiles inputs = new InputFiles(folder);
    Resolver top = new Resolver(catalogue, 3, inputs);
    long version = top.some(List.of(VERSION), scenario).get(VERSION);
    if (version > FORMAT) {
      throw InputException.at(
          "version",
          version + " is newer than this release reads, " + FORMAT + "; upgrade Roughcast");
    }
    Resolver.checkKeys(
        scenario.keySet(),
        Stream.concat(KEYS.stream().map(Parameter::name), RECORD_KEYS.stream()).toList(),
        "");
    CheckedArguments keys = top.some(KEYS.subList(KEYS.indexOf(SAMPLES), KEYS.size()), scenario);
    Map<String, Object> places = new LinkedHashMap<>();
    Domain domain = DomainKeys.read(top, catalogue, scenario, places);
    Planning planning =
        new Planning(
            catalogue,
            inputs,
            scenario,
            keys,
            Storage.read(keys),
            MemoryLimit.read(keys),
            domain,
            places);
    return MemoryLimit.blaming(places.keySet().iterator().next(), planning::plan);
  }

  /** Returns the memory that the run needs. */
  public Memory memory() {
    return tiles.map(own -> own.memory(plan.memory())).orElse(plan.memory());
  }

  /** Returns whether the value at a place is the same in every window. */
  public boolean addressable() {
    return written.containsKey(ADDRESSABLE.name());
  }

  /** Plans the domain whole if it fits, and otherwise in tiles if the scenario allows them. */
  private record Planning(
      Catalogue catalogue,
      InputFiles inputs,
      Map<String, ?> scenario,
      CheckedArguments keys,
      Storage storage,
      MemoryLimit limit,
      Domain domain,
      Map<String, Object> places) {
    PlannedScenario plan() {
      Optional<Boolean> asked = keys.find(ADDRESSABLE);
      boolean tiled = keys.find(TilePlanner.KEY).isPresent();
      if (!(domain instanceof Grid) && (tiled || asked.orElse(false))) {
        throw InputException.at(tiled ? "tile" : "addressable", "needs a grid; remove it");
      }
      if (tiled && !asked.orElse(true)) {
        throw InputException.at("tile", "needs an addressable field; remove addressable: false");
      }
      if (tiled) {
        return plan(true, true);
      }
      try {
        return plan(asked.orElse(false), false);
      } catch (InputException e) {
        if (e.reason() != InputException.Reason.MEMORY || !(domain instanceof Grid)) {
          throw e;
        }
        if (asked.orElse(false)) {
          return plan(true, true);
        }
        if (asked.isEmpty() && keys.find(MemoryLimit.KEY).isPresent()) {
          return inTiles(e);
        }
        throw !e.key().equals("grid")
            ? e
            : new LocatedException(
                e.withProblem(
                    e.problem()
                        + "; an addressable moving average can be made in tiles, as with --memory"
                        + " 1g"));
      }
    }

    /**
     * Tries the tiles that nobody asked for; a model that has none is refused for its size first.
     */
    private PlannedScenario inTiles(InputException whole) {
      try {
        return plan(true, true);
      } catch (InputException e) {
        throw e.reason() == InputException.Reason.MEMORY
            ? e
            : new LocatedException(
                whole.withProblem(whole.problem() + ". Tiles cannot help: " + e.getMessage()));
      }
    }

    private PlannedScenario plan(boolean addressable, boolean tiled) {
      if (!tiled) {
        limit.require(
            domain.size() > 2e9 ? Double.POSITIVE_INFINITY : 8.0 * (double) domain.size(),
            "one sample of " + NumberText.number((double) domain.size(), 3) + " points");
      }
      Resolver resolver =
          new Resolver(
              new Terms(
                  catalogue,
                  inputs,
                  limit,
                  addressable ? Optional.of((Grid) domain) : Optional.empty()),
              domain.dimension());
      CheckedArguments model = resolver.some(List.of(MODEL), scenario);
      Optional<TilePlanner.Choice> choice = Optional.empty();
      if (tiled) {
        TilePlanner planner =
            new TilePlanner((Grid) domain, model.get(MODEL), resolver.log(), limit);
        choice =
            Optional.of(keys.find(TilePlanner.KEY).map(planner::stated).orElseGet(planner::best));
      }
      Plan plan =
          choice.map(TilePlanner.Choice::plan).orElseGet(() -> model.get(MODEL).plan(domain));
      // Under a stated bound, tiles must take over before the layers and the writers run short.
      Memory need =
          !tiled
                  && limit.stated()
                  && domain instanceof Grid grid
                  && keys.find(ADDRESSABLE).orElse(true)
                  && model.get(MODEL).whyNotAddressable().isEmpty()
              ? Tiles.whole(grid).memory(plan.memory())
              : plan.memory();
      limit.require((double) (need.shared() + need.perSampler()), "the run");
      Map<String, Object> written = new LinkedHashMap<>(model.written());
      written.putAll(places);
      if (addressable) {
        written.put(ADDRESSABLE.name(), true);
      }
      choice
          .map(TilePlanner.Choice::tiles)
          .ifPresent(tiles -> written.put(TilePlanner.KEY.name(), tiles.written(tiles.points())));
      keys.find(Storage.PRECISION).ifPresent(word -> written.put(Storage.PRECISION.name(), word));
      storage.crs().ifPresent(crs -> written.put(Storage.CRS.name(), crs));
      Collection<Format> formats = resolver.installed(Format.KIND).values();
      return new PlannedScenario(
          domain,
          plan,
          choice.map(TilePlanner.Choice::tiles),
          resolver.log(),
          keys.get(SAMPLES),
          keys.find(SEED),
          storage,
          limit,
          inputs,
          catalogue,
          Set.copyOf(resolver.terms().used()),
          formats,
          Stream.of(
                  resolver.terms().faults(),
                  CrsWarnings.ofScenario(storage.crs(), domain, inputs),
                  resolver.log().warnings())
              .flatMap(Collection::stream)
              .toList(),
          written);
    }
  }
}
