package dev.roughcast.engine.crs;

import dev.roughcast.api.domain.Grid;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A rectangle in the plane. One around a place that is NaN has NaN for its sides. */
record PlaneBox(double west, double south, double east, double north) {
  static PlaneBox around(Stream<double[]> places) {
    return places
        .map(xy -> new PlaneBox(xy[0], xy[1], xy[0], xy[1]))
        .reduce(PlaneBox::join)
        .orElse(new PlaneBox(0, 0, 0, 0));
  }

  /** Returns the outer edges of a raster's pixels. */
  static PlaneBox ofPixels(Grid grid) {
    double west = grid.coordinate(0, 0) - grid.spacing(0) / 2;
    double south = grid.coordinate(1, 0) - grid.spacing(1) / 2;
    return new PlaneBox(
        west,
        south,
        west + grid.points(0) * grid.spacing(0),
        south + grid.points(1) * grid.spacing(1));
  }

  PlaneBox join(PlaneBox other) {
    return new PlaneBox(
        Math.min(west, other.west),
        Math.min(south, other.south),
        Math.max(east, other.east),
        Math.max(north, other.north));
  }

  PlaneBox grown(double margin) {
    return new PlaneBox(west - margin, south - margin, east + margin, north + margin);
  }

  double[] middle() {
    return new double[] {(west + east) / 2, (south + north) / 2};
  }

  double longerSide() {
    return Math.max(east - west, north - south);
  }

  double area() {
    return (east - west) * (north - south);
  }

  boolean contains(double x, double y) {
    return x >= west && x <= east && y >= south && y <= north;
  }

  /** Returns evenly spread places, with so many along each side from corner to corner. */
  Stream<double[]> lattice(int along) {
    return IntStream.range(0, along * along)
        .mapToObj(
            i -> {
              int row = i / along;
              return new double[] {
                west + (east - west) * (i % along) / (along - 1),
                south + (north - south) * row / (along - 1)
              };
            });
  }
}
