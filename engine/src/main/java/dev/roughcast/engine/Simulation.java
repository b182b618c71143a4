package dev.roughcast.engine;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.engine.discovery.Catalogue;
import dev.roughcast.engine.resolve.PlannedScenario;
import dev.roughcast.engine.resolve.Resolver;
import dev.roughcast.engine.resolve.SeededSampling;
import dev.roughcast.engine.run.RunLoop;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A scenario that has been checked and planned. Immutable and thread-safe. */
public final class Simulation {
  private final Catalogue catalogue;
  private final PlannedScenario scenario;

  Simulation(Catalogue catalogue, PlannedScenario scenario) {
    this.catalogue = catalogue;
    this.scenario = scenario;
  }

  /** Returns the places. */
  public Domain domain() {
    return scenario.domain();
  }

  /** Returns the plan, with its scheme, accuracy, memory and layers. */
  public Plan plan() {
    return scenario.plan();
  }

  /** Returns the scenario's number of samples. */
  public long samples() {
    return scenario.samples();
  }

  /** Returns the warnings of every model, nested ones too, such as a missed default tolerance. */
  public List<String> warnings() {
    return scenario.log().warnings();
  }

  /**
   * Returns what {@code roughcast explain --json} prints: the accuracy report, the model with its
   * defaults, and {@code memoryBytes} for the scenario's samples on this many threads.
   */
  public Map<String, Object> explain(int threads) {
    Memory memory = plan().memory();
    Map<String, Object> report = accuracy(warnings());
    report.put(
        "memoryBytes",
        memory.shared() + memory.perSampler() * RunLoop.samplers(memory, samples(), threads));
    report.put("layers", plan().layers());
    report.put("model", scenario.written().get("model"));
    return report;
  }

  /**
   * Returns a sampler that works on the calling thread. It gives the same samples as a run with
   * this seed, but not the warnings that only a sample can reveal.
   */
  public Sampler sampler(long seed) {
    return plan().sampler(new SeededSampling(seed, Workers.SERIAL, warning -> {}));
  }

  /** Returns a run with the scenario's samples and seed, on every processor, with no output. */
  public Run newRun() {
    return new Run(
        this, new Resolver(catalogue, domain().dimension(), scenario.inputs()), scenario);
  }

  Map<String, Object> accuracy(List<String> warnings) {
    Map<String, Object> report = describe(plan());
    Map<String, Object> nested = new TreeMap<>();
    scenario.log().plans().forEach((path, plan) -> nested.put(path, describe(plan)));
    nested.remove("model");
    report.put("nested", nested);
    report.put("warnings", warnings);
    return report;
  }

  private static Map<String, Object> describe(Plan plan) {
    Accuracy accuracy = plan.accuracy();
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("scheme", plan.scheme().type());
    report.put("exact", accuracy.exact());
    report.putAll(accuracy.figures());
    accuracy.bound().ifPresent(bound -> report.put("tolerance", bound.tolerance().value()));
    report.put("notes", accuracy.notes());
    return report;
  }
}
