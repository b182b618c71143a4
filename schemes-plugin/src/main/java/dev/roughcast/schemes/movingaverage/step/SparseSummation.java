package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.Probes;
import dev.roughcast.schemes.movingaverage.modulation.CellNoise;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.problem.SchemeErrors;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Weights that differ from place to place: for a local kernel, at sites, or on cells that ignore
 * the grid.
 */
final class SparseSummation implements Summation {

  /** More cells are refused whatever the memory, since they are numbered by an int. */
  private static final double MOST_CELLS = 1e9;

  /** Terms are chosen place by place, so memory is asked for the full weights of only so many. */
  private static final double PLACES_AT_ONCE = 4;

  private final MovingAverageProblem problem;
  private final CellLattice cells;
  private final Optional<TermSelection> terms;
  private final Lazy<KernelGap> gap = new Lazy<>();
  private final Lazy<Probes.Covariances> covariances = new Lazy<>();
  private final int[] first;
  private final Grid block;
  private final HeldFactors held;
  private final SparseWeighting weighting;

  /** Sums each place's weights, or with {@code terms}, its largest Haar terms. */
  SparseSummation(MovingAverageProblem problem, CellLattice cells, Optional<TermSelection> terms) {
    this.problem = problem;
    this.cells = cells;
    this.terms = terms;
    requireFeasible(problem, cells, terms.isPresent());
    first = cells.cellOf(problem.min());
    int[] counts = cells.cellOf(problem.max());
    for (int axis = 0; axis < problem.dimension(); axis++) {
      int margin = (int) (cells.reach()[axis] / cells.side()[axis]) + 2;
      first[axis] -= margin;
      counts[axis] += margin + 1 - first[axis];
    }
    block =
        terms
            .map(TermSelection::block)
            .orElseGet(() -> cells.block(first, counts, problem.dimension()));
    held = problem.budget().held(block);
    weighting =
        new SparseWeighting(
            held,
            cells,
            problem.budget().beyond(cells.reach()),
            place -> {
              PlaceWeights exact = PlaceWeights.of(problem, cells, place);
              return terms.isPresent() ? terms.get().approximate(exact) : exact;
            });
  }

  /** Refuses a singular kernel, and weights that do not fit the memory. */
  private static void requireFeasible(
      MovingAverageProblem problem, CellLattice cells, boolean selectsTerms) {
    if (problem.norm().singular()) {
      throw new InputException(
          (problem.lattice().isPresent()
                  ? "a singular kernel needs cells that divide the grid's steps, and no choice of"
                      + " terms"
                  : "equal cells cannot follow a singular kernel at sites")
              + "; use the scheme adaptive");
    }
    double weights =
        cells.perPlace(problem)
            * (selectsTerms ? PLACES_AT_ONCE : (double) problem.domain().size());
    problem
        .context()
        .requireMemory(
            cells.total(problem) > MOST_CELLS
                ? Double.POSITIVE_INFINITY
                : 8 * weights + 40 * cells.total(problem),
            "a weight for each place and cell");
  }

  private KernelGap gap() {
    return gap.get(
        () -> {
          CellGaps gaps =
              new CellGaps(
                  problem, cells, Optional.of(held).filter(any -> problem.budget().uneven()), true);
          return KernelGap.worst(
              problem.budget().probes(),
              cells.perPlace(problem),
              place -> {
                PlaceWeights placeWeights = weighting.placeWeights(place);
                return gaps.at(place, placeWeights.tiling(), placeWeights::weight);
              });
        });
  }

  private Probes.Covariances covariances() {
    return covariances.get(
        () ->
            problem
                .budget()
                .probes()
                .covariances(weighting, cells.reach(), cells.perPlace(problem)));
  }

  @Override
  public ErrorFigure error() {
    return problem.gaussian() ? covariances().error() : gap().relative(problem.norm().order());
  }

