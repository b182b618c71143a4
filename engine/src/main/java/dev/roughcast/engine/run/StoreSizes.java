package dev.roughcast.engine.run;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Store;
import dev.roughcast.api.format.StoreFormat;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.engine.output.DiskSpace;
import dev.roughcast.engine.output.OutputFiles;
import dev.roughcast.engine.plan.Tiles;
import dev.roughcast.numerics.quadrature.Kronecker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Refuses stores that their disk cannot hold. A store is compressed, by a few percent for a
 * Gaussian field and fiftyfold for a map of classes. So where the bare values would not fit, a few
 * tiles are drawn and written to nowhere, and their size is scaled up.
 */
public final class StoreSizes {
  /** A field can be flat in one part and rough in another, and each tile costs a second or so. */
  private static final int TRIAL_TILES = 4;

  /**
   * The steps of a trial hold this many values (8 MB), which is dozens of chunks of a small grid.
   */
  private static final int TRIAL_VALUES = 1 << 20;

  /** Covers the coordinates, the padding of chunks at the edges, and values that do not pack. */
  private static final double MOST_OVERHEAD = 2;

  /**
   * A store that is to be written.
   *
   * @param begun the local folder that may hold a part of it already
   */
  public record Planned(String name, String layer, StoreFormat format, Optional<Path> begun) {}

  private final RunPlan run;
  private final Tiles tiles;

  /** Prepares to measure the stores of a run on a grid. */
  public StoreSizes(RunPlan run) {
    this.run = run;
    tiles = run.scenario().tilesOrWhole();
  }

  /**
   * Checks the stores that share a disk.
   *
   * @throws InputException with the store that does not fit
   */
  public void require(List<Planned> stores, DiskSpace.Disk disk) {
    double width = run.scenario().settings().storage().float32() ? Float.BYTES : Double.BYTES;
    double perSample =
        width * (double) tiles.grid().size() + (double) disk.block() * (double) tiles.count();
    double samples =
        stores.stream()
                .mapToDouble(
                    store ->
                        samples(run, store) * run.scenario().layers().expanded(store.layer).size())
                .sum()
            * run.scenario().steps();
    if (disk.holds(MOST_OVERHEAD * perSample * samples)) {
      return;
    }
    Map<Planned, Double> sizes = measure(stores, disk.block());
    for (Planned store : stores) {
      store.begun.ifPresent(
          folder -> disk.credit(OutputFiles.writing(store.name, () -> held(folder, disk.block()))));
    }
    sizes.forEach(
        (store, bytes) ->
            OutputFiles.writing(
                store.name,
                () -> {
                  disk.require(store.name, bytes);
                  return bytes;
                }));
  }

  private static double samples(RunPlan run, Planned store) {
    return run.scenario().layers().isAcross(store.layer) ? 1 : (double) run.samples();
  }

  private Map<Planned, Double> measure(List<Planned> stores, long block) {
    // Two samples cost as much as one, and are the fewest that have a standard deviation.
    RunPlan trial =
        new RunPlan(
            run.scenario(),
            0,
            Math.min(2, run.samples()),
            run.seed(),
            run.layers(),
            run.across(),
            false,
            warning -> {});
    Map<Planned, Counter> counters = new LinkedHashMap<>();
    double share;
    try (OutputFiles files = new OutputFiles(true)) {
      for (Planned store : stores) {
        Counter counter = new Counter(block, new LongAdder());
        counters.put(store, counter);
        files.open(
            store.name,
            store.format,
            counter,
            new FileContents(trial, store.layer, Map.of(), bytes -> {}));
      }
      share =
          run.scenario().steps() > 1 ? writeSomeSteps(trial, files) : writeSomeTiles(trial, files);
    }
    Map<Planned, Double> sizes = new LinkedHashMap<>();
    counters.forEach(
        (store, counter) ->
            sizes.put(
                store,
                counter.bytes.doubleValue() / share * samples(run, store) / samples(trial, store)));
    return sizes;
  }

  /** Returns the share of a sample that has been written. */
  private double writeSomeTiles(RunPlan trial, OutputFiles files) {
    TileLoop loop = new TileLoop(trial, tiles, files);
    double nodes = 0;
    for (long tile :
        LongStream.range(0, TRIAL_TILES)
            .map(n -> (long) (Kronecker.fraction(n) * (double) tiles.count()))
            .distinct()
            .toArray()) {
      loop.run(tile, tile + 1);
      nodes += tiles.tile(tile).size();
    }
    return nodes / (double) tiles.grid().size();
  }

  /** Does the same with the first steps, since a sample may make its steps one from another. */
  private double writeSomeSteps(RunPlan trial, OutputFiles files) {
    Tile whole = Tile.whole(tiles.grid());
    int all = run.scenario().steps();
    int steps = Math.min(all, (TRIAL_VALUES - 1) / whole.size() + 1);
    AcrossSamples across =
        new AcrossSamples(run.across(), run.scenario().layers(), steps * whole.size());
    Map<String, double[]> sources = new HashMap<>();
    for (String layer : run.across()) {
      sources.computeIfAbsent(
          run.scenario().layers().source(layer), any -> new double[steps * whole.size()]);
    }
    Sampler sampler = trial.sampler(Workers.SERIAL, new double[3]);
    for (long index = 0; index < trial.samples(); index++) {
      Sample sample = sampler.draw(index);
      for (int step = 0; step < steps; step++) {
        Sample values = sample.step(step, whole.size());
        int from = step * whole.size();
        sources.forEach(
            (source, kept) -> System.arraycopy(values.layer(source), 0, kept, from, whole.size()));
        files.write(index * all + step, whole, values);
      }
      across.add(layer -> requireNonNull(sources.get(layer)));
    }
    Map<String, double[]> layers = new HashMap<>();
    Sample summary = layer -> layers.computeIfAbsent(layer, across::layer);
    for (int step = 0; step < steps; step++) {
      files.writeSummaries(step, whole, summary.step(step, whole.size()));
    }
    return (double) steps / all;
  }

  private static double held(Path folder, long block) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .mapToDouble(file -> (double) inBlocks(file.toFile().length(), block))
          .sum();
    }
  }

  private static long inBlocks(long bytes, long block) {
    return (bytes + block - 1) / block * block;
  }

  /** A store that keeps only the room that its entries would take. */
  private record Counter(long block, LongAdder bytes) implements Store {
    @Override
    public void put(String key, byte[] entry) {
      bytes.add(inBlocks(entry.length, block));
    }

    @Override
    public Optional<byte[]> get(String key) {
      return Optional.empty();
    }

    @Override
    public boolean has(String key) {
      return false;
    }
  }
}
