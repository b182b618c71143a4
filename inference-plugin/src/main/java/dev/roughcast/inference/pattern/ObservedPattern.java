package dev.roughcast.inference.pattern;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Window;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.data.PlaceColumns;
import dev.roughcast.numerics.geometry.ClosePairs;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A point pattern in the plane with its window, and the distances at which its K is wanted. */
record ObservedPattern(
    Places points,
    Spec windowSpec,
    Window window,
    double[] distances,
    EdgeCorrection edges,
    String unit) {
  /** With more neighbours than this for each point, counting the pairs is slow. */
  private static final double MOST_NEIGHBOURS = 1000;

  static final Parameter<Spec> WINDOW =
      Parameter.spec(
              "window",
              "the region that was surveyed for points: XMIN,XMAX,YMIN,YMAX, a polygon's file, or a"
                  + " scenario; left out, the box around them",
              Window.KIND)
          .optional();
  static final Parameter<Double> MAX_DISTANCE =
      Parameter.number(
              "max-distance",
              "the largest distance between points that is used; left out, a quarter of the"
                  + " window's shorter side, or less for a dense pattern")
          .above(0)
          .optional();

  /** Reads a pattern, with this many equal steps of the distance. */
  static ObservedPattern read(Arguments keys, int steps, Estimate estimate) {
    PlaceColumns columns = PlaceColumns.ofPattern(keys);
    Places points = columns.pattern(estimate);
    if (points.size() < 2) {
      throw new InputException(
          keys.get(DataKeys.FILE).path() + " has one point, and K needs pairs; check the file");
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
  double[][] k(Places places) {
    double[] x = places.x();
    double[] y = places.y();
    double[] clear =
        IntStream.range(0, places.size()).mapToDouble(i -> edges.clearance(x[i], y[i])).toArray();
    int steps = distances.length;
    double maxDistance = distances[steps - 1];
    double[][] sums = new double[2][steps];
    ClosePairs.forEach(
        places,
        maxDistance * (1 + 1e-12),
        (a, b, dx, dy, dz) -> {
          double distance = Math.sqrt(dx * dx + dy * dy);
          int bin = Math.min(steps - 1, (int) (distance / maxDistance * steps * (1 - 1e-12)));
          sums[0][bin] +=
              (distance <= clear[a] ? 1 : edges.isotropic(x[a], y[a], distance))
                  + (distance <= clear[b] ? 1 : edges.isotropic(x[b], y[b], distance));
          sums[1][bin] += 2 * edges.translation(dx, dy);
        });
    double scale = window.volume() / places.size() / (places.size() - 1.0);
    for (double[] sum : sums) {
      Arrays.setAll(sum, n -> scale * sum[n] + (n > 0 ? sum[n - 1] : 0));
    }
    return sums;
  }

  /** Returns L - r for values of K, which is 0 for a Poisson process. */
  double[] centred(double[] k) {
    return IntStream.range(0, k.length)
        .mapToDouble(n -> Math.sqrt(k[n] / Math.PI) - distances[n])
        .toArray();
  }

  Chart.Series series(String label, Chart.Style style, double[] k) {
    return new Chart.Series(label, style, distances, centred(k));
  }

  double[] poisson() {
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
  Chart chart(String title, List<Chart.Series> series) {
    return new Chart(
        title,
        "distance r (" + unit + ")",
        "L(r) - r (" + unit + "); above 0 is clustered",
        series);
  }
}
