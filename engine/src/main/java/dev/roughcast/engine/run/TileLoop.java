package dev.roughcast.engine.run;

import dev.roughcast.api.format.Tile;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.engine.output.OutputFiles;
import dev.roughcast.engine.plan.Tiles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * A run cut into parts that share nothing, to be done in any order and anywhere. A part is a tile
 * with two of its samples, or with all of them if there are layers across samples.
 */
public final class TileLoop {
  private final RunPlan run;
  private final Tiles tiles;
  private final OutputFiles files;
  private final long perPart;
  private final long perTile;
  private final SortedMap<Long, Moments> early = new TreeMap<>();
  private long merged;
  private Moments moments = Moments.NONE;

  /** Prepares the parts. */
  public TileLoop(RunPlan run, Tiles tiles, OutputFiles files) {
    this.run = run;
    this.tiles = tiles;
    this.files = files;
    perPart = run.across().isEmpty() ? 2 : run.samples();
    perTile = (run.samples() - 1) / perPart + 1;
  }

  /** Returns the number of parts. */
  public long parts() {
    return (long) ((double) tiles.count() * (double) perTile);
  }

  /** Does every part, and returns the moments of the field. */
  public Moments run(int threads, LongConsumer progress) {
    AtomicLong next = new AtomicLong();
    Samplers.run(
        run.scenario(),
        threads,
        parts(),
        () -> next.set(parts()),
        workers -> {
          Worker worker = new Worker(workers);
          for (long part = next.getAndIncrement(); part < parts(); part = next.getAndIncrement()) {
            merge(part, worker.run(part), progress);
          }
        });
    return moments;
  }

  /** Does some parts on the calling thread. */
  public Moments run(long from, long to) {
    Worker worker = new Worker(Workers.SERIAL);
    return LongStream.range(from, to).mapToObj(worker::run).reduce(Moments.NONE, Moments::plus);
  }

  /** Adds the moments in the parts' order, so that they do not depend on the threads. */
  private synchronized void merge(long part, Moments own, LongConsumer progress) {
    early.put(part, own);
    for (Moments next = early.remove(merged); next != null; next = early.remove(merged)) {
      moments = moments.plus(next);
      merged++;
    }
    progress.accept(merged + early.size());
  }

  /** One sampler, which is moved from tile to tile. */
  private final class Worker {
    private final double[] shift = new double[3];
    private final Map<String, double[]> cropped = new HashMap<>();
    private final int size = (int) tiles.window().size();
    private final Sampler sampler;

    Worker(Workers workers) {
      sampler = run.sampler(workers, shift);
    }

    Moments run(long part) {
      Tile tile = tiles.tile(part / perTile);
      Arrays.setAll(shift, axis -> tiles.shift(tile, axis));
      AcrossSamples across = new AcrossSamples(run.across(), run.scenario().layers(), tile.size());
      Moments own = Moments.NONE;
      boolean summarising = !run.skipping() || files.wantsSummaries(tile);
      long first = part % perTile * perPart;
      for (long index = first; index < Math.min(run.samples(), first + perPart); index++) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the run was interrupted");
        }
        if (summarising || files.wants(index, tile)) {
          Sample sample = crop(tile, sampler.draw(index));
          own = own.plus(run.check(index, sample, tile.size()));
          files.write(index, tile, sample);
          across.add(sample);
        }
      }
      if (summarising) {
        files.writeSummaries(0, tile, across::layer);
      }
      return own;
    }

    private Sample crop(Tile tile, Sample window) {
      Set<String> done = new HashSet<>();
      return tile.size() == size
          ? window
          : layer -> {
            double[] values = cropped.computeIfAbsent(layer, name -> new double[size]);
            if (done.add(layer)) {
              tiles.crop(tile, window.layer(layer), values);
            }
            return values;
          };
    }
  }
}
