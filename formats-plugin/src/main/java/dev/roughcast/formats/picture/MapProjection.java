package dev.roughcast.formats.picture;

/**
 * Lays places out in a plot's frame, as fractions of its width from the left and its height from
 * the foot.
 */
interface MapProjection {
  /** Returns the frame's width over its height. */
  double aspect();

  /** Returns where a place is in the frame. */
  double[] forward(double x, double y);

  /** Returns the place at a point of the frame, or two NaN if that is off the map. */
  double[] inverse(double across, double up);

  /** Returns whether meridians or parallels bend, so that a graticule stands in for the axes. */
  boolean curved();

  /** Returns the projection for two axes that are lengths, or have no common unit. */
  static MapProjection flat(PlotAxis x, PlotAxis y) {
    return new Rectangular(x, y, false);
  }

  /** Returns the projection that suits a range of longitudes and one of latitudes. */
  static MapProjection onSphere(PlotAxis longitudes, PlotAxis latitudes) {
    if (longitudes.high() - longitudes.low() <= Rectangular.WIDEST) {
      return new Rectangular(longitudes, latitudes, true);
    }
    double meridian = longitudes.middle();
    if (latitudes.low() >= PolarMap.FURTHEST) {
      return new PolarMap(meridian, 1, latitudes.low());
    }
    return latitudes.high() <= -PolarMap.FURTHEST
        ? new PolarMap(meridian, -1, latitudes.high())
        : new EqualEarth(meridian);
  }

  /** Returns the degrees east of a meridian, from -180 to 180. Both ends stay as they are. */
  static double eastOf(double meridian, double longitude) {
    double east = longitude - meridian;
    return Math.abs(east) <= 180 + 1e-9 ? east : Math.IEEEremainder(east, 360);
  }

  /**
   * Both axes are straight and even.
   *
   * @param degrees whether they are longitude and latitude, which are then true to scale at the
   *     middle
   */
  record Rectangular(PlotAxis x, PlotAxis y, boolean degrees) implements MapProjection {
    /** More degrees of longitude than a hemisphere has are drawn by their true areas. */
    static final double WIDEST = 200;

    @Override
    public double aspect() {
      double shrink = degrees ? Math.cos(Math.toRadians(y.middle())) : 1;
      return Panels.readable(shrink * (x.high() - x.low()) / (y.high() - y.low()));
    }

    @Override
    public double[] forward(double across, double up) {
      return new double[] {
        x.fraction(degrees ? x.middle() + eastOf(x.middle(), across) : across), y.fraction(up)
      };
    }

    @Override
    public double[] inverse(double across, double up) {
      return new double[] {x.at(across), y.at(up)};
    }

    @Override
    public boolean curved() {
      return false;
    }
  }
}
