package dev.roughcast.inference.likelihood;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.data.DriftRegression;
import dev.roughcast.inference.data.SiteValues;
import dev.roughcast.inference.likelihood.FisherScoring.Point;
import dev.roughcast.inference.unknowns.Ellipsoids;
import dev.roughcast.inference.unknowns.FittedCovariance;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.SphereCovariance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits covariances to one set of data by maximum likelihood or REML. Not thread-safe.
 *
 * <p>A fit has two stages. {@link #draft} scans for a start and climbs Vecchia's likelihood, on a
 * sample of its terms if there are many. {@link #finish} takes the last few steps on the exact
 * likelihood if the data are few, and otherwise on all of Vecchia's terms.
 */
public final class LikelihoodFit {
  /** The exact likelihood of this many data takes about two seconds, and a fit needs ten or so. */
  public static final int MOST_EXACT = 2500;

  /** Vecchia's likelihood gives each datum this many neighbours. The cost grows as their square. */
  private static final int NEIGHBOURS = 30;

  /**
   * With more data than the first, the second number serves: it widens errors that are tiny anyway.
   */
  private static final int VERY_MANY = 50_000;

  private static final int FEWER_NEIGHBOURS = 20;

  /** Data with a time get this many more, since they have neighbours at other times too. */
  private static final int MORE_THROUGH_TIME = 10;

  /** The terms from each doubling of the position: for the scan, the draft, and a closer look. */
  private static final int SCAN_SAMPLE = 64;

  private static final int DRAFT_SAMPLE = 512;
  private static final int CLOSER_SAMPLE = 4096;

  /** The exact climb ends when a step promises less than this. */
  private static final double EXACT_GAIN = 5e-4;

  /** Vecchia's ends here, a fifth of a standard error from the top. */
  private static final double VECCHIA_GAIN = 0.02;

  /** The scan's scales are this factor apart. A second scan, for other peaks, is finer. */
  private static final double SCAN_RATIO = 3;

  private static final double RESCAN_RATIO = 1.12;
  private static final int RESCAN_STEPS = 12;

  /** The scans through time have these many nodes: scales a factor of about 3 apart, and speeds. */
  private static final int DURATION_NODES = 9;

  private static final int VELOCITY_NODES = 15;

  /** Another peak of that scan is climbed if it is within this of the highest. */
  private static final double RIVAL = 5;

  /** The nuggets of the scan, over the variance: one for clean data, and one for noisy data. */
  private static final double[] SCAN_NUGGETS = {0.02, 0.5};

  /** The neighbours are found again if the fitted metric is this much out of round in theirs. */
  private static final double OUT_OF_ROUND = 1.3;

  private static final int MOST_REORDERINGS = 3;

  /** A nugget within this many standard errors of 0 is tried at 0. */
  private static final double NEAR_ZERO = 0.1;

  /** An exact difference spans this many standard errors, which is far above the rounding. */
  private static final double EXACT_DIFFERENCE = 0.01;

  /** A covariance near its maximum likelihood. */
  public static final class Draft {
    private final CovarianceSpace space;
    private final double[] x;

    private Draft(CovarianceSpace space, double[] x) {
      this.space = space;
      this.x = x;
    }
  }

  private final SiteValues data;
  private final DriftRegression drift;
  private final boolean restricted;
  private final Context context;
  private final Workers workers;
  private @Nullable VecchiaLikelihood vecchia;

  /** The anisotropy of the last draft, from which the next one starts. */
  private final Map<FreeAnisotropy, double[]> lastAxes = new EnumMap<>(FreeAnisotropy.class);

  /** Prepares fits to data at distinct places; {@code restricted} asks for REML. */
  public LikelihoodFit(
      SiteValues data,
      DriftRegression drift,
      boolean restricted,
      Context context,
      Workers workers) {
    this.data = data;
    this.drift = drift;
    this.restricted = restricted;
    this.context = context;
    this.workers = workers;
  }

  /** Returns how many neighbours each datum has in Vecchia's likelihood. */
  public static int neighbours(SiteValues data) {
    return (data.size() > VERY_MANY ? FEWER_NEIGHBOURS : NEIGHBOURS)
        + (data.axes().timed() ? MORE_THROUGH_TIME : 0);
  }

  private boolean exact() {
    return data.size() <= MOST_EXACT;
  }

  /** Comes near to the maximum, or returns nothing if the covariance is singular at every start. */
  public Optional<Draft> draft(Spec stated, FreeAnisotropy anisotropy) {
    CovarianceSpace space =
        new CovarianceSpace(stated, anisotropy, data, drift.variance(), context);
    double[] axes = lastAxes.getOrDefault(anisotropy, anisotropy.layers(data.flatness()));
    List<double[]> starts = starts(space, axes);
    reorder(space.evaluator(starts.get(data.axes().timed() ? starts.size() / 2 : 0)).metric());
    Optional<Point> best =
        highest(space, starts, SCAN_SAMPLE)
            .map(x -> data.axes().timed() ? scannedThroughTime(space, x) : x)
            .flatMap(x -> climb(space, x, DRAFT_SAMPLE));
    for (int round = 0;
        round < MOST_REORDERINGS
            && best.isPresent()
            && reorder(space.evaluator(best.get().x()).metric());
        round++) {
      best = climb(space, best.get().x(), DRAFT_SAMPLE);
    }
    best.ifPresent(point -> lastAxes.put(anisotropy, space.axes(point.x())));
    return best.map(point -> new Draft(space, exact() ? otherPeak(space, point).x() : point.x()));
  }

  /**
   * Improves a start by a scan of each scale in time, and of any velocity, whose peak is narrow.
   */
  private double[] scannedThroughTime(CovarianceSpace space, double[] start) {
    double[] x = start;
    for (int duration : space.positions(FreeParameters.Role.DURATION)) {
      x = highest(space, lattice(List.of(x), duration, DURATION_NODES), SCAN_SAMPLE).orElse(x);
    }
    int[] flow = space.positions(FreeParameters.Role.VELOCITY);
    if (flow.length > 0) {
      List<double[]> points = List.of(x);
      for (int axis : flow) {
        points = lattice(points, axis, VELOCITY_NODES);
      }
      x = highest(space, points, SCAN_SAMPLE).orElse(x);
    }
    reorder(space.evaluator(x).metric());
    return x;
  }

  /** Returns each of some points with one coordinate at evenly spread nodes of its range. */
  private static List<double[]> lattice(List<double[]> points, int j, int nodes) {
    return points.stream()
        .flatMap(
            x ->
                IntStream.range(0, nodes)
                    .mapToObj(i -> CovarianceSpace.moved(x, j, (2.0 * i + 1) / nodes - 1 - x[j])))
        .toList();
  }

  private List<double[]> starts(CovarianceSpace space, double[] axes) {
    // A tenth of the spacing of evenly spread data, since real ones come in clusters and lines.
    double shortest = 0.1 * Math.pow(data.size(), -1.0 / context.dimension());
    List<double[]> starts = new ArrayList<>();
    for (double share = 1; share > shortest; share /= SCAN_RATIO) {
      for (double nugget : SCAN_NUGGETS) {
        starts.add(space.start(share, nugget, axes));
      }
    }
    return starts;
  }

  /**
   * The likelihood of a covariance that ends, or that waves, has several peaks along its scale if
   * the data are few.
   */
  private Point otherPeak(CovarianceSpace space, Point found) {
    Point best = found;
    double step = CovarianceSpace.scaleAt(RESCAN_RATIO) - CovarianceSpace.scaleAt(1);
    for (int scale : space.scales()) {
      double[] x = best.x();
      List<double[]> line =
          IntStream.rangeClosed(-RESCAN_STEPS, RESCAN_STEPS)
              .mapToObj(i -> CovarianceSpace.moved(x, scale, i * step))
              .filter(other -> Math.abs(other[scale]) <= 1)
              .toList();
      double[] values = values(space, line, DRAFT_SAMPLE);
      double highest = Arrays.stream(values).max().orElseThrow();
      for (int i = 1; i + 1 < values.length; i++) {
        boolean peak = values[i] > Math.max(values[i - 1], values[i + 1]) + EXACT_GAIN;
        if (peak
            && values[i] > highest - RIVAL
            && Math.abs(line.get(i)[scale] - x[scale]) > 1.5 * step) {
          double height = best.value();
          best =
              climb(space, line.get(i), DRAFT_SAMPLE)
                  .filter(top -> top.value() > height)
                  .orElse(best);
        }
      }
    }
    return best;
  }

  private double[] values(CovarianceSpace space, List<double[]> points, int sample) {
    return points.stream()
        .mapToDouble(
            x ->
                approximate(space, x, false, sample)
                    .map(ProfileLikelihood::value)
                    .orElse(Double.NEGATIVE_INFINITY))
        .toArray();
  }

  private Optional<double[]> highest(CovarianceSpace space, List<double[]> points, int sample) {
    double[] values = values(space, points, sample);
    return IntStream.range(0, values.length)
        .filter(i -> Double.isFinite(values[i]))
        .boxed()
        .max(Comparator.comparingDouble(i -> values[i]))
        .map(points::get);
  }

  /** Orders the data for a metric, unless their order suits it. Returns whether it did. */
  private boolean reorder(Metric metric) {

    if (vecchia != null
        && Ellipsoids.outOfRound(metric, vecchia.metric(), context.dimension()) < OUT_OF_ROUND) {
      return false;
    }
    vecchia = null; // lets the old neighbours go before the new ones are found
    vecchia =
        new VecchiaLikelihood(data.observed(), drift.columns(), metric, neighbours(data), workers);
    return true;
  }

  private Optional<Point> climb(CovarianceSpace space, double[] start, int sample) {
    // A sample's likelihood is weighted up to that of all data, and its noise with it. With so many
    // data that samples are taken, the model's own faults outweigh a last fraction of a standard
    // error.
    double gain = VECCHIA_GAIN * Math.max(1, data.size() / (2.0 * Math.min(sample, CLOSER_SAMPLE)));
    Function<double[], Optional<Point>> function =
        x ->
            approximate(space, x, true, sample)
                .map(own -> new Point(x, own, own.gradient(), own.curvature()));
    return function
        .apply(start)
        .map(point -> new FisherScoring(space, function).climb(point, gain));
  }

  private Optional<ProfileLikelihood> approximate(
      CovarianceSpace space, double[] x, boolean slopes, int sample) {
    try {
      return profile(
          space,
          requireNonNull(vecchia)
              .sums(space.evaluator(x), slopes ? space.moves(x) : List.of(), sample));
    } catch (InputException invalid) {
      return Optional.empty(); // a provider may refuse a combination of numbers within their ranges
    }
  }

  private Optional<ProfileLikelihood> profile(
      CovarianceSpace space, Optional<LikelihoodSums> sums) {
    return sums.map(own -> new ProfileLikelihood(own, restricted, space.freeFactor()))
        .filter(own -> Double.isFinite(own.value()));
  }

  private Optional<ProfileLikelihood> dense(CovarianceSpace space, BlockCovariance covariance) {
    return profile(space, LikelihoodSums.exact(covariance.among(data.places()), drift.columns()));
  }

  private Optional<ProfileLikelihood> whole(CovarianceSpace space, double[] x) {
    return exact()
        ? dense(space, space.evaluator(x))
        : approximate(space, x, false, VecchiaLikelihood.ALL);
  }

  /** The exact likelihood, with its slopes by differences and Vecchia's curvature. */
  private Optional<Point> exactPoint(CovarianceSpace space, double[] x) {
    Optional<double[][]> curvature =
        approximate(space, x, true, DRAFT_SAMPLE).map(ProfileLikelihood::curvature);
    if (curvature.isEmpty()) {
      return Optional.empty();
    }
    double[][] bend = curvature.get();
    double[] steps = new double[x.length];
    List<BlockCovariance> covariances = new ArrayList<>();
    for (int j = 0; j < x.length; j++) {
      double longest = space.difference(x, j);
      double wanted = bend[j][j] > 0 ? EXACT_DIFFERENCE / Math.sqrt(bend[j][j]) : 1;
      steps[j] =
          space.isNugget(j)
              ? Math.min(wanted, 1)
              : Math.copySign(Math.min(wanted, Math.abs(longest)), longest);
      covariances.add(space.evaluator(CovarianceSpace.moved(x, j, steps[j])));
    }
    covariances.add(space.evaluator(x));
    Map<Integer, ProfileLikelihood> found = new ConcurrentHashMap<>();
    workers.run(
        covariances.size(),
        (worker, j) -> dense(space, covariances.get(j)).ifPresent(own -> found.put(j, own)));
    if (found.size() < covariances.size()) {
      return Optional.empty();
    }
    ProfileLikelihood here = requireNonNull(found.get(x.length));
    double[] gradient = new double[x.length];
    Arrays.setAll(
        gradient,
        j ->
            (requireNonNull(found.get(j)).value() - here.value()) / steps[j]
                + bend[j][j] * steps[j] / 2);
    return Optional.of(new Point(x, here, gradient, bend));
  }

  /** Returns a draft as it stands, with the likelihood of all data and no standard errors. */
  public Optional<MaximumLikelihood> measure(Draft draft) {
    return whole(draft.space, draft.x)
        .map(top -> result(draft.space, draft.x, top, Optional.empty()));
  }

  /** Climbs to the maximum, or returns nothing if the covariance is singular at all the data. */
  public Optional<MaximumLikelihood> finish(Draft draft) {
    CovarianceSpace space = draft.space;
    if (exact()) {
      return exactPoint(space, draft.x)
          .map(
              start -> new FisherScoring(space, x -> exactPoint(space, x)).climb(start, EXACT_GAIN))
          .flatMap(
              top ->
                  approximate(space, top.x(), true, VecchiaLikelihood.ALL)
                      .map(own -> atTop(space, top, own.information())));
    }
    Optional<double[]> start =
        data.size() > 4 * CLOSER_SAMPLE
            ? climb(space, draft.x, CLOSER_SAMPLE).map(Point::x)
            : Optional.of(draft.x);
    return start
        .flatMap(x -> climb(space, x, VecchiaLikelihood.ALL))
        .map(top -> atTop(space, top, top.likelihood().information()));
  }

  private MaximumLikelihood atTop(CovarianceSpace space, Point top, double[][] information) {
    int last = space.size() - 1;
    double[] x = top.x();
    if (last >= 0
        && space.isNugget(last)
        && x[last] * Math.sqrt(top.curvature()[last][last]) < NEAR_ZERO) {
      double[] clean = CovarianceSpace.moved(x, last, -x[last]);
      Optional<ProfileLikelihood> without =
          whole(space, clean)
              .filter(own -> own.value() > top.value() - (exact() ? EXACT_GAIN : VECCHIA_GAIN));
      if (without.isPresent()) {
        return result(space, clean, without.get(), Optional.of(information));
      }
    }
    return result(space, x, top.likelihood(), Optional.of(information));
  }

  private MaximumLikelihood result(
      CovarianceSpace space, double[] x, ProfileLikelihood top, Optional<double[][]> information) {
    Optional<ParameterErrors> errors =
        information.map(own -> new ParameterErrors(space, x, top.factor(), own));
    Spec fitted = space.at(x, top.factor());
    Optional<NoisyDrift> noisy =
        exact() || information.isEmpty()
            ? Optional.empty()
            : NoisyDrift.of(
                new PairEvaluator(
                    SphereCovariance.on(
                        context.axes(), context.create("model", Covariance.KIND, fitted)),
                    context.axes()),
                data,
                drift,
                requireNonNull(vecchia).order(),
                workers);
    return new MaximumLikelihood(
        new FittedCovariance(
            fitted,
            space.size() + (space.freeFactor() ? 1 : 0),
            space.shapesAtLimit(x),
            space.vanished(x)),
        top.value() - (restricted ? drift.logDeterminant() / 2 : 0),
        errors.map(ParameterErrors::standardErrors).orElse(Map.of()),
        errors.map(ParameterErrors::intervals).orElse(Map.of()),
        noisy.map(NoisyDrift::coefficients).orElseGet(() -> drift.coefficients(top.coefficients())),
        noisy
            .map(NoisyDrift::errors)
            .orElseGet(() -> drift.standardErrors(top.coefficientCovariance())));
  }
}
