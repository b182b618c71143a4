package dev.roughcast.schemes.gaussian.rings;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.PivotedCholesky;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A factor of the covariance among a grid's rings, for each wavenumber of a circle and each of the
 * parts that the equator and the middle of the times split it into. Immutable.
 */
final class RingFactors {
  /** The factors together may leave out this share of the variance, which counts as rounding. */
  private static final double LEFT_OUT = 2e-11;

  /** This many lines are transformed together, which keeps them in the processor's cache. */
  private static final int LINES = 32;

  private final SphereCovariance covariance;
  private final Grid grid;
  private final RingPeriod period;
  private final Mirror latitudes;
  private final Mirror times;
  private final double variance;

  /** By wavenumber, and then by the part of the latitudes and that of the times. */
  private final CholeskyFactor[][][] factors;

  private final double error;

  RingFactors(
      SphereCovariance covariance,
      Grid grid,
      RingPeriod period,
      FourierTransform fourier,
      Workers workers) {
    this.covariance = covariance;
    this.grid = grid;
    this.period = period;
    latitudes = latitudes(grid);
    times = times(grid);
    variance = new RingCovariance(covariance, grid).variance();
    int rings = latitudes.size(0);
    double[][][][] spectra = new double[period.wavenumbers()][latitudes.parts()][rings][];
    List<Lines> lines = Stream.generate(() -> new Lines(fourier)).limit(workers.count()).toList();
    workers.run(rings, (worker, ring) -> lines.get(worker).transform(ring, spectra));
    factors = new CholeskyFactor[spectra.length][latitudes.parts()][times.parts()];
    double[] leftOut = new double[spectra.length];
    workers.run(
        spectra.length,
        (worker, k) -> {
          leftOut[k] = period.multiplicity(k) * factor(spectra[k], factors[k]);
          spectra[k] = new double[0][][]; // its memory is needed for the later factors
        });
    error = (Arrays.stream(leftOut).sum() + stepError(workers)) / variance;
  }

  private static Mirror latitudes(Grid grid) {
    int count = grid.points(1);
    double tilt = grid.coordinate(1, 0) + grid.coordinate(1, count - 1);
    return new Mirror(count, count > 1 && Math.abs(tilt) <= 8 * Math.ulp(90.0));
  }

  private static Mirror times(Grid grid) {
    return new Mirror(grid.points(2), grid.points(2) > 1);
  }

  /** Returns the number of rows that the largest factor has. */
  static double rows(Grid grid) {
    return (double) latitudes(grid).size(0) * times(grid).size(0);
  }

  /** Returns about the most entries that all the factors have. */
  static double entries(Grid grid, RingPeriod period) {
    double blocks = (double) period.wavenumbers() * latitudes(grid).parts() * times(grid).parts();
    return blocks * rows(grid) * (rows(grid) + 8) / 2;
  }

  /** Transforms covariances along the circle: the even part as real, the odd as imaginary. */
  private final class Lines {
    private final RingCovariance rings = new RingCovariance(covariance, grid);
    private final FourierTransform.Transformer transformer;
    private final double[][] even = new double[period.nodes()][LINES];
    private final double[][] odd = new double[period.nodes()][LINES];
    private final double[] chords = new double[period.nodes() + 1];
    private final double[] weights = new double[period.wavenumbers()];

    Lines(FourierTransform fourier) {
      transformer = fourier.transformer(period.nodes());
      Arrays.setAll(chords, lag -> RingCovariance.squaredChord(lag * period.step()));
      Arrays.setAll(weights, period::weight);
    }

    /** Sets a ring's row of each spectrum: each ring up to it, at each lag in time. */
    void transform(int ring, double[][][][] spectra) {
      int length = (ring + 1) * times.points();
      for (double[][][] spectrum : spectra) {
        for (double[][] part : spectrum) {
          part[ring] = new double[length];
        }
      }
      for (int from = 0; from < length; from += LINES) {
        int count = Math.min(LINES, length - from);
        for (int line = 0; line < count; line++) {
          fill(line, ring, (from + line) / times.points(), (from + line) % times.points());
        }
        for (int lag = weights.length; lag < period.nodes(); lag++) {
          System.arraycopy(even[period.nodes() - lag], 0, even[lag], 0, count);
          System.arraycopy(odd[period.nodes() - lag], 0, odd[lag], 0, count);
        }
        transformer.columns(even, odd, 0, count);
        for (int k = 0; k < spectra.length; k++) {
          for (int part = 0; part < latitudes.parts(); part++) {
            System.arraycopy((part == 0 ? even : odd)[k], 0, spectra[k][part][ring], from, count);
          }
        }
      }
    }

    private void fill(int line, int ring, int other, int steps) {
      double scale = latitudes.norm(ring) * latitudes.norm(other) / period.nodes();
      for (int lag = 0; lag < weights.length; lag++) {
        double own = wrapped(ring, other, steps, lag);
        double opposite =
            latitudes.folded() ? wrapped(ring, latitudes.opposite(other), steps, lag) : 0;
        even[lag][line] = scale * (own + opposite);
        odd[lag][line] = latitudes.folded() ? scale * (own - opposite) : 0;
      }
    }

