package dev.roughcast.points.window;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.model.Window;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;

/**
 * A window on a sphere. Its coordinates are degrees, and so its {@link #volume} is in square
 * degrees of the map.
 *
 * @param shape in the plane of longitude and latitude
 * @param solidAngle its area on a sphere of radius 1
 */
public record SphereWindow(Window shape, Sphere sphere, double solidAngle, String description)
    implements Window {
  /**
   * Returns a box of longitudes and latitudes. One whose east is below its west crosses the date
   * line.
   */
  static Window box(double[] min, double[] max, Sphere sphere) {
    double[] west = min.clone();
    double[] east = max.clone();
    if (east[0] < west[0] && east[0] <= 0) {
      east[0] += 360;
    } else if (east[0] < west[0]) {
      west[0] -= 360;
    }
    BoxWindow box = new BoxWindow(west, east);
    return new SphereWindow(
        box, sphere, Math.toRadians(box.side(0)) * (sine(east[1]) - sine(west[1])), box.toString());
  }

  /** Returns polygons whose edges are straight in longitude and latitude. */
  static Window polygon(PolygonWindow polygon, Sphere sphere) {
    double solidAngle = polygon.solidAngle();
    return new SphereWindow(
        polygon,
        sphere,
        solidAngle,
        "a polygon of area " + NumberText.number(solidAngle * sphere.radius() * sphere.radius()));
  }

  /** Returns the places within a distance of a centre, by the sphere's own kind of distance. */
  static Window cap(double[] centre, double radius, Sphere sphere) {
    double angle =
        sphere.greatCircle()
            ? Math.min(Math.PI, radius / sphere.radius())
            : 2 * Math.asin(Math.min(1, radius / (2 * sphere.radius())));
    return new SphereWindow(
        new CapWindow(centre[0], centre[1], angle),
        sphere,
        4 * Math.PI * Math.pow(Math.sin(angle / 2), 2),
        "a cap of radius " + NumberText.number(radius));
  }

  /**
   * Returns the window's latitude that is nearest to the equator, where its degrees are largest.
   */
  public double widestLatitude() {
    return Math.max(min(1), Math.min(max(1), 0));
  }

  /** Returns the sphere's distance over a lag in degrees, at the widest latitude. */
  public double distance(double east, double north) {
    double angle =
        Math.toRadians(Math.hypot(east * Math.cos(Math.toRadians(widestLatitude())), north));
    return sphere.distance(2 * sphere.radius() * Math.sin(Math.min(Math.PI, angle) / 2));
  }

  /**
   * Returns the sine of a latitude, which is the area up to it. One beyond a pole is at the pole.
   */
  static double sine(double latitude) {
    return Math.sin(Math.toRadians(Math.max(-90, Math.min(90, latitude))));
  }

  @Override
  public int dimension() {
    return shape.dimension();
  }

  @Override
  public double min(int axis) {
    return shape.min(axis);
  }

  @Override
  public double max(int axis) {
    return shape.max(axis);
  }

  @Override
  public double volume() {
    return shape.volume();
  }

  @Override
  public boolean contains(double x, double y, double z) {
    return shape.contains(x, y, z);
  }

  @Override
  public boolean meets(double[] low, double[] high) {
    return shape.meets(low, high);
  }

  @Override
  public List<double[]> outline() {
    return shape.outline();
  }

  @Override
  public long size() {
    return shape.size();
  }

  @Override
  public void locate(long index, double[] place) {
    shape.locate(index, place);
  }

  @Override
  public Optional<Grid> grid() {
    return shape.grid();
  }

  @Override
  public String toString() {
    return description;
  }
}
