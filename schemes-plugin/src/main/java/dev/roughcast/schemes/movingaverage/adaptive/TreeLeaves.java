package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.schemes.movingaverage.modulation.CellMeasure;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The leaves of a tree in order of their levels, with what their noise is drawn by. Thread-safe.
 */
final class TreeLeaves {
  /** The leaves that are kept to judge how many hold a jump of the fixed factors. */
  private static final int TRIED = 1024;

  /** The leaves whose noise is drawn in one call. */
  private static final int BLOCK = 4096;

  private final TreeFrame frame;
  private final CellMeasure measure;
  private final int[] starts;
  private final int[] nodes;

  // Each of these is empty if it would be the same for all.
  private final double[] densities;
  private final double[] skews;
  private final double[] sigmas;
  private final int[] pixels;

  TreeLeaves(NoiseTree tree, CutRule rule, Grid grid) {
    frame = rule.frame();
    Modulation modulation = rule.problem().budget().modulation();
    measure = CellMeasure.atCentres(rule.problem().law().noise());
    List<NoiseCell> tried = new ArrayList<>();
    starts = new int[rule.levels() + 2];
    int every = tree.size() / TRIED + 1;
    tree.forEachLeaf(
        (node, u, v, w, level) -> {
          starts[level + 1]++;
          if (tried.isEmpty() || node % every == 0) {
            tried.add(frame.cell(u, v, w, level));
          }
        });
    Arrays.parallelPrefix(starts, Integer::sum);
    int count = starts[starts.length - 1];
    nodes = new int[count];
    densities = new double[measure.density().isPresent() ? count : 0];
    skews = new double[measure.skewness().isPresent() ? count : 0];
    sigmas = new double[modulation.sigmaVaries() && !modulation.random() ? count : 0];
    pixels = new int[modulation.random() ? count : 0];
    if (count > 0) {
      fill(
          tree,
          new HeldFactors(
              modulation, false, count, index -> tried.get((int) (index * tried.size() / count))),
          grid);
    }
  }

  private void fill(NoiseTree tree, HeldFactors held, Grid grid) {
    int[] next = starts.clone();
    tree.forEachLeaf(
        (node, u, v, w, level) -> {
          int leaf = next[level]++;
          nodes[leaf] = node;
          NoiseCell cell = frame.cell(u, v, w, level);
          if (densities.length > 0) {
            densities[leaf] = held.density(cell);
          }
          if (skews.length > 0) {
            skews[leaf] = held.skewness(cell);
          }
          if (sigmas.length > 0) {
            sigmas[leaf] = held.sigma(cell);
          }
          if (pixels.length > 0) {
            pixels[leaf] = Pixels.nearest(grid, cell.centre());
          }
        });
  }

  int count() {
    return nodes.length;
  }

  long bytes() {
    return 4L * (nodes.length + (long) pixels.length)
        + 8L * (densities.length + (long) skews.length + sigmas.length);
  }

  private double volume(int level, int leaf) {
    return frame.volume(level) * (densities.length > 0 ? densities[leaf] : 1);
  }

  /** Writes each leaf's noise. */
  void draw(RandomStream random, long sample, double[] values) {
    double[] block = new double[BLOCK];
    for (int level = 0; level < starts.length - 1; level++) {
      random.seek(sample, level, 0, 0);
      for (int first = starts[level]; first < starts[level + 1]; first += BLOCK) {
        int count = Math.min(BLOCK, starts[level + 1] - first);
        if (measure.uniform()) {
          measure.measure().draw(random, frame.volume(level), block, count);
        }
        for (int n = 0; n < count; n++) {
          double skewness = skews.length > 0 ? skews[first + n] : 0;
          values[nodes[first + n]] =
              measure.uniform()
                  ? block[n]
                  : measure.draw(random, volume(level, first + n), skewness);
        }
      }
    }
  }

  /** Writes the variance of each leaf's noise. */
  void variances(double[] values) {
    double unit = measure.measure().cumulant(2).orElseThrow();
    for (int level = 0; level < starts.length - 1; level++) {
      for (int leaf = starts[level]; leaf < starts[level + 1]; leaf++) {
        values[nodes[leaf]] = unit * volume(level, leaf);
      }
    }
  }

  /** Multiplies each leaf by its volatility, given a sample of that on its pixels. */
  void modulate(double[] values, double[] sigma) {
    for (int leaf = 0; leaf < nodes.length; leaf++) {
      int pixel = pixels.length > 0 ? pixels[leaf] : 0;
      values[nodes[leaf]] *= sigmas.length > 0 ? sigmas[leaf] : sigma[pixel];
    }
  }
}
