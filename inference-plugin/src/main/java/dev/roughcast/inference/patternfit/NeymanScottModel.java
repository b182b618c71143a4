package dev.roughcast.inference.patternfit;

import dev.roughcast.api.Spec;
import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.Arrays;
import java.util.Map;

/**
 * A Thomas or Matern cluster process. Its strength is the intensity of its parents. With a trend
 * the parents stay even and the children are thinned, as in Waagepetersen (Biometrics 63, 2007).
 */
record NeymanScottModel(String type, double intensity, double area) implements ClusterModel {
  static final String THOMAS = "thomas";
  static final String MATERN = "matern-cluster";

  /** With fewer children for each parent, most points are alone in their cluster. */
  private static final double FEWEST_CHILDREN = 0.2;

  /** The search runs from a tenth of a parent in the window to a hundred parents for each point. */
  private static final double FEWEST_PARENTS = 0.1;

  private static final double MOST_PARENTS = 100;

  private boolean thomas() {
    return type.equals(THOMAS);
  }

  @Override
  public double strength(double x) {
    return SimplexSearch.between(x, FEWEST_PARENTS / area, MOST_PARENTS * intensity);
  }

  @Override
  public double excess(double r, double parents, double size) {
    double z = r / (2 * size);
    if (thomas()) {
      return Math.exp(-z * z) / (4 * Math.PI * size * size * parents);
    }
    return z >= 1
        ? 0
        : 2
            * (Math.acos(z) - z * Math.sqrt(1 - z * z))
            / (Math.PI * Math.PI * size * size * parents);
  }

  @Override
  public double[] k(double[] distances, double parents, double size) {
    return Arrays.stream(distances)
        .map(r -> Math.PI * r * r + Math.max(0, siblingsWithin(r, size)) / parents)
        .toArray();
  }

  /** Returns the chance that two children of one parent are within r of each other. */
  private double siblingsWithin(double r, double size) {
    double z = r / (2 * size);
    if (thomas()) {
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
  public boolean faint(double parents) {
    return intensity / parents < FEWEST_CHILDREN;
  }

  private Spec even(double parents, double size, double children) {
    return Spec.of(type)
        .with("parent-intensity", parents)
        .with("mean-children", children)
        .with(thomas() ? "scale" : "radius", size);
  }

  @Override
  public Map<String, Object> figures(double parents, double size) {
    return even(parents, size, intensity / parents).values();
  }

  @Override
  public Spec process(double parents, double size, FittedTrend trend) {
    if (trend.trend().isConstant()) {
      return even(parents, size, intensity / parents);
    }
    double[] coefficients = trend.fit().coefficients();
    coefficients[0] -= Math.log(parents);
    return even(parents, size, 0).with("mean-children", trend.trend().exponential(coefficients));
  }
}
