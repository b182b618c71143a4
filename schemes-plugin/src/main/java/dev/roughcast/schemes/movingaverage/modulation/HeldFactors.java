package dev.roughcast.schemes.movingaverage.modulation;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.quadrature.Ceiling;
import dev.roughcast.numerics.quadrature.Kronecker;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * The one value that each factor of the noise takes on a cell. The density's mean, and the
 * skewness's, give the cell's noise its exact law. A fixed sigma takes its root mean square for
 * Gaussian noise, which keeps the cell's variance, and its mean for any other. An addressable field
 * takes all at the centre, where rounding can be made the same in every window. Thread-safe.
 *
 * <p>Work is counted in looks: one look evaluates a factor at a cell's corners and centre. A cell
 * is rough if that shows a jump or a sharp bend; see {@link CellMean}.
 */
public final class HeldFactors {
  /** The looks that all rough cells share: about a second's work. */
  private static final double LOOKS = 8e6;

  /** So many looks at one cell place a straight jump in the plane to 1e-3 of it. */
  private static final int MOST_LOOKS = 1000;

  /** Up to this many cells, each is searched for a peak between its corners. */
  private static final double WARY = 1 << 15;

  /** The cells that are looked at to judge how many are rough. */
  private static final int TRIED = 1024;

  /**
   * A skewness is averaged with this added, so that a bend is judged against a value well above 0.
   */
  private static final double SKEW_SHIFT = 3;

  /** Enough to halve a cell once, in a volume too. */
  private static final int FEWEST_LOOKS = 8;

  /**
   * A check of a cell's mean takes this many times the looks that made it, so that it sees their
   * error.
   */
  private static final int CHECK_FACTOR = 4;

  /** A value at the centre is so crude that this many looks show its error. */
  private static final int CENTRED_LOOKS = 100;

  private final Modulation modulation;
  private final boolean centred;
  private final int looks;
  private final int power;
  private final CellMean densities;
  private final CellMean sigmas;
  private final CellMean skews;
  private final CellMean variances;

  /** Prepares for so many cells, of which {@code cells} gives any by its number. */
  public HeldFactors(
      Modulation modulation, boolean centred, long count, LongFunction<NoiseCell> cells) {
    this.modulation = modulation;
    this.centred = centred;
    boolean wary = !centred && count <= WARY;
    variances = modulation.variances(wary);
    power = modulation.noise().gaussian() ? 2 : 1;
    densities = new CellMean(modulation::density, wary ? modulation.ceiling(0) : Ceiling.UNKNOWN);
    Ceiling sigmaLimits = wary ? modulation.ceiling(1) : Ceiling.UNKNOWN;
    sigmas =
        power == 2
            ? variances
            : new CellMean(
                (x, y, z) -> modulation.sigma(x, y, z) * modulation.density(x, y, z), sigmaLimits);
    skews =
        new CellMean(
            (x, y, z) -> (SKEW_SHIFT + skewness(modulation, x, y, z)) * modulation.density(x, y, z),
            Ceiling.UNKNOWN);
    boolean skewed = modulation.noise().skewness().isPresent();
    long rough =
        !(modulation.varies() || skewed) || centred
            ? 0
            : IntStream.range(0, TRIED)
                .mapToObj(n -> cells.apply((long) (Kronecker.fraction(n) * (double) count)))
                .filter(
                    cell ->
                        !variances.look(cell).smooth() || (skewed && !skews.look(cell).smooth()))
                .count();
    looks =
        (int)
            Math.max(
                FEWEST_LOOKS, Math.min(MOST_LOOKS, LOOKS * TRIED / (rough + 1.0) / (double) count));
  }

  /** Prepares for the cells about a grid's nodes. */
  public static HeldFactors on(Modulation modulation, boolean centred, Grid cells) {
    double[][] edges = NoiseCell.edges(cells);
    return new HeldFactors(
        modulation, centred, cells.size(), index -> NoiseCell.of(cells, index, edges));
  }

  /** Returns the factors. */
  public Modulation modulation() {
    return modulation;
  }

  /** Returns whether every factor is taken at the centre. */
  public boolean centred() {
    return centred;
  }

  /** Returns whether sigma is a mean over each cell. */
  boolean averagesSigma() {
    return !centred && modulation.sigmaVaries() && !modulation.random();
  }

  /** Returns a cell's density. */
  public double density(NoiseCell cell) {
    return centred || modulation.noise().controlDensity().isEmpty()
        ? cell.at(modulation::density, 0, 0, 0)
        : densities.over(cell, looks);
  }

  /** Returns a cell's sigma. */
  public double sigma(NoiseCell cell) {
    if (!averagesSigma()) {
      return cell.at(modulation::sigma, 0, 0, 0);
    }
    double density = density(cell);
    double mean = density > 0 ? sigmas.over(cell, looks) / density : 0;
    return power == 2 ? Math.sqrt(mean) : mean;
  }

  /** Returns a cell's skewness, or 0 if the noise has none that varies. */
  public double skewness(NoiseCell cell) {
    return centred
        ? cell.at((x, y, z) -> skewness(modulation, x, y, z), 0, 0, 0)
        : meanSkewness(cell);
  }

  private static double skewness(Modulation modulation, double x, double y, double z) {
    double value = modulation.noise().skewness().map(beta -> beta.value(x, y, z)).orElse(0.0);
    return Double.isNaN(value) ? 0 : Math.max(-1, Math.min(1, value));
  }

  private double meanSkewness(NoiseCell cell) {
    double density =
        modulation.noise().controlDensity().isPresent() ? densities.over(cell, looks) : 1;
    return density > 0
        ? Math.max(-1, Math.min(1, skews.over(cell, looks) / density - SKEW_SHIFT))
        : 0;
  }

  /**
   * Returns the density of the jumps that a cell lacks, has in excess or has with the wrong sign.
   */
  public double misplaced(NoiseCell cell) {
    if (!centred) {
      return 0;
    }
    double mean = densities.over(cell, looks);
    return Math.abs(mean - density(cell))
        + (modulation.noise().skewness().isEmpty()
            ? 0
            : mean * Math.abs(meanSkewness(cell) - skewness(cell)) / 2);
  }

  /** Returns a cell's variance per unit volume as it is drawn. */
  public double variance(NoiseCell cell) {
    double sigma = sigma(cell);
    return sigma * sigma * density(cell);
  }

  /**
   * Returns the same as the model has it, from more looks than a plan can afford for every cell.
   */
  public double trueVariance(NoiseCell cell) {
    return variances.over(
        cell, centred ? CENTRED_LOOKS : Math.min(MOST_LOOKS, CHECK_FACTOR * looks));
  }

  /** Returns whether the factors jump within a cell, or bend as sharply. */
  public boolean rough(NoiseCell cell) {
    return modulation.varies() && !variances.look(cell).smooth();
  }
}
