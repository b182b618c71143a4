package dev.roughcast.numerics.fourier;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform.Transformer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Complex values on a torus, and their transforms. No transform is normalised, and each may permute
 * the rows, so fetch them again afterwards. One thread drives a workspace; it shares the work out.
 */
public final class Workspace {
  /** The most columns in one task of a y or z transform. Long runs stream best from memory. */
  private static final int PANEL = 1024;

  private final Torus torus;
  private final Workers workers;
  private final @Nullable Scratch[] scratch;
  private double[][] re;
  private double[][] im;
  private double[][] nextRe;
  private double[][] nextIm;

  Workspace(Torus torus, Workers workers, int columns) {
    this.torus = torus;
    this.workers = workers;
    scratch = new Scratch[workers.count()];
    re = RowMatrices.allocate(torus.rows(), columns);
    im = RowMatrices.allocate(torus.rows(), columns);
    nextRe = re.clone();
    nextIm = im.clone();
  }

  /** Returns the row at y index j and z index k: its real part for 0, its imaginary part for 1. */
  public double[] row(int part, int j, int k) {
    return (part == 0 ? re : im)[k * torus.length(1) + j];
  }

  /** Sets every value to 0. */
  public void clear() {
    for (int row = 0; row < re.length; row++) {
      Arrays.fill(re[row], 0);
      Arrays.fill(im[row], 0);
    }
  }

  /** Replaces the values by their forward transform, in natural order. */
  public void transform() {
    forwardAcrossRows();
    alongRows(true, (worker, strip) -> {}, false, Crop.whole(torus));
  }

  /** Shows the visitor the forward transform, and leaves the values undefined. */
  public void analyse(SpectrumStrip.Visitor visitor) {
    forwardAcrossRows();
    alongRows(true, visitor, false, null);
  }

  /**
   * Transforms forward, lets the visitor change the spectrum, and transforms back. The value at
   * {@code crop.start + (i, j, k)} is then at index i of row {@code (start[1] + j, start[2] + k)}.
   */
  public void filter(SpectrumStrip.Visitor visitor, Crop crop) {
    forwardAcrossRows();
    alongRows(true, visitor, true, crop);
    inverseAcrossRows(crop);
  }

  /** Lets the visitor write a spectrum, and transforms it back as {@link #filter} does. */
  public void synthesise(SpectrumStrip.Visitor visitor, Crop crop) {
    alongRows(false, visitor, true, crop);
    inverseAcrossRows(crop);
  }

  /** Work on the same strip of several spectra. Several run at once, on different strips. */
  @FunctionalInterface
  public interface JointVisitor {
    /** Writes the strips; {@code worker} picks scratch space. */
    void visit(int worker, List<SpectrumStrip> strips);
  }

  /** Does the same for several workspaces of one torus, whose spectra are written together. */
  public static void synthesise(List<Workspace> all, JointVisitor visitor, Crop crop) {
    all.get(0)
        .workers
        .run(
            all.get(0).torus.strips(),
            (worker, index) -> {
              visitor.visit(
                  worker, all.stream().map(own -> own.open(worker, index, false)).toList());
              all.forEach(own -> own.close(worker, index, true, crop));
            });
    all.forEach(own -> own.inverseAcrossRows(crop));
  }

  /** Copies one part of the result of an inverse transform to a flat array, in a grid's order. */
  public void copyOut(int part, Crop crop, double[] target) {
    copyOut(part, crop, target, 0);
  }

  /** The same, from some position of the array on. */
  public void copyOut(int part, Crop crop, double[] target, int from) {
    int[] count = crop.count();
    for (int k = 0; k < count[2]; k++) {
      for (int j = 0; j < count[1]; j++) {
        double[] row = row(part, crop.start()[1] + j, crop.start()[2] + k);
        System.arraycopy(row, 0, target, from + (k * count[1] + j) * count[0], count[0]);
      }
    }
  }

  private void forwardAcrossRows() {
    acrossRows(1, 0, torus.length(2), torus.length(0), false);
    acrossRows(2, 0, torus.length(1), torus.length(0), false);
  }

  private void inverseAcrossRows(Crop crop) {
    acrossRows(2, 0, torus.length(1), crop.count()[0], true);
    acrossRows(1, crop.start()[2], crop.count()[2], crop.count()[0], true);
  }

