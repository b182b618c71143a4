package dev.roughcast.api.domain;

/**
 * A sphere on which a place is a longitude and a latitude, in degrees.
 *
 * @param radius in the unit of every length
 * @param greatCircle whether a distance runs along the surface, and not straight through as a chord
 */
public record Sphere(double radius, boolean greatCircle) {
  /** The Earth's mean radius in kilometres. */
  public static final double EARTH_RADIUS = 6371;

  /**
   * Returns a place's position in space. Places that are the same, as at a pole or 360 degrees
   * apart, get the same bits.
   */
  public double[] position(double longitude, double latitude) {
    double turn = Math.toRadians(longitude - 360 * Math.floor(longitude / 360));
    double ring = Math.abs(latitude) == 90 ? 0 : radius * Math.cos(Math.toRadians(latitude));
    return new double[] {
      ring * Math.cos(turn) + 0.0,
      ring * Math.sin(turn) + 0.0,
      radius * Math.sin(Math.toRadians(latitude)) + 0.0
    };
  }

  /** Returns the distance between two places whose positions are a chord of this length apart. */
  public double distance(double chord) {
    return greatCircle ? 2 * radius * Math.asin(Math.min(1, chord / (2 * radius))) : chord;
  }

  /** Returns the distance between two places, each a longitude and a latitude. */
  public double distance(double[] a, double[] b) {
    double[] p = position(a[0], a[1]);
    double[] q = position(b[0], b[1]);
    return distance(
        Math.sqrt(Metric.EUCLIDEAN.squaredLength(p[0] - q[0], p[1] - q[1], p[2] - q[2])));
  }
}
