package dev.roughcast.engine.resolve;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.discovery.Catalogue;
import java.nio.file.Path;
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
 * @param inputs the data files that it names
 * @param written the model and the domain, with every default and each chosen scheme
 */
public record PlannedScenario(
    Domain domain,
    Plan plan,
    PlanLog log,
    long samples,
    Optional<Long> seed,
    InputFiles inputs,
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
   * Checks and plans a scenario, whose relative paths start from a folder.
   *
   * @throws InputException with the path of the key at fault
   */
  public static PlannedScenario of(Catalogue catalogue, Map<String, ?> scenario, Path folder) {
    InputFiles inputs = new InputFiles(folder);
    Resolver top = new Resolver(catalogue, 3, inputs);
    CheckedArguments counts = top.some(List.of(VERSION, SAMPLES, SEED), scenario);
    if (counts.get(VERSION) > FORMAT) {
      throw InputException.at(
          "version",
          counts.get(VERSION)
              + " is newer than this release reads, "
              + FORMAT
              + "; upgrade Roughcast");
    }
    List<String> known = new ArrayList<>(List.of("version", "model", "samples", "seed"));
    known.addAll(2, DomainKeys.NAMES);
    known.addAll(RECORD_KEYS);
    Resolver.checkKeys(scenario.keySet(), known, "");
    Map<String, Object> places = new LinkedHashMap<>();
    Domain domain = DomainKeys.read(top, catalogue, scenario, places);
    Resolver resolver = new Resolver(catalogue, domain.dimension(), inputs);
    CheckedArguments model = resolver.some(List.of(MODEL), scenario);
    Plan plan =
        MemoryLimit.blaming(places.keySet().iterator().next(), () -> model.get(MODEL).plan(domain));
    MemoryLimit.require((double) (plan.memory().shared() + plan.memory().perSampler()), "the run");
    Map<String, Object> written = new LinkedHashMap<>(model.written());
    written.putAll(places);
    return new PlannedScenario(
        domain, plan, resolver.log(), counts.get(SAMPLES), counts.find(SEED), inputs, written);
  }
}
