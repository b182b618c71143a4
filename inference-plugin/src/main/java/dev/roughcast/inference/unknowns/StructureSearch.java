package dev.roughcast.inference.unknowns;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Searches for the scales and shapes of several covariances, which share one anisotropy. */
public final class StructureSearch {
  /** The anisotropy is sought this far beyond isotropy and the data's flatness: a ratio of 50. */
  private static final double ANISOTROPY_REACH = Math.log(50);

  /** A simplex that follows a search of fewer numbers starts with this share of each range. */
  private static final double SECOND_STEP = 0.05;

  /** The search starts from every corner of a box, which doubles the work with each number. */
  private static final int MOST_NUMBERS = 8;

  /**
   * A scale is sought from the nearest class's distance over this, to the furthest times it.
   * Beyond, one structure looks like a nugget or like any other long one, and its sills run away.
   */
  private static final double SCALE_MARGIN = 3;

  /**
   * The best covariances.
   *
   * @param atLimit for each, the keys that ended at a limit of the search
   */
  public record Found(List<Spec> structures, List<List<String>> atLimit) {}

  private final List<FreeParameters> unknowns;
  private final FreeAnisotropy anisotropy;
  private final double[] layers;
  private final int shapes;

  /**
   * Finds the unknowns of covariances that are to have the variance 1.
   *
   * @param key the key that states them, to which a problem is laid
   * @param flatness the height of 3-D data over their width
   * @param nearest the distance of the variograms' first class
   * @param furthest that of their last
   */
  public StructureSearch(
      String key,
      List<Spec> stated,
      FreeAnisotropy anisotropy,
      double flatness,
      double nearest,
      double furthest,
      Context context) {
    SearchRanges ranges =
        SearchRanges.ofLengths(
            x -> SimplexSearch.between(x, nearest / SCALE_MARGIN, SCALE_MARGIN * furthest));
    unknowns =
        stated.stream()
            .map(own -> InputException.within(key, () -> new FreeParameters(own, ranges, context)))
            .toList();
    this.anisotropy = anisotropy;
    layers = anisotropy.layers(flatness);
    shapes = unknowns.stream().mapToInt(own -> own.free().size()).sum();
    if (shapes > MOST_NUMBERS) {
      throw new InputException(
          "there are "
              + shapes
              + " scales and shapes to find, and a fit takes "
              + MOST_NUMBERS
              + "; use fewer covariances, or state some of their keys");
    }
    // A stated key that is wrong is reported here.
    for (Spec own : at(new double[count()])) {
      if (context.create(key, Covariance.KIND, own).local().isPresent()) {
        throw InputException.at(
            key,
            "changes from place to place, so it has no one variogram to fit; use one such as"
                + " spherical or matern");
      }
    }
  }

  /** Returns how many numbers are searched for. */
  public int count() {
    return shapes + anisotropy.count();
  }

  /** Returns the covariances with the least misfit. */
  public Found minimise(ToDoubleFunction<List<Spec>> misfit) {
    ToDoubleFunction<double[]> safe =
        x -> {
          try {
            return misfit.applyAsDouble(at(Arrays.copyOf(x, count())));
          } catch (InputException invalid) {
            return Double.NaN;
          }
        };
    // A lattice in all the numbers is too coarse, so circles or level layers are fitted first.
    int first = anisotropy == FreeAnisotropy.ELLIPSE ? shapes : Math.min(count(), shapes + 1);
    double[] start = Arrays.copyOf(SimplexSearch.minimise(first, safe), count());
    double[] best = first == count() ? start : SimplexSearch.refine(start, SECOND_STEP, safe);
    List<List<String>> atLimit = new ArrayList<>();
    int next = 0;
    for (FreeParameters own : unknowns) {
      List<String> keys = new ArrayList<>();
      for (FreeParameters.Searched number : own.free()) {
        if (number.atLimit(best[next++])) {
          keys.add(number.path());
        }
      }
      if (Arrays.stream(best, shapes, count()).anyMatch(SimplexSearch::atEnd)) {
        keys.add(FreeAnisotropy.KEY);
      }
      atLimit.add(keys);
    }
    return new Found(at(best), atLimit);
  }

  private List<Spec> at(double[] x) {
    double[] coordinates = new double[layers.length];
    Arrays.setAll(
        coordinates, i -> layers[i] / 2 + (layers[i] / 2 + ANISOTROPY_REACH) * x[shapes + i]);
    FreeAnisotropy.Axes axes = anisotropy.at(coordinates);
    List<Spec> structures = new ArrayList<>();
    int from = 0;
    for (FreeParameters own : unknowns) {
      int to = from + own.free().size();
      structures.add(axes.on(own.at(Arrays.copyOfRange(x, from, to), axes.stretch(), path -> 1)));
      from = to;
    }
    return structures;
  }
}
