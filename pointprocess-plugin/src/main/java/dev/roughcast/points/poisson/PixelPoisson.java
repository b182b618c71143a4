package dev.roughcast.points.poisson;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.points.pattern.PointBuffer;
import dev.roughcast.points.window.Measure;
import java.util.Arrays;

/** A Poisson process whose intensity is constant on each pixel. */
public final class PixelPoisson {
  private PixelPoisson() {}

  /**
   * Adds its points: one exponential wait runs on through the pixels, so an empty one costs a step.
   */
  public static void add(
      Grid pixels, double[] intensity, Window window, RandomStream random, PointBuffer points) {
    Measure measure = Measure.of(window);
    double half = pixels.spacing(1) / 2;
    int width = pixels.points(0);
    double[] rowVolumes = new double[intensity.length / width];
    Arrays.setAll(
        rowVolumes,
        row -> {
          double y = pixels.coordinate(1, row % pixels.points(1));
          return pixels.cellVolume() * measure.meanDensity(y - half, y + half);
        });
    double expected = 0;
    for (int row = 0; row < rowVolumes.length; row++) {
      for (int pixel = row * width; pixel < (row + 1) * width; pixel++) {
        expected += intensity[pixel] * rowVolumes[row];
      }
    }
    points.expect(expected);
    double[] centre = new double[3];
    double[] place = new double[3];
    double wait = random.nextExponential();
    for (int pixel = 0; pixel < intensity.length; pixel++) {
      wait -= intensity[pixel] * rowVolumes[pixel / width];
      if (wait < 0) {
        pixels.locate(pixel, centre);
      }
      for (; wait < 0; wait += random.nextExponential()) {
        for (int axis = 0; axis < pixels.dimension(); axis++) {
          place[axis] = centre[axis] + (random.nextDouble() - 0.5) * pixels.spacing(axis);
        }
        place[1] = measure.uniform(place[1], centre[1] - half, centre[1] + half);
        if (window.contains(place[0], place[1], place[2])) {
          points.add(place);
        }
      }
    }
  }
}
