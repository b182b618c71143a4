package dev.roughcast.inference.patternfit;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.optimise.SimplexSearch;
import dev.roughcast.numerics.quadrature.GaussRule;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A log-Gaussian Cox process, whose pair correlation is the exponential of its field's covariance
 * (Moller, Syversveen and Waagepetersen, Scand. J. Stat. 25, 1998). Its strength is the variance.
 *
 * @param shape the covariance as the user stated it
 * @param correlation the same with a variance and a scale of 1
 */
record LogGaussianModel(Spec shape, Covariance correlation) implements ClusterModel {
  static final String TYPE = "log-gaussian-cox";

  static final Parameter<Spec> COVARIANCE =
      Parameter.spec(
              "covariance",
              "for log-gaussian-cox, the covariance whose variance and scale are fitted, as in"
                  + " {type: matern, smoothness: 1.5}; left out, exponential",
              Covariance.KIND)
          .optional();

  private static final String VARIANCE = "variance";
  private static final String SCALE = "scale";

  /**
   * From a field that no pattern could show, to one whose intensity spans many orders of magnitude.
   */
  private static final double LEAST_VARIANCE = 1e-3;

  private static final double MOST_VARIANCE = 20;

  /** With a smaller variance the intensity strays by less than a tenth. */
  private static final double FAINT_VARIANCE = 0.01;

  /**
   * K's steps are so short that two nodes in each integrate it to many more digits than it is known
   * to.
   */
  private static final int ORDER = 2;

  /** Lengths, in scales, at which a covariance is tried in several directions. */
  private static final double[] PROBES = {0.1, 0.5, 2};

  /** Correlations that differ by more than this differ by more than rounding. */
  private static final double UNEQUAL = 1e-9;

  static LogGaussianModel read(Arguments keys) {
    Spec shape = keys.find(COVARIANCE).orElse(Spec.of("exponential"));
    String key = COVARIANCE.name();
    for (String own : List.of(VARIANCE, SCALE, "practical-range")) {
      if (shape.values().containsKey(own)) {
        throw InputException.at(key + "." + own, "is fitted, and cannot be stated; remove it");
      }
    }
    if (InputException.within(key, () -> keys.context().parameters(Covariance.KIND, shape.type()))
        .stream()
        .noneMatch(own -> own.name().equals(SCALE))) {
      throw InputException.at(
          key, shape.type() + " has no scale to fit; use one such as exponential or matern");
    }
    Covariance correlation = keys.context().create(key, Covariance.KIND, shape.with(SCALE, 1.0));
    if (correlation.nugget() > 0 || correlation.local().isPresent() || !isotropic(correlation)) {
      throw InputException.at(
          key,
          "must depend on the distance alone and have no nugget, since K shows nothing else; remove"
              + " those keys");
    }
    return new LogGaussianModel(shape, correlation);
  }

  private static boolean isotropic(Covariance correlation) {
    return Arrays.stream(PROBES)
        .allMatch(
            r ->
                Math.abs(
                            correlation.value(new double[] {r, 0})
                                - correlation.value(new double[] {0, r}))
                        + Math.abs(
                            correlation.value(new double[] {r, 0})
                                - correlation.value(new double[] {0.6 * r, 0.8 * r}))
                    < UNEQUAL);
  }

  @Override
  public String type() {
    return TYPE;
  }

  @Override
  public double strength(double x) {
    return SimplexSearch.between(x, LEAST_VARIANCE, MOST_VARIANCE);
  }

  @Override
  public double excess(double r, double variance, double scale) {
    return Math.expm1(variance * correlation.value(new double[] {r / scale, 0}));
  }

  @Override
  public double[] k(double[] distances, double variance, double scale) {
    GaussRule rule = GaussRule.of(ORDER);
    double[] k = new double[distances.length];
    double sum = 0;
    for (int n = 0; n < k.length; n++) {
      sum +=
          rule.integrate(
              r -> 2 * Math.PI * r * excess(r, variance, scale),
              n == 0 ? 0 : distances[n - 1],
              distances[n]);
      k[n] = Math.max(0, Math.PI * distances[n] * distances[n] + sum);
    }
    return k;
  }

  @Override
  public boolean faint(double variance) {
    return variance < FAINT_VARIANCE;
  }

  @Override
  public Map<String, Object> figures(double variance, double scale) {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put(COVARIANCE.name(), shape.type());
    figures.put(VARIANCE, variance);
    figures.put(SCALE, scale);
    return figures;
  }

  @Override
  public Spec process(double variance, double scale, FittedTrend trend) {
    double[] coefficients = trend.fit().coefficients();
    // The intensity's mean is exp(mean + variance / 2).
    double constant = coefficients[0] - variance / 2;
    return Spec.of(TYPE)
        .with(COVARIANCE.name(), shape.with(VARIANCE, variance).with(SCALE, scale))
        .with(
            "mean",
            trend.trend().isConstant() ? constant : trend.trend().sum(constant, coefficients));
  }
}
