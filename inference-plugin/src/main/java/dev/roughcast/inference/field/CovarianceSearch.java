package dev.roughcast.inference.field;

import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Range;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.Search;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Weighted least squares on a variogram, over whatever numbers a covariance's provider declares.
 * The variance and the nugget enter linearly, and are solved for at each trial of the others.
 */
final class CovarianceSearch {
  private static final String VARIANCE = "variance";
  private static final String NUGGET = "nugget";

  /** A free number, as a function of one from -1 to 1. */
  private record Free(String name, DoubleUnaryOperator value) {}

  /** A covariance with its weighted misfit, and the keys that ended at a limit of the search. */
  record Fit(Spec covariance, double misfit, List<String> atLimit) {}

  private final Spec stated;
  private final Context context;
  private final List<Semivariances.Bin> bins;
  private final double[] weights;
  private final List<Free> free = new ArrayList<>();
  private final boolean turned;

  CovarianceSearch(
      Spec stated,
      Semivariances variogram,
      ToDoubleFunction<Semivariances.Bin> weight,
      Context context) {
    this.stated = stated;
    this.context = context;
    bins = variogram.bins();
    weights = bins.stream().mapToDouble(weight).toArray();
    double nearest = bins.stream().mapToDouble(Semivariances.Bin::distance).min().orElseThrow();
    for (Parameter<?> key : context.parameters(Covariance.KIND, stated.type())) {
      boolean scale = key.name().equals("scale") && !stated.values().containsKey("practical-range");
      if (key.type() == Parameter.Type.NUMBER
          && !stated.values().containsKey(key.name())
          && !List.of(VARIANCE, NUGGET).contains(key.name())
          && (scale
              || (!key.name().equals("scale")
                  && (key.required() || key.defaultValue().isPresent())))) {
        free.add(
            new Free(
                key.name(),
                scale
                    ? x -> Search.between(x, nearest / 30, 30 * variogram.maxDistance())
                    : within(key.range())));
      }
    }
    turned = variogram.directions() >= 3 && !stated.values().containsKey("anisotropy");
  }

  /** Covers a short range evenly, and a long one by the logarithm of the distance from its end. */
  private static DoubleUnaryOperator within(Range range) {
    double span = range.max() - range.min();
    if (span <= 10) {
      return x ->
          range.min()
              + span
                  * Math.max(
                      range.minIncluded() ? 0 : 1e-3,
                      Math.min(range.maxIncluded() ? 1 : 0.999, (x + 1) / 2));
    }
    if (Double.isFinite(range.min())) {
      return x -> range.min() + Search.between(x, 0.01, Math.min(50, 0.999 * span));
    }
    return Double.isFinite(range.max())
        ? x -> range.max() - Search.between(x, 0.01, 50)
        : x -> Math.sinh(5 * x);
  }

  int unknowns() {
    return free.size()
        + (turned ? 2 : 0)
        + (int)
            Stream.of(VARIANCE, NUGGET).filter(key -> !stated.values().containsKey(key)).count();
  }

  Fit fit() {
    trial(new double[free.size() + 2]); // a stated key that is wrong is reported here
    double[] best =
        Search.minimise(
            free.size() + (turned ? 2 : 0),
            x -> {
              try {
                return trial(x).misfit;
              } catch (InputException invalid) {
                return Double.NaN;
              }
            });
    return trial(best);
  }

  private Fit trial(double[] x) {
    Spec spec = stated;
    List<String> atLimit = new ArrayList<>();
    for (int i = 0; i < free.size(); i++) {
      spec = spec.with(free.get(i).name, free.get(i).value.applyAsDouble(x[i]));
      if (Search.atEnd(x[i])) {
        atLimit.add(free.get(i).name);
      }
    }
    if (turned) {
      spec =
          spec.with(
              "anisotropy",
              new TreeMap<>(
                  Map.of(
                      "ratios",
                      List.of(Search.between(x[free.size()], 0.02, 1)),
                      "angles",
                      List.of((270 + 120 * x[free.size() + 1]) % 180))));
    }
    Covariance unit =
        context.create("model", Covariance.KIND, spec.with(VARIANCE, 1).with(NUGGET, 0));
    double[] shape =
        bins.stream()
            .mapToDouble(bin -> bin.of(unit, bin.distance(), context.dimension()))
            .toArray();
    double[] sills = sills(shape);
    return new Fit(
        spec.with(VARIANCE, sills[0]).with(NUGGET, sills[1]), misfit(shape, sills), atLimit);
  }

  private double sum(IntToDoubleFunction term) {
    return IntStream.range(0, weights.length)
        .mapToDouble(i -> weights[i] * term.applyAsDouble(i))
        .sum();
  }

  private double misfit(double[] shape, double[] sills) {
    return sum(i -> Math.pow(bins.get(i).semivariance() - sills[0] * shape[i] - sills[1], 2));
  }

  /** The best variance and nugget that are at least 0: the free optimum, or else one on an edge. */
  private double[] sills(double[] shape) {
    double ones = sum(i -> 1);
    double shapes = sum(i -> shape[i]);
    double squares = sum(i -> shape[i] * shape[i]);
    double values = sum(i -> bins.get(i).semivariance());
    double products = sum(i -> shape[i] * bins.get(i).semivariance());
    DoubleFunction<double[]> givenNugget =
        nugget -> new double[] {Math.max(0, (products - nugget * shapes) / squares), nugget};
    DoubleFunction<double[]> givenVariance =
        variance -> new double[] {variance, Math.max(0, (values - variance * shapes) / ones)};
    if (stated.values().get(NUGGET) instanceof Number nugget) {
      return stated.values().get(VARIANCE) instanceof Number variance
          ? new double[] {variance.doubleValue(), nugget.doubleValue()}
          : givenNugget.apply(nugget.doubleValue());
    }
    if (stated.values().get(VARIANCE) instanceof Number variance) {
      return givenVariance.apply(variance.doubleValue());
    }
    return Stream.of(
            givenNugget.apply(0),
            givenVariance.apply(0),
            givenVariance.apply(
                Math.max(
                    0, (ones * products - shapes * values) / (ones * squares - shapes * shapes))))
        .min(Comparator.comparingDouble(sills -> misfit(shape, sills)))
        .orElseThrow();
  }
}
