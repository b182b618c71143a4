package dev.roughcast.inference.likelihood;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.SiteValues;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.inference.unknowns.SearchRanges;
import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The coordinates in which the likelihood of a covariance is maximised.
 *
 * <p>They are the shapes, each from -1 to 1; the anisotropy; the logarithms of the variances; and
 * the nugget itself, which may well be 0. If no variance is stated, the whole covariance has a free
 * factor with a closed form. The first variance is then held at 1, and the others are ratios to it.
 */
final class CovarianceSpace implements FisherScoring.SearchBox {
  /** Beyond this many of the data's diameters, a scale changes little but the variance. */
  private static final double LONGEST_SCALE = 10;

  /** The shortest scale, in diameters: below the spacing of a million data on a line. */
  private static final double SHORTEST_SCALE = 1e-7;

  /** A variance is sought within this factor of its unit. At the lower end it has vanished. */
  private static final double VARIANCE_RANGE = 1e6;

  /**
   * The least nugget while searching, which keeps a smooth covariance's matrix from singularity.
   */
  private static final double LEAST_NUGGET = 1e-8;

  /** A nugget of this many times the variance leaves no correlation to speak of. */
  private static final double MOST_NUGGET = 1e3;

  /** One step changes the nugget by at most this factor. */
  private static final double NUGGET_STEP = 10;

  /** It may always rise by this much, or one that had once sunk very low could never come back. */
  private static final double NUGGET_RISE = 0.01;

  /** One step changes a shape by at most this, which for a scale is a factor of 4. */
  private static final double SHAPE_STEP = 0.15;

  /**
   * A difference is taken over this share of the longest step. Its error moves the maximum by about
   * this share of a standard error. A much smaller one would magnify the covariance's rounding.
   */
  private static final double DIFFERENCE = 1e-3;

  /** Each further term of a sum starts with a scale this many times longer, to tell them apart. */
  private static final double TERM_SPREAD = 6;

  /** Their scales in time start this far apart in the search's range, a factor of about 6 too. */
  private static final double DURATION_SPREAD = 0.3;

  /**
   * A small step in one coordinate.
   *
   * @param covariance the covariance after it; there is none for the nugget, which needs none
   */
  record Move(Optional<BlockCovariance> covariance, double step) {}

  private final FreeParameters free;
  private final FreeAnisotropy anisotropy;
  private final Context context;
  private final boolean fitsNugget;
  private final boolean freeFactor;
  private final double unit;
  private final int shapes;
  private final int firstSill;
  private final int size;

  /** Finds the unknowns. A stated key that is wrong is refused here. */
  CovarianceSpace(
      Spec stated, FreeAnisotropy anisotropy, SiteValues data, double variance, Context context) {
    this.anisotropy = anisotropy;
    this.context = context;
    double diagonal = data.diameter();
    free =
        new FreeParameters(
            stated,
            SearchRanges.of(
                x -> diagonal * SimplexSearch.between(x, SHORTEST_SCALE, LONGEST_SCALE),
                data.observed(),
                variance),
            context);
    shapes = free.free().size();
    fitsNugget = !stated.values().containsKey(FreeParameters.NUGGET);
    BlockCovariance fixed = evaluator(free.at(new double[shapes], 1, path -> 0));
    freeFactor =
        !free.sills().isEmpty() && fixed.among(data.places().select(new int[1])).at(0, 0) == 0;
    unit = freeFactor ? 1 : variance;
    firstSill = shapes + anisotropy.count();
    size = firstSill + free.sills().size() - (freeFactor ? 1 : 0) + (fitsNugget ? 1 : 0);
  }

  int size() {
    return size;
  }

  boolean freeFactor() {
    return freeFactor;
  }

  boolean isNugget(int j) {
    return fitsNugget && j == size - 1;
  }

  /** Returns the positions of the coordinates that are scales. */
  int[] scales() {
    return positions(FreeParameters.Role.LENGTH);
  }

  int[] positions(FreeParameters.Role role) {
    return free.positions(role);
  }

  /** Returns the coordinate of a scale that is this share of the data's diameter. */
  static double scaleAt(double share) {
    return Math.min(
        1, 2 * Math.log(share / SHORTEST_SCALE) / Math.log(LONGEST_SCALE / SHORTEST_SCALE) - 1);
  }

