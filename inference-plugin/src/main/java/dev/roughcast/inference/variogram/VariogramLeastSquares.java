package dev.roughcast.inference.variogram;

import static dev.roughcast.inference.unknowns.FreeParameters.NUGGET;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.unknowns.FittedCovariance;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.optimise.NonNegativeLeastSquares;
import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /**
   * The anisotropy's coordinates are sought this far beyond isotropy and the data's own flatness,
   * which is a ratio of 50.
   */
  private static final double ANISOTROPY_REACH = Math.log(50);

  /** The simplex that tilts and stretches layers starts with this share of each number's range. */
  private static final double TILT_STEP = 0.05;

  /** The search tries every corner of a box in the shapes, and every subset of the variances. */
  private static final int MOST_UNKNOWNS = 14;

  private record Solution(FittedCovariance fit, double misfit) {}

  private final FreeParameters unknowns;
  private final Context context;
  private final List<EmpiricalVariogram.Bin> bins;
  private final double[] weights;
  private final FreeAnisotropy anisotropy;
  private final double[] layers;
  private final boolean nugget;
  private final boolean nothingFixed;

  VariogramLeastSquares(
      Spec stated,
      FreeAnisotropy anisotropy,
      double flatness,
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
    this.anisotropy = anisotropy;
    layers = anisotropy.layers(flatness);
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
    trial(new double[searched()]); // a stated key that is wrong is reported here
  }

  private int searched() {
    return unknowns.free().size() + anisotropy.count();
  }

  int unknowns() {
    return searched() + unknowns.sills().size() + (nugget ? 1 : 0);
  }

  FittedCovariance fit() {
    if (anisotropy != FreeAnisotropy.ELLIPSOID) {
      return trial(SimplexSearch.minimise(searched(), this::misfit)).fit;
    }
    // A lattice in so many numbers is too coarse, so level layers are fitted first.
    double[] level =
        SimplexSearch.minimise(
            unknowns.free().size() + 1, x -> misfit(Arrays.copyOf(x, searched())));
    return trial(SimplexSearch.refine(Arrays.copyOf(level, searched()), TILT_STEP, this::misfit))
        .fit;
  }

  private double misfit(double[] x) {
    try {
      return trial(x).misfit;
    } catch (InputException invalid) {
      return Double.NaN;
    }
  }

  private Spec at(double[] x, ToDoubleFunction<String> sill) {
    double[] coordinates = new double[layers.length];
    Arrays.setAll(
        coordinates,
        i -> layers[i] / 2 + (layers[i] / 2 + ANISOTROPY_REACH) * x[unknowns.free().size() + i]);
    FreeAnisotropy.Axes axes = anisotropy.at(coordinates);
    return axes.on(unknowns.at(x, axes.stretch(), sill));
  }

  private double[] semivariances(Spec spec) {
    Covariance model = context.create("model", Covariance.KIND, spec);
    LagEvaluator table = new LagEvaluator(model, 3);
    // In 3-D an anisotropic model is needed at thousands of lags, which repays a table of it.
    Covariance quick =
        context.dimension() == 3 && !table.metric().equals(Metric.EUCLIDEAN)
            ? lag -> table.at(lag[0], lag[1], lag[2])
            : model;
    return bins.stream()
        .mapToDouble(bin -> bin.of(quick, bin.distance(), context.dimension()))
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
        new FittedCovariance(
            nugget ? spec.with(NUGGET, best.factors()[sills.size()]) : spec,
            unknowns(),
            IntStream.range(0, searched())
                .filter(i -> SimplexSearch.atEnd(x[i]))
                .mapToObj(
                    i ->
                        i < unknowns.free().size()
                            ? unknowns.free().get(i).path()
                            : FreeAnisotropy.KEY)
                .distinct()
                .toList(),
            sills.stream().filter(path -> best.factors()[sills.indexOf(path)] == 0).toList()),
        best.misfit());
  }
}
