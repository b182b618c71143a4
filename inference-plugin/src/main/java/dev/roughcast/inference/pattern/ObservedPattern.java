package dev.roughcast.inference.pattern;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.data.PlaceColumns;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A point pattern in the plane with its window, and the distances at which its K is wanted. */
public record ObservedPattern(
    Places points,
    Spec windowSpec,
    Window window,
    double[] distances,
    EdgeCorrection edges,
    String unit) {
  /** With more neighbours than this for each point, counting the pairs is slow. */
  private static final double MOST_NEIGHBOURS = 1000;

  /** The window. */
  public static final Parameter<Spec> WINDOW =
      Parameter.spec(
              "window",
              "the region that was surveyed for points: XMIN,XMAX,YMIN,YMAX, a polygon's file, or a"
                  + " scenario; left out, the box around them",
              Window.KIND)
          .optional();

  /** The last of the distances. */
  public static final Parameter<Double> MAX_DISTANCE =
      Parameter.number(
              "max-distance",
              "the largest distance between points that is used; left out, a quarter of the"
                  + " window's shorter side, or less for a dense pattern")
          .above(0)
          .optional();

  /** Puts some points of a table in their window, with this many equal steps of the distance. */
  public static ObservedPattern of(
      Arguments keys, PlaceColumns columns, Places points, int steps, Estimate estimate) {
    if (points.size() < 2) {
      throw new InputException(
          keys.get(DataKeys.FILE).path()
              + " has one point, and a pattern needs pairs; check the file");
    }
    Spec spec = keys.find(WINDOW).orElseGet(() -> boxAround(points, estimate));
    Window window = keys.context().create(WINDOW.name(), Window.KIND, spec);
    requireInside(points, window);
    double maxDistance =
        keys.find(MAX_DISTANCE)
            .orElse(
                Math.min(
                    Math.min(window.max(0) - window.min(0), window.max(1) - window.min(1)) / 4,
                    Math.sqrt(MOST_NEIGHBOURS * window.volume() / (Math.PI * points.size()))));
    estimate
        .with("count", points.size())
        .with("area", window.volume())
        .with("intensity", points.size() / window.volume());
    reportDuplicates(points, estimate);
    return new ObservedPattern(
        points,
        spec,
        window,
        IntStream.rangeClosed(1, steps).mapToDouble(n -> maxDistance * n / steps).toArray(),
        new EdgeCorrection(window, maxDistance, keys.context()),
        columns.unit());
  }

  /**
   * Returns K of some points in the window at each distance: with the isotropic weights, and with
   * translation's.
   */
  public double[][] k(Places places) {
    PointPairs pairs = PointPairs.homogeneous(places.x(), places.y(), edges);
    return Stream.of(EdgeCorrection.Method.values())
        .map(method -> pairs.k(distances, method, Workers.SERIAL))
        .toArray(double[][]::new);
  }

  /**
   * Returns the pairs that give the inhomogeneous K and pair correlation, renormalised as spatstat
   * does by default.
   *
   * @param intensity at each point
   */
  public PointPairs pairs(double[] intensity) {
    return PointPairs.inhomogeneous(points.x(), points.y(), intensity, edges, 1);
  }

  private static void reportDuplicates(Places points, Estimate estimate) {
    int repeats = points.size() - points.distinct().places().size();
    if (repeats > 0) {
      estimate
          .with("duplicates", repeats)
          .warn(
              "the pattern has duplicated points: "
                  + NumberText.count(repeats, "point")
                  + (repeats == 1 ? " lies" : " lie")
                  + " exactly on an earlier one, which looks like clustering at the shortest"
                  + " distances; remove rows that were entered twice, or move rounded coordinates"
                  + " at random within their rounding");
    }
  }

  /** Returns the last of the distances. */
  public double maxDistance() {
    return distances[distances.length - 1];
  }

  /** Returns L - r for values of K, which is 0 for a Poisson process. */
  public double[] centred(double[] k) {
    return IntStream.range(0, k.length)
        .mapToDouble(n -> Math.sqrt(k[n] / Math.PI) - distances[n])
        .toArray();
  }

  /** Returns values of K as a series of L - r. */
  public Chart.Series series(String label, Chart.Style style, double[] k) {
    return new Chart.Series(label, style, distances, centred(k));
  }

  /** Returns the K of a Poisson process. */
  public double[] poisson() {
    return Arrays.stream(distances).map(r -> Math.PI * r * r).toArray();
  }

  private static Spec boxAround(Places points, Estimate estimate) {
    estimate.warn(
        "the window is taken to be the box around the points, which overstates their intensity;"
            + " state the region that was surveyed with --window XMIN,XMAX,YMIN,YMAX");
    Places corners = new ObservedField(points.sites(), new double[points.size()]).corners();
    return Spec.of("box")
        .with("min", List.of(corners.x()[0], corners.y()[0]))
        .with("max", List.of(corners.x()[1], corners.y()[1]));
  }

  private static void requireInside(Places points, Window window) {
    if (window.dimension() != 2) {
      throw InputException.at(WINDOW.name(), "must lie in the plane");
    }
    int[] outside =
        IntStream.range(0, points.size())
            .filter(i -> !window.contains(points.x()[i], points.y()[i], 0))
            .toArray();
    if (outside.length > 0) {
      String remedy =
          outside.length == points.size()
              ? "; if they are in another coordinate system than the window, state theirs with"
                  + " --crs"
              : "; widen it, or remove them";
      throw InputException.at(
          WINDOW.name(),
          window
              + " leaves out "
              + NumberText.count(outside.length, "point")
              + ", the first at "
              + NumberText.place(points.sites(), outside[0])
              + remedy);
    }
  }

  /** Returns a chart of series that {@link #series} has made. */
  public Chart chart(String title, List<Chart.Series> series) {
    return new Chart(
        title,
        "distance r (" + unit + ")",
        "L(r) - r (" + unit + "); above 0 is clustered",
        series);
  }
}