    private double wrapped(int ring, int other, int steps, int lag) {
      double direct = rings.at(ring, other, steps, chords[lag]);
      return weights[lag] == 1
          ? direct
          : weights[lag] * direct
              + (1 - weights[lag]) * rings.at(ring, other, steps, chords[period.nodes() - lag]);
    }
  }

  /** Factors one wavenumber, and returns the largest covariance that this leaves out. */
  private double factor(double[][][] spectrum, CholeskyFactor[][] into) {
    double negligible = LEFT_OUT * variance / period.nodes();
    double worst = 0;
    for (int side = 0; side < latitudes.parts(); side++) {
      for (int half = 0; half < times.parts(); half++) {
        SymmetricMatrix matrix = block(spectrum[side], half);
        int size = latitudes.size(side) * times.size(half);
        double largest =
            IntStream.range(0, size).mapToDouble(a -> Math.abs(matrix.at(a, a))).max().orElse(0);
        CholeskyFactor factor = PivotedCholesky.factor(matrix, size, negligible / largest, size);
        into[side][half] = factor;
        // With no variance above 0 the factor cannot state its error as a share of one.
        worst = Math.max(worst, Math.max(factor.error(), factor.rank() == 0 ? 1 : 0) * largest);
      }
    }
    return worst;
  }

  /** Returns one part's matrix, whose items are its times on one ring after another. */
  private SymmetricMatrix block(double[][] rows, int half) {
    if (!times.folded()) {
      return (a, b) -> rows[Math.max(a, b)][Math.min(a, b)];
    }
    int count = times.size(half);
    return (a, b) -> {
      double[] row = rows[Math.max(a, b) / count];
      int start = Math.min(a, b) / count * times.points();
      int first = a % count;
      int second = b % count;
      return times.norm(first)
          * times.norm(second)
          * (row[start + Math.abs(first - second)]
              + times.sign(half) * row[start + times.opposite(second) - first]);
    };
  }

  /** Returns the largest change in a covariance from the circle's step not being the grid's. */
  private double stepError(Workers workers) {
    if (period.keepsStep(grid)) {
      return 0;
    }
    double[] wanted = new double[grid.points(0)];
    double[] drawn = new double[wanted.length];
    Arrays.setAll(wanted, lag -> RingCovariance.squaredChord(lag * grid.spacing(0)));
    Arrays.setAll(drawn, lag -> RingCovariance.squaredChord(lag * period.step()));
    double[] worst = new double[latitudes.size(0)];
    workers.run(
        worst.length,
        (worker, ring) -> {
          RingCovariance rings = new RingCovariance(covariance, grid);
          for (int line = ring * times.points(); line < grid.points(1) * times.points(); line++) {
            int other = line / times.points();
            int steps = line % times.points();
            for (int lag = 0; lag < wanted.length; lag++) {
              double gap =
                  rings.at(ring, other, steps, wanted[lag])
                      - rings.at(ring, other, steps, drawn[lag]);
              worst[ring] = Math.max(worst[ring], Math.abs(gap));
            }
          }
        });
    return Arrays.stream(worst).max().orElseThrow();
  }

  /** Returns a limit on the gap to the model's covariance, as a share of the variance. */
  double error() {
    return error;
  }

  RingPeriod period() {
    return period;
  }

  long bytes() {
    return Arrays.stream(factors)
        .flatMap(Arrays::stream)
        .flatMap(Arrays::stream)
        .mapToLong(CholeskyFactor::bytes)
        .sum();
  }

  /** Returns the variance of what is drawn at the first node. */
  double drawnVariance() {
    double sum = 0;
    for (int k = 0; k < factors.length; k++) {
      for (CholeskyFactor[] side : factors[k]) {
        for (CholeskyFactor factor : side) {
          sum += period.multiplicity(k) * factor.product().at(0, 0);
        }
      }
    }
    return sum * Math.pow(latitudes.share(0) * times.share(0), 2);
  }

  /**
   * Draws the amplitudes of one wavenumber's cosine and sine, on each ring at one time after
   * another.
   *
   * @param normals and {@code slots} are workspaces of {@link #rows} values
   */
  void draw(
      int wavenumber, RandomStream random, double[][] waves, double[] normals, double[] slots) {
    double amplitude = Math.sqrt(period.multiplicity(wavenumber));
    for (int side = 0; side < latitudes.parts(); side++) {
      for (int half = 0; half < times.parts(); half++) {
        CholeskyFactor factor = factors[wavenumber][side][half];
        // A wavenumber that stands for itself alone has no sine.
        for (int wave = 0; wave < period.multiplicity(wavenumber); wave++) {
          random.gaussians(normals, factor.rank());
          factor.times(normals, slots);
          for (int slot = 0; slot < factor.items().length; slot++) {
            unfold(amplitude * slots[slot], factor.items()[slot], side, half, waves[wave]);
          }
        }
      }
    }
  }

  private void unfold(double value, int item, int side, int half, double[] wave) {
    int ring = item / times.size(half);
    int time = item % times.size(half);
    double own = value * latitudes.share(ring) * times.share(time);
    int early = time * latitudes.points();
    int late = times.opposite(time) * latitudes.points();
    wave[early + ring] += own;
    wave[early + latitudes.opposite(ring)] += own * latitudes.sign(side);
    wave[late + ring] += own * times.sign(half);
    wave[late + latitudes.opposite(ring)] += own * latitudes.sign(side) * times.sign(half);
  }
}