  /** Transforms along y or z, for {@code groups} indices of the other of the two. */
  private void acrossRows(int axis, int firstGroup, int groups, int columns, boolean inverse) {
    int length = torus.length(axis);
    if (length == 1) {
      return;
    }
    int stride = axis == 1 ? 1 : torus.length(1);
    int groupStride = axis == 1 ? torus.length(1) : 1;
    int panels =
        Math.max((columns - 1) / PANEL + 1, Math.min(workers.count() / groups, columns / 64));
    int panel = ((columns + panels - 1) / panels + 7) / 8 * 8;
    System.arraycopy(re, 0, nextRe, 0, re.length);
    System.arraycopy(im, 0, nextIm, 0, im.length);
    workers.run(
        groups * panels,
        (worker, task) -> {
          AxisScratch own = scratch(worker).axes[axis];
          int first = (firstGroup + task / panels) * groupStride;
          for (int i = 0; i < length; i++) {
            own.re[i] = re[first + i * stride];
            own.im[i] = im[first + i * stride];
          }
          int from = task % panels * panel;
          int to = Math.min(columns, from + panel);
          own.transformer.columns(inverse ? own.im : own.re, inverse ? own.re : own.im, from, to);
          // Every panel of a group ends with the same order of rows, so the first one records it.
          for (int i = 0; from == 0 && i < length; i++) {
            nextRe[first + i * stride] = own.re[i];
            nextIm[first + i * stride] = own.im[i];
          }
        });
    double[][] oldRe = re;
    double[][] oldIm = im;
    re = nextRe;
    im = nextIm;
    nextRe = oldRe;
    nextIm = oldIm;
  }

  private void alongRows(
      boolean forward, SpectrumStrip.Visitor visitor, boolean inverse, @Nullable Crop crop) {
    workers.run(
        torus.strips(),
        (worker, index) -> {
          visitor.visit(worker, open(worker, index, forward));
          close(worker, index, inverse, crop);
        });
  }

  /** Returns a strip in a worker's scratch space, which may first get the rows' transform. */
  private SpectrumStrip open(int worker, int index, boolean forward) {
    AxisScratch own = scratch(worker).axes[0];
    int length = torus.length(0);
    int first = index * torus.stripRows();
    int rows = Math.min(torus.stripRows(), torus.rows() - first);
    if (!torus.transposes()) {
      own.re[0] = re[first];
      own.im[0] = im[first];
    } else if (forward) {
      RowMatrices.gather(re, first, rows, length, own.re);
      RowMatrices.gather(im, first, rows, length, own.im);
    }
    if (forward) {
      transformStrip(own.transformer, own.re, own.im, rows);
    }
    return new SpectrumStrip(index, own.re, own.im, torus.transposes() ? rows : length);
  }

  private void close(int worker, int index, boolean inverse, @Nullable Crop crop) {
    AxisScratch own = scratch(worker).axes[0];
    int first = index * torus.stripRows();
    int rows = Math.min(torus.stripRows(), torus.rows() - first);
    if (inverse) {
      transformStrip(own.transformer, own.im, own.re, rows);
    }
    if (crop != null) {
      putBack(own.re, crop, re, first, rows);
      putBack(own.im, crop, im, first, rows);
    }
  }

  private void transformStrip(Transformer transformer, double[][] a, double[][] b, int rows) {
    if (torus.transposes()) {
      transformer.columns(a, b, 0, rows);
    } else {
      transformer.line(a[0], b[0]);
    }
  }

  private void putBack(double[][] strip, Crop crop, double[][] target, int first, int rows) {
    if (torus.transposes()) {
      RowMatrices.scatter(strip, crop.start()[0], crop.count()[0], target, first, rows);
    } else {
      System.arraycopy(strip[0], crop.start()[0], target[first], 0, crop.count()[0]);
    }
  }

  private Scratch scratch(int worker) {
    Scratch own = scratch[worker];
    if (own == null) {
      own = new Scratch(torus);
      scratch[worker] = own;
    }
    return own;
  }

  /** One worker's transformer for an axis, and the rows that it works on. */
  private record AxisScratch(Transformer transformer, double[][] re, double[][] im) {}

  private static final class Scratch {
    final AxisScratch[] axes = new AxisScratch[3];

    Scratch(Torus torus) {
      for (int axis = 0; axis < 3; axis++) {
        axes[axis] =
            new AxisScratch(
                torus.fourier().transformer(torus.length(axis)),
                rows(torus, axis),
                rows(torus, axis));
      }
    }

    private static double[][] rows(Torus torus, int axis) {
      if (axis > 0) {
        return new double[torus.length(axis)][];
      }
      return torus.transposes()
          ? RowMatrices.allocate(torus.length(0), torus.stripRows())
          : new double[1][];
    }
  }
}
