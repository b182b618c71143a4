package dev.roughcast.numerics.fourier;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The shape of a periodic lattice of one to three axes, and how its transforms are cut up.
 *
 * <p>Values lie in rows along x. The y and z transforms combine whole rows. For the x transform a
 * {@link SpectrumStrip} of rows is transposed into scratch space, so that it combines whole rows
 * too, and the spectrum is only ever seen strip by strip. The cut depends on the shape alone, so
 * results do not depend on the number of threads. Immutable.
 */
public final class Torus {

  /**
   * The most rows in a strip. More make longer vector loops, and fewer keep a strip in the cache.
   */
  private static final int STRIP_ROWS = 128;

  /** With fewer rows than this, transposing does not pay and each row is a strip of its own. */
  private static final int MIN_TRANSPOSED_ROWS = 16;

  /** An array holds about 2.1e9 values, and rounding up to quick lengths adds some. */
  private static final double MOST_CELLS = 1.6e9;

  private final FourierTransform fourier;
  private final int[] lengths;

  /** Describes a torus of exactly these three lengths; unused axes have length 1. */
  public Torus(FourierTransform fourier, int[] lengths) {
    this.fourier = fourier;
    this.lengths = lengths.clone();
  }

  /**
   * Returns the smallest quick torus with at least these three lengths.
   *
   * @throws InputException if it has more values than arrays can index
   */
  public static Torus atLeast(FourierTransform fourier, double[] least) {
    if (!(least[0] * least[1] * least[2] < MOST_CELLS)) {
      throw new InputException(
              "the transform would have "
                  + NumberText.number(least[0] * least[1] * least[2], 3)
                  + " cells, too many for memory; use fewer grid points or a shorter reach")
          .because(InputException.Reason.MEMORY);
    }
    int[] lengths = new int[3];
    Arrays.setAll(lengths, a -> least[a] <= 1 ? 1 : fourier.fastLength((int) Math.ceil(least[a])));
    return new Torus(fourier, lengths);
  }

  /** Returns the length of an axis. */
  public int length(int axis) {
    return lengths[axis];
  }

  /** Returns the number of values. */
  public long size() {
    return (long) lengths[0] * rows();
  }

  /** Returns the lengths of the first axes. */
  public List<Integer> shape(int dimension) {
    return Arrays.stream(lengths, 0, dimension).boxed().toList();
  }

  /** Returns the number of strips. */
  public int strips() {
    return (rows() + stripRows() - 1) / stripRows();
  }

  /** Returns the bytes of one real spectrum. */
  public long spectrumBytes() {
    return 8 * size() + 24L * strips() * (transposes() ? lengths[0] : 1);
  }

  /** Returns the bytes of a workspace that holds this many columns, with one worker. */
  public long workspaceBytes(int columns) {
    long scratch = 16L * lengths[0] * (transposes() ? RowMatrices.padded(stripRows()) + 8 : 2);
    return 2L * rows() * (8L * RowMatrices.padded(heldColumns(columns)) + 24) + scratch;
  }

  /** Returns a workspace for the first {@code columns} values of each row. */
  public Workspace workspace(Workers workers, int columns) {
    return new Workspace(this, workers, heldColumns(columns));
  }

  private int heldColumns(int wanted) {
    return transposes() ? wanted : lengths[0];
  }

  FourierTransform fourier() {
    return fourier;
  }

  int rows() {
    return lengths[1] * lengths[2];
  }

  boolean transposes() {
    return rows() >= MIN_TRANSPOSED_ROWS;
  }

  /** The rows in each strip but the last: as even a cut as multiples of 8 allow. */
  int stripRows() {
    if (!transposes()) {
      return 1;
    }
    int strips = (rows() + STRIP_ROWS - 1) / STRIP_ROWS;
    return ((rows() + strips - 1) / strips + 7) / 8 * 8;
  }

  @Override
  public String toString() {
    int dimension = 3;
    while (dimension > 1 && lengths[dimension - 1] <= 1) {
      dimension--;
    }
    return shape(dimension).stream().map(String::valueOf).collect(Collectors.joining(" x "));
  }
}
