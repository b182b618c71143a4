package dev.roughcast.formats.picture;

import java.util.Arrays;
import java.util.function.BiConsumer;

/** Two axes of a map, and how it lays them out. */
record MapView(PlotAxis x, PlotAxis y, MapProjection projection) {
  /** A map of the whole globe is twice as wide as it is high, so it is given more width. */
  private static final double GLOBE_GROWTH = 1.4;

  /** The shape of a plot whose axes have no common unit, as with a time. */
  private static final double FREE_ASPECT = 1.5;

  /** Returns the view of two lengths, or of longitudes and latitudes. */
  static MapView of(PlotAxis x, PlotAxis y, boolean onSphere) {
    return new MapView(x, y, onSphere ? MapProjection.onSphere(x, y) : MapProjection.flat(x, y));
  }

  /**
   * Returns the view that holds some places. On a sphere it spans the shortest arc that has them
   * all.
   */
  static MapView ofPlaces(Labels labels, double[] x, double[] y, boolean onSphere) {
    PlotAxis up = PlotAxis.holding(labels.axis(1), y);
    if (!onSphere) {
      return of(PlotAxis.holding(labels.axis(0), x), up, false);
    }
    double[] sorted =
        Arrays.stream(x).map(east -> Math.IEEEremainder(east, 360)).sorted().toArray();
    double[] arc = {sorted[0], sorted[sorted.length - 1]};
    for (int i = 1; i < sorted.length; i++) {
      arc =
          sorted[i - 1] + 360 - sorted[i] < arc[1] - arc[0]
              ? new double[] {sorted[i], sorted[i - 1] + 360}
              : arc;
    }
    PlotAxis latitudes = new PlotAxis(up.label(), Math.max(-90, up.low()), Math.min(90, up.high()));
    MapView view = of(PlotAxis.holding(labels.axis(0), arc), latitudes, true);
    return view.projection.curved()
        ? of(new PlotAxis(labels.axis(0), -180, 180), latitudes, true)
        : view;
  }

  private double aspect() {
    return x.isTime() || y.isTime() ? FREE_ASPECT : projection.aspect();
  }

  /** Returns the length of the longer side, for maps whose usual one is this. */
  private double longest(int side) {
    return projection instanceof EqualEarth ? GLOBE_GROWTH * side : side;
  }

  double width(int side) {
    return longest(side) * Math.min(1, aspect());
  }

  double height(int side) {
    return longest(side) / Math.max(1, aspect());
  }

  Panels.Panel panel(int side, BiConsumer<Canvas, PlotFrame> painter) {
    return new Panels.Panel("", x, y, (int) width(side), (int) height(side), projection, painter);
  }
}
