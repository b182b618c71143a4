package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.pattern.EdgeCorrection;
import dev.roughcast.inference.pattern.LagLattice;
import dev.roughcast.inference.pattern.PointPairs;
import dev.roughcast.inference.pattern.WeightedPoints;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * K or the pair correlation, with any intensity and types that the keys ask for.
 *
 * @param halfWidth that of the pair correlation's kernel, or none for K
 */
record SecondOrder(
    SummaryData data,
    EdgeCorrection edges,
    Optional<UnaryOperator<WeightedPoints>> intensity,
    int power,
    OptionalDouble halfWidth)
    implements DistanceSummary {
  static final Parameter<Long> RENORMALISE =
      Parameter.integer(
              "renormalise",
              "with an intensity, the power of area / sum(1 / intensity) that multiplies the"
                  + " result: 0 takes the intensity as it is, and with 2 only its shape matters;"
                  + " left out, 1 as in spatstat, or 2 for types and in a test")
          .atLeast(0)
          .atMost(2)
          .optional();
  static final Parameter<Double> HALF_WIDTH =
      Parameter.number(
              "half-width",
              "the half-width of the Epanechnikov kernel that smooths the pair correlation; left"
                  + " out, 0.15 / sqrt(intensity)")
          .above(0)
          .optional();

  /** Classes of the distance grow with the ratio of max-distance to the half-width. */
  private static final double MOST_HALF_WIDTHS = 1e4;

  /**
   * An intensity whose sum of inverses is off the area by more than this factor is on a wrong
   * scale.
   */
  private static final double WRONG_SCALE = 2;

  /** Prepares K; {@code usualPower} serves if the keys state none. */
  static SecondOrder k(SummaryData data, int usualPower) {
    return of(data, usualPower, OptionalDouble.empty());
  }

  static SecondOrder pairCorrelation(SummaryData data, int usualPower) {
    double halfWidth =
        data.keys().find(HALF_WIDTH).orElse(PointPairs.defaultHalfWidth(data.neighbourIntensity()));
    double least = data.pattern().maxDistance() / MOST_HALF_WIDTHS;
    if (halfWidth < least) {
      throw InputException.at(
          HALF_WIDTH.name(),
          "must be at least "
              + NumberText.number(least)
              + " for this max-distance; raise it, or lower that");
    }
    data.estimate().with("halfWidth", halfWidth);
    return of(data, usualPower, OptionalDouble.of(halfWidth));
  }

  private static SecondOrder of(SummaryData data, int usualPower, OptionalDouble halfWidth) {
    Optional<UnaryOperator<WeightedPoints>> intensity = PointIntensity.of(data);
    int power =
        data.keys()
            .find(RENORMALISE)
            .map(Long::intValue)
            .orElse(data.types().wanted().isEmpty() ? usualPower : 2);
    if (intensity.isEmpty()) {
      data.refuse("applies only with an intensity; add --intensity, or remove it", RENORMALISE);
    } else {
      double ratio = intensity.get().apply(data.points().from()).total() / data.window().volume();
      data.estimate().with("renormalise", power);
      if (power < 2 && Math.max(ratio, 1 / ratio) > WRONG_SCALE) {
        data.estimate()
            .warn(
                "the sum of 1 / intensity over the points is "
                    + NumberText.number(ratio, 3)
                    + " times the window's area, and would be near it if the intensity suited them;"
                    + " give points per unit area, or use --renormalise 2 if only the shape is"
                    + " known");
      }
    }
    EdgeCorrection edges =
        data.pattern().edges().reaching(data.pattern().maxDistance() + halfWidth.orElse(0));
    if (!edges.box()) {
      data.estimate()
          .note(
              "For the translation edge correction, the window's shape is approximated by "
                  + EdgeCorrection.PIXELS
                  + " x "
                  + EdgeCorrection.PIXELS
                  + " pixels.");
    }
    return new SecondOrder(data, edges, intensity, intensity.isEmpty() ? 2 : power, halfWidth);
  }

  @Override
  public double[] distances() {
    return data.pattern().distances();
  }

  @Override
  public List<String> corrections() {
    return List.of(EdgeCorrection.Method.TRANSLATION.key(), EdgeCorrection.Method.ISOTROPIC.key());
  }

  private PointPairs pairs(ChosenPoints chosen) {
    ChosenPoints points = intensity.map(chosen::map).orElse(chosen);
    if (points.to().isPresent()) {
      return PointPairs.cross(points.from(), points.to().get(), edges, power);
    }
    return intensity.isPresent()
        ? PointPairs.inhomogeneous(points.from(), edges, power)
        : PointPairs.homogeneous(points.from().x(), points.from().y(), edges);
  }

  @Override
  public Function<ChosenPoints, double[]> statistic(String correction) {
    EdgeCorrection.Method method =
        EdgeCorrection.Method.valueOf(correction.toUpperCase(Locale.ROOT));
    Optional<LagLattice> lattice =
        method == EdgeCorrection.Method.TRANSLATION && data.points().to().isEmpty()
            ? LagLattice.ifSuited(
                edges,
                data.points().from().size(),
                data.pattern().maxDistance() + halfWidth.orElse(0),
                halfWidth.orElse(distances()[0]))
            : Optional.empty();
    if (lattice.isEmpty()) {
      return points ->
          pairs(points).curves(distances(), halfWidth, List.of(method), Workers.SERIAL).get(0);
    }
    data.estimate()
        .with("rounding", lattice.get().step())
        .note(
            "For speed, the points of every pattern are rounded to a lattice whose step is the"
                + " figure rounding. That moves the curves slightly, but leaves the test's level as"
                + " it is.");
    return points -> pairs(points).rounded(distances(), halfWidth, lattice.get());
  }

  @Override
  public double[] plotted(double[] values) {
    return halfWidth.isPresent() ? values : data.pattern().centred(values);
  }

  @Override
  public Wording wording() {
    String k = intensity.isPresent() ? "Inhomogeneous K" : "Ripley's K";
    String g = intensity.isPresent() ? "Inhomogeneous pair correlation" : "Pair correlation";
    return new Wording(
        (halfWidth.isPresent() ? g : k) + data.types().suffix(),
        halfWidth.isPresent()
            ? "g(r); above 1 is clustered"
            : "L(r) - r (" + data.pattern().unit() + "); above 0 is clustered",
        "more pairs of points",
        "fewer pairs of points");
  }

  /**
   * Returns the columns r, isotropic, translation and poisson for the data, and adds their lines to
   * a list.
   */
  Map<String, double[]> measure(Workers workers, List<Chart.Series> series) {
    Map<String, double[]> columns = new LinkedHashMap<>(Map.of("r", distances()));
    List<EdgeCorrection.Method> methods = List.of(EdgeCorrection.Method.values());
    List<double[]> curves = pairs(data.points()).curves(distances(), halfWidth, methods, workers);
    for (EdgeCorrection.Method method : methods) {
      double[] values = curves.get(methods.indexOf(method));
      columns.put(method.key(), values);
      series.add(series(method.key(), Chart.Style.LINE, values));
    }
    columns.put("poisson", poisson());
    return columns;
  }

  double[] poisson() {
    return halfWidth.isPresent()
        ? Arrays.stream(distances()).map(r -> 1).toArray()
        : data.pattern().poisson();
  }
}
