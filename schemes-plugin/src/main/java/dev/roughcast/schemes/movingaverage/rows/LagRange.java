package dev.roughcast.schemes.movingaverage.rows;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import dev.roughcast.schemes.movingaverage.levels.CellBox;
import dev.roughcast.schemes.movingaverage.levels.CellValues;
import dev.roughcast.schemes.movingaverage.levels.KernelShares;
import dev.roughcast.schemes.movingaverage.levels.LevelConvolution;
import dev.roughcast.schemes.movingaverage.levels.LevelStencils;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The least and the greatest covariance at each lag of a box of nodes, over the pairs that some
 * probes are part of. A probe is a node, and one backward and one forward pass of the multilevel
 * sum give its exact covariance with every other.
 */
final class LagRange {
  private final CellBox nodes;
  private final boolean mirrored;
  private final double[] least;
  private final double[] greatest;

  /**
   * Probes the corners that between them see every lag, and further nodes up to a number.
   *
   * @param mirrored whether the model's covariance is unchanged by reversing an axis, so that such
   *     lags count as one
   */
  LagRange(
      Levels levels, KernelShares kernel, FourierTransform fourier, int probes, boolean mirrored) {
    nodes = levels.finest().wanted();
    this.mirrored = mirrored;
    least = new double[nodes.count()[0] * width(1) * width(2)];
    greatest = new double[least.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    LevelStencils stencils = new LevelStencils(levels, kernel, fourier);
    LevelConvolution convolution = new LevelConvolution(stencils, 2, Workers.SERIAL);
    convolution.prepare(stencils);
    int corners = mirrored ? 1 : 1 << (levels.lattices().dimension() - 1);
    for (int first = 0; first < Math.max(corners, probes); first += 2) {
      List<int[]> pair = List.of(probe(first, corners), probe(first + 1, corners));
      for (int part = 0; part < 2; part++) {
        convolution.load(part, asNoise(levels, NodeRow.stored(levels, kernel, pair.get(part))));
      }
      convolution.convolve(stencils, false);
      for (int part = 0; part < 2; part++) {
        CellValues covariances = convolution.field(levels.finest(), part);
        addNearField(covariances, pair.get(part), levels, kernel);
        note(covariances, pair.get(part));
      }
    }
  }

  private int[] probe(int number, int corners) {
    int[] node = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int span = nodes.count()[axis] - 1;
      int corner = ((number << 1) >> axis) & 1;
      node[axis] =
          nodes.first()[axis]
              + (number < corners
                  ? corner * span
                  : (int) Math.round(Kronecker.fractionFromCentre(number - corners, axis) * span));
    }
    return node;
  }

  /**
   * The covariance with a node is the field whose noise is that node's weights, times the cells'
   * variances.
   */
  private static LevelConvolution.Rings asNoise(Levels levels, NodeRow row) {
    List<int[]> cores = levels.all().stream().map(level -> level.core().first()).toList();
    double[] volumes =
        levels.all().stream()
            .mapToDouble(level -> levels.lattices().volume(level.number()))
            .toArray();
    return (worker, position, first, out, count) -> {
      int[] core = cores.get(position);
      CellValues weights = row.on(position);
      System.arraycopy(
          weights.rows().at(core[1] + first[1], core[2] + first[2]),
          core[0] + first[0] - weights.box().first()[0],
          out,
          0,
          count);
      double volume = volumes[position];
      for (int i = 0; i < count; i++) {
        out[i] *= volume;
      }
    };
  }

  private void addNearField(
      CellValues covariances, int[] node, Levels levels, KernelShares kernel) {
    Stencil finest = kernel.first(levels.finest().number());
    double volume = levels.lattices().volume(levels.finest().number());
    Offsets lags = new Offsets(Arrays.stream(finest.near().half()).map(half -> 2 * half).toArray());
    for (int n = 0; n < lags.count(); n++) {
      int[] lag = lags.offset(n);
      if (nodes.contains(node[0] + lag[0], node[1] + lag[1], node[2] + lag[2])) {
        covariances.rows()
                .at(node[1] + lag[1], node[2] + lag[2])[
                node[0] + lag[0] - covariances.box().first()[0]] +=
            volume * finest.residualCovariance(lag);
      }
    }
  }

  private void note(CellValues covariances, int[] node) {
    for (int k = nodes.first()[2]; k <= nodes.last(2); k++) {
      for (int j = nodes.first()[1]; j <= nodes.last(1); j++) {
        noteRow(
            covariances.rows().at(j, k),
            node[0] - covariances.box().first()[0],
            nodes.first()[0] - node[0],
            j - node[1],
            k - node[2]);
      }
    }
  }

  private void noteRow(double[] row, int atProbe, int firstLag, int j, int k) {
    for (int i = firstLag; i < firstLag + nodes.count()[0]; i++) {
      int index = index(i, j, k);
      least[index] = Math.min(least[index], row[atProbe + i]);
      greatest[index] = Math.max(greatest[index], row[atProbe + i]);
    }
  }

  private int width(int axis) {
    return mirrored ? nodes.count()[axis] : 2 * nodes.count()[axis] - 1;
  }

  /** A lag and its opposite share an index, unless they are 0 along x. */
  private int index(int i, int j, int k) {
    if (mirrored) {
      return (Math.abs(k) * width(1) + Math.abs(j)) * nodes.count()[0] + Math.abs(i);
    }
    int sign = i < 0 ? -1 : 1;
    return ((sign * k + nodes.count()[2] - 1) * width(1) + sign * j + nodes.count()[1] - 1)
            * nodes.count()[0]
        + sign * i;
  }

  /** Returns whether a lag occurs between the nodes. */
  boolean has(int i, int j, int k) {
    return Math.abs(i) < nodes.count()[0]
        && Math.abs(j) < nodes.count()[1]
        && Math.abs(k) < nodes.count()[2];
  }

  /**
   * Returns the covariance that lies a share of the way from the least to the greatest, and 0
   * beyond the nodes.
   */
  LatticeCovariance between(double share) {
    return new LatticeCovariance() {
      @Override
      public double at(int i, int j, int k) {
        return has(i, j, k)
            ? (1 - share) * least[index(i, j, k)] + share * greatest[index(i, j, k)]
            : 0;
      }

      @Override
      public double range(int axis) {
        return nodes.count()[axis] - 1;
      }
    };
  }

  /** Returns the widest gap between the least and the greatest at any lag. */
  double spread() {
    return IntStream.range(0, least.length)
        .mapToDouble(index -> greatest[index] - least[index])
        .max()
        .orElseThrow();
  }
}
