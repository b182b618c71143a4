package dev.roughcast.engine;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.Store;
import dev.roughcast.api.format.StoreFormat;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.output.DiskSpace;
import dev.roughcast.engine.output.FolderStore;
import dev.roughcast.engine.output.OutputFiles;
import dev.roughcast.engine.output.StagedFiles;
import dev.roughcast.engine.output.StoreIdentity;
import dev.roughcast.engine.plan.PlannedScenario;
import dev.roughcast.engine.plan.ScenarioLayers;
import dev.roughcast.engine.read.ScenarioReader;
import dev.roughcast.engine.run.AcrossSamples;
import dev.roughcast.engine.run.FileContents;
import dev.roughcast.engine.run.Moments;
import dev.roughcast.engine.run.RunLoop;
import dev.roughcast.engine.run.RunPlan;
import dev.roughcast.engine.run.StoreSizes;
import dev.roughcast.engine.run.TileLoop;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.DoubleConsumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run, from the opening of its outputs to its result. */
final class Execution {
  /** A layer's destination: a file or a folder, or a store with a name. */
  record Output(String layer, String name, Optional<Store> store) {}

  /**
   * What is to be drawn.
   *
   * @param computed layers of each sample, with those that are written
   * @param gathered layers across samples
   */
  record Order(long first, long samples, Set<String> computed, Set<String> gathered) {}

  /**
   * A drawn seed stays below this, so that R and JavaScript, whose numbers are doubles, keep it.
   */
  private static final long RANDOM_SEEDS = 1L << 48;

  private final Simulation simulation;
  private final PlannedScenario scenario;
  private final List<Output> outputs;
  private final Set<String> found = new ConcurrentSkipListSet<>();
  private final Map<String, Double> diagnostics = new TreeMap<>();
  private final Map<String, double[]> summaries = new HashMap<>();
  private final RunPlan run;
  private final List<StoreSizes.Planned> planned = new ArrayList<>();

  private Execution(
      Simulation simulation, List<Output> outputs, Order order, long seed, boolean skipping) {
    Set<String> gathered = order.gathered;
    long samples = order.samples;
    ScenarioLayers names = simulation.scenario().layers();
    if (samples < 2
        && gathered.stream().anyMatch(layer -> names.name(layer).plain().equals("sd"))) {
      throw new InputException("the layer sd needs at least 2 samples; raise samples");
    }
    if (!gathered.isEmpty() && samples == 1) {
      found.add("a layer across samples has only one to summarise; raise samples");
    }
    if (gathered.stream()
        .anyMatch(
            layer ->
                !names.countsClasses(layer) && !names.classesOf(names.source(layer)).isEmpty())) {
      found.add(
          "mean, sd and above:T take the numbers of the classes for quantities; for classes, use"
              + " the layers probability and likeliest");
    }
    this.simulation = simulation;
    this.outputs = outputs;
    scenario = simulation.scenario();
    run =
        new RunPlan(
            scenario, order.first, samples, seed, order.computed, gathered, skipping, found::add);
  }

  /** Opens the outputs. The stores come first, since a resumed run takes its seed from them. */
  static Execution open(
      Simulation simulation,
      List<Output> outputs,
      Order order,
      Optional<Long> seed,
      boolean resume,
      OutputFiles files,
      StagedFiles staged) {
    Map<Output, Store> stores = stores(simulation.scenario().formats(), outputs, resume, staged);
    if (resume) {
      requireResumable(simulation.scenario(), stores);
    }
    long chosen =
        seed.or(() -> storedSeed(stores))
            .orElseGet(() -> new SplittableRandom().nextLong(RANDOM_SEEDS));
    Execution execution = new Execution(simulation, outputs, order, chosen, resume);
    execution.found.addAll(staged.warnings());
    execution.openOutputs(stores, files, staged);
    return execution;
  }

