package dev.roughcast.schemes.step;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.plan.Lazy;
import dev.roughcast.schemes.convolution.LatticeNoise;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Weights that differ from place to place: for a local kernel, at sites, or on cells that ignore
 * the grid.
 */
final class SparseRoute implements Route {
  private final Setting setting;
  private final Cells cells;
  private final Optional<HaarTerms> terms;
  private final Lazy<KernelGap> gap = new Lazy<>();
  private final Lazy<Figures> figures = new Lazy<>();

  /** Sums each place's weights, or with {@code terms}, its largest Haar terms. */
  SparseRoute(Setting setting, Cells cells, Optional<HaarTerms> terms) {
    this.setting = setting;
    this.cells = cells;
    this.terms = terms;
    if (setting.norm().singular()) {
      throw new InputException(
          setting.domain() instanceof Grid
              ? "a singular kernel needs cells that divide the grid's steps, and no choice of terms"
              : "at sites a singular kernel needs Gaussian noise and a known covariance, as matern"
                  + " has, or Poisson noise; otherwise use a grid");
    }
    double weights =
        cells.count(setting, false) * (terms.isPresent() ? 4 : (double) setting.domain().size());
    setting
        .context()
        .requireMemory(
            cells.count(setting, true) > 1e9
                ? Double.POSITIVE_INFINITY
                : 8 * weights + 40 * cells.count(setting, true),
            "a weight for each place and cell");
  }

  private Patch patch(int index) {
    Patch exact = Patch.of(setting, cells, index);
    return terms.isPresent() ? terms.get().approximate(exact) : exact;
  }

  private KernelGap gap() {
    return gap.get(() -> Probes.gap(setting, cells, this::patch));
  }

  private Figures figures() {
    return figures.get(() -> Probes.figures(setting, cells, this::patch, gap()));
  }

  @Override
  public double error() {
    return setting.law().noise().gaussian()
        ? figures().covarianceError()
        : gap().relative(setting.norm().order());
  }

  @Override
  public Plan plan(Domain window, Spec scheme, String remedy) {
    int[] first = cells.cellOf(setting.min());
    int[] counts = cells.cellOf(setting.max());
    for (int axis = 0; axis < setting.dimension(); axis++) {
      int margin = (int) (cells.reach()[axis] / cells.side()[axis]) + 2;
      first[axis] -= margin;
      counts[axis] += margin + 1 - first[axis];
    }
    Grid block =
        terms.map(HaarTerms::cube).orElseGet(() -> cells.block(first, counts, setting.dimension()));
    LatticeNoise.check(setting.law().noise(), block);
    VolatilityPlan volatility = setting.law().volatility().plan(block);
    Figures known = figures();
    CellPlan.Sums sums;
    if (terms.isPresent()) {
      HaarTerms.Chosen chosen = terms.get().chooseAll(index -> Patch.of(setting, cells, index));
      known =
          new Figures(
              new KernelGap(gap().error(), gap().norm(), chosen.bound()),
              known.sum(),
              known.variance(),
              known.covarianceError());
      sums = chosen;
    } else {
      sums =
          new Rows(
              IntStream.range(0, (int) setting.domain().size())
                  .mapToObj(index -> Row.of(patch(index), first, block))
                  .toArray(Row[]::new),
              block,
              false);
    }
    Accuracy accuracy =
        known
            .report(setting, volatility, false, remedy)
            .with("cell", setting.written(cells.side()))
            .with(Accuracy.REACH, setting.written(cells.reach()))
            .with("method", terms.isPresent() ? "wavelet terms" : "sparse weights")
            .note(
                "The weights differ by place. The errors are the largest among "
                    + Probes.of(setting.domain()).length
                    + " places spread over the domain"
                    + (known.variance().isPresent()
                        ? "; the variances are those at the first."
                        : "."));
    return new CellPlan(
        scheme,
        known.variance().isPresent() ? accuracy.with(Accuracy.VARIANCE_INDEX, 0) : accuracy,
        setting,
        block,
        volatility,
        sums);
  }

  /** One place's weights as runs along x, without the zeros at their ends. */
  private record Row(int[] starts, int[] lengths, double[] weights) {
    static Row of(Patch patch, int[] first, Grid block) {
      Tiling tiling = patch.tiling();
      IntStream.Builder starts = IntStream.builder();
      IntStream.Builder lengths = IntStream.builder();
      DoubleStream.Builder weights = DoubleStream.builder();
      for (int k = tiling.low()[2]; k <= tiling.high()[2]; k++) {
        for (int j = tiling.low()[1]; j <= tiling.high()[1]; j++) {
          int high = tiling.high()[0];
          int low = tiling.low()[0];
          while (high >= low && patch.weight(high, j, k) == 0) {
            high--;
          }
          while (low < high && patch.weight(low, j, k) == 0) {
            low++;
          }
          if (high >= low) {
            int[] cell = patch.cell();
            starts.add(
                ((cell[2] - k - first[2]) * block.points(1) + cell[1] - j - first[1])
                        * block.points(0)
                    + cell[0]
                    - high
                    - first[0]);
            lengths.add(high - low + 1);
            for (int i = high; i >= low; i--) {
              weights.add(patch.weight(i, j, k));
            }
          }
        }
      }
      return new Row(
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

  private record Rows(Row[] rows, Grid block, boolean squares) implements CellPlan.Sums {
    @Override
    public void apply(double[] cells, double[] field, Workers workers) {
      CellPlan.forEachPlace(
          field.length, workers, place -> field[place] = rows[place].sum(cells, squares));
    }

    @Override
    public Optional<CellPlan.Sums> squared() {
      return Optional.of(new Rows(rows, block, true));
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