  /** Returns a point to start from, with the first scale at this share of the diameter. */
  double[] start(double share, double nugget, double[] axes) {
    double[] x = new double[size];
    int[] scales = scales();
    for (int term = 0; term < scales.length; term++) {
      x[scales[term]] = scaleAt(share * Math.pow(TERM_SPREAD, term));
    }
    int[] durations = positions(FreeParameters.Role.DURATION);
    for (int term = 0; term < durations.length; term++) {
      // Terms start with the shorter length lasting longer, as a local effect does beside weather.
      x[durations[term]] = Math.max(-1, -DURATION_SPREAD * term);
    }
    System.arraycopy(axes, 0, x, shapes, axes.length);
    if (fitsNugget) {
      x[size - 1] = nugget;
    }
    return x;
  }

  double[] axes(double[] x) {
    return Arrays.copyOfRange(x, shapes, firstSill);
  }

  @Override
  public double lowest(int j) {
    return isNugget(j) ? LEAST_NUGGET : -highest(j);
  }

  @Override
  public double highest(int j) {
    if (j < firstSill) {
      return j < shapes ? 1 : FreeAnisotropy.LIMIT;
    }
    return isNugget(j) ? MOST_NUGGET : Math.log(VARIANCE_RANGE);
  }

  @Override
  public double longestStep(double[] x, int j, boolean up) {
    if (isNugget(j)) {
      return up
          ? Math.max(x[j] * (NUGGET_STEP - 1), NUGGET_RISE)
          : Math.max(x[j], LEAST_NUGGET) * (1 - 1 / NUGGET_STEP);
    }
    return j < shapes ? SHAPE_STEP : 1;
  }

  /** Returns a step for a difference quotient, which stays within the limits. */
  double difference(double[] x, int j) {
    double step = DIFFERENCE * longestStep(x, j, true);
    return x[j] + step <= highest(j) ? step : -step;
  }

  static double[] moved(double[] x, int j, double step) {
    double[] moved = x.clone();
    moved[j] += step;
    return moved;
  }

  List<Move> moves(double[] x) {
    return IntStream.range(0, size)
        .mapToObj(
            j ->
                isNugget(j)
                    ? new Move(Optional.empty(), 1 / unit)
                    : new Move(
                        Optional.of(evaluator(moved(x, j, difference(x, j)))), difference(x, j)))
        .toList();
  }

  /** Returns the covariance at a point, times a factor if that is free. */
  Spec at(double[] x, double factor) {
    FreeAnisotropy.Axes axes = anisotropy.at(axes(x));
    Spec spec = free.at(x, axes.stretch(), path -> factor * unit * Math.exp(logSill(x, path)));
    return axes.on(
        fitsNugget ? spec.with(FreeParameters.NUGGET, factor * unit * x[size - 1]) : spec);
  }

  private double logSill(double[] x, String path) {
    int index = free.sills().indexOf(path) - (freeFactor ? 1 : 0);
    return index < 0 ? 0 : x[firstSill + index];
  }

  BlockCovariance evaluator(double[] x) {
    return evaluator(at(x, 1));
  }

  private BlockCovariance evaluator(Spec spec) {
    return new BlockCovariance(context.create("model", Covariance.KIND, spec), context.axes());
  }

  /** Returns whether a coordinate is at a limit, where the likelihood need not be level. */
  boolean atLimit(double[] x, int j) {
    return x[j] <= lowest(j) || x[j] >= highest(j);
  }

  /** Returns the shapes that ended at a limit of the search. */
  List<String> shapesAtLimit(double[] x) {
    return IntStream.range(0, shapes)
        .filter(j -> free.free().get(j).atLimit(x[j]))
        .mapToObj(j -> free.free().get(j).path())
        .toList();
  }

  /** Returns the variances that are a negligible share of the whole. */
  List<String> vanished(double[] x) {
    double total =
        free.sills().stream().mapToDouble(path -> Math.exp(logSill(x, path))).sum()
            + (fitsNugget ? x[size - 1] : 0);
    return free.sills().stream()
        .filter(path -> Math.exp(logSill(x, path)) < total / MOST_NUGGET)
        .toList();
  }
}
