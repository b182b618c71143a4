package dev.roughcast.inference.variogram;

import static dev.roughcast.inference.unknowns.FreeParameters.NUGGET;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.unknowns.FittedCovariance;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.numerics.optimise.NonNegativeLeastSquares;
import dev.roughcast.numerics.optimise.SimplexSearch;
import dev.roughcast.support.text.NumberText;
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
   * The anisotropy's coordinates are sought this far beyond isotropy and the data's own flatness,
   * which is a ratio of 50.
   */
  private static final double ANISOTROPY_REACH = Math.log(50);

  /**
   * A simplex that follows a search of fewer numbers starts with this share of each number's range.
   */
  private static final double SECOND_STEP = 0.05;

  /** The search tries every corner of a box in the shapes, and every subset of the variances. */
  private static final int MOST_UNKNOWNS = 14;

  private record Solution(FittedCovariance fit, double misfit) {}

  private final FreeParameters unknowns;
  private final Context context;
  private final VariogramTarget target;
  private final FreeAnisotropy anisotropy;
  private final double[] layers;
  private final boolean nugget;
  private final boolean nothingFixed;

  /** Fits a covariance, or refuses one with more unknowns than there are semivariances. */
  static FittedCovariance fit(
      VariogramTarget target,
      Spec stated,
      FreeAnisotropy anisotropy,
      double flatness,
      Context context) {
    VariogramLeastSquares search =
        InputException.within(
            "model",
            () -> new VariogramLeastSquares(stated, anisotropy, flatness, target, context));
    if (target.size() < search.unknowns()) {
      throw new InputException(
          "there are "
              + NumberText.count(target.size(), "bin")
              + " with pairs for "
              + search.unknowns()
              + " unknowns; raise --bins or --max-distance, or fix some in --model");
    }
    return search.best();
  }

  private VariogramLeastSquares(
      Spec stated,
      FreeAnisotropy anisotropy,
      double flatness,
      VariogramTarget target,
      Context context) {
    this.context = context;
    this.target = target;
    unknowns = new FreeParameters(stated, target.ranges(), context);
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

  private int unknowns() {
    return searched() + unknowns.sills().size() + (nugget ? 1 : 0);
  }

  private FittedCovariance best() {
    int[] flow = unknowns.positions(FreeParameters.Role.VELOCITY);
    if (flow.length > 0) {
      // The valley of the right velocity is narrow, so that gets a fine lattice of its own first.
      double[] velocity = SimplexSearch.minimise(flow.length, x -> misfit(placed(x, flow)));
      return trial(SimplexSearch.refine(placed(velocity, flow), SECOND_STEP, this::misfit)).fit;
    }
    if (anisotropy != FreeAnisotropy.ELLIPSOID) {
      return trial(SimplexSearch.minimise(searched(), this::misfit)).fit;
    }
    // A lattice in so many numbers is too coarse, so level layers are fitted first.
    double[] level =
        SimplexSearch.minimise(
            unknowns.free().size() + 1, x -> misfit(Arrays.copyOf(x, searched())));
    return trial(SimplexSearch.refine(Arrays.copyOf(level, searched()), SECOND_STEP, this::misfit))
        .fit;
  }

  private double[] placed(double[] numbers, int[] positions) {
    double[] x = new double[searched()];
    IntStream.range(0, positions.length).forEach(i -> x[positions[i]] = numbers[i]);
    return x;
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
    return target.ofModel().apply(context.create("model", Covariance.KIND, spec));
  }

  private Solution trial(double[] x) {
    List<String> sills = unknowns.sills();
    double[] fixed = nothingFixed ? new double[target.size()] : semivariances(at(x, path -> 0));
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
      columns.add(Arrays.stream(fixed).map(any -> 1).toArray());
    }
    double[] rest = new double[fixed.length];
    Arrays.setAll(rest, i -> target.semivariances()[i] - fixed[i]);
    NonNegativeLeastSquares best = NonNegativeLeastSquares.solve(columns, rest, target.weights());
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
                .filter(
                    i ->
                        i < unknowns.free().size()
                            ? unknowns.free().get(i).atLimit(x[i])
                            : SimplexSearch.atEnd(x[i]))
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
