package dev.roughcast.schemes.movingaverage.stencil;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.numerics.quadrature.Box;
import dev.roughcast.numerics.quadrature.BoxSurface;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.quadrature.OctaveIntegral;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.OptionalDouble;

/** A kernel over the cells of a lattice: its values and its means. Not thread-safe. */
public final class KernelCells {
  private static final OctaveIntegral CENTRAL = new OctaveIntegral(1e-12);
  private static final double[] ORIGIN = new double[3];

  /** Nearer to 0 than this, r^alpha is too flat to tell from a constant. */
  private static final double LEAST_EXPONENT = 1e-4;

  private final KernelIntegrals integrals;
  private final Grid grid;
  private final double[] half = new double[3];
  private final Cubature nodes = new Cubature();
  private final OptionalDouble exponent;
  private final SpatialFunction shape;

  /** Lays the cells of a grid's spacing over a kernel. */
  public KernelCells(KernelIntegrals integrals, Grid grid) {
    this.grid = grid;
    this.integrals = integrals;
    Kernel kernel = integrals.kernel();
    Arrays.setAll(half, axis -> axis < grid.dimension() ? grid.spacing(axis) / 2 : 0);
    double alpha = kernel.singularExponent().orElse(0);
    if (kernel.radial().isPresent() && Math.abs(alpha) >= LEAST_EXPONENT) {
      Metric metric = integrals.values().metric();
      double side = 2 * new Box(ORIGIN, half).size(metric);
      RadialTable power = new RadialTable(r -> Math.pow(r / side, alpha), 5e-13, 0);
      exponent = OptionalDouble.of(alpha);
      shape = (x, y, z) -> power.atSquared(metric.squaredLength(x, y, z));
    } else {
      exponent = OptionalDouble.empty();
      shape = integrals.values();
    }
  }

  /** Returns the kernel's integrals. */
  public KernelIntegrals integrals() {
    return integrals;
  }

  /** Returns the grid. */
  public Grid grid() {
    return grid;
  }

  /** Returns whether the kernel has a finite value at 0. */
  public boolean bounded() {
    return exponent.orElse(0) >= 0 && Double.isFinite(kernel().at(0, 0, 0));
  }

  /** Returns the kernel as a function of the lag. */
  public SpatialFunction kernel() {
    return integrals.values();
  }

  /** Returns r^alpha, with r in cells, if the kernel declares alpha; otherwise the kernel. */
  public SpatialFunction shape() {
    return shape;
  }

  /** Returns whether {@link #shape} is a power of the distance. */
  public boolean hasPowerShape() {
    return exponent.isPresent();
  }

  /** Returns how the kernel measures a lag's length. */
  public Metric metric() {
    return integrals.values().metric();
  }

  /** Returns the cell that lies (i, j, k) steps from the lag 0. */
  public Box cell(int i, int j, int k) {
    return new Box(new double[] {2 * i * half[0], 2 * j * half[1], 2 * k * half[2]}, half);
  }

  /** Returns a function's value at a cell's centre. */
  public double atMidpoint(SpatialFunction f, int i, int j, int k) {
    return f.at(2 * i * half[0], 2 * j * half[1], 2 * k * half[2]);
  }

  /** Returns the mean over the cell at 0, where f may be singular. */
  public double centralMean(SpatialFunction f) {
    int order = grid.dimension() == 3 ? 10 : 20;
    BoxSurface surface = new BoxSurface(Arrays.copyOf(half, grid.dimension()), metric(), order);
    return CENTRAL.below(surface.shell(f), 1) / grid.cellVolume();
  }

  /** Returns the mean over any cell, of a function that is singular only at 0. */
  public double mean(SpatialFunction f, int i, int j, int k) {
    if (i == 0 && j == 0 && k == 0) {
      return centralMean(f);
    }
    nodes.clear();
    for (Box piece : cell(i, j, k).cut(metric(), box -> box.separated(metric(), ORIGIN, 3), 64)) {
      // A Gauss rule's error falls like (2 distance / size)^(-2 order); this aims at 1e-10.
      double ratio = Math.max(3, piece.distance(metric()) / piece.size(metric()));
      nodes.addBox(piece, (int) Math.ceil(11.5 / Math.log(2 * ratio)), 1 / grid.cellVolume());
    }
    return nodes.sum(f, 1);
  }

  /**
   * Returns the kernel where its shape equals the shape's mean over the cell: at the radius (3.7)
   * of Heinrich, Pakkanen and Veraart. Without a declared exponent that is the kernel's own mean.
   */
  public double atOptimalPoint(int i, int j, int k) {
    double mean = mean(shape, i, j, k);
    if (exponent.isEmpty()) {
      return mean;
    }
    double radius = 2 * cell(0, 0, 0).size(metric()) * Math.pow(mean, 1 / exponent.getAsDouble());
    return integrals.values().table().orElseThrow().atSquared(radius * radius);
  }

  /** A weight for each cell. */
  public interface CellValue {

    /** Returns that of cell (i, j, k). */
    double of(int i, int j, int k);
  }

  /** Returns the value of every cell. A radial kernel is even, so half of them are mirrored. */
  public double[] weights(Offsets reach, CellValue value) {
    double[] weights = new double[reach.count()];
    boolean even = integrals.values().table().isPresent();
    int[] most = reach.half();
    for (int k = even ? 0 : -most[2]; k <= most[2]; k++) {
      for (int j = even && k == 0 ? 0 : -most[1]; j <= most[1]; j++) {
        fillRow(weights, reach, value, j, k, even);
      }
    }
    return weights;
  }

  private void fillRow(
      double[] weights, Offsets reach, CellValue value, int j, int k, boolean even) {
    int centre = reach.index(0, j, k);
    for (int i = even && j == 0 && k == 0 ? 0 : -reach.half()[0]; i <= reach.half()[0]; i++) {
      double weight = value.of(i, j, k);
      if (!Double.isFinite(weight)) {
        throw new InputException(
            "the kernel is not finite in the cell at the lag "
                + Arrays.toString(Arrays.copyOf(cell(i, j, k).centre(), grid.dimension()))
                + "; it may be singular only at 0");
      }
      weights[centre + i] = weight;
      if (even) {
        weights[weights.length - 1 - centre - i] = weight;
      }
    }
  }
}
