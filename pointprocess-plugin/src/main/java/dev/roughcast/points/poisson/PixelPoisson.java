package dev.roughcast.points.poisson;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.points.pattern.PointBuffer;
import java.util.stream.IntStream;

/** A Poisson process whose intensity is constant on each pixel. */
public final class PixelPoisson {
  private PixelPoisson() {}

  /**
   * Adds its points: one exponential wait runs on through the pixels, so an empty one costs a step.
   */
  public static void add(
      Grid pixels, double[] intensity, Window window, RandomStream random, PointBuffer points) {
    Geometry geometry = Geometry.of(pixels);
    points.expect(
        IntStream.range(0, intensity.length)
            .mapToDouble(pixel -> intensity[pixel] * geometry.cellVolume(pixel))
            .sum());
    double[] centre = new double[3];
    double[] place = new double[3];
    double wait = random.nextExponential();
    for (int pixel = 0; pixel < intensity.length; pixel++) {
      wait -= intensity[pixel] * geometry.cellVolume(pixel);
      if (wait < 0) {
        pixels.locate(pixel, centre);
      }
      for (; wait < 0; wait += random.nextExponential()) {
        for (int axis = 0; axis < pixels.dimension(); axis++) {
          place[axis] = centre[axis] + (random.nextDouble() - 0.5) * pixels.spacing(axis);
        }
        if (window.contains(place[0], place[1], place[2])) {
          points.add(place);
        }
      }
    }
  }
}
