package dev.roughcast.points.pattern;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.geometry.Pixels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The density of the other points in a point's own pixel, counted in a few trial patterns. In tight
 * clusters it is far above the intensity, and so the pixels of marks must be finer.
 */
final class NeighbourDensity implements ToDoubleFunction<Grid> {
  /** With this many points, one neighbour for every hundredth point is known to about a fifth. */
  private static final int POINTS = 5000;

  private static final int MOST_PATTERNS = 200;

  private final List<double[][]> patterns = new ArrayList<>();
  private final double intensity;
  private int points;

  /** Draws the patterns into a buffer. */
  NeighbourDensity(PatternSampler patternSampler, PointBuffer buffer, Window window) {
    while (points < POINTS && patterns.size() < MOST_PATTERNS) {
      buffer.truncate(0);
      patternSampler.fill(patterns.size(), buffer);
      patterns.add(
          Arrays.stream(buffer.view().axes())
              .map(axis -> Arrays.copyOf(axis, buffer.count()))
              .toArray(double[][]::new));
      points += buffer.count();
    }
    intensity = points / window.volume() / patterns.size();
  }

  @Override
  public double applyAsDouble(Grid pixels) {
    double pairs = 0;
    double[] place = new double[3];
    for (double[][] axes : patterns) {
      int[] homes = new int[axes[0].length];
      for (int i = 0; i < homes.length; i++) {
        for (int axis = 0; axis < axes.length; axis++) {
          place[axis] = axes[axis][i];
        }
        homes[i] = Pixels.nearest(pixels, place);
      }
      Arrays.sort(homes);
      for (int i = 1, before = 0; i < homes.length; i++) {
        before = homes[i] == homes[i - 1] ? before + 1 : 0;
        pairs += 2 * before;
      }
    }
    return Math.max(intensity, pairs / Math.max(1, points) / pixels.cellVolume());
  }
}
