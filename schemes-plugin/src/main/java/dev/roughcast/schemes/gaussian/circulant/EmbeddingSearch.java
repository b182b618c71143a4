package dev.roughcast.schemes.gaussian.circulant;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.support.plan.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries embeddings from the smallest up, plain, cut off and tapered, until one is close enough.
 * Unless a tolerance is stated, it looks for an exact one first. Not thread-safe.
 */
public final class EmbeddingSearch {
  /** The method of a field on the grid's own torus. */
  static final String PERIODIC = "periodic";

  /** Multiples of the least torus's lengths; the steps are small where most searches end. */
  private static final double[] FACTORS = {1, 1.25, 1.6, 2, 3, 4, 6, 8, 12, 16, 32, 64, 256};

  /** Where a cut-off ends, in diameters of the grid. */
  private static final double[] STRETCHES = {1.05, 1.5, 2, 3, 4.5, 7};

  private final Covariance covariance;
  private final SampledCovariance model;
  private final Grid grid;
  private final Tolerance tolerance;
  private final Optional<Torus> stated;
  private final FourierTransform fourier;
  private final Context context;

  private final Lazy<List<Candidate>> untapered = new Lazy<>();
  private final Lazy<Optional<Found>> exact = new Lazy<>();
  private final Lazy<Found> closest = new Lazy<>();

  /** The error of each candidate that was tried. Only the best one's embedding is kept. */
  private final IdentityHashMap<Candidate, Double> errors = new IdentityHashMap<>();

  private @Nullable Found best;
  private @Nullable InputException tooLarge;

  /**
   * An embedding and the largest gap to the model at the grid's lags, over the variance.
   *
   * @param forced whether a want of memory, and not the model alone, led to this torus
   */
  public record Found(Embedding embedding, String method, double error, boolean forced) {}

  /** What to lay on a torus; it agrees if it is the model at every lag of the grid. */
  private record Candidate(
      LatticeCovariance covariance, Torus torus, String method, boolean agrees) {}

  /** Prepares a search, on a stated torus or among all. */
  public EmbeddingSearch(
      Covariance covariance,
      Grid grid,
      Tolerance tolerance,
      Optional<Torus> stated,
      FourierTransform fourier,
      Context context) {
    this.covariance = covariance;
    this.grid = grid;
    this.tolerance = tolerance;
    this.stated = stated;
    this.fourier = fourier;
    this.context = context;
    model = SampledCovariance.of(covariance, grid, SampledCovariance.NEGLIGIBLE);
  }

  /** Returns the model's covariance at the grid's lags. */
  public LatticeCovariance model() {
    return model;
  }

  private SampledCovariance shortened() {
    return tolerance.stated() && tolerance.value() > GaussianReport.ROUNDING
        ? SampledCovariance.of(covariance, grid, tolerance.value() / 4)
        : model;
  }

  /** Returns the cells of the first torus that would be tried. */
  public double firstSize() {
    return cells(Embedding.lengths(shortened(), grid, 1));
  }

  private static double cells(double[] lengths) {
    return lengths[0] * lengths[1] * lengths[2];
  }

  /** Returns the field on the grid's own torus. */
  Found periodic() {
    Torus torus = new Torus(fourier, new int[] {grid.points(0), grid.points(1), grid.points(2)});
    return embed(new Candidate(new Wrapped(model, torus), torus, PERIODIC, true));
  }

  /** Returns the first embedding that is exact, if any is. */
  Optional<Found> exact() {
    return exact.get(() -> first(untapered(), GaussianReport.ROUNDING));
  }

  /** Returns an exact embedding, or the first within the tolerance, or else the closest. */
  public Found found() {
    return closest.get(
        () -> repeatable(tolerance.stated() ? inexact() : exact().orElseGet(this::inexact)));
  }

  private Found inexact() {
    List<Candidate> all = new ArrayList<>(untapered());
    tapered().ifPresent(all::add);
    all.sort(Comparator.comparingLong(candidate -> candidate.torus.size()));
    return first(all, tolerance.value()).orElseGet(() -> closestOf(all));
  }