  private static Map<Output, Store> stores(
      Collection<Format> formats, List<Output> outputs, boolean resume, StagedFiles staged) {
    Map<Output, Store> stores = new LinkedHashMap<>();
    for (Output output : outputs) {
      if (OutputFiles.formatOf(formats, output.name()) instanceof StoreFormat format) {
        stores.put(
            output,
            output.store().orElseGet(() -> staged.stage(Path.of(output.name()), format, resume)));
      } else if (output.store().isPresent()) {
        throw new InputException(
            "cannot write "
                + output.name()
                + ": its format is one file, and this needs a folder of chunks; write .zarr");
      }
    }
    return stores;
  }

  private static void requireResumable(PlannedScenario scenario, Map<Output, Store> stores) {
    if (stores.isEmpty()) {
      throw new InputException(
          "only a run that writes a store can be resumed; add an output such as field.zarr");
    }
    if (!scenario.reproducible()) {
      throw new InputException(
          "a store cannot tell one component made in Java from another, so this run cannot be"
              + " resumed; give the component as a Spec of a provider");
    }
  }

  private static Optional<Long> storedSeed(Map<Output, Store> stores) {
    return stores.entrySet().stream()
        .flatMap(
            store ->
                OutputFiles.writing(
                    store.getKey().name(), () -> StoreIdentity.seed(store.getValue()))
                    .stream())
        .findFirst();
  }

  /** Refuses a store that another run began, and local outputs that their disks cannot hold. */
  private void openOutputs(Map<Output, Store> stores, OutputFiles files, StagedFiles staged) {
    DiskSpace space = new DiskSpace();
    StoreIdentity identity = new StoreIdentity(scenario);
    Map<DiskSpace.Disk, List<StoreSizes.Planned>> local = new LinkedHashMap<>();
    for (Output output : outputs) {
      Format format = OutputFiles.formatOf(scenario.formats(), output.name);
      if (scenario.axes().timed() && !format.holdsTime()) {
        throw new InputException(
            "cannot write "
                + output.name
                + ": that format has no time; write .nc, .zarr, .npy or .csv");
      }
      requireRoomForVariables(output, format);
      if (format instanceof StoreFormat chunked) {
        Store store = requireNonNull(stores.get(output));
        FileContents contents = contents(output, bytes -> {});
        files.open(output.name, chunked, store, contents);
        identity.claim(output.name, store, chunked, output.layer, contents.record());
        Optional<Path> folder =
            store instanceof FolderStore own ? Optional.of(own.folder()) : Optional.empty();
        StoreSizes.Planned plan =
            new StoreSizes.Planned(output.name, output.layer, chunked, folder);
        planned.add(plan);
        folder.ifPresent(
            path -> local.computeIfAbsent(space.of(path), disk -> new ArrayList<>()).add(plan));
      } else {
        Path target = Path.of(output.name);
        Path temporary = staged.stage(target);
        FileContents contents = contents(output, space.forFile(output.name, temporary));
        files.open(target, format, temporary, contents);
        format.sidecars(target, contents).forEach(staged::stageSidecar);
      }
    }
    local.forEach((disk, sharing) -> new StoreSizes(run).require(sharing, disk));
  }

  private void requireRoomForVariables(Output output, Format format) {
    Map<String, String> parts = scenario.layers().parts(output.layer);
    if (parts.isEmpty() || format.holdsVariables()) {
      return;
    }
    Map.Entry<String, String> first = parts.entrySet().iterator().next();
    throw new InputException(
        "cannot write "
            + output.name
            + ": that format holds one variable, and the layer "
            + output.layer
            + " has "
            + String.join(", ", parts.keySet())
            + (scenario.domain().grid().isPresent() ? "; write .nc, .zarr or .csv" : "; write .csv")
            + ", or give each a file of its own, as in -o "
            + first.getValue()
            + "="
            + first.getKey()
            + output.name.substring(output.name.lastIndexOf('.')));
  }

  /** Refuses stores that the caller gave, if together they need more than so many bytes. */
  void requireSpace(Collection<String> names, long free) {
    new StoreSizes(run)
        .require(
            planned.stream().filter(store -> names.contains(store.name())).toList(),
            new DiskSpace.Disk((double) free, 1));
  }

  private FileContents contents(Output output, DoubleConsumer space) {
    return new FileContents(run, output.layer, record(simulation.warnings(), false), space);
  }

