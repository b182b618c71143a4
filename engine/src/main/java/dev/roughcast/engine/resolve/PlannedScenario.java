package dev.roughcast.engine.resolve;

import dev.roughcast.api.InputException;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.discovery.Catalogue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A scenario that has been checked and planned.
 *
 * @param domain the places
 * @param plan the outermost model's plan
 * @param log every model's plan
 * @param samples the scenario's number of samples
 * @param seed the scenario's seed
 * @param written the model and the domain, with every default and each chosen scheme
 */
public record PlannedScenario(
    Domain domain,
    Plan plan,
    PlanLog log,
    long samples,
    Optional<Long> seed,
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

  /** What a run record adds. It describes a past run, so it is accepted and not read. */
  private static final List<String> RECORD_KEYS = List.of("release", "outputs", "accuracy");

  /**
   * Checks and plans a scenario.
   *
   * @throws InputException with the path of the key at fault
   */
  public static PlannedScenario of(Catalogue catalogue, Map<String, ?> scenario) {
    Resolver top = new Resolver(catalogue, 3);
    CheckedArguments counts = read(top, scenario, List.of(VERSION, SAMPLES, SEED));
    if (counts.get(VERSION) > FORMAT) {
      throw InputException.at(
          "version",
          counts.get(VERSION)
              + " is newer than this release reads, "
              + FORMAT
              + "; upgrade Roughcast");
    }
    List<String> known = new ArrayList<>(List.of("version", "model", "grid", "samples", "seed"));
    known.addAll(RECORD_KEYS);
    Resolver.checkKeys(scenario.keySet(), known, "");

    Map<String, Object> withGrid = new LinkedHashMap<>(scenario);
    if (scenario.get("grid") instanceof Grid grid) {
      withGrid.put("grid", GridKeys.write(grid));
    }
    CheckedArguments places = read(top, withGrid, List.of(GridKeys.PARAMETER));
    Grid grid =
        LocatedException.within("grid", () -> GridKeys.read(places.get(GridKeys.PARAMETER)));

    Resolver resolver = new Resolver(catalogue, grid.dimension());
    CheckedArguments model = read(resolver, scenario, List.of(MODEL));
    Plan plan = model.get(MODEL).plan(grid);
    MemoryLimit.require((double) (plan.memory().shared() + plan.memory().perSampler()), "the run");

    Map<String, Object> written = new LinkedHashMap<>(model.written());
    written.putAll(places.written());
    return new PlannedScenario(
        grid, plan, resolver.log(), counts.get(SAMPLES), counts.find(SEED), written);
  }

  private static CheckedArguments read(
      Resolver resolver, Map<String, ?> scenario, List<Parameter<?>> parameters) {
    Map<String, Object> part = new LinkedHashMap<>(scenario);
    part.keySet().retainAll(parameters.stream().map(Parameter::name).toList());
    return resolver.arguments(parameters, part, "");
  }
}
