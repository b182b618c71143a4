package dev.roughcast.schemes.gaussian.circulant;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.circulant.EmbeddingCandidates.Candidate;
import dev.roughcast.support.plan.Lazy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tries embeddings from the smallest up, plain, cut off and tapered, until one is close enough.
 * Unless a tolerance is stated, it looks for an exact one first. Not thread-safe.
 */
public final class EmbeddingSearch {

  private final Covariance covariance;
  private final EmbeddingCandidates candidates;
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
   * @param forcedByMemory whether a want of memory, and not the model alone, led to this torus
   */
  public record Found(
      Embedding embedding, EmbeddingMethod method, double error, boolean forcedByMemory) {}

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
    candidates = new EmbeddingCandidates(covariance, grid, tolerance, stated, fourier);
  }

  /** Returns the model's covariance at the grid's lags. */
  public LatticeCovariance model() {
    return candidates.model();
  }

  /**
   * Returns the work per sample on the first torus that would be tried, in the units of {@link
   * Proposal#cost}: a normal number for each cell, and half of a transform.
   */
  public double costPerSample() {
    return costPerSample(candidates.firstSize());
  }

  /** Returns the same for a torus of so many cells. */
  public static double costPerSample(double cells) {
    return cells * (2 + 0.175 * Math.log(cells) / Math.log(2));
  }

  /** Returns the field on the grid's own torus. */
  Found periodic() {
    return embed(candidates.periodic());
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
    candidates.tapered().ifPresent(all::add);
    all.sort(Comparator.comparingLong(candidate -> candidate.torus().size()));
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

  private Optional<Found> first(List<Candidate> ordered, double target) {
    for (Candidate candidate : ordered) {
      Optional<Found> found =
          hopeless(candidate, target)
              ? Optional.empty()
              : tryToEmbed(candidate).filter(own -> own.error <= target);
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
        : candidate.agrees()
            && new NegativeEigenvalueBound(candidate.covariance(), grid, candidate.torus(), fourier)
                .exceeds(target);
  }

  /** A method's error falls as its torus grows, so only its largest that fits need be tried. */
  private Found closestOf(List<Candidate> ordered) {
    Set<EmbeddingMethod> done = EnumSet.noneOf(EmbeddingMethod.class);
    for (int i = ordered.size() - 1; i >= 0; i--) {
      Candidate candidate = ordered.get(i);
      if (!done.contains(candidate.method())
          && (errors.containsKey(candidate)
              || (best != null && hopeless(candidate, best.error))
              || tryToEmbed(candidate).isPresent())) {
        done.add(candidate.method());
      }
    }
    if (best == null) {
      throw requireNonNull(tooLarge);
    }
    return best;
  }

  /** Returns a candidate's embedding, unless it does not fit in memory. */
  private Optional<Found> tryToEmbed(Candidate candidate) {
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
    Embedding embedding = Embedding.on(candidate.covariance(), grid, candidate.torus(), context);
    return new Found(
        embedding,
        candidate.method(),
        candidate.agrees() ? embedding.clipped() : embedding.gap(model()),
        false);
  }

  private List<Candidate> untapered() {
    return untapered.get(
        () -> {
          // No torus is smaller than the grid, and even a line through a vast one takes long.
          context.requireMemory(24.0 * (double) grid.size(), "an embedding of " + grid + " cells");
          return candidates.untapered();
        });
  }
}
