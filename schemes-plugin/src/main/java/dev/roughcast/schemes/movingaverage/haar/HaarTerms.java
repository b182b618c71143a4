package dev.roughcast.schemes.movingaverage.haar;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import dev.roughcast.schemes.movingaverage.step.CellLattice;
import dev.roughcast.schemes.movingaverage.step.CellPlan;
import dev.roughcast.schemes.movingaverage.step.PlaceWeights;
import dev.roughcast.schemes.movingaverage.step.TermSelection;
import dev.roughcast.schemes.movingaverage.step.WeightRule;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The near-best n-term choice: each place keeps the Haar terms of its kernel that are largest in
 * L^s (Karcher, Scheffler and Spodarev, section 3.3.4). The wavelets' integrals are not
 * independent, so all come from one transform of the noise on the finest cells.
 */
final class HaarTerms implements TermSelection {

  /** A larger cube is refused whatever the memory, since its cells are numbered by an int. */
  private static final double MOST_CELLS = 1e9;

  /** What is dropped is a difference of two sums, so this share is added to keep it a bound. */
  private static final double ROUNDING = 1e-13;

  private final MovingAverageProblem problem;
  private final CellLattice cells;
  private final HaarTransform transform;
  private final int count;

  /** One place's terms, and the integral of the square of those that it leaves out. */
  private record KeptTerms(int[] indices, double[] coefficients, double dropped) {}

  private record Wavelet(int index, double coefficient, double size) {}

  /** Keeps this many terms on the cube of 2^depth cells per axis that starts at cell 0. */
  HaarTerms(MovingAverageProblem problem, CellLattice cells, int depth, int count) {
    this.problem = problem;
    this.cells = cells;
    this.count = count;
    transform = new HaarTransform(problem.dimension(), depth);
    double size = Math.scalb(1.0, depth * problem.dimension());
    problem
        .context()
        .requireMemory(
            size > MOST_CELLS
                ? Double.POSITIVE_INFINITY
                : 48 * size + 12 * Math.min(size, count) * (double) problem.domain().size(),
            "the wavelet terms");
  }

  private int[] sides() {
    return IntStream.range(0, 3).map(transform::side).toArray();
  }

  @Override
  public Grid block() {
    return cells.block(new int[3], sides(), problem.dimension());
  }

  private KeptTerms choose(PlaceWeights placeWeights) {
    Tiling tiling = placeWeights.tiling();
    // A tiling counts cells by their lag, which runs the other way.
    double[] means = new double[placeWeights.weights().length];
    Arrays.setAll(means, n -> placeWeights.weights()[means.length - 1 - n]);
    PriorityQueue<Wavelet> kept = new PriorityQueue<>(Comparator.comparingDouble(Wavelet::size));
    double[] dropped = new double[1];
    // The power is slow, and the same for all wavelets of a level: keep it with their cell count.
    double[] scale = new double[2];
    transform.analyse(
        means,
        IntStream.range(0, 3)
            .map(axis -> placeWeights.cell()[axis] - tiling.high()[axis])
            .toArray(),
        IntStream.range(0, 3).map(tiling::width).toArray(),
        (index, covered, sum) -> {
          if (scale[0] != covered) {
            scale[0] = covered;
            scale[1] = Math.pow(covered, 1 / problem.norm().order() - 1);
          }
          double size = Math.abs(sum) * scale[1];
          dropped[0] += sum * sum / covered;
          if (size > 0 && (kept.size() < count || size > kept.element().size)) {
            kept.add(new Wavelet(index, sum / covered, size));
            if (kept.size() > count) {
              kept.remove();
            }
          }
        });
    List<Wavelet> terms = kept.stream().sorted(Comparator.comparingInt(Wavelet::index)).toList();
    double left =
        dropped[0] * (1 + ROUNDING)
            - terms.stream()
                .mapToDouble(
                    term -> term.coefficient * term.coefficient * transform.covered(term.index))
                .sum();
    return new KeptTerms(
        terms.stream().mapToInt(Wavelet::index).toArray(),
        terms.stream().mapToDouble(Wavelet::coefficient).toArray(),
        Math.max(0, left) * tiling.cellVolume());
  }

  @Override
  public PlaceWeights approximate(PlaceWeights exact) {
    KeptTerms terms = choose(exact);
    double[] cube = new double[(int) block().size()];
    for (int n = 0; n < terms.indices.length; n++) {
      transform.add(terms.indices[n], terms.coefficients[n], cube);
    }
    int[] cell = exact.cell();
    Tiling whole =
        new Tiling(
            cells.side(),
            exact.tiling().offset(),
            IntStream.range(0, 3).map(axis -> cell[axis] - transform.side(axis) + 1).toArray(),
            cell);
    return new PlaceWeights(
        exact.place(),
        cell,
        whole,
        IntStream.range(0, cube.length).mapToDouble(n -> cube[cube.length - 1 - n]).toArray());
  }

  @Override
  public Chosen chooseAll(IntFunction<PlaceWeights> weightsAt) {
    KeptTerms[] all = new KeptTerms[(int) problem.domain().size()];
    boolean nonNegative = true;
    double bound = 0;
    double s = problem.norm().order();
    double volume = (double) block().size() * block().cellVolume();
    double beyond = problem.norm().outside(cells.reach());
    for (int place = 0; place < all.length; place++) {
      PlaceWeights placeWeights = weightsAt.apply(place);
      all[place] = choose(placeWeights);
      nonNegative &= Arrays.stream(placeWeights.weights()).allMatch(weight -> weight >= 0);
      double cut =
          problem
                  .law()
                  .kernel()
                  .holder()
                  .map(holder -> WeightRule.MEAN.bound(holder, placeWeights.tiling(), s))
                  .orElse(Double.NaN)
              + beyond;
      // On the cube, a normalised L^s norm is at most the L^2 norm; the two errors then add.
      double left = volume * Math.pow(all[place].dropped / volume, s / 2);
      bound =
          Math.max(
              bound,
              s < 1 ? cut + left : Math.pow(Math.pow(cut, 1 / s) + Math.pow(left, 1 / s), s));
    }
    return new WaveletSums(all, nonNegative, bound);
  }

  /** Sums each place's terms against the Haar transform of the noise. */
  private final class WaveletSums implements Chosen {
    private final KeptTerms[] all;
    private final boolean nonNegative;
    private final double bound;

    private WaveletSums(KeptTerms[] all, boolean nonNegative, double bound) {
      this.all = all;
      this.nonNegative = nonNegative;
      this.bound = bound;
    }

    @Override
    public double bound() {
      return bound;
    }

    @Override
    public void apply(double[] noise, double[] field, Workers workers) {
      double[] integrals = new double[noise.length];
      transform.analyse(
          noise, new int[3], sides(), (index, covered, sum) -> integrals[index] = sum);
      problem.forEachPlace(
          workers,
          place -> {
            KeptTerms terms = all[place];
            double sum = 0;
            for (int n = 0; n < terms.indices.length; n++) {
              sum += terms.coefficients[n] * integrals[terms.indices[n]];
            }
            field[place] = sum;
          });
    }

    @Override
    public Optional<CellPlan.Sums> squared() {
      return Optional.empty();
    }

    @Override
    public boolean nonNegative() {
      return nonNegative;
    }

    @Override
    public long bytes() {
      return Arrays.stream(all).mapToLong(terms -> 64 + 12L * terms.indices.length).sum();
    }
  }
}
