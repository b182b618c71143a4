package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.schemes.movingaverage.error.LatticeWeighting;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Weights that differ from place to place, for the probes. Not thread-safe. */
final class PatchWeighting extends LatticeWeighting {
  /**
   * A hunt returns to the same few places, so the last patches are kept, up to this many weights.
   */
  private static final long KEPT_WEIGHTS = 1 << 23;

  private final Function<double[], Patch> patches;
  private final Map<List<Double>, Patch> kept = new LinkedHashMap<>(16, 0.75f, true);

  PatchWeighting(
      HeldFactors held, CellLattice cells, double[] beyond, Function<double[], Patch> patches) {
    super(held, cells.origin(), beyond);
    this.patches = patches;
  }

  Patch patch(double[] place) {
    Patch patch =
        kept.computeIfAbsent(List.of(place[0], place[1], place[2]), any -> patches.apply(place));
    while (kept.size() > 2 && (long) kept.size() * patch.weights().length > KEPT_WEIGHTS) {
      kept.remove(kept.keySet().iterator().next());
    }
    return patch;
  }

  @Override
  public double unitCovariance(double[] a, double[] b) {
    Tiling tiling = tiling(a);
    return tiling.cellVolume() * Arrays.stream(tiling.tabulate(products(a, b))).sum();
  }

  @Override
  protected Tiling tiling(double[] place) {
    return patch(place).tiling();
  }

  @Override
  protected Tiling.Values products(double[] a, double[] b) {
    return patch(a).products(patch(b));
  }
}