  @Override
  public Plan plan(
      Domain window, Spec scheme, ErrorFigure volatility, Supplier<Optional<String>> remedy) {
    CellNoise noise = problem.budget().noise(block);
    IntFunction<PlaceWeights> weightsAt =
        index -> PlaceWeights.of(problem, cells, problem.place(index));
    KernelGap known = gap();
    CellPlan.Sums sums;
    if (terms.isPresent()) {
      TermSelection.Chosen chosen = terms.get().chooseAll(weightsAt);
      known =
          new KernelGap(
              known.error(),
              known.norm(),
              problem.budget().uneven() ? Double.NaN : chosen.bound(),
              known.kind());
      sums = chosen;
    } else {
      sums =
          new SparseMatrix(
              IntStream.range(0, (int) problem.domain().size())
                  .mapToObj(index -> SparseRow.of(weightsAt.apply(index), first, block))
                  .toArray(SparseRow[]::new),
              problem,
              false);
    }
    Accuracy accuracy =
        new SchemeErrors(
                known,
                Double.NaN,
                problem.hasCovariance() ? Optional.of(covariances()) : Optional.empty(),
                volatility)
            .report(problem, noise.volatility(), false, remedy)
            .with("cell", problem.written(cells.side()))
            .with(Accuracy.REACH, problem.written(cells.reach()))
            .with("method", terms.isPresent() ? "wavelet terms" : "sparse weights");
    return new CellPlan(scheme, accuracy, problem, block, noise, sums);
  }

  /** One place's weights as runs along x, without the zeros at their ends. */
  private record SparseRow(int[] starts, int[] lengths, double[] weights) {
    static SparseRow of(PlaceWeights placeWeights, int[] first, Grid block) {
      Tiling tiling = placeWeights.tiling();
      IntStream.Builder starts = IntStream.builder();
      IntStream.Builder lengths = IntStream.builder();
      DoubleStream.Builder weights = DoubleStream.builder();
      for (int k = tiling.low()[2]; k <= tiling.high()[2]; k++) {
        for (int j = tiling.low()[1]; j <= tiling.high()[1]; j++) {
          int high = tiling.high()[0];
          int low = tiling.low()[0];
          while (high >= low && placeWeights.weight(high, j, k) == 0) {
            high--;
          }
          while (low < high && placeWeights.weight(low, j, k) == 0) {
            low++;
          }
          if (high >= low) {
            int[] cell = placeWeights.cell();
            starts.add(
                ((cell[2] - k - first[2]) * block.points(1) + cell[1] - j - first[1])
                        * block.points(0)
                    + cell[0]
                    - high
                    - first[0]);
            lengths.add(high - low + 1);
            for (int i = high; i >= low; i--) {
              weights.add(placeWeights.weight(i, j, k));
            }
          }
        }
      }
      return new SparseRow(
          starts.build().toArray(), lengths.build().toArray(), weights.build().toArray());
    }

    double sum(double[] cells, boolean squared) {
      double sum = 0;
      int n = 0;
      for (int run = 0; run < starts.length; run++) {
        for (int c = starts[run]; c < starts[run] + lengths[run]; c++, n++) {
          sum += (squared ? weights[n] * weights[n] : weights[n]) * cells[c];
        }
      }
      return sum;
    }
  }

  private record SparseMatrix(SparseRow[] rows, MovingAverageProblem problem, boolean squares)
      implements CellPlan.Sums {
    @Override
    public void apply(double[] cells, double[] field, Workers workers) {
      problem.forEachPlace(workers, place -> field[place] = rows[place].sum(cells, squares));
    }

    @Override
    public Optional<CellPlan.Sums> squared() {
      return Optional.of(new SparseMatrix(rows, problem, true));
    }

    @Override
    public boolean nonNegative() {
      return Arrays.stream(rows)
          .allMatch(row -> Arrays.stream(row.weights).allMatch(weight -> weight >= 0));
    }

    @Override
    public long bytes() {
      return Arrays.stream(rows)
          .mapToLong(row -> 80 + 8L * (row.weights.length + row.starts.length))
          .sum();
    }
  }
}
