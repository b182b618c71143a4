package dev.roughcast.inference.pattern;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.fourier.LagSums;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The isotropic and the translation edge correction: weights that make up for the neighbours that a
 * window hides. As in spatstat, none exceeds 100. Thread-safe.
 */
public final class EdgeCorrection {
  /** A way to weigh a pair of points. */
  public enum Method {
    /** Ripley's: a circle's length over that of its arcs in the window. */
    ISOTROPIC,
    /** The window's area over the part that it shares with itself moved by the pair's lag. */
    TRANSLATION;

    /** Returns the name in options and tables. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Pixels along each side: more follow the window's edge better, but make its transform slower.
   */
  public static final int PIXELS = 768;

  static final double MOST_WEIGHT = 100;

  private final Window window;
  private final double distance;
  private final Boundary boundary;
  private final Context context;
  private @Nullable Overlaps overlaps;

  /** Prepares pairs up to a distance. */
  public EdgeCorrection(Window window, double distance, Context context) {
    this.window = window;
    this.distance = distance;
    this.context = context;
    boundary = new Boundary(window, distance);
  }

  /** Returns the window. */
  public Window window() {
    return window;
  }

  /** Returns the window's edge, which is prepared up to the same distance. */
  public Boundary boundary() {
    return boundary;
  }

  /** Returns these corrections if they reach a distance, or else new ones that do. */
  public EdgeCorrection reaching(double further) {
    return further <= distance ? this : new EdgeCorrection(window, further, context);
  }

  /** Returns whether the window is a box, whose translation weights are exact. */
  public boolean box() {
    return window.outline().isEmpty();
  }

  /**
   * The translation weights of a window that is no box, at lags of whole pixels that do not point
   * down.
   */
  static final class Overlaps {
    private final double perX;
    private final double perY;
    private final int columns;
    private final int rows;
    private final double[] weights;

    private Overlaps(Window window, double distance, Context context) {
      perX = PIXELS / (window.max(0) - window.min(0));
      perY = PIXELS / (window.max(1) - window.min(1));
      columns = (int) Math.min(PIXELS - 1, distance * perX + 1);
      rows = (int) Math.min(PIXELS - 1, distance * perY + 1);
      weights = new double[(2 * columns + 1) * (rows + 1)];
      Grid grid =
          Grid.spaced(
              new double[] {window.min(0) + 0.5 / perX, window.min(1) + 0.5 / perY},
              new double[] {1 / perX, 1 / perY},
              new int[] {PIXELS, PIXELS});
      double[] inside = new double[PIXELS * PIXELS];
      Arrays.setAll(
          inside,
          n ->
              window.contains(grid.coordinate(0, n % PIXELS), grid.coordinate(1, n / PIXELS), 0)
                  ? 1
                  : 0);
      double count = Arrays.stream(inside).sum();
      Arrays.fill(weights, MOST_WEIGHT);
      weights[columns] = 1;
      new LagSums(grid, distance, context)
          .visit(
              n -> 0,
              n -> inside[n],
              (i, j, k, mixed, second) -> {
                if (Math.abs(i) <= columns && j <= rows && second * MOST_WEIGHT > count) {
                  weights[j * (2 * columns + 1) + columns + i] = count / second;
                  weights[j * (2 * columns + 1) + columns + (j == 0 ? -i : i)] = count / second;
                }
              });
    }

    double weight(double x, double y) {
      int i = Math.max(0, Math.min(2 * columns, (int) ((y < 0 ? -x : x) * perX + columns + 0.5)));
      int j = Math.min(rows, (int) (Math.abs(y) * perY + 0.5));
      return weights[j * (2 * columns + 1) + i];
    }
  }

  /** Returns the translation weight of a lag. */
  double translation(double x, double y) {
    if (!box()) {
      return overlaps().weight(x, y);
    }
    double across = Math.max(0, 1 - Math.abs(x) / (window.max(0) - window.min(0)));
    double up = Math.max(0, 1 - Math.abs(y) / (window.max(1) - window.min(1)));
    return 1 / Math.max(1 / MOST_WEIGHT, across * up);
  }

  /** Tabulates the weights when they are first wanted. */
  synchronized Overlaps overlaps() {
    if (overlaps == null) {
      overlaps = new Overlaps(window, distance, context);
    }
    return overlaps;
  }
}
