package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.SteppedAverage;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import dev.roughcast.schemes.movingaverage.convolution.Convolution;
import dev.roughcast.schemes.movingaverage.convolution.ConvolutionPlan;
import dev.roughcast.schemes.movingaverage.convolution.SubsampledPlan;
import dev.roughcast.schemes.movingaverage.covariance.ModelCovariance;
import dev.roughcast.schemes.movingaverage.covariance.StencilCovariance;
import dev.roughcast.schemes.movingaverage.covariance.TwoTierMoments;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.Probes;
import dev.roughcast.schemes.movingaverage.error.StencilWeighting;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.problem.SchemeErrors;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A stationary kernel on cells that divide a grid's steps: one convolution, thinned to the nodes.
 */
final class ConvolvedSummation implements Summation {
  /** The values of the kernel that all the cells' means share, a fraction of a second's work. */
  private static final double EFFORT = 3e6;

  /** More cells are refused whatever the memory, since they must fit one array. */
  private static final double MOST_CELLS = 1.5e9;

  private final MovingAverageProblem problem;
  private final CellLattice cells;
  private final int[] steps;
  private final FourierTransform fourier;
  private final Grid grid;
  private final Grid fine;
  private final Tiling tiling;
  private final Tiling.Values weights;
  private final Lazy<KernelGap> gap = new Lazy<>();
  private final Lazy<Stencil> stencil = new Lazy<>();
  private final Lazy<KernelGap> unevenGap = new Lazy<>();
  private final Lazy<StencilCovariance> own = new Lazy<>();
  private final Lazy<Probes.Covariances> even = new Lazy<>();
  private final Lazy<Probes.Covariances> uneven = new Lazy<>();

  ConvolvedSummation(
      MovingAverageProblem problem, CellLattice cells, int[] steps, FourierTransform fourier) {
    this.problem = problem;
    this.cells = cells;
    this.steps = steps;
    this.fourier = fourier;
    grid = problem.lattice().orElseThrow();
    require(problem.context().addressable() ? 2 * cells.perPlace(problem) : cells.total(problem));
    fine =
        cells.block(
            cells.cellOf(problem.min()),
            IntStream.range(0, 3).map(axis -> (grid.points(axis) - 1) * steps[axis] + 1).toArray(),
            grid.dimension());
    tiling = cells.tiling(problem.min());
    SpatialFunction g = problem.norm().at(problem.min());
    Tiling.Values plain = cells.rule().weights(g, tiling, EFFORT);
    if (problem.norm().singular() && !tiling.centred()) {
      throw new InputException(
          "a singular kernel needs cells that are centred on the nodes; leave point and level out");
    }
    double centre =
        problem.norm().singular()
            ? problem.centralWeight(tiling, cells.rule() == WeightRule.MEAN)
            : plain.at(0, 0, 0);
    weights = (i, j, k) -> i == 0 && j == 0 && k == 0 ? centre : plain.at(i, j, k);
  }

  private void require(double count) {
    problem
        .context()
        .requireMemory(
            count > MOST_CELLS ? Double.POSITIVE_INFINITY : 48 * count,
            "a convolution of " + NumberText.number(count, 3) + " cells");
  }

  /** The cells under a window, which lie as they do under the problem's grid. */
  private Grid cellsUnder(Grid window) {
    int dimension = grid.dimension();
    require(
        IntStream.range(0, dimension)
            .mapToDouble(axis -> (window.points(axis) - 1.0) * steps[axis] + tiling.width(axis))
            .reduce(1, (a, b) -> a * b));
    return Grid.spaced(
        IntStream.range(0, dimension)
            .mapToDouble(
                axis ->
                    window.coordinate(axis, 0)
                        + (fine.coordinate(axis, 0) - grid.coordinate(axis, 0)))
            .toArray(),
        IntStream.range(0, dimension)
            .mapToDouble(axis -> window.spacing(axis) / steps[axis])
            .toArray(),
        IntStream.range(0, dimension)
            .map(axis -> (window.points(axis) - 1) * steps[axis] + 1)
            .toArray());
  }

  private HeldFactors held() {
    return problem.budget().held(fine.grow(halfWidths()));
  }

  /** Returns the half-widths, in cells, of the centred stencil that holds the tiling. */
  private int[] halfWidths() {
    return IntStream.range(0, 3)
        .map(axis -> Math.max(-tiling.low()[axis], tiling.high()[axis]))
        .toArray();
  }

  /** Returns the gap with the noise's fixed factors, or without. */
  private KernelGap gap(boolean factors) {
    if (!factors || !problem.budget().uneven()) {
      return gap.get(
          () ->
              new CellGaps(problem, cells, Optional.empty(), false)
                  .at(problem.min(), tiling, weights));
    }
    return unevenGap.get(
        () -> {
          CellGaps gaps = new CellGaps(problem, cells, Optional.of(held()), true);
          Stencil table = stencil();
          return KernelGap.worst(
              problem.budget().probes(),
              0,
              place ->
                  gaps.at(
                      place, tiling, (i, j, k) -> table.weights()[table.reach().index(i, j, k)]));
        });
  }

