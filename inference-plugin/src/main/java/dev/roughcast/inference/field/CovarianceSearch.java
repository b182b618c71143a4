package dev.roughcast.inference.field;

import static dev.roughcast.inference.field.Unknowns.NUGGET;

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
final class CovarianceSearch {
  /** The search tries every corner of a box in the shapes, and every subset of the variances. */
  private static final int MOST_UNKNOWNS = 14;

  /**
   * A covariance with its weighted misfit.
   *
   * @param atLimit the keys that ended at a limit of the search
   * @param vanished the variances that came out as 0
   */
  record Fit(Spec covariance, double misfit, List<String> atLimit, List<String> vanished) {}

  private final Unknowns unknowns;
  private final Context context;
  private final List<Semivariances.Bin> bins;
  private final double[] weights;
  private final boolean turned;
  private final boolean nugget;
  private final boolean complete;

  CovarianceSearch(
      Spec stated,
      Semivariances variogram,
      ToDoubleFunction<Semivariances.Bin> weight,
      Context context) {
    this.context = context;
    bins = variogram.bins();
    weights = bins.stream().mapToDouble(weight).toArray();
    double nearest = bins.stream().mapToDouble(Semivariances.Bin::distance).min().orElseThrow();
    unknowns =
        new Unknowns(
            stated,
            x -> SimplexSearch.between(x, nearest / 30, 30 * variogram.maxDistance()),
            context);
    turned = variogram.directions() >= 3 && !stated.values().containsKey("anisotropy");
    nugget = !stated.values().containsKey(NUGGET);
    complete = nugget && unknowns.sills().equals(List.of(Unknowns.VARIANCE));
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
    return unknowns.free().size() + (turned ? 2 : 0);
  }

  int unknowns() {
    return searched() + unknowns.sills().size() + (nugget ? 1 : 0);
  }

  Fit fit() {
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
    return turned
        ? spec.with(
            "anisotropy",
            new TreeMap<>(
                Map.of(
                    "ratios",
                    List.of(SimplexSearch.between(x[first], 0.02, 1)),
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

  private Fit trial(double[] x) {
    List<String> sills = unknowns.sills();
    double[] fixed = complete ? new double[bins.size()] : semivariances(at(x, path -> 0));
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
    for (String key : List.of(Unknowns.VARIANCE, NUGGET)) {
      spec =
          spec.values().get(key) instanceof Number stated
              ? spec.with(key, stated.doubleValue())
              : spec;
    }
    return new Fit(
        nugget ? spec.with(NUGGET, best.factors()[sills.size()]) : spec,
        best.misfit(),
        IntStream.range(0, unknowns.free().size())
            .filter(i -> SimplexSearch.atEnd(x[i]))
            .mapToObj(i -> unknowns.free().get(i).path())
            .toList(),
        sills.stream().filter(path -> best.factors()[sills.indexOf(path)] == 0).toList());
  }
}
