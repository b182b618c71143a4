package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.JointRequest;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Circulant embedding of several variables: the spectra of all their covariances form a small
 * matrix at each frequency, which is factored (Chan and Wood, Statistics and Computing 9, 1999).
 */
final class JointEmbedding implements GaussianOffer {
  /** Multiples of the least torus's lengths, which are tried in turn. */
  private static final double[] FACTORS = {1, 1.5, 2, 3, 5, 8, 16, 64};

  /** A torus after the first has at most this many cells times pairs of variables: 130 MB. */
  private static final double MOST_ENTRIES = 1 << 24;

  private final JointRequest request;
  private final Grid grid;
  private final FourierTransform fourier;
  private final Optional<Torus> stated;
  private final Context context;
  private final int count;
  private final SampledCovariance[][] pairs;
  private final Lazy<Found> found = new Lazy<>();

  /** A factor, and whether a want of memory ended the search for a better one. */
  private record Found(SpectralFactor factor, ErrorFigure error, boolean forcedByMemory) {}

  JointEmbedding(
      JointRequest request,
      Grid grid,
      FourierTransform fourier,
      Optional<Torus> stated,
      Context context) {
    this.request = request;
    this.grid = grid;
    this.fourier = fourier;
    this.stated = stated;
    this.context = context;
    count = request.domain().variables();
    pairs = new SampledCovariance[count][count];
    // All pairs must wrap around the torus alike, so they share the longest range.
    double[] ranges = new double[3];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        SampledCovariance own =
            SampledCovariance.of(
                request.covariance().between(a, b), grid, SampledCovariance.NEGLIGIBLE);
        Arrays.setAll(ranges, axis -> Math.max(ranges[axis], own.range(axis)));
        pairs[a][b] = new SampledCovariance(own.function(), grid, ranges);
      }
    }
  }

  @Override
  public boolean aimsAtExact() {
    return true;
  }

  @Override
  public double cost() {
    return count * EmbeddingSearch.costPerSample(cells(1));
  }

  private double cells(double factor) {
    return Arrays.stream(Embedding.lengths(pairs[0][0], grid, factor)).reduce(1, (a, b) -> a * b);
  }

  private Found found() {
    return found.get(() -> stated.map(this::onStated).orElseGet(this::search));
  }

  private Found onStated(Torus torus) {
    double[] least = Embedding.lengths(pairs[0][0], grid, 1);
    if (IntStream.range(0, 3).anyMatch(axis -> torus.length(axis) < least[axis])) {
      throw InputException.at(
          "size",
          "must be at least "
              + Torus.atLeast(fourier, least)
              + " for these variables; raise it, or remove it");
    }
    return embed(torus);
  }

  private Found search() {
    double aim =
        request.tolerance().stated() ? request.tolerance().value() : GaussianReport.ROUNDING;
    Found best = embed(Torus.atLeast(fourier, Embedding.lengths(pairs[0][0], grid, 1)));
    for (int n = 1; n < FACTORS.length && best.error.value() > aim; n++) {
      double cells = cells(FACTORS[n]);
      if (cells == cells(FACTORS[n - 1]) || cells * count * (count + 1) / 2 > MOST_ENTRIES) {
        break;
      }
      try {
        Found next =
            embed(Torus.atLeast(fourier, Embedding.lengths(pairs[0][0], grid, FACTORS[n])));
        best = next.error.value() < best.error.value() ? next : best;
      } catch (InputException tooLarge) {
        return new Found(best.factor, best.error, true);
      }
    }
    return best;
  }

  private Found embed(Torus torus) {
    Memory need = SpectralFactor.memory(grid, torus, count, count * (count + 1) / 2);
    context.requireMemory(
        (double) (need.shared() + need.perSampler()),
        "an embedding of " + count + " variables on " + torus + " cells");
    Spectrum[][] entries = new Spectrum[count][];
    for (int a = 0; a < count; a++) {
      entries[a] =
          Arrays.stream(pairs[a], 0, a + 1)
              .map(pair -> SpectralFactor.eigenvalues(pair, grid, torus))
              .toArray(Spectrum[]::new);
    }
    double[][] lost = new double[count][count];
    double[][][] lines = new double[count][count][];
    for (int strip = 0; strip < torus.strips(); strip++) {
      for (int line = 0; line < entries[0][0].lines(strip).length; line++) {
        for (int a = 0; a < count; a++) {
          for (int b = 0; b <= a; b++) {
            lines[a][b] = entries[a][b].lines(strip)[line];
          }
        }
        factor(lines, lost);
      }
    }
    SpectralFactor factor = new SpectralFactor(grid, torus, entries);
    double bound = Arrays.stream(lost).flatMapToDouble(Arrays::stream).max().orElseThrow();
    return new Found(
        factor,
        ErrorFigure.exact(
            bound <= GaussianReport.ROUNDING ? bound : factor.gap(request.covariance())),
        false);
  }

  /**
   * Replaces the matrix at each frequency of a line by its Cholesky factor. An entry is cut back to
   * what its variable's variance allows, so a matrix that is singular, or indefinite, does no harm.
   *
   * @param lost adds up what the factors miss of each entry, which bounds the gap at any lag
   */
  private static void factor(double[][][] lines, double[][] lost) {
    for (int i = 0; i < lines[0][0].length; i++) {
      for (int a = 0; a < lines.length; a++) {
        double left = lines[a][a][i];
        for (int b = 0; b < a; b++) {
          double wanted = lines[a][b][i];
          for (int j = 0; j < b; j++) {
            wanted -= lines[a][j][i] * lines[b][j][i];
          }
          double pivot = lines[b][b][i];
          double most = Math.sqrt(Math.max(0, left));
          double entry = pivot > 0 ? Math.max(-most, Math.min(most, wanted / pivot)) : 0;
          lines[a][b][i] = entry;
          left -= entry * entry;
          lost[a][b] += Math.abs(wanted - entry * pivot);
        }
        lines[a][a][i] = Math.sqrt(Math.max(0, left));
        lost[a][a] += Math.max(0, -left);
      }
    }
  }

  @Override
  public double error() {
    return found().error.value();
  }

  @Override
  public boolean mayReach(double limit) {
    return true;
  }

  @Override
  public Optional<CovarianceGap> gap() {
    return Optional.empty();
  }

  @Override
  public Plan plan() {
    SpectralFactor factor = found().factor;
    List<Integer> shape = factor.torus().shape(grid.dimension());
    Accuracy accuracy =
        GaussianReport.of(
                found().error,
                request.tolerance(),
                DenseLimit.remedy(request.domain().size(), error(), request.tolerance()))
            .with("transform", shape);
    return new BasicPlan(
        found().forcedByMemory ? Spec.of("circulant").with("size", shape) : Spec.of("circulant"),
        accuracy,
        factor.memory(),
        sampling -> new JointSpectralSampler(factor, sampling));
  }
}
