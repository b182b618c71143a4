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
final class SparseWeighting extends LatticeWeighting {
  /**
   * A search returns to the same few places, so the last places' weights are kept, up to this many
   * weights.
   */
  private static final long KEPT_WEIGHTS = 1 << 23;

  private final Function<double[], PlaceWeights> weightsAt;
  private final Map<List<Double>, PlaceWeights> kept = new LinkedHashMap<>(16, 0.75f, true);

  SparseWeighting(
      HeldFactors held,
      CellLattice cells,
      double[] beyond,
      Function<double[], PlaceWeights> weightsAt) {
    super(held, cells.origin(), beyond);
    this.weightsAt = weightsAt;
  }

  PlaceWeights placeWeights(double[] place) {
    PlaceWeights placeWeights =
        kept.computeIfAbsent(List.of(place[0], place[1], place[2]), any -> weightsAt.apply(place));
    while (kept.size() > 2 && (long) kept.size() * placeWeights.weights().length > KEPT_WEIGHTS) {
      kept.remove(kept.keySet().iterator().next());
    }
    return placeWeights;
  }

  @Override
  public double unitCovariance(double[] a, double[] b) {
    Tiling tiling = tiling(a);
    return tiling.cellVolume() * Arrays.stream(tiling.tabulate(products(a, b))).sum();
  }

  @Override
  protected Tiling tiling(double[] place) {
    return placeWeights(place).tiling();
  }

  @Override
  protected Tiling.Values products(double[] a, double[] b) {
    return placeWeights(a).products(placeWeights(b));
  }
}
