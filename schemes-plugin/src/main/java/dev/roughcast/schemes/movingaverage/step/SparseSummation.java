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
import dev.roughcast.schemes.movingaverage.haar.HaarTerms;
import dev.roughcast.schemes.movingaverage.modulation.CellNoise;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.problem.AverageProblem;
import dev.roughcast.schemes.movingaverage.problem.KernelErrors;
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
  private final AverageProblem setting;
  private final CellLattice cells;
  private final Optional<HaarTerms> terms;
  private final Lazy<KernelGap> gap = new Lazy<>();
  private final Lazy<Probes.Covariances> covariances = new Lazy<>();
  private final int[] first;
  private final Grid block;
  private final HeldFactors held;
  private final PatchWeighting weighting;

  /** Sums each place's weights, or with {@code terms}, its largest Haar terms. */
  SparseSummation(AverageProblem setting, CellLattice cells, Optional<HaarTerms> terms) {
    this.setting = setting;
    this.cells = cells;
    this.terms = terms;
    if (setting.norm().singular()) {
      throw new InputException(
          (setting.lattice().isPresent()
                  ? "a singular kernel needs cells that divide the grid's steps, and no choice of"
                      + " terms"
                  : "equal cells cannot follow a singular kernel at sites")
              + "; use the scheme adaptive");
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
    first = cells.cellOf(setting.min());
    int[] counts = cells.cellOf(setting.max());
    for (int axis = 0; axis < setting.dimension(); axis++) {
      int margin = (int) (cells.reach()[axis] / cells.side()[axis]) + 2;
      first[axis] -= margin;
      counts[axis] += margin + 1 - first[axis];
    }
    block =
        terms.map(HaarTerms::cube).orElseGet(() -> cells.block(first, counts, setting.dimension()));
    held = setting.budget().held(block);
    weighting =
        new PatchWeighting(
            held,
            cells,
            setting.budget().beyond(cells.reach()),
            place -> {
              Patch exact = Patch.of(setting, cells, place);
              return terms.isPresent() ? terms.get().approximate(exact) : exact;
            });
  }

  private KernelGap gap() {
    return gap.get(
        () -> {
          CellGaps gaps =
              new CellGaps(
                  setting, cells, Optional.of(held).filter(any -> setting.budget().uneven()), true);
          return KernelGap.worst(
              setting.budget().probes(),
              cells.count(setting, false),
              place -> {
                Patch patch = weighting.patch(place);
                return gaps.at(place, patch.tiling(), patch::weight);
              });
        });
  }

  private Probes.Covariances covariances() {
    return covariances.get(
        () ->
            setting
                .budget()
                .probes()
                .covariances(weighting, cells.reach(), cells.count(setting, false)));
  }

  @Override
  public ErrorFigure error() {
    return setting.law().noise().gaussian()
        ? covariances().error()
        : gap().relative(setting.norm().order());
  }

  @Override
  public Plan plan(
      Domain window, Spec scheme, ErrorFigure volatility, Supplier<Optional<String>> remedy) {
    CellNoise noise = setting.budget().noise(block);
    IntFunction<Patch> patches = index -> Patch.of(setting, cells, setting.place(index));
    KernelGap known = gap();
    CellPlan.Sums sums;
    if (terms.isPresent()) {
      HaarTerms.Chosen chosen = terms.get().chooseAll(patches);
      known =
          new KernelGap(
              known.error(),
              known.norm(),
              setting.budget().uneven() ? Double.NaN : chosen.bound(),
              known.kind());
      sums = chosen;
    } else {
      sums =
          new Rows(
              IntStream.range(0, (int) setting.domain().size())
                  .mapToObj(index -> Row.of(patches.apply(index), first, block))
                  .toArray(Row[]::new),
              setting,
              false);
    }
    Accuracy accuracy =
        new KernelErrors(
                known,
                Double.NaN,
                setting.hasCovariance() ? Optional.of(covariances()) : Optional.empty(),
                volatility)
            .report(setting, noise.volatility(), false, remedy)
            .with("cell", setting.written(cells.side()))
            .with(Accuracy.REACH, setting.written(cells.reach()))
            .with("method", terms.isPresent() ? "wavelet terms" : "sparse weights");
    return new CellPlan(scheme, accuracy, setting, block, noise, sums);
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

  private record Rows(Row[] rows, AverageProblem setting, boolean squares)
      implements CellPlan.Sums {
    @Override
    public void apply(double[] cells, double[] field, Workers workers) {
      setting.forEachPlace(workers, place -> field[place] = rows[place].sum(cells, squares));
    }

    @Override
    public Optional<CellPlan.Sums> squared() {
      return Optional.of(new Rows(rows, setting, true));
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
