package dev.roughcast.inference.density;

import dev.roughcast.api.model.Window;
import dev.roughcast.inference.pattern.Boundary;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * Sums of Gaussian kernels, in a time that does not depend on the bandwidth. A Gaussian is the
 * convolution of two with half its variance: one spreads each point over a lattice, and the other
 * gathers from it. With two nodes to a bandwidth, the error is about 1e-8 of one kernel's peak.
 */
final class GaussianLattice {
  /** Nodes on either side of a place. The next would weigh below 1e-9 of the nearest. */
  private static final int HALF = 10;

  private static final int WIDTH = 2 * HALF;

  /** Steps of the table of the normal distribution within one node's spacing: good to 1e-7. */
  private static final int TABLE_STEPS = 512;

  private static final double[] SHAPE =
      IntStream.range(0, WIDTH)
          .mapToDouble(k -> Math.exp(-Math.pow(k - HALF + 1, 2) / 4) / (2 * Math.sqrt(Math.PI)))
          .toArray();
  private static final double[] NORMAL =
      IntStream.rangeClosed(0, WIDTH * TABLE_STEPS + 1)
          .mapToDouble(n -> Erf.erfc((HALF - (double) n / TABLE_STEPS) / 2) / 2)
          .toArray();

  /** The three-point Gauss rule on [0, 1]. */
  private static final double[] NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

  private static final double[] NODE_WEIGHTS = {5 / 18.0, 8 / 18.0, 5 / 18.0};

  private final double step;
  private final double left;
  private final double bottom;
  private final double[][] rows;

  GaussianLattice(Window window, double bandwidth) {
    step = bandwidth / 2;
    left = window.min(0) - HALF * step;
    bottom = window.min(1) - HALF * step;
    rows = new double[(int) nodes(window, 1, bandwidth)][(int) nodes(window, 0, bandwidth)];
  }

  static double nodes(Window window, int axis, double bandwidth) {
    return (window.max(axis) - window.min(axis)) * 2 / bandwidth + WIDTH + 3;
  }

  /** Fills in the weights of the nodes round a position on an axis, and returns the first node. */
  private static int weights(double position, double[] weights) {
    int node = (int) position;
    double fraction = position - node;
    double ratio = Math.exp(fraction / 2);
    double power = Math.exp(-fraction * fraction / 4 - (HALF - 1) * fraction / 2);
    for (int k = 0; k < WIDTH; k++) {
      weights[k] = SHAPE[k] * power;
      power *= ratio;
    }
    return node - HALF + 1;
  }

  /** Adds a kernel with some mass at each of some points. */
  GaussianLattice add(double[] x, double[] y, double[] masses) {
    double[] across = new double[WIDTH];
    double[] up = new double[WIDTH];
    for (int i = 0; i < x.length; i++) {
      int column = weights((x[i] - left) / step, across);
      int row = weights((y[i] - bottom) / step, up);
      for (int j = 0; j < WIDTH; j++) {
        double[] values = rows[row + j];
        double factor = masses[i] * up[j] / (step * step);
        for (int k = 0; k < WIDTH; k++) {
          values[column + k] += factor * across[k];
        }
      }
    }
    return this;
  }

  /**
   * Adds the window itself, so that a sum is the mass of a kernel within it. By Green's theorem a
   * node's share is the integral round the edge of the normal distribution in x times its density
   * in y.
   */
  GaussianLattice add(Boundary boundary) {
    double[] up = new double[WIDTH];
    for (Boundary.Piece piece : boundary.pieces()) {
      int parts = piece.north() == 0 ? 0 : (int) (piece.length() / step) + 1;
      for (int n = 0; n < parts * NODES.length; n++) {
        int part = n / NODES.length;
        double along = (part + NODES[n % NODES.length]) * piece.length() / parts;
        double rise =
            NODE_WEIGHTS[n % NODES.length] * piece.north() * piece.length() / parts / step;
        int row = weights((piece.y() + along * piece.north() - bottom) / step, up);
        addStep((piece.x() + along * piece.east() - left) / step, row, up, rise);
      }
    }
    for (double[] values : rows) {
      for (int k = values.length - 2; k >= 0; k--) {
        values[k] += values[k + 1];
      }
    }
    return this;
  }

  /** Adds a smooth step down at a position, as the differences between nodes from right to left. */
  private void addStep(double position, int row, double[] up, double rise) {
    double before = 0;
    for (int k = 0; k <= WIDTH; k++) {
      int column = (int) position + HALF - k;
      double place = Math.min(WIDTH, position - column + HALF) * TABLE_STEPS;
      int entry = (int) place;
      double share = NORMAL[entry] + (place - entry) * (NORMAL[entry + 1] - NORMAL[entry]);
      for (int j = 0; j < WIDTH; j++) {
        rows[row + j][Math.max(0, column)] += (share - before) * up[j] * rise;
      }
      before = share;
    }
  }

  /** Returns the sums at some places within the window's box. */
  double[] at(double[] x, double[] y) {
    double[] across = new double[WIDTH];
    double[] up = new double[WIDTH];
    double[] sums = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      int column = weights((x[i] - left) / step, across);
      int row = weights((y[i] - bottom) / step, up);
      for (int j = 0; j < WIDTH; j++) {
        double[] values = rows[row + j];
        double sum = 0;
        for (int k = 0; k < WIDTH; k++) {
          sum += values[column + k] * across[k];
        }
        sums[i] += sum * up[j];
      }
    }
    return sums;
  }
}
