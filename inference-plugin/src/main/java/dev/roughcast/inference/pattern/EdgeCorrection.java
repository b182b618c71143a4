package dev.roughcast.inference.pattern;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.fourier.LagSums;
import dev.roughcast.numerics.geometry.Places;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The isotropic and the translation edge correction of Ripley's K: weights that make up for the
 * neighbours that a window hides. As in spatstat, none exceeds 100.
 */
final class EdgeCorrection {
  private static final double MOST_WEIGHT = 100;

  /**
   * Pixels along each side: more follow the window's edge better, but make its transform slower.
   */
  private static final int PIXELS = 768;

  private final Window window;
  private final double[] segments;
  private final double[] sides;
  private final double[] angles;
  private final int[] reach = new int[2];
  private final Optional<Grid> pixels;
  private final double[] overlaps;

  /**
   * Prepares pairs up to a distance. The overlap of a window that is no box is tabulated on pixels.
   */
  EdgeCorrection(Window window, double distance, Context context) {
    this.window = window;
    sides = new double[] {window.max(0) - window.min(0), window.max(1) - window.min(1)};
    List<double[]> rings =
        !window.outline().isEmpty()
            ? window.outline()
            : List.of(
                new double[] {
                  window.min(0),
                  window.min(1),
                  window.max(0),
                  window.min(1),
                  window.max(0),
                  window.max(1),
                  window.min(0),
                  window.max(1),
                  window.min(0),
                  window.min(1)
                });
    segments =
        rings.stream()
            .flatMapToDouble(
                ring ->
                    IntStream.range(0, 2 * ring.length - 4)
                        .mapToDouble(n -> ring[n / 4 * 2 + n % 4]))
            .toArray();
    angles = new double[segments.length / 2 + 1];
    pixels =
        window.outline().isEmpty()
            ? Optional.empty()
            : Optional.of(
                Grid.spaced(
                    new double[] {
                      window.min(0) + sides[0] / PIXELS / 2, window.min(1) + sides[1] / PIXELS / 2
                    },
                    new double[] {sides[0] / PIXELS, sides[1] / PIXELS},
                    new int[] {PIXELS, PIXELS}));
    Arrays.setAll(
        reach,
        axis ->
            pixels.isEmpty() ? 0 : (int) Math.min(PIXELS - 1, distance / sides[axis] * PIXELS + 1));
    overlaps = new double[(2 * reach[0] + 1) * (reach[1] + 1)];
    pixels.ifPresent(grid -> tabulate(grid, distance, context));
  }

  private void tabulate(Grid grid, double distance, Context context) {
    Places centres = Places.of(grid);
    double[] inside =
        IntStream.range(0, centres.size())
            .mapToDouble(n -> window.contains(centres.x()[n], centres.y()[n], 0) ? 1 : 0)
            .toArray();
    double count = Arrays.stream(inside).sum();
    overlaps[reach[0]] = 1;
    new LagSums(grid, distance, context)
        .visit(
            n -> 0,
            n -> inside[n],
            (i, j, k, mixed, second) -> {
              if (Math.abs(i) <= reach[0] && j <= reach[1]) {
                overlaps[j * (2 * reach[0] + 1) + reach[0] + i] = second / count;
                overlaps[j * (2 * reach[0] + 1) + reach[0] + (j == 0 ? -i : i)] = second / count;
              }
            });
  }

  /** Returns the window's area over the part that it shares with itself moved by a lag. */
  double translation(double x, double y) {
    if (pixels.isEmpty()) {
      return 1
          / Math.max(1 / MOST_WEIGHT, (1 - Math.abs(x) / sides[0]) * (1 - Math.abs(y) / sides[1]));
    }
    int i =
        (int)
            Math.max(
                -reach[0], Math.min(reach[0], Math.rint((y < 0 ? -x : x) / sides[0] * PIXELS)));
    int j = (int) Math.min(reach[1], Math.rint(Math.abs(y) / sides[1] * PIXELS));
    return 1 / Math.max(1 / MOST_WEIGHT, overlaps[j * (2 * reach[0] + 1) + reach[0] + i]);
  }

  /** Returns a place's distance from the edge. */
  double clearance(double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    for (int s = 0; s < segments.length; s += 4) {
      double dx = segments[s + 2] - segments[s];
      double dy = segments[s + 3] - segments[s + 1];
      double along =
          dx == 0 && dy == 0
              ? 0
              : Math.max(
                  0,
                  Math.min(
                      1,
                      ((x - segments[s]) * dx + (y - segments[s + 1]) * dy) / (dx * dx + dy * dy)));
      least =
          Math.min(
              least,
              Metric.EUCLIDEAN.squaredLength(
                  segments[s] + along * dx - x, segments[s + 1] + along * dy - y, 0));
    }
    return Math.sqrt(least);
  }

  /** Returns a circle's length over that of its arcs in the window: Ripley's weight. */
  double isotropic(double x, double y, double radius) {
    int count = 0;
    for (int s = 0; s < segments.length; s += 4) {
      double px = segments[s] - x;
      double py = segments[s + 1] - y;
      double dx = segments[s + 2] - segments[s];
      double dy = segments[s + 3] - segments[s + 1];
      double squared = dx * dx + dy * dy;
      double room = radius * radius * squared - (px * dy - py * dx) * (px * dy - py * dx);
      for (int sign = -1; room > 0 && sign <= 1; sign += 2) {
        double along = (sign * Math.sqrt(room) - px * dx - py * dy) / squared;
        if (along >= -1e-9 && along <= 1 + 1e-9) {
          angles[count++] = Math.atan2(py + along * dy, px + along * dx);
        }
      }
    }
    if (count == 0) {
      return 1;
    }
    Arrays.sort(angles, 0, count);
    angles[count] = angles[0] + 2 * Math.PI;
    double inside = 0;
    for (int n = 0; n < count; n++) {
      // Off the middle, since an arc may touch an edge there.
      double angle = angles[n] + 0.382 * (angles[n + 1] - angles[n]);
      inside +=
          window.contains(x + radius * Math.cos(angle), y + radius * Math.sin(angle), 0)
              ? angles[n + 1] - angles[n]
              : 0;
    }
    return Math.min(MOST_WEIGHT, 2 * Math.PI / inside);
  }
}
