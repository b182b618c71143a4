package dev.roughcast.formats.picture;

/**
 * The surroundings of a pole by their true areas: Lambert's azimuthal projection, in which the
 * distance from the middle is the chord to the pole.
 *
 * @param meridian the longitude that points down from the north pole, or up from the south one
 * @param pole 1 for the north, or -1
 * @param rim the latitude of the edge
 */
record PolarMap(double meridian, int pole, double rim) implements MapProjection {
  /** A map that reaches nearer than this to the equator is drawn as the whole globe. */
  static final double FURTHEST = 20;

  private double chord(double latitude) {
    return Math.sin(Math.toRadians(90 - pole * latitude) / 2);
  }

  @Override
  public double aspect() {
    return 1;
  }

  @Override
  public double[] forward(double longitude, double latitude) {
    double radius = chord(latitude) / chord(rim) / 2;
    double east = Math.toRadians(longitude - meridian);
    return new double[] {0.5 + radius * Math.sin(east), 0.5 - pole * radius * Math.cos(east)};
  }

  @Override
  public double[] inverse(double across, double up) {
    double radius = 2 * Math.hypot(across - 0.5, up - 0.5);
    return radius > 1
        ? new double[] {Double.NaN, Double.NaN}
        : new double[] {
          meridian + Math.toDegrees(Math.atan2(across - 0.5, pole * (0.5 - up))),
          pole * (90 - Math.toDegrees(2 * Math.asin(radius * chord(rim))))
        };
  }

  @Override
  public boolean curved() {
    return true;
  }
}
