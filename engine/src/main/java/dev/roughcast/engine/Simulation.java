package dev.roughcast.engine;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.plan.PlannedScenario;
import dev.roughcast.engine.plan.Tiles;
import dev.roughcast.engine.run.SeededSampling;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.text.UserText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A scenario that has been checked and planned. Immutable and thread-safe. */
public final class Simulation {

  private final PlannedScenario scenario;

  private final long samples;

  Simulation(PlannedScenario scenario) {
    this(scenario, scenario.settings().samples());
  }

  private Simulation(PlannedScenario scenario, long samples) {
    this.scenario = scenario;
    this.samples = samples;
  }

  /** Returns the same plan for another number of samples. */
  public Simulation withSamples(long count) {
    return new Simulation(scenario, Run.checkedSamples(count));
  }

  /** Returns the places. */
  public Domain domain() {
    return scenario.domain();
  }

  /** Returns what the coordinates mean. */
  public Axes axes() {
    return scenario.axes();
  }

  /**
   * Returns the time axis, if there is one. A sample then holds the whole domain at one time after
   * another.
   */
  public Optional<TimeAxis> time() {
    return scenario.checked().time();
  }

  /**
   * Returns the plan, with its scheme, accuracy, memory and layers. If the run is in tiles, it is
   * the plan of one.
   */
  public Plan plan() {
    return scenario.plan();
  }

  /**
   * Returns the layers that a plain one stands for, by name and in order: {@code Cd:mean} and
   * {@code Zn:mean} for the {@code mean} of two variables, or one for each class for {@code
   * probability}. It is empty for a layer of one variable.
   */
  public Map<String, String> variablesOf(String layer) {
    return scenario.layers().parts(layer);
  }

  /** Returns the names that a layer's values stand for, from 0 up, if they are classes. */
  public List<String> classesOf(String layer) {
    return scenario.layers().classesOf(layer);
  }

  /** Returns the scenario's number of samples. */
  public long samples() {
    return samples;
  }

  /** Returns the warnings of every model, nested ones too, such as a missed default tolerance. */
  public List<String> warnings() {
    return scenario.warnings();
  }

  /**
   * Returns what {@code roughcast explain --json} prints: the accuracy report, the model with its
   * defaults, and {@code memoryBytes} for the scenario's samples on this many threads.
   */
  public Map<String, Object> explain(int threads) {
    Memory memory = scenario.memory();
    Map<String, Object> report = accuracy(warnings());
    // A thread draws two samples of one tile at a time, so there may be too little work for all.
    double pieces =
        Math.ceil((double) samples() / 2) * (double) scenario.tiles().map(Tiles::count).orElse(1L);
    int samplers = scenario.settings().limit().samplers(memory, (long) Math.min(threads, pieces));
    report.put("memoryBytes", memory.shared() + memory.perSampler() * samplers);
    report.put("addressable", scenario.addressable());
    scenario.tiles().ifPresent(tiles -> report.put("tiles", tiles.report()));
    report.put("layers", plan().layers());
    scenario.krigingScale().ifPresent(scale -> report.put("krigingScale", scale));
    report.put("model", scenario.written().get("model"));
    return report;
  }

  /**
   * Returns a sampler that works on the calling thread. It gives the same samples as a run with
   * this seed, but not the warnings that only a sample can reveal.
   */
  public Sampler sampler(long seed) {
    requireWhole("a sampler");
    return plan().sampler(new SeededSampling(seed));
  }

  /**
   * Returns a source of single samples, which keeps its workspace between them and shares the work
   * of each among at most so many threads. Close it when it is no longer needed.
   *
   * @param layers those that will be taken from each sample
   */
  public Draws draws(long seed, Set<String> layers, int threads) {
    requireWhole("an array");
    layers.forEach(this::requireLayer);
    return new Draws(
        scenario,
        seed,
        layers.stream()
            .flatMap(layer -> scenario.layers().expanded(layer).stream())
            .collect(Collectors.toSet()),
        Run.checkedThreads(threads));
  }

  /**
   * Returns the coordinate reference system of the places, if it is known: {@code EPSG:} and a
   * code, or well-known text.
   */
  public Optional<String> crs() {
    return scenario.system().ofOutputs().map(Crs::text);
  }

  /** Reads the places of the data that the model is conditioned on, if it is. */
  public Optional<Sites> dataPlaces() {
    return scenario.dataPlaces();
  }

  /** Returns the field's mean and covariance before any conditioning, if they are stationary. */
  public Optional<FieldMoments> moments() {
    return scenario.models().stream().reduce((inner, outer) -> outer).flatMap(Model::moments);
  }

  /** Refuses a name that is no layer of each sample. */
  void requireLayer(String layer) {
    List<String> layers = plan().layers();
    if (layers.contains(layer)) {
      return;
    }
    if (PlannedScenario.isKriged(layer)
        && scenario.checked().cellMeans()
        && layers.stream().noneMatch(PlannedScenario::isKriged)
        && scenario.dataPlaces().isPresent()) {
      throw new InputException(
          "no layer "
              + UserText.quote(layer)
              + " with grid.support: cell, under which this model has no kriging maps; remove"
              + " support to krige at the nodes, or write the layers mean and sd of many"
              + " samples");
    }
    throw scenario.layers().unknown(layer);
  }

  PlannedScenario scenario() {
    return scenario;
  }

  void requireWhole(String what) {
    if (scenario.tiles().isPresent()) {
      throw new InputException(
          "this field is made in tiles, and "
              + what
              + " needs whole samples; write it to a file, or plan a smaller window of it");
    }
  }

  /** Returns a run with the scenario's samples and seed, on every processor, with no output. */
  public Run newRun() {
    return new Run(this);
  }

  Map<String, Object> accuracy(List<String> warnings) {
    Map<String, Object> report = describe(plan());
    if (!scenario.layers().variables().isEmpty()) {
      report.put("variables", scenario.layers().variables());
    }
    if (!scenario.layers().classes().isEmpty()) {
      report.put("classes", scenario.layers().classes());
    }
    Map<String, Object> nested = new TreeMap<>();
    scenario.log().plans().forEach((path, plan) -> nested.put(path, describe(plan)));
    nested.remove("model");
    report.put("nested", nested);
    scenario.mask().ifPresent(mask -> report.put("mask", mask.report()));
    if (!scenario.system().notes().isEmpty()) {
      report.put("reprojections", scenario.system().notes());
    }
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
    report.put("errorKinds", errorKinds(accuracy));
    report.put("notes", accuracy.notes());
    return report;
  }

  /** A plugin may leave unsaid how it found the error that its report leads with. */
  private static Map<String, Object> errorKinds(Accuracy accuracy) {
    Map<String, Object> kinds = new LinkedHashMap<>();
    String leading =
        accuracy.bound().map(Accuracy.Bound::figure).orElse(Accuracy.MAX_COVARIANCE_ERROR);
    if (accuracy.figures().containsKey(leading)) {
      kinds.put(leading, accuracy.exact() ? "exact" : "unstated");
    }
    accuracy
        .errorKinds()
        .forEach((figure, kind) -> kinds.put(figure, kind.name().toLowerCase(Locale.ROOT)));
    return kinds;
  }
}
