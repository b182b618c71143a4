package dev.roughcast.engine;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Store;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.output.OutputFiles;
import dev.roughcast.engine.output.StagedFiles;
import dev.roughcast.engine.plan.ScenarioLayers;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;

/** The settings of one run. Set what you need, then call {@link #start}. Not thread-safe. */
public final class Run {
  /** More than any machine has, so a larger count is a slip. */
  private static final int MAX_THREADS = 1024;

  private final Simulation simulation;

  private final List<Execution.Output> outputs = new ArrayList<>();
  private final Map<Path, Function<RunResult, String>> reports = new LinkedHashMap<>();
  private final Set<String> gathered = new LinkedHashSet<>();
  private final List<Path> inputs = new ArrayList<>();
  private final List<Listener> listeners = new ArrayList<>();
  private final Set<String> computed = new LinkedHashSet<>();
  private long first;
  private long samples;
  private Optional<Long> seed;
  private boolean resume;
  private Progress progress = (done, total) -> {};
  private int threads = everyProcessor();

  /** Receives the samples in order, one call at a time but from any thread. */
  @FunctionalInterface
  public interface Listener {
    /** Takes a sample, which is valid during the call. */
    void accept(long index, Sample sample);
  }

  /** Hears how far a run has come, one call at a time but from any thread. */
  @FunctionalInterface
  public interface Progress {
    /** Takes the count of samples, or of the parts of a tiled run, that are done. */
    void show(long done, long total);
  }

  Run(Simulation simulation) {
    this.simulation = simulation;

    inputs.addAll(simulation.scenario().inputs());
    samples = simulation.samples();
    seed = simulation.scenario().settings().seed();
  }

  /** Sets the number of samples. */
  public Run samples(long count) {
    samples = checkedSamples(count);
    return this;
  }

  static long checkedSamples(long count) {
    if (count < 1) {
      throw InputException.at("samples", "must be at least 1; got " + count);
    }
    return count;
  }

  /**
   * Sets the index of the first sample, so that a run goes on where another with its seed ended.
   * Such a run writes no files, and its record also gives the samples before it.
   */
  public Run from(long index) {
    if (index < 0) {
      throw InputException.at("first", "must be at least 0; got " + index);
    }
    first = index;
    return this;
  }

  /** Sets the seed. Without one here or in the scenario, it is drawn at random. */
  public Run seed(long value) {
    seed = Optional.of(value);
    return this;
  }

  /** Sets the number of threads, from 1 to 1024, which never changes the output. */
  public Run threads(int count) {
    threads = checkedThreads(count);
    return this;
  }

  static int everyProcessor() {
    return Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
  }

