package dev.roughcast.inference.variogram;

import static dev.roughcast.inference.variogram.FreeParameters.NUGGET;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.optimise.NonNegativeLeastSquares;
import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Weighted least squares on a variogram, over whatever numbers a covariance's provider declares.
 * The variances and the nugget enter linearly, and are solved for at each trial of the others.
 */
final class VariogramLeastSquares {
  /**
   * A scale is sought up to this factor beyond the bins' distances. Further out the bins see only a
   * nugget or a power, whatever the scale.
   */
  private static final double SCALE_MARGIN = 30;

  /** The least ratio of the shortest range to the longest that is tried. */
  private static final double LEAST_RATIO = 0.02;

  /** The search tries every corner of a box in the shapes, and every subset of the variances. */
  private static final int MOST_UNKNOWNS = 14;

  /**
   * A covariance with its weighted misfit.
   *
   * @param atLimit the keys that ended at a limit of the search
   * @param vanished the variances that came out as 0
   */
  record Solution(Spec covariance, double misfit, List<String> atLimit, List<String> vanished) {}

  private final FreeParameters unknowns;
  private final Context context;
  private final List<EmpiricalVariogram.Bin> bins;
  private final double[] weights;
  private final boolean fitsAnisotropy;
  private final boolean nugget;
  private final boolean nothingFixed;

  VariogramLeastSquares(
      Spec stated,
      EmpiricalVariogram variogram,
      ToDoubleFunction<EmpiricalVariogram.Bin> weight,
      Context context) {
    this.context = context;
    bins = variogram.bins();
    weights = bins.stream().mapToDouble(weight).toArray();
    double nearest =
        bins.stream().mapToDouble(EmpiricalVariogram.Bin::distance).min().orElseThrow();
    unknowns =
        new FreeParameters(
            stated,
            x ->
                SimplexSearch.between(
                    x, nearest / SCALE_MARGIN, SCALE_MARGIN * variogram.maxDistance()),
            context);
    fitsAnisotropy = variogram.directions() >= 3 && !stated.values().containsKey("anisotropy");
    nugget = !stated.values().containsKey(NUGGET);
    nothingFixed = nugget && unknowns.sills().equals(List.of(FreeParameters.VARIANCE));
    if (unknowns() > MOST_UNKNOWNS) {
      throw new InputException(
          "there are "
              + unknowns()
              + " unknowns, and a fit takes "
              + MOST_UNKNOWNS
              + "; use fewer terms, or state some of their keys");
    }
  }

  private int searched() {
    return unknowns.free().size() + (fitsAnisotropy ? 2 : 0);
  }

  int unknowns() {
    return searched() + unknowns.sills().size() + (nugget ? 1 : 0);
  }

  Solution fit() {
    trial(new double[searched()]); // a stated key that is wrong is reported here
    return trial(
        SimplexSearch.minimise(
            searched(),
            x -> {
              try {
                return trial(x).misfit;
              } catch (InputException invalid) {
                return Double.NaN;
              }
            }));
  }

  private Spec at(double[] x, ToDoubleFunction<String> sill) {
    Spec spec = unknowns.at(x, sill);
    int first = unknowns.free().size();
    return fitsAnisotropy
        ? spec.with(
            "anisotropy",
            new TreeMap<>(
                Map.of(
                    "ratios",
                    List.of(SimplexSearch.between(x[first], LEAST_RATIO, 1)),
                    "angles",
                    List.of((270 + 120 * x[first + 1]) % 180))))
        : spec;
  }

  private double[] semivariances(Spec spec) {
    Covariance model = context.create("model", Covariance.KIND, spec);
    return bins.stream()
        .mapToDouble(bin -> bin.of(model, bin.distance(), context.dimension()))
        .toArray();
  }

  private Solution trial(double[] x) {
    List<String> sills = unknowns.sills();
    double[] fixed = nothingFixed ? new double[bins.size()] : semivariances(at(x, path -> 0));
    // A unit of the stated part's size keeps its digits when that part is taken off again.
    double largest = Arrays.stream(fixed).max().orElseThrow();
    double unit = largest > 0 ? largest : 1;
    List<double[]> columns = new ArrayList<>();
    for (String sill : sills) {
      double[] column = semivariances(at(x, path -> path.equals(sill) ? unit : 0));
      Arrays.setAll(column, i -> (column[i] - fixed[i]) / unit);
      columns.add(column);
    }
    if (nugget) {
      columns.add(bins.stream().mapToDouble(bin -> 1).toArray());
    }
    double[] rest = new double[fixed.length];
    Arrays.setAll(rest, i -> bins.get(i).semivariance() - fixed[i]);
    NonNegativeLeastSquares best = NonNegativeLeastSquares.solve(columns, rest, weights);
    Spec spec = at(x, path -> best.factors()[sills.indexOf(path)]);
    for (String key : List.of(FreeParameters.VARIANCE, NUGGET)) {
      spec =
          spec.values().get(key) instanceof Number stated
              ? spec.with(key, stated.doubleValue())
              : spec;
    }
    return new Solution(
        nugget ? spec.with(NUGGET, best.factors()[sills.size()]) : spec,
        best.misfit(),
        IntStream.range(0, unknowns.free().size())
            .filter(i -> SimplexSearch.atEnd(x[i]))
            .mapToObj(i -> unknowns.free().get(i).path())
            .toList(),
        sills.stream().filter(path -> best.factors()[sills.indexOf(path)] == 0).toList());
  }
}
