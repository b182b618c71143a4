package dev.roughcast.points.pixel;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.points.window.SphereWindow;
import java.util.Arrays;
import java.util.Optional;

/**
 * What a field costs on a raster, in cells with the margin that its scheme needs, and how much of
 * that an error is worth. Not thread-safe.
 */
final class PixelBudget {
  /** Cells that are planned in a moment: spent on lowering an error that is already small. */
  private static final double CHEAP = 1 << 20;

  /** Cells that take seconds and some 200 MB: spent only to meet the tolerance. */
  private static final double DEAR = 1 << 22;

  /** A user who states a tolerance is taken to want it at this many times the cost. */
  private static final double STATED_FACTOR = 8;

  /** About what a field's plan and sampler hold for each cell. */
  private static final double BYTES_PER_CELL = 48;

  /** A scheme's fixed costs swell a small plan, so its bytes count for at most this factor. */
  private static final double HEAVIEST = 4;

  /** A scheme works out to about where the correlation has fallen to this. */
  private static final double UNCORRELATED = 0.01;

  /** Past this many windows, Gaussian fields have schemes that need no margin. */
  private static final double GAUSSIAN_MARGIN = 4;

  /** A range is looked for up to this many windows, past which no margin is affordable. */
  private static final double LONGEST_RANGE = 100;

  /** A circle of longitudes holds the window twice, and the stretch over which it is tapered. */
  private static final double CIRCLE_PADDING = 2.5;

  private final Window window;
  private final Tolerance tolerance;
  private final boolean known;
  private final double[] margin = new double[3];

  /** The margin of a scheme that draws noise wherever the kernel reaches. */
  private final double[] noiseMargin = new double[3];

  /** What a cell costs beyond the usual, by the last plan of a field with no known range. */
  private double weight = 1;

  PixelBudget(Window window, Optional<FieldMoments> moments, Tolerance tolerance) {
    this.window = window;
    this.tolerance = tolerance;
    known = moments.isPresent();
    BoxWindow box = BoxWindow.around(window);
    for (int axis = 0; known && axis < window.dimension(); axis++) {
      double range = range(moments.orElseThrow().covariance(), box, axis);
      noiseMargin[axis] = 2 * range;
      margin[axis] =
          moments.orElseThrow().gaussian()
              ? Math.min(range, GAUSSIAN_MARGIN * box.longestSide())
              : noiseMargin[axis];
    }
  }

  private static double range(Covariance covariance, BoxWindow box, int axis) {
    double[] lag = new double[box.dimension()];
    double small = UNCORRELATED * covariance.value(lag);
    lag[axis] = LONGEST_RANGE * box.longestSide();
    while (lag[axis] > 0.01 * box.side(axis) && Math.abs(covariance.value(lag)) < small) {
      lag[axis] *= 0.8;
    }
    return lag[axis];
  }

  /** Takes the margin and the cost of a cell from a plan, if the field's range is not known. */
  void learn(Plan plan, PixelCounts.Resolution raster) {
    if (known) {
      return;
    }
    Arrays.setAll(margin, axis -> 2 * plan.accuracy().reach(axis));
    double cells = raster.shape().size(raster.count(), margin);
    weight = Math.max(1, Math.min(HEAVIEST, cells(plan) / cells));
  }

  /** Returns whether a raster is worth its cost, if the one before it has this error. */
  boolean allows(PixelCounts.Resolution raster, double error) {
    if (error > tolerance.value() && tolerance.stated()) {
      return allowsOnRequest(raster);
    }
    if (error > tolerance.value() / 2) {
      return cells(raster) <= DEAR;
    }
    // Every sample pays for its pixels, so a small error is not worth more than the usual ones.
    return cells(raster) <= CHEAP && raster.count() <= raster.shape().usual();
  }

  /**
   * Returns whether a raster is worth its cost after a plan that fell short. That plan's memory may
   * show that the field's scheme needs less margin than its range suggests.
   */
  boolean allowsAfter(PixelCounts.Resolution raster, PixelField before) {
    double growth =
        raster.shape().size(raster.count(), new double[3]) / (double) before.pixels().size();
    return allows(raster, Math.max(tolerance.value(), before.error().value()))
        || growth * cells(before.plan()) <= DEAR;
  }

  /** Returns whether a plan is small enough that a finer one is worth trying for a small gain. */
  static boolean cheap(Plan plan) {
    return cells(plan) <= CHEAP;
  }

  private static double cells(Plan plan) {
    return (double) (plan.memory().shared() + plan.memory().perSampler()) / BYTES_PER_CELL;
  }

  /** Returns whether a raster is within what a user who asks for it is taken to afford. */
  boolean allowsOnRequest(PixelCounts.Resolution raster) {
    return cells(raster) <= STATED_FACTOR * DEAR;
  }

  /** Returns whether the field's range is so long that even these few pixels could be slow. */
  boolean dwarfs(PixelCounts.Resolution raster) {
    return raster.shape().size(raster.count(), noiseMargin) > STATED_FACTOR * DEAR;
  }

  private double cells(PixelCounts.Resolution raster) {
    double cells = weight * raster.shape().size(raster.count(), margin);
    return window instanceof SphereWindow ? Math.max(cells, ringFactors(raster)) : cells;
  }

  /**
   * On a sphere a field has a triangular factor of the latitudes for each wavenumber of a circle.
   * The circle is a whole turn, or a few times the window with its margin if that is shorter.
   */
  private double ringFactors(PixelCounts.Resolution raster) {
    Grid pixels = raster.shape().grid(raster.count());
    double circle = Math.min(360, CIRCLE_PADDING * (window.max(0) - window.min(0) + 2 * margin[0]));
    double entries = circle / pixels.spacing(0) / 2 * Math.pow(pixels.points(1), 2) / 2;
    return Double.BYTES * entries / BYTES_PER_CELL;
  }
}
