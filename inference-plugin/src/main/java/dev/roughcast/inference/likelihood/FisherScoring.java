package dev.roughcast.inference.likelihood;

import dev.roughcast.numerics.linear.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Climbs a log-likelihood by Newton's steps within a trust region, with Fisher's information for
 * the curvature.
 *
 * <p>The information is the curvature that the model expects. Where the data disagree with the
 * model it is off, and the steps zigzag, so the last few short steps correct it by the formula of
 * Broyden, Fletcher, Goldfarb and Shanno.
 */
final class FisherScoring {
  /** Most climbs take under ten steps. One that takes this many is creeping along a ridge. */
  private static final int MOST_STEPS = 60;

  /**
   * A step that gains under the first share of its promise shortens the next ones, and one that
   * gains over the second lets them grow again.
   */
  private static final double POOR = 0.25;

  private static final double GOOD = 0.7;

  /** The factor by which steps are shortened, and the share of the longest at which to give up. */
  private static final double CUT = 0.35;

  private static final double LEAST_REACH = 1e-4;

  /** A step of more than this share of its reach has met the region's edge. */
  private static final double WITHIN = 0.99;

  /**
   * Each step leaves a small part of what it promised, so none follows one that promised under this
   * many times the gain that matters.
   */
  private static final double LAST_STEP = 15;

  /** A step tells of the curvature here only if it is under this share of the longest allowed. */
  private static final double SHORT_STEP = 0.3;

  /** The quadratic model is solved to this gain in a sweep, or for so many sweeps. */
  private static final double SWEEP_GAIN = 1e-11;

  private static final int MOST_SWEEPS = 100_000;

  /** The box in which the maximum is sought, and how far one step may go. */
  interface SearchBox {
    double lowest(int j);

    double highest(int j);

    double longestStep(double[] x, int j, boolean up);
  }

  /** The log-likelihood at a point. */
  record Point(double[] x, ProfileLikelihood likelihood, double[] gradient, double[][] curvature) {
    double value() {
      return likelihood.value();
    }
  }

  private record Secant(double[] step, double[] fall) {}

  private final SearchBox region;
  private final Function<double[], Optional<Point>> function;
  private final Deque<Secant> secants = new ArrayDeque<>();

  /** Prepares one climb. The function gives nothing where the likelihood has no value. */
  FisherScoring(SearchBox region, Function<double[], Optional<Point>> function) {
    this.region = region;
    this.function = function;
  }

  /** Climbs until the next step promises less than a gain. */
  Point climb(Point start, double gain) {
    Point here = start;
    double reach = 1;
    for (int count = 0; count < MOST_STEPS && reach > LEAST_REACH; count++) {
      double[][] curvature = corrected(here.curvature);
      double[] step = bestStep(here, curvature, reach);
      double promised =
          Vectors.dot(step, here.gradient) - Vectors.dot(step, times(curvature, step)) / 2;
      if (!(promised > gain)) {
        break;
      }
      double[] x = here.x.clone();
      Arrays.setAll(
          x, j -> Math.max(region.lowest(j), Math.min(region.highest(j), x[j] + step[j])));
      Optional<Point> there = function.apply(x);
      double gained =
          there.isPresent() ? there.get().value() - here.value() : Double.NEGATIVE_INFINITY;
      double length = length(here.x, step);
      // A step that the region cut short may promise little and still be far from the top.
      boolean cutShort = gained > GOOD * promised && length > WITHIN * reach;
      if (gained < POOR * promised) {
        reach = CUT * Math.min(reach, length);
      } else if (gained > GOOD * promised) {
        reach = Math.min(1, reach / CUT);
      }
      if (there.isPresent()) {
        remember(here, there.get());
      }
      here = gained > 0 ? there.orElseThrow() : here;
      if (promised < LAST_STEP * gain && !cutShort) {
        break;
      }
    }
    return here;
  }

  /** Returns a step's length, as a share of the longest that is allowed. */
  private double length(double[] x, double[] step) {
    return IntStream.range(0, step.length)
        .mapToDouble(j -> Math.abs(step[j]) / region.longestStep(x, j, step[j] > 0))
        .max()
        .orElse(0);
  }

  private void remember(Point from, Point to) {
    double[] step = to.x.clone();
    Vectors.addScaled(step, from.x, -1, step.length);
    double[] fall = from.gradient.clone();
    Vectors.addScaled(fall, to.gradient, -1, fall.length);
    if (IntStream.range(0, step.length)
        .anyMatch(j -> Math.abs(step[j]) > SHORT_STEP * region.longestStep(from.x, j, true))) {
      secants.clear();
      return;
    }
    secants.add(new Secant(step, fall));
    if (secants.size() > step.length) {
      secants.remove();
    }
  }

  private double[][] corrected(double[][] information) {
    double[][] curvature = Arrays.stream(information).map(double[]::clone).toArray(double[][]::new);
    for (Secant secant : secants) {
      double[] expected = times(curvature, secant.step);
      double assumed = Vectors.dot(expected, secant.step);
      double seen = Vectors.dot(secant.fall, secant.step);
      for (int j = 0; assumed > 0 && seen > 0 && j < curvature.length; j++) {
        Vectors.addScaled(curvature[j], secant.fall, secant.fall[j] / seen, curvature.length);
        Vectors.addScaled(curvature[j], expected, -expected[j] / assumed, curvature.length);
      }
    }
    return curvature;
  }

  private static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, vector)).toArray();
  }

  /**
   * Maximises the quadratic model within the box, one coordinate at a time. That needs no inverse,
   * so a parameter on which the data are silent does no harm.
   */
  private double[] bestStep(Point here, double[][] curvature, double reach) {
    double[] x = here.x;
    double[] low = new double[x.length];
    double[] high = new double[x.length];
    Arrays.setAll(
        low, j -> Math.max(region.lowest(j) - x[j], -reach * region.longestStep(x, j, false)));
    Arrays.setAll(
        high, j -> Math.min(region.highest(j) - x[j], reach * region.longestStep(x, j, true)));
    double[] step = new double[x.length];
    double gained = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && gained > SWEEP_GAIN; sweep++) {
      gained = 0;
      for (int j = 0; j < x.length; j++) {
        if (curvature[j][j] > 0) {
          double slope = here.gradient[j] - Vectors.dot(curvature[j], step);
          double best = Math.max(low[j], Math.min(high[j], step[j] + slope / curvature[j][j]));
          gained += slope * (best - step[j]);
          step[j] = best;
        }
      }
    }
    return step;
  }
}
