package dev.roughcast.schemes.gaussian.finegrid;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.geometry.Places;

/**
 * Each site's nodes and their weights, and the independent noise that restores its variance.
 * Immutable.
 */
final class SiteWeights {
  private final int corners;
  private final int[] nodes;
  private final double[] weights;
  private final double[] deviations;

  SiteWeights(Interpolation interpolation, Places sites, double nugget) {
    corners = 1 << sites.dimension();
    nodes = new int[corners * sites.size()];
    weights = new double[nodes.length];
    deviations = new double[sites.size()];
    for (int i = 0; i < sites.size(); i++) {
      Interpolation.Position position = interpolation.locate(sites, i);
      deviations[i] = Math.sqrt(interpolation.lostVariance(position) + nugget);
      for (int c = 0; c < corners; c++) {
        nodes[corners * i + c] = interpolation.node(position, c);
        weights[corners * i + c] = position.weights()[c];
      }
    }
  }

  long bytes() {
    return 12L * nodes.length + 12L * deviations.length;
  }

  /** Returns a sampler at the sites, from one on the grid. */
  Sampler sampler(Sampler onGrid, RandomStream random) {
    double[] values = new double[deviations.length];
    return index -> {
      double[] field = onGrid.draw(index).field();
      random.seek(index, 0, 0, 0);
      random.gaussians(values, values.length);
      for (int i = 0; i < values.length; i++) {
        values[i] *= deviations[i];
        for (int c = corners * i; c < corners * (i + 1); c++) {
          values[i] += weights[c] * field[nodes[c]];
        }
      }
      return layer -> values;
    };
  }
}
