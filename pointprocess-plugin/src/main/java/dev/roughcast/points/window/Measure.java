package dev.roughcast.points.window;

import dev.roughcast.api.model.Window;

/**
 * The length, area or volume that an intensity is per unit of. In a flat space it is that of the
 * coordinates. On a sphere a square degree shrinks with the cosine of the latitude.
 */
public sealed interface Measure {
  /** Returns the measure of the space that a window lies in. */
  static Measure of(Window window) {
    return window instanceof SphereWindow spherical ? new SphereArea(spherical) : new Flat(window);
  }

  /** Returns the measure of the window. */
  double total();

  /** Returns the measure of a unit of the coordinates' volume, which depends on y alone. */
  double density(double y);

  /** Returns the greatest density in the window. */
  double greatestDensity();

  /** Returns the mean density between two values of y. */
  double meanDensity(double low, double high);

  /** Moves a y that is uniform between two values, so that it is uniform by this measure. */
  double uniform(double y, double low, double high);

  /** The measure of the coordinates themselves. */
  record Flat(Window window) implements Measure {
    @Override
    public double total() {
      return window.volume();
    }

    @Override
    public double density(double y) {
      return 1;
    }

    @Override
    public double greatestDensity() {
      return 1;
    }

    @Override
    public double meanDensity(double low, double high) {
      return 1;
    }

    @Override
    public double uniform(double y, double low, double high) {
      return y;
    }
  }

  /** Area on a sphere, in the square of its radius's unit. */
  record SphereArea(SphereWindow window) implements Measure {
    @Override
    public double total() {
      return window.solidAngle() * Math.pow(window.sphere().radius(), 2);
    }

    @Override
    public double density(double y) {
      return Math.pow(Math.toRadians(window.sphere().radius()), 2)
          * Math.max(0, Math.cos(Math.toRadians(y)));
    }

    @Override
    public double greatestDensity() {
      return density(window.widestLatitude());
    }

    @Override
    public double meanDensity(double low, double high) {
      double south = Math.max(-90, low);
      double north = Math.min(90, high);
      double half = Math.toRadians(north - south) / 2;
      return half > 0
          ? density((south + north) / 2) * Math.sin(half) / Math.toRadians(high - low) * 2
          : 0;
    }

    /** The sine of the latitude is uniform, as Archimedes found. */
    @Override
    public double uniform(double y, double low, double high) {
      double south = SphereWindow.sine(low);
      double sine = south + (y - low) / (high - low) * (SphereWindow.sine(high) - south);
      return Math.max(
          low, Math.min(high, Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, sine))))));
    }
  }
}