  static int checkedThreads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw InputException.at("threads", "must be from 1 to " + MAX_THREADS + "; got " + count);
    }
    return count;
  }

  /** Writes the field or the points to a file, whose extension picks the format. */
  public Run output(Path file) {
    return output(simulation.plan().layers().get(0), file);
  }

  /**
   * Writes a layer to a file, whose extension picks the format. With several variables, a plain
   * layer writes them all, and a format that holds only one is refused.
   */
  public Run output(String layer, Path file) {
    return output(new Execution.Output(layer, file.toString(), Optional.empty()));
  }

  /**
   * Writes a layer to a store on any file system. It must be empty, or hold part of this same run,
   * and the caller keeps other runs from it.
   *
   * @param name for messages and the run record; its extension picks the format
   */
  public Run output(String layer, String name, Store store) {
    return output(new Execution.Output(layer, name, Optional.of(store)));
  }

  private Run output(Execution.Output output) {
    compute(output.layer());
    outputs.add(output);
    return this;
  }

  /**
   * Computes a layer and checks its values. One of each sample is then ready for the listeners, and
   * one across samples is {@linkplain #gather gathered}.
   */
  public Run compute(String layer) {
    if (layers().isAcross(layer)) {
      return gather(layer);
    }
    simulation.requireLayer(layer);
    computed.addAll(layers().expanded(layer));
    return this;
  }

  /**
   * Computes a layer across the samples for {@link RunResult#layer}: {@code mean}, {@code sd}, or
   * {@code above:T}, the share of samples above the number T. Each variable among several has its
   * own, such as {@code Cd:mean}, and the plain name gathers them all. Classes have {@code
   * probability:NAME}, {@code probability} for all of those, and {@code likeliest}.
   */
  public Run gather(String layer) {
    if (simulation.domain() instanceof Window) {
      throw new InputException(
          "the layer "
              + UserText.quote(layer)
              + " needs a field; a point process has "
              + String.join(", ", simulation.plan().layers()));
    }
    if (!layers().isAcross(layer)) {
      throw new InputException(
          Spelling.unknown("layer across samples", layer, layers().across(), "Known"));
    }
    gathered.addAll(layers().expanded(layer));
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

  /** Sets what hears of the progress. */
  public Run onProgress(Progress listener) {
    progress = listener;
    return this;
  }

  /**
   * Keeps what an earlier run of this scenario has written to the stores, and takes its seed if
   * there is no other. Other outputs are written anew.
   */
  public Run resume() {
    resume = true;
    return this;
  }

  /**
   * Simulates, and returns when every file is in its place. A failure leaves no new file, but for
   * the unfinished folder of a store that can be resumed.
   *
   * @throws InputException before any work, if an output cannot be written, is being written by
   *     another run, or is too large for its disk
   * @throws UncheckedIOException if writing fails later, as on a full disk
   * @throws CancellationException if the calling thread is interrupted
   */
  public RunResult start() {
    try (Reservation outputs = Reservation.of(List.of())) {
      return start(outputs);
    }
  }

  /** Does the same with outputs that were reserved before planning, and reserves any others. */
  public RunResult start(Reservation reserved) {
    if (needsWholeSamples()) {
      simulation.requireWhole(listeners.isEmpty() ? "gather" : "onSample");
    }
    boolean tiled = simulation.scenario().tiles().isPresent();
    try (StagedFiles staged = reserved.staged();
        OutputFiles files = new OutputFiles(tiled)) {
      staged.protect(inputs);
      staged.reserve(
          Stream.concat(
                  outputs.stream()
                      .filter(output -> output.store().isEmpty())
                      .map(output -> Path.of(output.name())),
                  reports.keySet().stream())
              .toList());
      Execution execution = open(files, staged);
      Map<Path, Path> reportFiles = new LinkedHashMap<>();
      reports.keySet().forEach(target -> reportFiles.put(target, staged.stage(target)));
      if (resume) {
        staged.keepStores();
      }
      return finish(execution, files, staged, reportFiles);
    }
  }

  private RunResult finish(
      Execution execution, OutputFiles files, StagedFiles staged, Map<Path, Path> reportFiles) {
    try {
      RunResult result =
          simulation.scenario().tiles().isPresent()
              ? execution.inTiles(files, threads, progress)
              : execution.whole(files, threads, progress, listeners);
      reportFiles.forEach(
          (target, file) ->
              OutputFiles.writing(
                  target,
                  () ->
                      Files.writeString(file, requireNonNull(reports.get(target)).apply(result))));
      return OutputFiles.writing(
          "the outputs",
          () -> {
            staged.commit();
            return result;
          });
    } catch (UncheckedIOException e) {
      if (!staged.keepStores()) {
        throw e;
      }
      throw new UncheckedIOException(
          e.getMessage() + "; what is done is kept, and --resume finishes it",
          requireNonNull(e.getCause()));
    }
  }

  /**
   * Cuts the run into parts that can be done anywhere, in place of {@link #start}.
   *
   * @throws InputException unless the domain is a grid, and every output was given as a store
   */
  public Parts split() {
    if (simulation.domain().grid().isEmpty()
        || !simulation.axes().plain()
        || outputs.stream().anyMatch(output -> output.store().isEmpty())) {
      throw new InputException(
          "only a field on a grid, with no sphere and no time, that is written to stores can be"
              + " split; use start");
    }
    if (!reports.isEmpty() || needsWholeSamples()) {
      throw new InputException(
          "a split run only writes its stores; leave out report, onSample and gather, or use"
              + " start");
    }
    OutputFiles files = new OutputFiles(true);
    try (StagedFiles unused = new StagedFiles()) {
      return open(files, unused).split(files);
    }
  }

  private Execution open(OutputFiles files, StagedFiles staged) {
    if (first > 0 && !outputs.isEmpty()) {
      throw new InputException(
          "a file holds the samples from 0 on, but this run starts at sample "
              + first
              + "; start it at 0");
    }
    return Execution.open(
        simulation,
        outputs,
        new Execution.Order(first, samples, computed, gathered),
        seed,
        resume,
        files,
        staged);
  }

  private boolean needsWholeSamples() {
    return !listeners.isEmpty()
        || !outputs.stream()
            .flatMap(output -> layers().expanded(output.layer()).stream())
            .toList()
            .containsAll(gathered);
  }

  private ScenarioLayers layers() {
    return simulation.scenario().layers();
  }
}
