package dev.roughcast.inference.density;

import dev.roughcast.api.Context;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.inference.pattern.EdgeCorrection;
import dev.roughcast.inference.pattern.WeightedPoints;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;

/**
 * The estimate of a pattern's intensity by a Gaussian kernel, whose standard deviation is the
 * bandwidth (Diggle, Appl. Stat. 34, 1985). Immutable and thread-safe.
 */
public final class KernelIntensity {
  /** How to make up for the points that the window hides. */
  public enum Edge {
    /** Divides by the mass within the window of a kernel at the place. */
    UNIFORM,
    /** Divides each point's kernel by its own mass within the window. */
    DIGGLE,
    /** Leaves the estimate too low near the edge. */
    NONE
  }

  /**
   * The other points' kernels sum to at least this share of one kernel's peak, which a neighbour at
   * 5.3 bandwidths gives. Smaller sums are lost in the lattice's error.
   */
  private static final double FLOOR = 1e-6;

  /**
   * The most nodes of a lattice: as many as the pixels of the finest map, at two to a bandwidth.
   */
  private static final double MOST_NODES = 8192.0 * 8192;

  private final Window window;
  private final double bandwidth;
  private final Edge edge;
  private final GaussianLattice inside;

  /** Prepares estimates in the window of some edge corrections. */
  public KernelIntensity(EdgeCorrection edges, double bandwidth, Edge edge, Context context) {
    window = edges.window();
    this.bandwidth = bandwidth;
    this.edge = edge;
    double nodes =
        GaussianLattice.nodes(window, 0, bandwidth) * GaussianLattice.nodes(window, 1, bandwidth);
    if (nodes > MOST_NODES) {
      throw InputException.at(
          Bandwidth.VALUE.name(),
          "is too small for this window; give "
              + NumberText.number(1.1 * bandwidth * Math.sqrt(nodes / MOST_NODES), 2)
              + " or more, in the units of the coordinates");
    }
    context.requireMemory(2 * Double.BYTES * nodes, "the kernel's lattice");
    inside = new GaussianLattice(window, bandwidth).add(edges.boundary());
  }

  private double[] mass(Edge wanted, double[] x, double[] y) {
    return edge == wanted ? inside.at(x, y) : WeightedPoints.of(x, y).weights();
  }

  private double peak() {
    return 1 / (2 * Math.PI * bandwidth * bandwidth);
  }

  /** Returns the intensity of some points at some places in the window. */
  public double[] at(WeightedPoints points, double[] x, double[] y) {
    double[] masses = points.withIntensity(mass(Edge.DIGGLE, points.x(), points.y())).weights();
    double[] values =
        new GaussianLattice(window, bandwidth).add(points.x(), points.y(), masses).at(x, y);
    double[] seen = mass(Edge.UNIFORM, x, y);
    Arrays.setAll(values, i -> values[i] / seen[i]);
    return values;
  }

  /** Returns the intensity at each point from all the others, which is never quite 0. */
  public double[] leavingOneOut(WeightedPoints points) {
    double[] x = points.x();
    double[] y = points.y();
    double[] masses = points.withIntensity(mass(Edge.DIGGLE, x, y)).weights();
    double[] values = new GaussianLattice(window, bandwidth).add(x, y, masses).at(x, y);
    double[] seen = mass(Edge.UNIFORM, x, y);
    Arrays.setAll(
        values, i -> Math.max(FLOOR * peak(), (values[i] - masses[i] * peak()) / seen[i]));
    return values;
  }

  /** Returns how many values of {@link #leavingOneOut} are of points with no neighbour in reach. */
  public long isolated(double[] values) {
    return Arrays.stream(values).filter(value -> value <= FLOOR * peak()).count();
  }
}
