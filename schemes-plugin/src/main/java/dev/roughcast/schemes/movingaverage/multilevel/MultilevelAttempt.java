package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.error.Probes;
import dev.roughcast.schemes.movingaverage.levels.CellBox;
import dev.roughcast.schemes.movingaverage.levels.KernelShares;
import dev.roughcast.schemes.movingaverage.levels.Lagrange;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.levels.Splitting;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.rows.MultilevelCovariance;
import dev.roughcast.schemes.movingaverage.rows.NodeMoments;
import dev.roughcast.schemes.movingaverage.rows.RingFactors;
import dev.roughcast.schemes.movingaverage.rows.RowGap;
import dev.roughcast.schemes.movingaverage.rows.RowWeighting;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One choice of cells, levels and near field, and its errors, which are measured when they are
 * first wanted. Not thread-safe.
 */
final class MultilevelAttempt {
  /** Above this error in the variance between neighbours, the roughness is visibly wrong. */
  private static final double ROUGHNESS_LIMIT = 0.05;

  /**
   * A probe of the rows counts as going through this many cells, which allows a search some 40 of
   * them.
   */
  private static final double PROBE_CELLS = 7e4;

  /**
   * The bytes that measuring takes for each weight of the widest stencil, most of them in the
   * windows' margins.
   */
  private static final double MEASURING_BYTES = 400;

  private final MovingAverageProblem problem;
  private final NodeLayout layout;
  private final Splitting splitting;
  private final int kappa;
  private final FourierTransform fourier;
  private final Levels levels;
  private final KernelShares kernel;
  private final RingFactors factors;
  private final LevelVolatility volatility;
  private final RowGap rowGap;
  private final Map<Integer, NodeMoments> moments = new HashMap<>();
  private final Lazy<MultilevelCovariance> unit = new Lazy<>();
  private final Lazy<Probes.Covariances> covariances = new Lazy<>();
  private final Lazy<KernelGap> gap = new Lazy<>();
  private final Lazy<OptionalDouble> incrementError = new Lazy<>();
  private final Lazy<Double> sum = new Lazy<>();

  MultilevelAttempt(
      MovingAverageProblem problem,
      NodeLayout layout,
      Splitting splitting,
      int kappa,
      FourierTransform fourier) {
    this.problem = problem;
    this.layout = layout;
    this.splitting = splitting;
    this.kappa = kappa;
    this.fourier = fourier;
    levels = layout.levels(splitting);
    double widest =
        levels.all().stream()
            .mapToDouble(level -> CellBox.of(new int[3]).grown(level.half()).size())
            .max()
            .orElseThrow();
    problem
        .context()
        .requireMemory(
            Math.max(levels.size(), MEASURING_BYTES / 32 * widest) < Integer.MAX_VALUE
                ? Math.max(32 * levels.transformed(), MEASURING_BYTES * widest)
                : Double.POSITIVE_INFINITY,
            "a multilevel sum over " + NumberText.number(levels.size(), 3) + " cells");
    kernel =
        new KernelShares(
            problem.norm().integrals(), splitting, new WholeKernel(problem, splitting, kappa));
    factors = new RingFactors(levels, problem.budget());
    volatility = new LevelVolatility(problem, factors);
    rowGap = new RowGap(problem, factors, kernel, extent());
  }

  MovingAverageProblem problem() {
    return problem;
  }

  NodeLayout layout() {
    return layout;
  }

  Splitting splitting() {
    return splitting;
  }

  int kappa() {
    return kappa;
  }

  Levels levels() {
    return levels;
  }

  KernelShares kernel() {
    return kernel;
  }

  LevelVolatility volatility() {
    return volatility;
  }

  /**
   * Returns how far from a node its weights are compared with the kernel. Interpolation smears the
   * cut-off over a few cells.
   */
  private double[] extent() {
    double[] filled = splitting.filled();
    double[] beyond = problem.budget().beyond(filled);
    double[] sides = splitting.lattices().sides(splitting.top());
    return IntStream.range(0, 3)
        .mapToDouble(
            axis -> Math.max(beyond[axis], filled[axis] + 2 * Lagrange.POINTS * sides[axis]))
        .toArray();
  }

  /** Returns the moments at a node of a level. */
  NodeMoments moments(int level) {
    return moments.computeIfAbsent(level, any -> new NodeMoments(splitting, kernel, level));
  }

  /** Returns those on each level that gives the field. */
  private Stream<NodeMoments> outputMoments() {
    return levels.givingField().stream().map(level -> moments(level.number()));
  }

  private MultilevelCovariance unit() {
    return unit.get(
        () ->
            new MultilevelCovariance(
                problem.norm().integrals(), splitting, kernel, layout.nodes(), fourier));
  }

  /** Returns the share of |g|^s beyond the cut-off. */
  double lost() {
    return problem.norm().outside(splitting.filled()) / problem.norm().total();
  }

  /**
   * Returns the covariance's error for a noise that is not modulated. With Gaussian noise the
   * variance on coarser grids counts too.
   */
  Probes.Covariances unitCovariances() {
    double model = unit().model().variance();
    DoubleStream coarse =
        problem.gaussian()
            ? outputMoments().skip(1).mapToDouble(NodeMoments::variance)
            : DoubleStream.empty();
    double variance = furthest(model, DoubleStream.concat(unit().variances(), coarse));
    return new Probes.Covariances(unit().error(), new Moment(model, variance), OptionalInt.empty())
        .atLeast(ErrorFigure.PROBE_MARGIN * Math.abs(variance / model - 1));
  }

