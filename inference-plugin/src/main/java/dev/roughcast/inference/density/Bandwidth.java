package dev.roughcast.inference.density;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Window;
import dev.roughcast.inference.pattern.EdgeCorrection;
import dev.roughcast.inference.pattern.PointRows;
import dev.roughcast.inference.pattern.WeightedPoints;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The bandwidth of a kernel estimate of the intensity, and how it was chosen.
 *
 * @param tried the cross-validated log-likelihood of each bandwidth in a search, if there was one
 */
public record Bandwidth(double value, SortedMap<Double, Double> tried) {
  /** The stated bandwidth. */
  public static final Parameter<Double> VALUE =
      Parameter.number(
              "bandwidth",
              "the standard deviation of the Gaussian kernel that estimates the intensity; left"
                  + " out, bandwidth-rule chooses it")
          .above(0)
          .optional();

  /** The rule that chooses it otherwise. */
  public static final Parameter<String> RULE =
      Parameter.choice(
              "bandwidth-rule",
              "how to choose the bandwidth: likelihood is cross-validation, which follows clusters,"
                  + " and scott gives a broad trend; left out, likelihood for analyze density and"
                  + " scott elsewhere",
              "likelihood",
              "scott")
          .optional();

  /** Each bandwidth of the search is this share of the one before. */
  private static final double RATIO = 0.75;

  /** The search stops after this many bandwidths in a row that are below the best and falling. */
  private static final int PATIENCE = 4;

  /** The least bandwidth as a share of the window's diameter: finer than any map would show. */
  private static final double FINEST = 1e-3;

  /** Reads or chooses the bandwidth for some points, and reports it. */
  public static Bandwidth of(
      Arguments keys,
      String usualRule,
      WeightedPoints points,
      EdgeCorrection edges,
      Estimate estimate) {
    Optional<Double> stated = keys.find(VALUE);
    if (stated.isPresent() && keys.find(RULE).isPresent()) {
      throw InputException.at(
          RULE.name(), "does not apply to a stated bandwidth; keep one of the two");
    }
    String rule = stated.isPresent() ? "stated" : keys.find(RULE).orElse(usualRule);
    Bandwidth chosen =
        rule.equals("likelihood")
            ? crossValidated(points, edges, keys.context(), estimate)
            : new Bandwidth(stated.orElseGet(() -> scott(points)), new TreeMap<>());
    estimate.with("bandwidth", chosen.value).with("bandwidthRule", rule);
    return chosen;
  }

  /** Scott's rule, with the geometric mean of the two axes' standard deviations. */
  private static double scott(WeightedPoints points) {
    double spread = Math.pow(StatUtils.variance(points.x()) * StatUtils.variance(points.y()), 0.25);
    if (!(spread > 0)) {
      throw InputException.at(VALUE.name(), "cannot be chosen for points on one line; state it");
    }
    return spread * Math.pow(points.size(), -1 / 6.0);
  }

  /**
   * With Diggle's correction the estimate integrates to the count whatever the bandwidth, so the
   * likelihood is the sum of the log intensities, each without its own point.
   */
  private static Bandwidth crossValidated(
      WeightedPoints given, EdgeCorrection edges, Context context, Estimate estimate) {
    Window window = edges.window();
    double diameter = Math.hypot(window.max(0) - window.min(0), window.max(1) - window.min(1));
    WeightedPoints points = new PointRows(given, window, diameter).sorted();
    TreeMap<Double, Double> tried = new TreeMap<>();
    DoubleConsumer trial =
        bandwidth ->
            tried.put(
                bandwidth,
                Arrays.stream(
                            new KernelIntensity(
                                    edges, bandwidth, KernelIntensity.Edge.DIGGLE, context)
                                .leavingOneOut(points))
                        .map(Math::log)
                        .sum()
                    - points.size());
    double least = Math.sqrt(window.volume() / points.size());
    int falling = 0;
    // A broad trend may peak before the clusters do, so the search goes on to the points' spacing.
    for (double bandwidth = diameter / 2;
        bandwidth >= FINEST * diameter && (falling < PATIENCE || bandwidth > least);
        bandwidth *= RATIO) {
      double before = tried.isEmpty() ? Double.NEGATIVE_INFINITY : tried.firstEntry().getValue();
      trial.accept(bandwidth);
      falling = tried.firstEntry().getValue() < before ? falling + 1 : 0;
    }
    double coarse = best(tried);
    if (coarse >= tried.lastKey()) {
      estimate.note(
          "The widest bandwidth predicts the points best, so they show no sign of a varying"
              + " intensity.");
    } else if (coarse <= tried.firstKey()) {
      estimate.warn(
          "the narrowest bandwidth that was tried predicts the points best, as happens with"
              + " duplicates or very tight clusters; state --bandwidth, or use --bandwidth-rule"
              + " scott");
    } else {
      DoubleStream.of(-2, -1, 1, 2).map(n -> coarse * Math.pow(RATIO, n / 4)).forEach(trial);
    }
    return new Bandwidth(best(tried), tried);
  }

  private static double best(Map<Double, Double> tried) {
    return Collections.max(tried.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
