package dev.roughcast.numerics.covariate;

import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.domain.Grid;
import java.util.stream.DoubleStream;

/**
 * A raster in degrees, for places whose longitudes may be in another convention than its own.
 *
 * @param west the raster's western edge
 * @param east its eastern edge
 */
public record WrappedLongitudes(Covariate raster, double west, double east) implements Covariate {
  private static final double TURN = 360;

  /** Takes the covariate of a raster with these pixels. */
  public static WrappedLongitudes of(Covariate raster, Grid pixels) {
    double west = pixels.coordinate(0, 0) - pixels.spacing(0) / 2;
    return new WrappedLongitudes(raster, west, west + pixels.points(0) * pixels.spacing(0));
  }

  /**
   * Returns every shift between two longitudes of one meridian, since each lies within 360 of 0.
   */
  public static DoubleStream turns() {
    return DoubleStream.of(0, TURN, -TURN, 2 * TURN, -2 * TURN);
  }

  /** Returns the shift that brings a longitude within half a turn of the raster's middle. */
  private double shift(double longitude) {
    return -TURN * Math.floor((longitude - (west + east) / 2) / TURN + 0.5);
  }

  private static double[] at(double longitude, double[] place) {
    double[] moved = place.clone();
    moved[0] = longitude;
    return moved;
  }

  @Override
  public double value(double... place) {
    return raster.value(at(place[0] + shift(place[0]), place));
  }

  @Override
  public boolean covers(double... place) {
    return raster.covers(at(place[0] + shift(place[0]), place));
  }

  @Override
  public boolean uses(int axis) {
    return raster.uses(axis);
  }

  /** A box that lies across the raster's seam has a part at each of its ends. */
  @Override
  public double[] limits(double[] lows, double[] highs) {
    double from = lows[0] + shift(lows[0]);
    double to = highs[0] + shift(highs[0]);
    if (shift(lows[0]) == shift(highs[0])) {
      return raster.limits(at(from, lows), at(to, highs));
    }
    if (!(highs[0] - lows[0] < TURN)) {
      return raster.limits(at(west, lows), at(east, highs));
    }
    double[] eastern = raster.limits(at(from, lows), at(Math.max(from, east), highs));
    double[] western = raster.limits(at(Math.min(to, west), lows), at(to, highs));
    return new double[] {Math.min(eastern[0], western[0]), Math.max(eastern[1], western[1])};
  }

  @Override
  public String toString() {
    return raster.toString();
  }
}
