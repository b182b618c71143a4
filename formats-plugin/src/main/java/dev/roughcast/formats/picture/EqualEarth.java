package dev.roughcast.formats.picture;

/**
 * The whole globe by its true areas (Savric, Patterson and Jenny, Int. J. Geogr. Inf. Sci. 33,
 * 2019).
 *
 * @param meridian the longitude in the middle
 */
record EqualEarth(double meridian) implements MapProjection {
  private static final double A1 = 1.340264;
  private static final double A2 = -0.081106;
  private static final double A3 = 0.000893;
  private static final double A4 = 0.003796;

  /** The sine of the auxiliary angle at a pole. */
  private static final double POLE = Math.sqrt(3) / 2;

  private static final double HALF_HEIGHT = height(Math.PI / 3);
  private static final double HALF_WIDTH = Math.PI * perRadian(0);

  /** The height is all but linear in the angle, so this many of Newton's steps reach rounding. */
  private static final int NEWTON_STEPS = 5;

  private static double height(double angle) {
    double square = angle * angle;
    return angle * (A1 + square * (A2 + square * square * (A3 + square * A4)));
  }

  private static double slope(double angle) {
    double square = angle * angle;
    return A1 + square * (3 * A2 + square * square * (7 * A3 + square * 9 * A4));
  }

  /** Returns the width of a radian of longitude, which makes up for the height's slope. */
  private static double perRadian(double angle) {
    return Math.cos(angle) / (POLE * slope(angle));
  }

  @Override
  public double aspect() {
    return HALF_WIDTH / HALF_HEIGHT;
  }

  @Override
  public double[] forward(double longitude, double latitude) {
    double angle = Math.asin(POLE * Math.sin(Math.toRadians(latitude)));
    double east = Math.toRadians(MapProjection.eastOf(meridian, longitude));
    return new double[] {
      (1 + east * perRadian(angle) / HALF_WIDTH) / 2, (1 + height(angle) / HALF_HEIGHT) / 2
    };
  }

  @Override
  public double[] inverse(double across, double up) {
    double y = (2 * up - 1) * HALF_HEIGHT;
    double angle = y / A1;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      angle -= (height(angle) - y) / slope(angle);
    }
    double east = Math.toDegrees((2 * across - 1) * HALF_WIDTH / perRadian(angle));
    return Math.abs(east) > 180
        ? new double[] {Double.NaN, Double.NaN}
        : new double[] {meridian + east, Math.toDegrees(Math.asin(Math.sin(angle) / POLE))};
  }

  @Override
  public boolean curved() {
    return true;
  }
}
