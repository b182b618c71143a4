package dev.roughcast.schemes.movingaverage.levels;

import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The stencils into which a splitting cuts a kernel, or its square. Each is made when it is first
 * wanted. Not thread-safe.
 */
public final class KernelShares {
  /** Gives the whole kernel on a level's cells, as a scheme with that level alone would. */
  @FunctionalInterface
  public interface Whole {
    /** Returns its stencil, which must fill the level's half-widths. */
    Stencil on(int level, KernelCells cells);
  }

  private final KernelIntegrals integrals;
  private final Splitting splitting;
  private final SpatialFunction g;
  private final Whole whole;
  private final Map<Integer, Stencil> wholes = new HashMap<>();
  private final Map<Integer, Stencil> firsts = new HashMap<>();
  private final Map<Integer, Stencil> laters = new HashMap<>();

  /** Prepares to cut a kernel. */
  public KernelShares(KernelIntegrals integrals, Splitting splitting, Whole whole) {
    this(integrals, splitting, integrals.values(), whole);
  }

  private KernelShares(
      KernelIntegrals integrals, Splitting splitting, SpatialFunction g, Whole whole) {
    this.integrals = integrals;
    this.splitting = splitting;
    this.g = g;
    this.whole = whole;
  }

  /**
   * Returns the shares of the kernel's square, which turn the cells' variances into the field's.
   */
  public KernelShares squared() {
    return new KernelShares(
        integrals,
        splitting,
        (x, y, z) -> {
          double value = g.at(x, y, z);
          return value * value;
        },
        (level, cells) -> Stencil.of(whole(level).reach(), whole(level).squaredWeights()));
  }

  /** Returns the whole kernel on a level's cells, as far as the level's stencil goes. */
  public Stencil whole(int level) {
    return wholes.computeIfAbsent(level, any -> whole.on(level, cells(level)));
  }

  /** Returns the share of a level that has no finer one: all that the next level does not see. */
  public Stencil first(int level) {
    return firsts.computeIfAbsent(
        level,
        any -> {
          Stencil all = whole(level);
          double[] share = beyond(level, all.reach());
          Arrays.setAll(share, j -> all.weights()[j] - share[j]);
          return new Stencil(all.reach(), share, all.near(), all.residuals());
        });
  }

  /**
   * Returns the share of a level that follows a finer one: what it sees, less what the next does.
   */
  public Stencil later(int level) {
    return laters.computeIfAbsent(
        level,
        any -> {
          Offsets offsets = new Offsets(splitting.half(level));
          boolean[] interpolated = splitting.lattices().doubles(level - 1);
          Offsets wider =
              new Offsets(
                  IntStream.range(0, 3)
                      .map(axis -> offsets.half()[axis] + (interpolated[axis] ? 2 : 0))
                      .toArray());
          double[] seen = smoothed(level, level, wider);
          double[] next = beyond(level, wider);
          Arrays.setAll(seen, j -> seen[j] - next[j]);
          return Stencil.of(offsets, Lagrange.sharpened(seen, wider, offsets));
        });
  }

  /** Returns the share of each level that has one, among some. */
  public List<Stencil> of(Levels levels) {
    return levels.sharing().stream()
        .map(level -> level.covered().isEmpty() ? first(level.number()) : later(level.number()))
        .toList();
  }

  /** Returns what the coarser levels sum, at some offsets on this level's cells. */
  private double[] beyond(int level, Offsets offsets) {
    return level < splitting.top()
        ? smoothed(level + 1, level, offsets)
        : new double[offsets.count()];
  }

  /** Returns the kernel as one level sees it, at some offsets on another's cells. */
  private double[] smoothed(int seenBy, int level, Offsets offsets) {
    KernelCells cells = cells(level);
    SpatialFunction smooth =
        new SmoothedKernel(
            g,
            cells.metric(),
            integrals.values().table().isPresent(),
            integrals.dimension(),
            splitting.radius(seenBy));
    return cells.weights(offsets, (i, j, k) -> cells.atMidpoint(smooth, i, j, k));
  }

  private KernelCells cells(int level) {
    return new KernelCells(integrals, splitting.lattices().grid(level, CellBox.of(new int[3])));
  }
}