  /** Where memory ran out, the run record states the torus, which must then lead to this choice. */
  private Found repeatable(Found found) {
    if (tooLarge == null || stated.isPresent()) {
      return found;
    }

    Found again =
        new EmbeddingSearch(
                covariance, grid, tolerance, Optional.of(found.embedding.torus()), fourier, context)
            .found();
    return new Found(again.embedding, again.method, again.error, true);
  }

  private Optional<Found> first(List<Candidate> candidates, double target) {
    for (Candidate candidate : candidates) {
      Optional<Found> found =
          hopeless(candidate, target)
              ? Optional.empty()
              : test(candidate).filter(own -> own.error <= target);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Returns whether a candidate is known to miss a target, without the cost of embedding it. */
  private boolean hopeless(Candidate candidate, double target) {
    Double known = errors.get(candidate);
    return known != null
        ? known > target
        : candidate.agrees
            && new LeastClipped(candidate.covariance, grid, candidate.torus, fourier)
                .exceeds(target);
  }

  /** A method's error falls as its torus grows, so only its largest that fits need be tried. */
  private Found closestOf(List<Candidate> candidates) {
    Set<String> done = new HashSet<>();
    for (int i = candidates.size() - 1; i >= 0; i--) {
      Candidate candidate = candidates.get(i);
      if (!done.contains(candidate.method)
          && (errors.containsKey(candidate)
              || (best != null && hopeless(candidate, best.error))
              || test(candidate).isPresent())) {
        done.add(candidate.method);
      }
    }
    if (best == null) {
      throw requireNonNull(tooLarge);
    }
    return best;
  }

  /** Returns a candidate's embedding, unless it does not fit in memory. */
  private Optional<Found> test(Candidate candidate) {
    try {
      Found found = embed(candidate);
      errors.put(candidate, found.error);
      best = best == null || found.error < best.error ? found : best;
      return Optional.of(found);
    } catch (InputException refusal) {
      tooLarge = tooLarge == null ? refusal : tooLarge;
      return Optional.empty();
    }
  }

  private Found embed(Candidate candidate) {
    Embedding embedding = Embedding.on(candidate.covariance, grid, candidate.torus, context);
    return new Found(
        embedding,
        candidate.method,
        candidate.agrees ? embedding.clipped() : embedding.gap(model),
        false);
  }

  private List<Candidate> untapered() {
    return untapered.get(
        () -> {
          // No torus is smaller than the grid, and even a line through a vast one takes long.
          context.requireMemory(24.0 * (double) grid.size(), "an embedding of " + grid + " cells");
          return stated.map(this::on).orElseGet(this::candidates);
        });
  }

  private Optional<Candidate> tapered() {
    Torus torus =
        stated.orElseGet(
            () ->
                Torus.atLeast(fourier, Tapered.lengths(model, grid, tolerance.value(), budget())));
    boolean room =
        IntStream.range(0, 3)
            .allMatch(axis -> grid.points(axis) == 1 || torus.length(axis) > grid.points(axis));
    return room
        ? Optional.of(new Candidate(new Tapered(model, grid, torus), torus, "tapered", false))
        : Optional.empty();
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

  /** The most cells of a torus. It does not depend on the machine, so neither does the choice. */
  private double budget() {
    double least = cells(Embedding.lengths(model, grid, 1));
    return Math.min(Math.max(1 << 24, 4 * least), 1024 * least);
  }

  private List<Candidate> candidates() {
    Map<String, Candidate> all = new LinkedHashMap<>();
    BiConsumer<LatticeCovariance, Double> offer =
        (lattice, factor) -> {
          double[] lengths = Embedding.lengths(lattice, grid, factor);
          if (cells(lengths) <= budget() && (all.isEmpty() || cells(lengths) < 1e9)) {
            Torus torus = Torus.atLeast(fourier, lengths);
            String method = lattice instanceof CutOff ? "cut-off" : "plain";
            boolean agrees = lattice instanceof CutOff || lattice.equals(model);
            all.putIfAbsent(method + agrees + torus, new Candidate(lattice, torus, method, agrees));
          }
        };
    SampledCovariance shortened = shortened();
    if (cells(Embedding.lengths(shortened, grid, 1)) < cells(Embedding.lengths(model, grid, 1))) {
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
