package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.schemes.gaussian.GaussianReport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lists the tori, and the covariances on them, that {@link EmbeddingSearch} may try. Not
 * thread-safe.
 */
final class EmbeddingCandidates {
  /** Multiples of the least torus's lengths; the steps are small where most searches end. */
  private static final double[] FACTORS = {1, 1.25, 1.6, 2, 3, 4, 6, 8, 12, 16, 32, 64, 256};

  /**
   * Where a cut-off ends, in diameters of the grid. A later end bends more gently, on a larger
   * torus.
   */
  private static final double[] CUT_OFF_RADII = {1.05, 1.5, 2, 3, 4.5, 7};

  /**
   * A tail below the stated tolerance over this may be dropped; the rest is left for negative
   * eigenvalues.
   */
  private static final double TAIL_DIVISOR = 4;

  /**
   * A torus may have this many cells, some 400 MB, or {@link #LEAST_GROWTH} times those of the
   * least torus if that is more. More would make more fields exact, and every sample of them
   * slower.
   */
  private static final int USUAL_CELLS = 1 << 24;

  private static final int LEAST_GROWTH = 4;

  /** No torus has more than this many times the least one's cells, so a small grid stays quick. */
  private static final int MOST_GROWTH = 1024;

  /**
   * {@link Torus#atLeast} refuses a little above this. Only a first candidate may meet that
   * refusal.
   */
  private static final double MOST_CELLS = 1e9;

  private final Covariance covariance;
  private final SampledCovariance model;
  private final Grid grid;
  private final Tolerance tolerance;
  private final Optional<Torus> stated;
  private final FourierTransform fourier;

  /**
   * A covariance to lay on a torus.
   *
   * @param agrees whether it is the model at every lag of the grid, so that negative eigenvalues
   *     are the only error
   */
  record Candidate(
      LatticeCovariance covariance, Torus torus, EmbeddingMethod method, boolean agrees) {}

  /** Prepares the candidates on a stated torus, or on all. */
  EmbeddingCandidates(
      Covariance covariance,
      Grid grid,
      Tolerance tolerance,
      Optional<Torus> stated,
      FourierTransform fourier) {
    this.covariance = covariance;
    this.grid = grid;
    this.tolerance = tolerance;
    this.stated = stated;
    this.fourier = fourier;
    model = SampledCovariance.of(covariance, grid, SampledCovariance.NEGLIGIBLE);
  }

  /** Returns the model's covariance at the grid's lags. */
  SampledCovariance model() {
    return model;
  }

  /** Returns the cells of the first torus that would be tried. */
  double firstSize() {
    return leastCells(truncated());
  }

  /** Returns the field on the grid's own torus. */
  Candidate periodic() {
    Torus torus = new Torus(fourier, new int[] {grid.points(0), grid.points(1), grid.points(2)});
    return new Candidate(
        new PeriodicCovariance(model, torus), torus, EmbeddingMethod.PERIODIC, true);
  }

  /** Returns the plain and the cut-off candidates, smallest first. */
  List<Candidate> untapered() {
    return stated.map(this::on).orElseGet(this::onAllTori);
  }

  /** Returns the tapered candidate, unless its torus leaves no room for a taper. */
  Optional<Candidate> tapered() {
    Torus torus =
        stated.orElseGet(
            () ->
                Torus.atLeast(
                    fourier, TaperedCovariance.lengths(model, grid, tolerance.value(), budget())));
    boolean room =
        IntStream.range(0, 3)
            .allMatch(axis -> grid.points(axis) == 1 || torus.length(axis) > grid.points(axis));
    return room
        ? Optional.of(
            new Candidate(
                new TaperedCovariance(model, grid, torus), torus, EmbeddingMethod.TAPERED, false))
        : Optional.empty();
  }

  private List<Candidate> on(Torus torus) {
    boolean agrees = holds(torus, Embedding.lengths(model, grid, 1));
    List<Candidate> all = new ArrayList<>();
    all.add(
        new Candidate(
            agrees ? model : new PeriodicCovariance(model, torus),
            torus,
            EmbeddingMethod.PLAIN,
            agrees));
    for (CutOffCovariance cut : cutOffs()) {
      if (holds(torus, Embedding.lengths(cut, grid, Double.POSITIVE_INFINITY))) {
        all.add(new Candidate(cut, torus, EmbeddingMethod.CUT_OFF, true));
      }
    }
    return all;
  }

  private List<Candidate> onAllTori() {
    List<Candidate> all = new ArrayList<>();
    SampledCovariance truncated = truncated();
    if (leastCells(truncated) < leastCells(model)) {
      add(all, truncated, 1, EmbeddingMethod.PLAIN, false);
    }
    for (double factor : FACTORS) {
      add(all, model, factor, EmbeddingMethod.PLAIN, true);
    }
    add(all, model, Double.POSITIVE_INFINITY, EmbeddingMethod.PLAIN, true);
    for (CutOffCovariance cut : cutOffs()) {
      add(all, cut, Double.POSITIVE_INFINITY, EmbeddingMethod.CUT_OFF, true);
    }
    all.sort(Comparator.comparingLong(candidate -> candidate.torus.size()));
    return all;
  }

  /** Adds a candidate, unless it is beyond the budget or one of its kind has the same torus. */
  private void add(
      List<Candidate> all,
      LatticeCovariance lattice,
      double factor,
      EmbeddingMethod method,
      boolean agrees) {
    double[] lengths = Embedding.lengths(lattice, grid, factor);
    if (cells(lengths) <= budget() && (all.isEmpty() || cells(lengths) < MOST_CELLS)) {
      Torus torus = Torus.atLeast(fourier, lengths);
      if (all.stream()
          .noneMatch(
              other ->
                  other.method == method
                      && other.agrees == agrees
                      && other.torus.shape(3).equals(torus.shape(3)))) {
        all.add(new Candidate(lattice, torus, method, agrees));
      }
    }
  }

  /** Only a covariance of the distance can be cut off. */
  private List<CutOffCovariance> cutOffs() {
    return model.function().table().isEmpty() || grid.size() == 1
        ? List.of()
        : Arrays.stream(CUT_OFF_RADII)
            .mapToObj(radius -> new CutOffCovariance(model, radius))
            .toList();
  }

  /**
   * Returns the model without the tail that a stated tolerance lets go, which needs a smaller
   * torus.
   */
  private SampledCovariance truncated() {
    return tolerance.stated() && tolerance.value() > GaussianReport.ROUNDING
        ? SampledCovariance.of(covariance, grid, tolerance.value() / TAIL_DIVISOR)
        : model;
  }

  /** The most cells of a torus. It does not depend on the machine, so neither does the choice. */
  private double budget() {
    double least = leastCells(model);
    return Math.min(Math.max(USUAL_CELLS, LEAST_GROWTH * least), MOST_GROWTH * least);
  }

  private double leastCells(LatticeCovariance lattice) {
    return cells(Embedding.lengths(lattice, grid, 1));
  }

  private static double cells(double[] lengths) {
    return lengths[0] * lengths[1] * lengths[2];
  }

  private static boolean holds(Torus torus, double[] lengths) {
    return IntStream.range(0, 3).allMatch(axis -> torus.length(axis) >= lengths[axis]);
  }
}
