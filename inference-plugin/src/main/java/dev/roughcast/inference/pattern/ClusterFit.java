package dev.roughcast.inference.pattern;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.numerics.optimise.SimplexSearch;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Minimum contrast (Diggle and Gratton, J. R. Stat. Soc. B 46, 1984): least squares on the fourth
 * root of K.
 */
public record ClusterFit(Arguments arguments) implements Estimator {
  /** With fewer children for each parent, most points are alone in their cluster. */
  private static final double FEWEST_CHILDREN = 0.2;

  /**
   * Standard errors by which K must exceed a Poisson pattern's. It is more than the usual 2 because
   * the largest excess over all distances is taken.
   */
  private static final double CLEAR_EXCESS = 3;

  private static final int STEPS = 512;
  private static final Parameter<String> MODEL =
      Parameter.choice("model", "the cluster process to fit", "thomas", "matern-cluster")
          .orElse("thomas");

  /** Returns the chance that two children of one parent are within r of each other. */
  private static double siblingsWithin(boolean thomas, double r, double size) {
    double z = r / (2 * size);
    if (thomas) {
      return -Math.expm1(-z * z);
    }
    double root = Math.sqrt(1 - z * z);
    return z >= 1
        ? 1
        : 2
            + ((8 * z * z - 4) * Math.acos(z)
                    - 2 * Math.asin(z)
                    + 4 * z * root * root * root
                    - 6 * z * root)
                / Math.PI;
  }

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    ObservedPattern pattern = ObservedPattern.read(arguments, STEPS, estimate);
    boolean thomas = arguments.get(MODEL).equals("thomas");
    double[] observed = pattern.k(pattern.points())[0];
    double maxDistance = pattern.distances()[STEPS - 1];
    double intensity = pattern.points().size() / pattern.window().volume();
    DoubleUnaryOperator parents =
        x -> SimplexSearch.between(x, 0.1 / pattern.window().volume(), 100 * intensity);
    DoubleUnaryOperator size = x -> SimplexSearch.between(x, maxDistance / 1000, 4 * maxDistance);
    Function<double[], double[]> k =
        x -> modelK(pattern, thomas, parents.applyAsDouble(x[0]), size.applyAsDouble(x[1]));
    ToDoubleFunction<double[]> contrast = model -> contrast(observed, model, maxDistance);
    double[] best = SimplexSearch.minimise(2, x -> contrast.applyAsDouble(k.apply(x)));
    double children = intensity / parents.applyAsDouble(best[0]);
    Spec model =
        Spec.of(arguments.get(MODEL))
            .with("parent-intensity", parents.applyAsDouble(best[0]))
            .with("mean-children", children)
            .with(thomas ? "scale" : "radius", size.applyAsDouble(best[1]));
    estimate.with("model", model.type());
    model.values().forEach(estimate::with);
    boolean atLimit = SimplexSearch.atEnd(best[0]) || SimplexSearch.atEnd(best[1]);
    if (atLimit || children < FEWEST_CHILDREN || excess(pattern, k.apply(best)) < CLEAR_EXCESS) {
      estimate.warn(
          "the pattern shows no clusters within a distance of "
              + NumberText.number(maxDistance)
              + ", so the fitted numbers mean little; compare it with a Poisson process by analyze"
              + " k, or change --max-distance");
    }
    return estimate
        .with("contrast", contrast.applyAsDouble(k.apply(best)))
        .scenario(new TreeMap<>(Map.of("model", model, "window", pattern.windowSpec())))
        .chart(
            pattern.chart(
                "Cluster fit",
                List.of(
                    pattern.series("data", Chart.Style.LINE, observed),
                    pattern.series(model.type(), Chart.Style.LINE, k.apply(best)),
                    pattern.series("Poisson", Chart.Style.GUIDE, pattern.poisson()))));
  }

  /**
   * Returns the K of a Neyman-Scott process with this intensity of parents and size of clusters.
   */
  private static double[] modelK(
      ObservedPattern pattern, boolean thomas, double parents, double size) {
    return Arrays.stream(pattern.distances())
        .map(r -> Math.PI * r * r + Math.max(0, siblingsWithin(thomas, r, size)) / parents)
        .toArray();
  }

  /** Returns the integral of the squared gap between the fourth roots of two K functions. */
  private static double contrast(double[] observed, double[] model, double maxDistance) {
    return IntStream.range(0, STEPS)
            .mapToDouble(
                n ->
                    Math.pow(Math.sqrt(Math.sqrt(observed[n])) - Math.sqrt(Math.sqrt(model[n])), 2))
            .sum()
        * maxDistance
        / STEPS;
  }

  /** Returns by how many standard errors, at most, a K exceeds a Poisson pattern's. */
  private static double excess(ObservedPattern pattern, double[] k) {
    double[] poisson = pattern.poisson();
    return IntStream.range(0, k.length)
        .filter(n -> poisson[n] > 0)
        .mapToDouble(
            n ->
                (k[n] - poisson[n])
                    * pattern.points().size()
                    / Math.sqrt(2 * poisson[n] * pattern.window().volume()))
        .max()
        .orElse(0);
  }

  /** Provides {@code cluster}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          FIT,
          "cluster",
          "fits a Thomas or Matern cluster process to a point pattern",
          DataKeys.forPattern(MODEL, ObservedPattern.WINDOW, ObservedPattern.MAX_DISTANCE));
    }

    @Override
    public String details() {
      return """
      The fit is by minimum contrast: it brings the model's K function as near as it can to
      the data's. It follows spatstat's thomas.estK and matclust.estK, with the isotropic edge
      correction.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new ClusterFit(arguments);
    }
  }
}
