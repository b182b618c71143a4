package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.levels.CellBox;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.modulation.CellMeasure;
import dev.roughcast.schemes.movingaverage.modulation.CellNoise;
import dev.roughcast.schemes.movingaverage.modulation.CellTable;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.schemes.movingaverage.modulation.ResampledVolatility;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.rows.RingFactors;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A volatility on the cells of all levels. Not thread-safe.
 *
 * <p>A fixed one is averaged over each cell. A random one is drawn on all levels at once if it can
 * be. Any other is drawn on one grid of the finest cells, and a coarse cell takes the value at its
 * centre. That grid ends where the rest matters little, and its edge values go on beyond it, which
 * keeps E sigma^2 and so the covariance.
 */
final class LevelVolatility {
  /**
   * The one grid is widened until its end adds less than this to the volatility's error, a
   * twentieth of its usual limit.
   */
  private static final double EDGE_ERROR = 0.0025;

  /**
   * It has no more than this many cells, or so many times those of the finest level, whatever the
   * machine.
   */
  private static final double MOST_PIXELS = 1 << 22;

  private static final double MOST_GROWTH = 4;

  private final MovingAverageProblem problem;
  private final VolatilityField field;
  private final RingFactors factors;
  private final Levels levels;
  private final Lazy<CellBox> pixels = new Lazy<>();
  private final Lazy<ErrorFigure> error = new Lazy<>();

  LevelVolatility(MovingAverageProblem problem, RingFactors factors) {
    this.problem = problem;
    this.factors = factors;
    field = problem.law().volatility();
    levels = factors.levels();
  }

  /**
   * Returns whether a law's volatility can be had on coarse cells, at an error that can be
   * measured.
   */
  static boolean suits(MovingAverage law) {
    Modulation modulation = new Modulation(law);
    VolatilityField field = law.volatility();
    return !modulation.random()
        || field.nested().isPresent()
        || (!modulation.sigmaVaries() && field.squareCovariance().isPresent());
  }

  /** Returns sigma if it is one number. */
  OptionalDouble constant() {
    return field
        .fixed()
        .filter(any -> !problem.budget().modulation().sigmaVaries())
        .map(sigma -> OptionalDouble.of(sigma.value(0, 0, 0)))
        .orElse(field.constant());
  }

  private boolean onOneGrid() {
    return problem.budget().modulation().random() && field.nested().isEmpty();
  }

  /** Returns what it costs to hold a random sigma constant on the cells, the coarse ones too. */
  ErrorFigure error() {
    return error.get(() -> errorOn(onOneGrid() ? Optional.of(pixels()) : Optional.empty()));
  }

  private ErrorFigure errorOn(Optional<CellBox> grid) {
    return problem
        .budget()
        .volatilityError(
            (place, lag) -> {
              double[] point = {place[0] - lag[0], place[1] - lag[1], place[2] - lag[2]};
              double[] centre =
                  levels.cellAt(point).map(cell -> levels.extent(cell).centre()).orElse(point);
              return grid.map(box -> levels.lattices().centre(0, nearest(box, centre)))
                  .orElse(centre);
            });
  }

  private int[] nearest(CellBox box, double[] point) {
    int[] cell = levels.lattices().cellAt(0, point);
    Arrays.setAll(cell, axis -> Math.max(box.first()[axis], Math.min(box.last(axis), cell[axis])));
    return cell;
  }

  private CellBox pixels() {
    return pixels.get(
        () -> {
          CellBox finest = levels.finest().region();
          double allowed = errorOn(Optional.empty()).value() + EDGE_ERROR;
          CellBox box = finest;
          for (double growth = 1;
              errorOn(Optional.of(box)).value() > allowed;
              growth *= Math.sqrt(2)) {
            double times = growth;
            CellBox wider =
                finest.grown(
                    Arrays.stream(levels.finest().half())
                        .map(half -> (int) (times * half))
                        .toArray());
            if (wider.size() > Math.max(MOST_PIXELS, MOST_GROWTH * finest.size())
                || wider.size() == finest.size()) {
              break;
            }
            box = wider;
          }
          return box;
        });
  }

  /** Returns the noise of each level's cells. */
  List<CellMeasure> measures() {
    List<CellTable> rings = rings();
    return IntStream.range(0, rings.size())
        .mapToObj(position -> CellMeasure.on(factors.on(position), rings.get(position)))
        .toList();
  }

  private List<CellTable> rings() {
    return levels.all().stream()
        .map(
            level -> {
              int[] first = level.region().first();
              int[] count = level.region().count();
              return new CellTable(
                  levels.regionGrid(level),
                  index ->
                      level.inRing(
                          first[0] + index % count[0],
                          first[1] + index / count[0] % count[1],
                          first[2] + index / count[0] / count[1]));
            })
        .toList();
  }

  /**
   * Plans sigma on one region after another. A {@link #constant} one is planned for its report
   * alone.
   */
  VolatilityPlan plan(double weightsError) {
    ErrorBudget budget = problem.budget();
    Grid finest = levels.regionGrid(levels.finest());
    if (constant().isPresent()) {
      return budget.volatility(Refinement.firstCell(finest));
    }
    if (field.fixed().isPresent()) {
      VolatilityPlan own = budget.volatility(finest);
      List<CellTable> rings = rings();
      rings.stream().skip(1).forEach(this::check);
      return CellNoise.averaged(own, rings, ring -> factors.on(rings.indexOf(ring)));
    }
    return field
        .nested()
        .map(planner -> budget.volatility(planner, levels.grids(), weightsError))
        .orElseGet(this::fromOneGrid);
  }

  /** Lets a fixed volatility refuse a ring on which it is not valid, in its own words. */
  private void check(CellTable ring) {
    Formula sigma = field.fixed().orElseThrow();
    double[] place = new double[3];
    for (int index = 0; index < ring.cells().size(); index++) {
      if (ring.used().test(index)) {
        ring.cells().locate(index, place);
        double value = sigma.value(place);
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
          field.plan(ring.cells());
          return;
        }
      }
    }
  }

  private VolatilityPlan fromOneGrid() {
    CellBox box = pixels();
    VolatilityPlan own = problem.budget().volatility(levels.lattices().grid(0, box));
    int size = (int) levels.size();
    Lazy<int[]> sources = new Lazy<>();
    return new ResampledVolatility(
        own,
        sampling -> {
          int[] source = sources.get(() -> sources(box));
          Sampler drawn = own.sampler(sampling);
          double[] sigma = new double[size];
          return index -> {
            double[] values = drawn.draw(index).field();
            for (int cell = 0; cell < size; cell++) {
              sigma[cell] = values[source[cell]];
            }
            return layer -> sigma;
          };
        },
        new Memory(4L * size, 8L * size));
  }

  /** Returns, for each cell of each region, the index of its pixel. */
  private int[] sources(CellBox box) {
    NestedGrids grids = levels.grids();
    int[] sources = new int[(int) grids.size()];
    double[] place = new double[3];
    Arrays.setAll(
        sources,
        cell -> {
          grids.locate(cell, place);
          int[] pixel = nearest(box, place);
          return ((pixel[2] - box.first()[2]) * box.count()[1] + pixel[1] - box.first()[1])
                  * box.count()[0]
              + pixel[0]
              - box.first()[0];
        });
    return sources;
  }
}
