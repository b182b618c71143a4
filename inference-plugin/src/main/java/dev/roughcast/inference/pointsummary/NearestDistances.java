package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.density.WindowPixels;
import dev.roughcast.inference.pattern.Boundary;
import dev.roughcast.inference.pattern.PointRows;
import dev.roughcast.inference.pattern.WeightedPoints;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** G, F or J: the summaries of the distance to the nearest point. */
final class NearestDistances implements DistanceSummary {
  /** Which of the three. */
  enum Variant {
    G,
    F,
    J
  }

  static final Parameter<Double> MAX_DISTANCE =
      Parameter.number(
              "max-distance",
              "the largest distance; left out, the one within which nearly every place would have a"
                  + " point, if the points were independent")
          .above(0)
          .optional();

  /** By default, distances end where a Poisson pattern leaves this share of the places empty. */
  private static final double EMPTY_SHARE = 1e-3;

  /** J is a ratio to 1 - F, and mere noise where that is below this. */
  static final double EMPTY_SHARE_OF_J = 0.1;

  private static final String BORDER = "border";
  private static final int TASK_PLACES = 8192;

  private final SummaryData data;
  private final Variant variant;
  private final double[] distances;
  private final double reach;
  private final Boundary boundary;
  private final WeightedPoints probes;
  private final double[] probesClear;

  /** Prepares a function; F looks from the centres of this many pixels along the longer side. */
  NearestDistances(SummaryData data, Variant variant, long pixels) {
    this.data = data;
    this.variant = variant;
    double share = variant == Variant.J ? EMPTY_SHARE_OF_J : EMPTY_SHARE;
    double last =
        data.keys()
            .find(MAX_DISTANCE)
            .orElse(Math.sqrt(-Math.log(share) / (Math.PI * data.neighbourIntensity())));
    int steps = data.pattern().distances().length;
    distances = IntStream.rangeClosed(1, steps).mapToDouble(n -> last * n / steps).toArray();
    // A step further, so that rounding at the last distance loses nothing.
    reach = last + distances[0];
    boundary = new Boundary(data.window(), reach);
    if (variant == Variant.G) {
      probes = WeightedPoints.of(new double[0], new double[0]);
    } else {
      WindowPixels centres = WindowPixels.of(data.window(), pixels, data.context());
      probes = WeightedPoints.of(centres.x(), centres.y());
      data.estimate()
          .note(
              "F is measured from the centres of "
                  + NumberText.count(probes.size(), "pixel")
                  + " of side "
                  + NumberText.number(centres.grid().spacing(0), 3)
                  + "; --pixels changes them.");
    }
    probesClear = clearances(probes);
  }

  private double[] clearances(WeightedPoints places) {
    double[] clear = new double[places.size()];
    Arrays.setAll(clear, i -> boundary.clearance(places.x()[i], places.y()[i]));
    return clear;
  }

  private double[] nearest(PointRows points, WeightedPoints places, boolean same, Workers workers) {
    double[] nearest = new double[places.size()];
    workers.run(
        (nearest.length + TASK_PLACES - 1) / TASK_PLACES,
        (worker, task) -> {
          for (int i = task * TASK_PLACES;
              i < Math.min(nearest.length, (task + 1) * TASK_PLACES);
              i++) {
            nearest[i] = points.nearest(places.x()[i], places.y()[i], same ? i : -1, reach);
          }
        });
    return nearest;
  }

  private PointRows sorted(WeightedPoints points) {
    return new PointRows(points, data.window(), Math.sqrt(data.window().volume() / points.size()));
  }

  CensoredDistances g(ChosenPoints points, Workers workers) {
    PointRows neighbours = sorted(points.neighbours());
    boolean same = points.to().isEmpty();
    WeightedPoints from = (same ? neighbours : sorted(points.from())).sorted();
    return CensoredDistances.of(
        nearest(neighbours, from, same, workers), clearances(from), distances);
  }

  CensoredDistances f(ChosenPoints points, Workers workers) {
    return CensoredDistances.of(
        nearest(sorted(points.neighbours()), probes, false, workers), probesClear, distances);
  }

  /** Returns G and F of a Poisson process, which are the same. */
  double[] poisson() {
    return Arrays.stream(distances)
        .map(r -> -Math.expm1(-Math.PI * r * r * data.neighbourIntensity()))
        .toArray();
  }

  @Override
  public double[] distances() {
    return distances;
  }

  @Override
  public List<String> corrections() {
    return List.of("kaplan-meier", BORDER);
  }

  @Override
  public Function<ChosenPoints, double[]> statistic(String correction) {
    return points -> values(points, correction, Workers.SERIAL);
  }

  private double[] values(ChosenPoints points, String correction, Workers workers) {
    CensoredDistances both =
        switch (variant) {
          case G -> g(points, workers);
          case F -> f(points, workers);
          case J -> g(points, workers).over(f(points, workers));
        };
    return correction.equals(BORDER) ? both.border() : both.kaplanMeier();
  }

  @Override
  public Wording wording() {
    String types = data.types().suffix();
    return switch (variant) {
      case G ->
          new Wording(
              "Nearest-neighbour function G" + types,
              "G(r); higher is more clustered",
              "more points with a close neighbour",
              "fewer points with a close neighbour");
      case F ->
          new Wording(
              "Empty-space function F" + types,
              "F(r); lower is more clustered",
              "less empty space",
              "more empty space");
      case J ->
          new Wording(
              "J function" + types,
              "J(r); below 1 is clustered",
              "more even spacing",
              "more clustering");
    };
  }

  /** Returns the table of a G or an F. */
  Map<String, double[]> columns(CensoredDistances values) {
    Map<String, double[]> columns = new LinkedHashMap<>(Map.of("r", distances));
    columns.put(BORDER, values.border());
    columns.put("kaplanMeier", values.kaplanMeier());
    columns.put("poisson", poisson());
    return columns;
  }

  /** Returns its lines. */
  List<Chart.Series> lines(CensoredDistances values) {
    return List.of(
        series("Kaplan-Meier", Chart.Style.LINE, values.kaplanMeier()),
        series(BORDER, Chart.Style.LINE, values.border()),
        series("Poisson", Chart.Style.GUIDE, poisson()));
  }
}