  Map<String, Object> record() {
    return record(simulation.warnings(), true);
  }

  Parts split(OutputFiles files) {
    return new Parts(new TileLoop(run, scenario.tilesOrWhole(), files), files, found, this);
  }

  RunResult inTiles(OutputFiles files, int threads, Run.Progress progress) {
    TileLoop loop = new TileLoop(run, scenario.tiles().orElseThrow(), files);
    progress.show(0, loop.parts());
    Moments moments = loop.run(threads, done -> progress.show(done, loop.parts()));
    files.finish();
    return result(moments);
  }

  RunResult whole(
      OutputFiles files, int threads, Run.Progress progress, List<Run.Listener> listeners) {
    int steps = scenario.steps();
    int places = (int) scenario.domain().size();
    long size = run.across().isEmpty() && listeners.isEmpty() ? places : scenario.wholeSize();
    scenario
        .settings()
        .limit()
        .require(
            Double.BYTES * (double) size * AcrossSamples.arrays(run.across(), scenario.layers()),
            "the layers across samples");
    AcrossSamples across = new AcrossSamples(run.across(), scenario.layers(), (int) size);
    boolean all = !run.skipping() || !run.across().isEmpty() || !listeners.isEmpty();
    Object writers = new Object(); // they take one call at a time
    progress.show(0, run.samples() * steps);
    LongPredicate wanted =
        index -> {
          if (all) {
            return true;
          }
          synchronized (writers) {
            return IntStream.range(0, steps)
                .anyMatch(step -> files.wants(index * steps + step, OutputFiles.WHOLE));
          }
        };
    RunLoop.Sink sink =
        new RunLoop.Sink() {
          @Override
          public void write(long position, Sample values) {
            synchronized (writers) {
              files.write(position, OutputFiles.WHOLE, values);
            }
            progress.show(position - run.first() * steps + 1, run.samples() * steps);
          }

          @Override
          public void accept(long index, Sample sample) {
            across.add(sample);
            addDiagnostics(sample);
            listeners.forEach(listener -> listener.accept(index, sample));
          }
        };
    Moments moments = new RunLoop(run, wanted, sink).run(threads);
    run.across().forEach(layer -> summaries.put(layer, across.layer(layer)));
    Sample summary = layer -> requireNonNull(summaries.get(layer));
    for (int step = 0; step < steps; step++) {
      files.writeSummaries(
          step, OutputFiles.WHOLE, steps == 1 ? summary : summary.step(step, places));
    }
    files.finish();
    return result(moments);
  }

  private void addDiagnostics(Sample sample) {
    sample
        .diagnostics()
        .forEach(
            (name, value) -> diagnostics.merge(name, value / (double) run.samples(), Double::sum));
  }

  RunResult result(Moments moments) {
    List<String> warnings = Stream.concat(simulation.warnings().stream(), found.stream()).toList();
    double resumed =
        !run.skipping() || scenario.domain().size() == 0
            ? 0
            : 1
                - (moments.count() + moments.missing())
                    / (double) scenario.domain().size()
                    / scenario.steps()
                    / (double) run.samples();
    return new RunResult(
        run.seed(),
        run.samples(),
        moments,
        resumed,
        scenario.layers(),
        summaries,
        diagnostics,
        warnings,
        record(warnings, true));
  }

  private Map<String, Object> record(List<String> warnings, boolean named) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("version", ScenarioReader.FORMAT);
    record.put("release", Roughcast.release());
    record.putAll(scenario.written());
    record.put("samples", run.first() + run.samples());
    record.put("seed", run.seed());
    if (named) {
      Map<String, Object> layerByFile = new LinkedHashMap<>();
      outputs.forEach(output -> layerByFile.put(output.name, output.layer));
      record.put("outputs", layerByFile);
    }
    Map<String, Object> accuracy = simulation.accuracy(warnings);
    if (!diagnostics.isEmpty()) {
      accuracy.put("diagnostics", diagnostics);
    }
    record.put("accuracy", accuracy);
    return record;
  }
}
