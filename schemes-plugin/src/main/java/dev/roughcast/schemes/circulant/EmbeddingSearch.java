package dev.roughcast.schemes.circulant;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.schemes.gaussian.GaussianReport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Tries embeddings from the smallest up, plain and cut off, until one is close enough. */
final class EmbeddingSearch {
  private static final double[] FACTORS = {1, 1.25, 1.6, 2, 3, 4, 6, 8, 12, 16, 32, 64, 256};
  private static final double[] STRETCHES = {1.05, 1.5, 2, 3, 4.5, 7};

  private final Covariance covariance;
  private final SampledCovariance model;
  private final Grid grid;
  private final FourierTransform fourier;
  private final Context context;

  /** An embedding and the largest gap to the model at the grid's lags, over the variance. */
  record Found(Embedding embedding, String method, double error) {}

  private record Candidate(
      LatticeCovariance covariance, Torus torus, String method, boolean agrees) {}

  EmbeddingSearch(Covariance covariance, Grid grid, FourierTransform fourier, Context context) {
    this.covariance = covariance;
    this.grid = grid;
    this.fourier = fourier;
    this.context = context;
    model = SampledCovariance.of(covariance, grid, SampledCovariance.NEGLIGIBLE);
  }

  private SampledCovariance shortened(double target) {
    return target > GaussianReport.ROUNDING
        ? SampledCovariance.of(covariance, grid, target / 4)
        : model;
  }

  /** Returns the cells of the first torus that would be tried. */
  double firstSize(double target) {
    return cells(Embedding.lengths(shortened(target), grid, 1));
  }

  private static double cells(double[] lengths) {
    return lengths[0] * lengths[1] * lengths[2];
  }

  /** Returns the field on the grid's own torus. */
  Found periodic() {
    Torus torus = new Torus(fourier, new int[] {grid.points(0), grid.points(1), grid.points(2)});
    return test(new Candidate(new Wrapped(model, torus), torus, "periodic", true));
  }

  /** Returns the first embedding within the target, or else the closest. */
  Found search(double target, Optional<Torus> stated) {
    Found best = null;
    for (Candidate candidate : stated.isPresent() ? on(stated.get()) : candidates(target)) {
      Found found;
      try {
        found = test(candidate);
      } catch (InputException tooLarge) {
        if (best == null) {
          throw tooLarge;
        }
        break;
      }
      best = best == null || found.error < best.error ? found : best;
      if (best.error <= target) {
        break;
      }
    }
    return requireNonNull(best);
  }

  private Found test(Candidate candidate) {
    Embedding embedding = Embedding.on(candidate.covariance, grid, candidate.torus, context);
    return new Found(
        embedding, candidate.method, candidate.agrees ? embedding.clipped() : embedding.gap(model));
  }

  private List<Candidate> on(Torus torus) {
    double[] needed = Embedding.lengths(model, grid, 1);
    boolean agrees = IntStream.range(0, 3).allMatch(axis -> torus.length(axis) >= needed[axis]);
    List<Candidate> all =
        new ArrayList<>(
            List.of(
                new Candidate(agrees ? model : new Wrapped(model, torus), torus, "plain", agrees)));
    for (CutOff cut : cutOffs()) {
      double[] lengths = Embedding.lengths(cut, grid, Double.POSITIVE_INFINITY);
      if (IntStream.range(0, 3).allMatch(axis -> torus.length(axis) >= lengths[axis])) {
        all.add(new Candidate(cut, torus, "cut-off", true));
      }
    }
    return all;
  }

  /** The budget does not depend on the machine, so neither does the choice. */
  private List<Candidate> candidates(double target) {
    double least = cells(Embedding.lengths(model, grid, 1));
    double budget = Math.min(Math.max(1 << 24, 4 * least), 1024 * least);
    Map<String, Candidate> all = new LinkedHashMap<>();
    BiConsumer<LatticeCovariance, Double> offer =
        (lattice, factor) -> {
          double[] lengths = Embedding.lengths(lattice, grid, factor);
          if (cells(lengths) <= budget && (all.isEmpty() || cells(lengths) < 1e9)) {
            Torus torus = Torus.atLeast(fourier, lengths);
            String method = lattice instanceof CutOff ? "cut-off" : "plain";
            boolean agrees = lattice instanceof CutOff || lattice.equals(model);
            all.putIfAbsent(method + agrees + torus, new Candidate(lattice, torus, method, agrees));
          }
        };
    SampledCovariance shortened = shortened(target);
    if (cells(Embedding.lengths(shortened, grid, 1)) < least) {
      offer.accept(shortened, 1.0);
    }
    for (double factor : FACTORS) {
      offer.accept(model, factor);
    }
    offer.accept(model, Double.POSITIVE_INFINITY);
    cutOffs().forEach(cut -> offer.accept(cut, Double.POSITIVE_INFINITY));
    return all.values().stream()
        .sorted(Comparator.comparingLong(candidate -> candidate.torus.size()))
        .toList();
  }

  private List<CutOff> cutOffs() {
    return model.function().table().isEmpty() || grid.size() == 1
        ? List.of()
        : Arrays.stream(STRETCHES).mapToObj(stretch -> new CutOff(model, stretch)).toList();
  }
}
