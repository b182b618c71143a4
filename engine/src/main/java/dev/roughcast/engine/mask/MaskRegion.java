package dev.roughcast.engine.mask;

import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.covariate.WrappedLongitudes;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/**
 * Some of the places of a domain.
 *
 * @param key the scenario's key that gave it
 * @param extent where it is, for a message
 * @param contains takes three coordinates; thread-safe
 */
public record MaskRegion(String key, String extent, Predicate<double[]> contains) {
  /** Returns the inside of a window. One with fewer axes than the domain holds at every depth. */
  public static MaskRegion of(String key, Window window) {
    int axes = window.dimension();
    return new MaskRegion(
        key,
        "it runs from "
            + NumberText.place(new double[] {window.min(0), window.min(1), window.min(2)}, axes)
            + " to "
            + NumberText.place(new double[] {window.max(0), window.max(1), window.max(2)}, axes),
        place -> window.contains(place[0], axes > 1 ? place[1] : 0, axes > 2 ? place[2] : 0));
  }

  /** Returns the pixels of a raster that have a value. */
  public static MaskRegion ofValued(String key, Raster raster) {
    return ofPixels(key, raster, value -> !Double.isNaN(value));
  }

  /**
   * Returns what a raster marks. One that has zeros and a single other value, such as 1, marks the
   * pixels of that value. In any other, 0 is a measurement like the rest, and only missing pixels
   * are outside.
   */
  public static MaskRegion ofMarked(String key, Raster raster) {
    DoubleSummaryStatistics others =
        Arrays.stream(raster.values())
            .filter(value -> value != 0 && !Double.isNaN(value))
            .summaryStatistics();
    boolean allZero = Arrays.stream(raster.values()).allMatch(value -> value == 0);
    return allZero || others.getMin() == others.getMax()
        ? ofPixels(key, raster, value -> Math.abs(value) > 0)
        : ofValued(key, raster);
  }

  private static MaskRegion ofPixels(String key, Raster raster, DoublePredicate inside) {
    Pixels pixels = Pixels.of(raster);
    return new MaskRegion(
        key,
        "it has " + pixels.extent(),
        place -> pixels.covers(place) && inside.test(pixels.at(place)));
  }

  /** Returns the same region for places on a sphere, whose longitudes may be whole turns away. */
  public MaskRegion onSphere() {
    return new MaskRegion(
        key,
        extent,
        place ->
            WrappedLongitudes.turns()
                .anyMatch(
                    turn -> contains.test(new double[] {place[0] + turn, place[1], place[2]})));
  }

  /** Returns the places where a covariate is known. */
  public static MaskRegion ofCovariate(String name, Covariate covariate) {
    return new MaskRegion("covariates." + name, "it has " + covariate, covariate::covers);
  }
}
