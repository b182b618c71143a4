package dev.roughcast.engine;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.engine.bind.Binder;
import dev.roughcast.engine.bind.InputFiles;
import dev.roughcast.engine.bind.ScenarioBinder;
import dev.roughcast.engine.discovery.Catalogue;
import dev.roughcast.engine.discovery.Discovery;
import dev.roughcast.engine.plan.ScenarioPlanner;
import dev.roughcast.engine.read.CheckedScenario;
import dev.roughcast.engine.read.CommonParameters;
import dev.roughcast.engine.read.DomainKeys;
import dev.roughcast.engine.read.KeyReader;
import dev.roughcast.engine.read.MemoryLimit;
import dev.roughcast.engine.read.ScenarioReader;
import dev.roughcast.engine.read.ScenarioSchema;
import dev.roughcast.engine.run.PlanningWorkers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The installed plugins, and the way in for a Java program. Immutable and thread-safe.
 *
 * <pre>{@code
 * Spec model = Spec.of("moving-average").with("kernel", Spec.of("matern").with("smoothness", 0.4));
 * Grid grid = Grid.between(new double[] {0, 0}, new double[] {1, 1}, new int[] {201, 201});
 * double[] field = Roughcast.load().plan(model, grid).sampler(1).draw(0).field();
 * }</pre>
 */
public final class Roughcast {
  private final Catalogue catalogue;
  private final List<String> warnings;

  private Roughcast(Catalogue catalogue, List<String> warnings) {
    this.catalogue = catalogue;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Finds the providers on the class path and the module path, and in the jars of some folders.
   *
   * @throws InputException if a folder is missing, or two providers have one kind and name
   */
  public static Roughcast load(Path... pluginFolders) {
    Discovery discovery = new Discovery();
    for (Path folder : pluginFolders) {
      discovery.addFolder(folder);
    }
    return new Roughcast(
        new Catalogue(discovery.providers(), discovery.code()), discovery.problems());
  }

  /** Returns this installation with more providers, such as those written in a notebook. */
  public Roughcast with(Provider<?>... more) {
    List<Provider<?>> all = new ArrayList<>(catalogue.all());
    all.addAll(List.of(more));
    return new Roughcast(new Catalogue(all, catalogue.code(), catalogue::mayRead), warnings);
  }

  /**
   * Returns the same for scenarios that are not trusted: it refuses one that names any data file
   * but these. The files that belong to one of them, such as its .prj, are still read.
   */
  public Roughcast readingOnly(Collection<Path> files) {
    Set<Path> allowed =
        files.stream().map(Path::toAbsolutePath).collect(Collectors.toUnmodifiableSet());
    return new Roughcast(
        new Catalogue(
            catalogue.all(), catalogue.code(), file -> allowed.contains(file.toAbsolutePath())),
        warnings);
  }

  /** Returns the version of this release. */
  public static String release() {
    try (InputStream text = Roughcast.class.getResourceAsStream("release.txt")) {
      return new String(requireNonNull(text).readAllBytes(), StandardCharsets.UTF_8).trim();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns every provider, sorted by kind and then by name. */
  public List<Provider<?>> providers() {
    return catalogue.all();
  }

  /** Returns all that a provider takes: its own parameters, and those common to its kind. */
  public List<Parameter<?>> parameters(Provider<?> provider) {
    return CommonParameters.with(provider);
  }

  /** Returns the keys at the top of a scenario. */
  public List<Parameter<?>> scenarioParameters() {
    return ScenarioReader.KEYS;
  }

  /** Returns a sentence for each plugin jar that could not be loaded. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Makes one component for a domain of the given dimension.
   *
   * @throws InputException with the key at fault
   */
  public <T> T create(Kind<T> kind, Spec spec, int dimension) {
    return Binder.standalone(
            new KeyReader(catalogue, dimension, Path.of("")),
            new InputFiles(),
            MemoryLimit.ofHeap("grid"))
        .create(kind, spec, kind.name());
  }

  /**
   * Checks and plans a model.
   *
   * @throws InputException with the key at fault
   */
  public Simulation plan(Spec model, Domain domain) {
    Map<String, Object> scenario = new LinkedHashMap<>(DomainKeys.write(domain));
    scenario.put("model", model);
    return plan(scenario);
  }

  /**
   * Checks and plans a whole scenario, given as the maps, lists and scalars of its YAML.
   *
   * @throws InputException with the key at fault
   */
  public Simulation plan(Map<String, ?> scenario) {
    return plan(scenario, Path.of(""));
  }

  /**
   * Checks and plans a scenario whose relative paths start from a folder.
   *
   * @throws InputException with the key at fault
   */
  public Simulation plan(Map<String, ?> scenario, Path folder) {
    return plan(scenario, folder, Run.everyProcessor(), (done, total) -> {});
  }

  /**
   * Does the same on at most so many threads, which never changes the plan. A long stage, such as
   * the kriging of many data, tells a listener how many of its parts are done.
   *
   * @throws InputException with the key at fault
   */
  public Simulation plan(Map<String, ?> scenario, Path folder, int threads, Run.Progress progress) {
    Workers workers = new PlanningWorkers(Run.checkedThreads(threads), progress::show);
    InputFiles inputs = new InputFiles(scenario.containsKey("release"));
    CheckedScenario checked =
        ScenarioBinder.check(new KeyReader(catalogue, 3, folder), scenario, inputs);
    return new Simulation(new ScenarioPlanner(checked, inputs, workers).plan());
  }

  /**
   * Measures data, or fits a model to them.
   *
   * @param kind {@link Estimator#ANALYSIS} or {@link Estimator#FIT}
   * @param spec the estimator, with the data as its key {@code file}; or, for one that measures a
   *     model, such as cross-validation, with a scenario's maps and lists as its key {@code
   *     scenario}
   * @param folder where relative paths start
   * @throws InputException with the key at fault
   */
  public Estimation estimate(Kind<Estimator> kind, Spec spec, Path folder) {
    return estimate(kind, spec, folder, (done, total) -> {});
  }

  /** Does the same, and tells a listener how many of an estimator's simulations are done. */
  public Estimation estimate(Kind<Estimator> kind, Spec spec, Path folder, Run.Progress progress) {
    return new Estimation(catalogue, kind, spec, folder, progress);
  }

  /**
   * Returns the JSON Schema (draft 7) of scenarios for the installed providers, as maps, lists and
   * scalars.
   */
  public Map<String, Object> schema() {
    return new ScenarioSchema(catalogue).whole();
  }
}
