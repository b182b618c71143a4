package dev.roughcast.schemes.movingaverage.levels;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.schemes.movingaverage.convolution.StencilFilter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The multilevel sum, for one or two fields at once. Noise is carried up from level to level, each
 * level is convolved with its share of the kernel, and the results are carried down and added. One
 * thread drives it.
 *
 * <p>Noise goes up by the transpose of the interpolation, which lets a coarse level see where in
 * its cells the noise lay. Where the field is also wanted on a coarser level, that level sums the
 * noise cell by cell, and convolves it a second time, as if it were the first level.
 */
public final class LevelConvolution {
  /** The noise of the rings. */
  @FunctionalInterface
  public interface Rings {
    /**
     * Fills the start of a row with a run of a ring's cells along x.
     *
     * @param position the level's position among all
     * @param first the run's first cell, counted from the first of the level's core
     */
    void fill(int worker, int position, int[] first, double[] row, int count);
  }

  private final Levels levels;
  private final int parts;
  private final LevelTransfer transfer;
  private final List<StencilFilter> shares;
  private final Map<Integer, StencilFilter> sums = new HashMap<>();
  private final double[][] runs;

  /** Prepares for so many parts. Any stencils on the same levels may be used later. */
  public LevelConvolution(LevelStencils stencils, int parts, Workers workers) {
    levels = stencils.levels();
    this.parts = parts;
    transfer = new LevelTransfer(workers);
    IntFunction<StencilFilter> filter =
        position -> {
          Level level = levels.all().get(position);
          return new StencilFilter(
              levels.coreGrid(level), level.half(), stencils.torus(position), parts, workers);
        };
    shares = IntStream.range(0, stencils.shares().size()).mapToObj(filter).toList();
    IntStream.rangeClosed(1, stencils.lastOutput())
        .forEach(position -> sums.put(position, filter.apply(position)));
    runs =
        new double[workers.count()]
            [levels.all().stream()
                .mapToInt(level -> level.region().count()[0])
                .max()
                .orElseThrow()];
  }

  private int position(Level level) {
    return level.number() - levels.finest().number();
  }

  /**
   * Makes the spectra that are still missing. That uses the filters, so it must come before {@link
   * #load}.
   */
  public void prepare(LevelStencils stencils) {
    stencils.shares().forEach(term -> term.spectrum(shares.get(position(term.level()))));
    stencils.outputs().forEach(term -> term.spectrum(giving(term.level())));
  }

  /** Loads one part's noise, and carries it up. */
  public void load(int part, Rings rings) {
    shares.get(0).load(part, ring(0, rings));
    CellValues summed = noise(shares.get(0), levels.finest(), part);
    for (int position = 1; position < levels.all().size(); position++) {
      Level level = levels.all().get(position);
      boolean[] doubles = levels.lattices().doubles(level.number() - 1);
      StencilFilter sum = sums.get(position);
      StencilFilter share = position < shares.size() ? shares.get(position) : null;
      if (share != null) {
        share.load(part, ring(position, rings));
      }
      if (sum != null) {
        int width = level.region().count()[0];
        sum.load(
            part,
            share == null
                ? ring(position, rings)
                : (worker, row, j, k) -> System.arraycopy(share.row(part, j, k), 0, row, 0, width));
        transfer.addSums(summed, noise(sum, level, part), doubles);
        summed = noise(sum, level, part);
      }
      if (share != null) {
        transfer.addShares(
            noise(shares.get(position - 1), levels.all().get(position - 1), part),
            noise(share, level, part),
            doubles);
      }
    }
  }

  /** Returns what writes a level's ring, and zeros where finer cells will add their noise. */
  private StencilFilter.RowSource ring(int position, Rings rings) {
    Level level = levels.all().get(position);
    int[] core = level.core().first();
    int margin = level.half()[0];
    if (level.covered().isEmpty()) {
      return (worker, row, j, k) ->
          rings.fill(worker, position, new int[] {-margin, j, k}, row, level.region().count()[0]);
    }
    return (worker, row, j, k) -> {
      Arrays.fill(row, 0);
      level.forEachRun(
          core[1] + j,
          core[2] + k,
          (from, count) -> {
            rings.fill(worker, position, new int[] {from - margin, j, k}, runs[worker], count);
            System.arraycopy(runs[worker], 0, row, from, count);
          });
    };
  }

  /**
   * Convolves each level, and carries the results down.
   *
   * @param jumps whether the noise may have jumps that are too large for a transform
   */
  public void convolve(LevelStencils stencils, boolean jumps) {
    stencils.shares().forEach(term -> filter(shares.get(position(term.level())), term, jumps));
    stencils.outputs().forEach(term -> filter(giving(term.level()), term, jumps));
    for (int position = shares.size() - 2; position >= 0; position--) {
      Level level = levels.all().get(position);
      boolean[] doubles = levels.lattices().doubles(level.number());
      for (int part = 0; part < parts; part++) {
        CellValues coarser = result(shares.get(position + 1), levels.all().get(position + 1), part);
        transfer.addInterpolated(
            coarser, result(shares.get(position), level, part), level.wanted(), doubles);
        if (level.output().isPresent()) {
          transfer.addInterpolated(coarser, field(level, part), level.output().get(), doubles);
        }
      }
    }
  }

  private static void filter(StencilFilter filter, LevelStencils.Term term, boolean jumps) {
    if (jumps) {
      filter.filterJumps(term.spectrum(filter), term.stencil());
    } else {
      filter.filter(term.spectrum(filter));
    }
  }

  /** Returns the filter that holds the field on the first level, or on one that has an output. */
  public StencilFilter giving(Level level) {
    return sums.getOrDefault(position(level), shares.get(0));
  }

  /** Returns one part's field on such a level. It is right on the cells that were asked for. */
  public CellValues field(Level level, int part) {
    return result(giving(level), level, part);
  }

  private static CellValues noise(StencilFilter filter, Level level, int part) {
    return new CellValues(level.region(), result(filter, level, part).rows());
  }

  private static CellValues result(StencilFilter filter, Level level, int part) {
    CellBox core = level.core();
    return new CellValues(
        core, (j, k) -> filter.row(part, j - core.first()[1], k - core.first()[2]));
  }
}