  private static double furthest(double model, DoubleStream values) {
    return values.reduce(model, (a, b) -> Math.abs(a - model) > Math.abs(b - model) ? a : b);
  }

  /** Returns the same with the noise's fixed factors. */
  Probes.Covariances covariances() {
    return covariances.get(
        () -> {
          Probes.Covariances plain = unitCovariances();
          return problem.budget().modulation().varies()
              ? problem
                  .budget()
                  .probes()
                  .covariances(
                      new RowWeighting(factors, kernel, unit(), extent()),
                      splitting.filled(),
                      PROBE_CELLS)
                  .atLeast(plain.error().value())
              : plain;
        });
  }

  /** Returns the kernel's L^s error. */
  KernelGap gap() {
    return gap.get(() -> rowGap.worst(PROBE_CELLS));
  }

  /**
   * Returns whether the field is cut off at 0, which it could pass only by the interpolation's
   * errors.
   */
  boolean nonNegative() {
    return problem.law().noise().nonNegative()
        && levels.all().stream()
            .flatMapToDouble(level -> Arrays.stream(kernel.whole(level.number()).weights()))
            .allMatch(weight -> weight >= KernelNorm.LEAST_NON_NEGATIVE);
  }

  /**
   * Returns the integral of the weights where it is furthest from the kernel's, or NaN if the noise
   * has no mean to multiply it.
   */
  double sum() {
    if (problem.law().noise().cumulant(1).orElse(0) == 0) {
      return problem.law().noise().cumulant(1).isPresent() ? 0 : Double.NaN;
    }
    return sum.get(
        () -> {
          boolean cut = nonNegative();
          return furthest(
              problem.norm().integrals().integral(),
              outputMoments()
                  .flatMapToDouble(
                      own -> DoubleStream.of(own.mean(), cut ? own.positiveMean() : own.mean())));
        });
  }

  /** Returns the relative error in the variance between neighbouring cells, if it is known. */
  OptionalDouble incrementError() {
    return incrementError.get(
        () ->
            unit()
                .model()
                .incrementError(
                    (i, j, k) ->
                        i + j + k == 0 ? 0 : -moments(0).semivariance(new int[] {i, j, k})));
  }

  /** Returns whether a Gaussian noise's field is visibly too rough or too smooth. */
  boolean missesRoughness() {
    return problem.gaussian() && incrementError().orElse(0) > ROUGHNESS_LIMIT;
  }

  /**
   * Returns the error of the weights. Fixed factors take a search, which is not worth it where the
   * kernel alone misses.
   */
  ErrorFigure weightsError() {
    if (!problem.gaussian()) {
      return gap().relative(problem.norm().order());
    }
    ErrorFigure plain = unitCovariances().error();
    return plain.value() > problem.tolerance().value() ? plain : covariances().error();
  }

  /**
   * Returns how many times too large the errors are. The mean's falls like the square of the
   * kernel's.
   */
  double excess() {
    double mean =
        problem.meanTolerance().isPresent() && sum() != 0 && Double.isFinite(sum())
            ? Math.sqrt(
                Math.abs(sum() / problem.norm().integrals().integral() - 1)
                    / problem.meanTolerance().getAsDouble())
            : 0;
    return Math.max(
        Double.isFinite(mean) ? mean : 0,
        problem.budget().excess(weightsError().value(), volatility.error()));
  }

  /** The part of a scheme that its error mostly comes from. */
  enum Cause {
    CUT_OFF,
    COARSE_LEVELS,
    NEAR_FIELD,
    FINEST_CELLS
  }

  /** Returns the part that most of the error comes from. */
  Cause cause() {
    double error = weightsError().value();
    if (!problem.gaussian()) {
      if (lost() > gap().error() / gap().norm() / 2) {
        return Cause.CUT_OFF;
      }
      return rowGap.mostlyOnRings() && error > volatility.error().value()
          ? Cause.COARSE_LEVELS
          : Cause.FINEST_CELLS;
    }
    double plain = unitCovariances().error().value();
    if (plain <= problem.budget().target()) {
      return Cause.FINEST_CELLS;
    }
    if (nearError() > plain / 3) {
      return Cause.NEAR_FIELD;
    }
    // By Cauchy-Schwarz the cut-off moves a covariance by at most 2 sqrt(lost), and the variance by
    // lost itself.
    return lost() > plain / 4 ? Cause.CUT_OFF : Cause.COARSE_LEVELS;
  }

  /**
   * Returns the share of the variance that level 0 would miss within its own stencil, if it were
   * the only level.
   */
  private double nearError() {
    KernelIntegrals integrals = problem.norm().integrals();
    double held =
        Arrays.stream(kernel.whole(0).squaredWeights()).sum()
            * splitting.lattices().volume(0)
            / integrals.squaredNorm();
    return Math.abs(
        held + integrals.shareOutside(Arrays.copyOf(splitting.filled(0), problem.dimension())) - 1);
  }
}
