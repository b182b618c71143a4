package dev.roughcast.numerics.kernel;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A function of the distance, replaced by polynomials in the squared distance.
 *
 * <p>Each octave of r^2 is fitted on first use at Chebyshev nodes, and bisected until the last
 * coefficients are within the tolerance. A piece that never gets there, at a kink or a jump, is
 * evaluated directly. Values depend on r alone, not on the order of calls. Threads may share a
 * table: a piece is immutable, and a race only fits it twice.
 */
public final class RadialTable {

  /** The degree of each polynomial, for which {@link Piece#value} is written out. */
  private static final int DEGREE = 10;

  /**
   * The most bisections of an octave. What is then left around a kink is too narrow to cost time.
   */
  private static final int MAX_DEPTH = 12;

  private static final double[][] COSINES = new double[DEGREE + 1][DEGREE + 1];

  static {
    for (int k = 0; k <= DEGREE; k++) {
      for (int j = 0; j <= DEGREE; j++) {
        COSINES[k][j] = Math.cos(Math.PI * (k * j % (2 * DEGREE)) / DEGREE);
      }
    }
  }

  private final DoubleUnaryOperator profile;
  private final double relative;
  private final double absolute;
  private final @Nullable Piece[] octaves = new Piece[2048];

  /** The piece for each sixteenth of an octave, by the leading bits: a lookup with no branch. */
  private final @Nullable Piece[] cells = new Piece[1 << 15];

  private volatile double atZero = Double.NaN;

  /** Tabulates a profile, with an error below {@code absolute} plus {@code relative} times it. */
  public RadialTable(DoubleUnaryOperator profile, double relative, double absolute) {
    this.profile = profile;
    this.relative = relative;
    this.absolute = Math.max(absolute, 1e-290);
  }

  /** Returns the profile at the square root of the argument. */
  public double atSquared(double squared) {
    Piece piece = cells[(int) (Double.doubleToRawLongBits(squared) >>> 48) & 0x7fff];
    return piece != null ? piece.value(squared) : find(squared);
  }

  private double find(double squared) {
    if (squared == 0) {
      double value = atZero;
      if (Double.isNaN(value)) {
        value = profile.applyAsDouble(0);
        atZero = value;
      }
      return value;
    }
    if (!(squared >= 0x1p-996 && squared < 0x1p996)) {
      return profile.applyAsDouble(Math.sqrt(squared));
    }
    int exponent = Math.getExponent(squared);
    Piece piece = octaves[exponent + 1023];
    if (piece == null) {
      piece = new Piece(Math.scalb(1.5, exponent), Math.scalb(0.5, exponent), 0);
      octaves[exponent + 1023] = piece;
    }
    while (piece.split && piece.depth < 4) {
      piece = piece.child(squared);
    }
    cells[(int) (Double.doubleToRawLongBits(squared) >>> 48)] = piece;
    return piece.value(squared);
  }

  private final class Piece {
    final boolean split;
    private final double centre;
    private final double half;
    private final double inverseHalf;
    private final int depth;
    private final double @Nullable [] powers;
    private final @Nullable Piece[] children = new Piece[2];

    Piece(double centre, double half, int depth) {
      this.centre = centre;
      this.half = half;
      this.inverseHalf = 1 / half;
      this.depth = depth;
      powers = fit(centre, half);
      split = powers == null && depth < MAX_DEPTH;
    }

    Piece child(double squared) {
      int side = squared < centre ? 0 : 1;
      Piece child = children[side];
      if (child == null) {
        child = new Piece(centre + (side - 0.5) * half, half / 2, depth + 1);
        children[side] = child;
      }
      return child;
    }

    double value(double squared) {
      double[] c = powers;
      if (c == null) {
        return split ? child(squared).value(squared) : profile.applyAsDouble(Math.sqrt(squared));
      }
      double u = (squared - centre) * inverseHalf;
      double v = u * u;
      double even = c[0] + v * (c[2] + v * (c[4] + v * (c[6] + v * (c[8] + v * c[10]))));
      return even + u * (c[1] + v * (c[3] + v * (c[5] + v * (c[7] + v * c[9]))));
    }
  }

  /** Returns the coefficients of the powers of u in [-1, 1], or null if the fit is too poor. */
  private double @Nullable [] fit(double centre, double half) {
    double[] values = new double[DEGREE + 1];
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int j = 0; j <= DEGREE; j++) {
      values[j] = profile.applyAsDouble(Math.sqrt(centre + half * COSINES[1][j]));
      smallest = Math.min(smallest, Math.abs(values[j]));
      largest = Math.max(largest, Math.abs(values[j]));
    }
    double[] series = new double[DEGREE + 1];
    for (int k = 0; k <= DEGREE; k++) {
      for (int j = 0; j <= DEGREE; j++) {
        series[k] += (j % DEGREE == 0 ? 1 : 2) * values[j] * COSINES[k][j];
      }
      series[k] /= k % DEGREE == 0 ? 2 * DEGREE : DEGREE;
    }
    double tail = Math.abs(series[DEGREE]) + Math.abs(series[DEGREE - 1]) / 4;
    boolean good = tail <= absolute + relative * Math.max(smallest, largest / 4);
    return good && Double.isFinite(largest) ? toPowers(series) : null;
  }

  private static double[] toPowers(double[] series) {
    double[] powers = new double[DEGREE + 1];
    double[] previous = new double[DEGREE + 2];
    double[] current = new double[DEGREE + 2];
    previous[1] = 1; // T_(-1) = T_1 starts the recurrence T_(k+1) = 2 u T_k - T_(k-1)
    current[0] = 1;
    for (int k = 0; k <= DEGREE; k++) {
      for (int i = 0; i <= DEGREE; i++) {
        powers[i] += series[k] * current[i];
      }
      for (int i = 0; i <= DEGREE + 1; i++) {
        previous[i] = (i == 0 ? 0 : 2 * current[i - 1]) - previous[i];
      }
      double[] swap = previous;
      previous = current;
      current = swap;
    }
    return powers;
  }
}
