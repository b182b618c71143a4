package dev.roughcast.numerics.fourier;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Real values on a torus that are unchanged by reversing any one axis. Their Fourier transform is
 * real and has the same symmetry, so only the first half of each axis is kept and transformed: an
 * eighth of a volume. Not thread-safe until it is only read.
 */
public final class MirroredValues {
  /**
   * The lines in each part of one complex transform. More make longer vector loops, and fewer keep
   * them in the cache.
   */
  private static final int BATCH = 64;

  /** Writes a row along x. */
  @FunctionalInterface
  public interface RowSource {
    /** Fills the row at indices j and k, as far as its length goes. */
    void fill(double[] row, int j, int k);
  }

  private final Torus torus;
  private final int[] kept = new int[3];
  private final double[][] rows;

  /** Takes the values up to the middle of each axis. */
  public MirroredValues(Torus torus, RowSource source) {
    this.torus = torus;
    Arrays.setAll(kept, axis -> torus.length(axis) / 2 + 1);
    rows = new double[kept[1] * kept[2]][kept[0]];
    for (int row = 0; row < rows.length; row++) {
      source.fill(rows[row], row % kept[1], row / kept[1]);
    }
  }

  /** Returns whether a torus has enough rows for this to be quicker than a whole transform. */
  public static boolean suits(Torus torus) {
    return torus.transposes();
  }

  /** Returns the value at any indices from minus a length up to it. */
  public double at(int i, int j, int k) {
    return rows[folded(2, k) * kept[1] + folded(1, j)][folded(0, i)];
  }

  private int folded(int axis, int index) {
    int size = Math.abs(index);
    return Math.min(size, torus.length(axis) - size);
  }

  /** Hands over each row that is kept, to be read or changed. */
  public void forEachRow(Consumer<double[]> action) {
    Arrays.stream(rows).forEach(action);
  }

  /** Returns the sum over the whole torus of the negative values' sizes, or NaN if a value is. */
  public double negativeSum() {
    double sum = 0;
    for (int row = 0; row < rows.length; row++) {
      double along = 0;
      for (int i = 0; i < kept[0]; i++) {
        along += rows[row][i] >= 0 ? 0 : -rows[row][i] * images(0, i);
      }
      sum += along * images(1, row % kept[1]) * images(2, row / kept[1]);
    }
    return sum;
  }

  private int images(int axis, int index) {
    return index == 0 || 2 * index == torus.length(axis) ? 1 : 2;
  }

  /** Some lines along one axis, which are copied to the columns of a scratch matrix and back. */
  private record Batch(int width, Consumer<double[][]> load, Consumer<double[][]> store) {}

  /** Replaces the values by their transform, which is not normalised and is its own inverse. */
  public void transform() {
    List<Batch> alongX = new ArrayList<>();
    for (int row = 0; row < rows.length; row += BATCH) {
      int first = row;
      int count = Math.min(BATCH, rows.length - first);
      alongX.add(
          new Batch(
              count,
              lines -> RowMatrices.gather(rows, first, count, kept[0], lines),
              lines -> RowMatrices.scatter(lines, 0, kept[0], rows, first, count)));
    }
    transform(0, alongX);
    transform(1, acrossRows(kept[1], 1, kept[2], kept[1]));
    transform(2, acrossRows(kept[2], kept[1], kept[1], 1));
  }

  private List<Batch> acrossRows(int length, int stride, int groups, int groupStride) {
    List<Batch> batches = new ArrayList<>();
    int panels = (kept[0] - 1) / BATCH + 1;
    for (int task = 0; task < groups * panels; task++) {
      int first = task / panels * groupStride;
      int from = (int) ((long) kept[0] * (task % panels) / panels);
      int width = (int) ((long) kept[0] * (task % panels + 1) / panels) - from;
      batches.add(
          new Batch(
              width,
              lines ->
                  IntStream.range(0, length)
                      .forEach(
                          n ->
                              System.arraycopy(rows[first + n * stride], from, lines[n], 0, width)),
              lines ->
                  IntStream.range(0, length)
                      .forEach(
                          n ->
                              System.arraycopy(
                                  lines[n], 0, rows[first + n * stride], from, width))));
    }
    return batches;
  }

  /**
   * Two batches share a transform as its real and imaginary parts, which do not mix, since each has
   * a real transform.
   */
  private void transform(int axis, List<Batch> batches) {
    int length = torus.length(axis);
    if (length == 1) {
      return;
    }
    FourierTransform.Transformer transformer = torus.fourier().transformer(length);
    double[][][] parts = {RowMatrices.allocate(length, BATCH), RowMatrices.allocate(length, BATCH)};
    for (int first = 0; first < batches.size(); first += 2) {
      List<Batch> pair = batches.subList(first, Math.min(batches.size(), first + 2));
      int width = pair.stream().mapToInt(Batch::width).max().orElseThrow();
      for (int part = 0; part < 2; part++) {
        int used = part < pair.size() ? pair.get(part).width : 0;
        if (used > 0) {
          pair.get(part).load.accept(parts[part]);
        }
        mirror(parts[part], kept[axis], used, width);
      }
      transformer.columns(parts[0], parts[1], 0, width);
      for (int part = 0; part < pair.size(); part++) {
        pair.get(part).store.accept(parts[part]);
      }
    }
  }

  private static void mirror(double[][] lines, int loaded, int used, int width) {
    for (int n = 0; n < lines.length; n++) {
      if (n < loaded) {
        Arrays.fill(lines[n], used, width, 0);
      } else {
        System.arraycopy(lines[lines.length - n], 0, lines[n], 0, width);
      }
    }
  }

  /**
   * Returns the values as a spectrum, in which a line and its mirror image along x are one array.
   */
  public Spectrum asSpectrum(Workers workers) {
    double[][][] strips = new double[torus.strips()][][];
    workers.run(
        strips.length,
        (worker, strip) -> {
          int first = strip * torus.stripRows();
          double[][] sources = new double[Math.min(torus.stripRows(), torus.rows() - first)][];
          Arrays.setAll(
              sources,
              r ->
                  rows[
                      folded(2, (first + r) / torus.length(1)) * kept[1]
                          + folded(1, (first + r) % torus.length(1))]);
          double[][] half = new double[kept[0]][sources.length];
          RowMatrices.gather(sources, 0, sources.length, kept[0], half);
          strips[strip] =
              IntStream.range(0, torus.length(0))
                  .mapToObj(line -> half[folded(0, line)])
                  .toArray(double[][]::new);
        });
    return Spectrum.real(strips);
  }

  /** Returns the bytes of the values and of their spectrum. */
  public long bytes() {
    return rows.length * (8L * kept[0] + 24) + torus.spectrumBytes() / 2;
  }
}
