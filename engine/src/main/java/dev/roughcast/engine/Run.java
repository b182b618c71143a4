package dev.roughcast.engine;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.resolve.DomainKeys;
import dev.roughcast.engine.resolve.MemoryLimit;
import dev.roughcast.engine.resolve.PlannedScenario;
import dev.roughcast.engine.resolve.Resolver;
import dev.roughcast.engine.run.AcrossSamples;
import dev.roughcast.engine.run.Moments;
import dev.roughcast.engine.run.OutputFiles;
import dev.roughcast.engine.run.OutputFiles.FileContents;
import dev.roughcast.engine.run.RunLoop;
import dev.roughcast.engine.run.StagedFiles;
import dev.roughcast.numerics.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings of one run. Set what you need, then call {@link #start}. Not thread-safe. */
public final class Run {
  /** The most threads that a run accepts. */
  public static final int MAX_THREADS = 1024;

  private final Simulation simulation;
  private final Resolver resolver;
  private final PlannedScenario scenario;
  private final List<Map.Entry<String, Path>> outputs = new ArrayList<>();
  private final Map<Path, Function<RunResult, String>> reports = new LinkedHashMap<>();
  private final Set<String> gathered = new LinkedHashSet<>();
  private final List<Path> inputs = new ArrayList<>();
  private final List<Listener> listeners = new ArrayList<>();
  private long samples;
  private long seed;
  private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

  /** Receives the samples in order, one call at a time but from any thread. */
  @FunctionalInterface
  public interface Listener {
    /** Takes a sample, which is valid during the call. */
    void accept(long index, Sample sample);
  }

  Run(Simulation simulation, Resolver resolver, PlannedScenario scenario) {
    this.simulation = simulation;
    this.resolver = resolver;
    this.scenario = scenario;
    inputs.addAll(scenario.inputs().paths());
    samples = scenario.samples();
    seed = scenario.seed().orElseGet(() -> new SplittableRandom().nextLong(1L << 48));
  }

  /** Sets the number of samples. */
  public Run samples(long count) {
    if (count < 1) {
      throw InputException.at("samples", "must be at least 1; got " + count);
    }
    samples = count;
    return this;
  }

  /** Sets the seed. Without one here or in the scenario, it is drawn at random. */
  public Run seed(long value) {
    seed = value;
    return this;
  }

  /** Sets the number of threads, which never changes the output. */
  public Run threads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw InputException.at("threads", "must be from 1 to " + MAX_THREADS + "; got " + count);
    }
    threads = count;
    return this;
  }

  /** Writes the field or the points to a file, whose extension picks the format. */
  public Run output(Path file) {
    return output(simulation.plan().layers().get(0), file);
  }

  /** Writes a layer to a file, whose extension picks the format. */
  public Run output(String layer, Path file) {
    List<String> layers = simulation.plan().layers();
    if (AcrossSamples.has(layer)) {
      gather(layer);
    } else if (!layers.contains(layer)) {
      List<String> all =
          simulation.domain() instanceof Window
              ? layers
              : Stream.concat(layers.stream(), AcrossSamples.NAMES.stream()).toList();
      throw new InputException(Words.unknown("layer", layer, all, "This model has"));
    }
    outputs.add(Map.entry(layer, file));
    return this;
  }

  /**
   * Computes a layer across the samples for {@link RunResult#layer}: {@code mean}, {@code sd}, or
   * {@code above:T}, the share of samples above the number T.
   */
  public Run gather(String layer) {
    if (simulation.domain() instanceof Window) {
      throw new InputException(
          "the layer "
              + Words.quote(layer)
              + " needs a field; a point process has "
              + String.join(", ", simulation.plan().layers()));
    }
    if (!AcrossSamples.has(layer)) {
      throw new InputException(
          Words.unknown("layer across samples", layer, AcrossSamples.NAMES, "Known"));
    }
    gathered.add(layer);
    return this;
  }

  /** Writes a text about the finished run, which appears with the outputs or not at all. */
  public Run report(Path file, Function<RunResult, String> text) {
    reports.put(file, text);
    return this;
  }

  /** Names an input, which no output may replace. */
  public Run protect(Path input) {
    inputs.add(input);
    return this;
  }

  /** Adds a receiver of every sample. */
  public Run onSample(Listener listener) {
    listeners.add(listener);
    return this;
  }

  /**
   * Simulates, and returns when every file is in its place. A failure leaves no new file.
   *
   * @throws InputException before any work, if an output cannot be written
   * @throws UncheckedIOException if writing fails later, as on a full disk
   * @throws CancellationException if the calling thread is interrupted
   */
  public RunResult start() {
    if (gathered.contains("sd") && samples < 2) {
      throw new InputException("the layer sd needs at least 2 samples; raise samples");
    }
    Set<String> found = Collections.synchronizedSet(new TreeSet<>());
    try (StagedFiles staged = new StagedFiles(inputs);
        OutputFiles files = new OutputFiles(resolver.installed(Format.KIND).values(), staged)) {
      Plan plan = simulation.plan();
      String title = plan.scheme().type() + ", seed " + seed;
      for (Map.Entry<String, Path> output : outputs) {
        boolean summary = gathered.contains(output.getKey());
        files.open(
            output.getValue(),
            new FileContents(
                output.getKey().equals(Layers.POINTS)
                    ? simulation.domain()
                    : plan.raster().map(Domain.class::cast).orElse(simulation.domain()),
                summary ? 1 : samples,
                output.getKey(),
                summary ? Words.count(samples, "sample") + ", " + title : title,
                summary,
                plan.marks(),
                plan.raster(),
                found::add));
      }
      Map<Path, Path> reportFiles = new LinkedHashMap<>();
      reports.keySet().forEach(target -> reportFiles.put(target, staged.stage(target)));

      RunResult result =
          MemoryLimit.blaming(
              DomainKeys.NAMES.stream()
                  .filter(scenario.written()::containsKey)
                  .findAny()
                  .orElseThrow(),
              () -> simulate(files, found));
      for (Map.Entry<Path, Function<RunResult, String>> report : reports.entrySet()) {
        Files.writeString(reportFiles.get(report.getKey()), report.getValue().apply(result));
      }
      staged.commit();
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot finish the outputs: " + Words.reason(e), e);
    }
  }

  private RunResult simulate(OutputFiles files, Set<String> found) {
    AcrossSamples across = new AcrossSamples(gathered, (int) simulation.domain().size());
    Set<String> layers =
        outputs.stream()
            .map(Map.Entry::getKey)
            .filter(layer -> !gathered.contains(layer))
            .collect(Collectors.toSet());
    Map<String, Double> diagnostics = new TreeMap<>();
    RunLoop.Sink sink =
        (index, sample) -> {
          files.write(index, sample);
          across.add(sample);
          sample
              .diagnostics()
              .forEach(
                  (name, value) -> diagnostics.merge(name, value / (double) samples, Double::sum));
          listeners.forEach(listener -> listener.accept(index, sample));
        };
    Moments moments =
        new RunLoop(simulation.plan(), samples, layers, sink).run(seed, threads, found::add);
    Map<String, double[]> summaries =
        gathered.stream().collect(Collectors.toMap(layer -> layer, across::layer));
    files.finish(layer -> requireNonNull(summaries.get(layer)));
    List<String> warnings = new ArrayList<>(simulation.warnings());
    warnings.addAll(found);
    return new RunResult(
        seed, samples, moments, summaries, diagnostics, warnings, record(warnings, diagnostics));
  }

  private Map<String, Object> record(List<String> warnings, Map<String, Double> diagnostics) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("version", PlannedScenario.FORMAT);
    record.put("release", Roughcast.release());
    record.putAll(scenario.written());
    record.put("samples", samples);
    record.put("seed", seed);
    Map<String, Object> layerByFile = new LinkedHashMap<>();
    outputs.forEach(output -> layerByFile.put(output.getValue().toString(), output.getKey()));
    record.put("outputs", layerByFile);
    Map<String, Object> accuracy = simulation.accuracy(warnings);
    if (!diagnostics.isEmpty()) {
      accuracy.put("diagnostics", diagnostics);
    }
    record.put("accuracy", accuracy);
    return record;
  }
}