  private Stencil stencil() {
    return stencil.get(
        () -> {
          int[] half = halfWidths();
          double[] table =
              new Tiling(
                      tiling.side(),
                      tiling.offset(),
                      Arrays.stream(half).map(j -> -j).toArray(),
                      half)
                  .tabulate((i, j, k) -> tiling.contains(i, j, k) ? weights.at(i, j, k) : 0);
          if (!Arrays.stream(table).allMatch(Double::isFinite)) {
            throw new InputException(
                "the kernel is not finite in some cell; it may be singular only at the lag 0");
          }
          return Stencil.of(new Offsets(half), table);
        });
  }

  /** Returns the integral of the step function. */
  private double sum() {
    return Arrays.stream(stencil().weights()).sum() * tiling.cellVolume();
  }

  /** Returns the covariance's error with the noise's fixed factors, or without. */
  private Probes.Covariances covariances(boolean factors) {
    Probes.Covariances unit = even.get(this::unitCovariances);
    return factors && problem.budget().modulation().varies()
        ? uneven.get(() -> probedCovariances().atLeast(unit.error().value()))
        : unit;
  }

  private StencilCovariance inCells() {
    return own.get(() -> StencilCovariance.of(stencil(), fine, fourier));
  }

  private Probes.Covariances unitCovariances() {
    StencilCovariance inCells = inCells();
    LatticeCovariance atNodes =
        new LatticeCovariance() {
          @Override
          public double at(int i, int j, int k) {
            return inCells.at(i * steps[0], j * steps[1], k * steps[2]);
          }

          @Override
          public double range(int axis) {
            return inCells.range(axis) / steps[axis];
          }
        };
    ModelCovariance model = new ModelCovariance(problem.norm().integrals(), grid);
    return new Probes.Covariances(
        new ErrorFigure(model.gap(atNodes, 1), model.kind()),
        new Moment(model.variance(), inCells.at(0, 0, 0)),
        OptionalInt.empty());
  }

  private Probes.Covariances probedCovariances() {
    ErrorBudget budget = problem.budget();
    StencilWeighting weighting =
        new StencilWeighting(
            stencil(),
            inCells(),
            tiling,
            problem.firstProbed(),
            held(),
            budget.beyond(cells.reach()));
    return budget.probes().covariances(weighting, cells.reach(), 0);
  }

  @Override
  public ErrorFigure error() {
    // The fixed factors take a search, which is not worth it where the kernel alone misses.
    ErrorFigure unit = error(false);
    return problem.context().addressable() || unit.value() > problem.tolerance().value()
        ? unit
        : error(true);
  }

  private ErrorFigure error(boolean factors) {
    return problem.gaussian()
        ? covariances(factors).error()
        : gap(factors).relative(problem.norm().order());
  }

  @Override
  public double meanError() {
    double integral = problem.norm().integrals().integral();
    return Double.isFinite(integral) && integral != 0 ? Math.abs(sum() / integral - 1) : 0;
  }

  @Override
  public Plan plan(
      Domain window, Spec scheme, ErrorFigure volatility, Supplier<Optional<String>> remedy) {
    SchemeErrors errors =
        new SchemeErrors(
            gap(true),
            sum(),
            problem.hasCovariance() ? Optional.of(covariances(true)) : Optional.empty(),
            volatility);
    Grid nodes = Geometry.of(window).lattice().orElseThrow();
    Grid under = problem.context().addressable() ? cellsUnder(nodes) : fine;
    MovingAverage law = problem.law();
    Convolution convolution =
        Convolution.of(law, problem.budget(), under, stencil(), fourier, problem.context());
    Accuracy accuracy =
        errors
            .report(problem, convolution.volatility(), false, remedy)
            .with("cell", problem.written(cells.side()))
            .with(Accuracy.REACH, problem.written(cells.reach()))
            .with("method", "convolution")
            .with("transform", convolution.torus().shape(grid.dimension()));
    boolean midpoints = cells.rule() == WeightRule.MIDPOINT && tiling.centred();
    accuracy =
        TwoTierMoments.addTo(
            accuracy,
            problem.norm().integrals(),
            stencil(),
            fine,
            law.noise(),
            convolution.volatility(),
            midpoints);
    return new SubsampledPlan(
        ConvolutionPlan.of(
            scheme, accuracy, convolution, law, errors.variance(problem, convolution.volatility())),
        nodes,
        under,
        steps,
        errors.mean(problem),
        midpoints && errors.mean(problem).isPresent() ? asAverage() : Optional.empty());
  }

  /** Describes the field for a model that uses it as its squared volatility. */
  private Optional<SteppedAverage> asAverage() {
    MovingAverage law = problem.law();

    double sigma = law.volatility().constant().orElseThrow();
    int dimension = grid.dimension();
    Grid lags =
        Grid.spaced(
            IntStream.range(0, dimension)
                .mapToDouble(axis -> tiling.centre(axis, tiling.low()[axis]))
                .toArray(),
            Arrays.copyOf(cells.side(), dimension),
            IntStream.range(0, dimension).map(tiling::width).toArray());
    return Optional.of(
        new SteppedAverage(
            law.kernel(),
            lags,
            sigma * law.noise().cumulant(1).orElseThrow(),
            sigma * sigma * law.noise().cumulant(2).orElse(Double.POSITIVE_INFINITY)));
  }
}
