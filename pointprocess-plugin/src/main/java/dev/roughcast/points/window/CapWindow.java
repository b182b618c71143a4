package dev.roughcast.points.window;

import dev.roughcast.api.model.Window;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The places within an angle of a centre, as a region of longitudes and latitudes. Its longitudes
 * lie within half a turn of the centre's, so that it is one piece.
 */
final class CapWindow implements Window {
  /** The edge is traced at this many latitudes, which makes it smooth in a picture. */
  private static final int PARALLELS = 360;

  private final double longitude;
  private final double latitude;
  private final double angle;
  private final BoxWindow bounds;

  /** Takes a centre in degrees, and an angle in radians of at most pi. */
  CapWindow(double longitude, double latitude, double angle) {
    this.latitude = latitude;
    this.angle = angle;
    double reach = Math.toDegrees(angle);
    double half =
        Math.abs(latitude) + reach >= 90
            ? 180
            : Math.toDegrees(
                Math.asin(Math.min(1, Math.sin(angle) / Math.cos(Math.toRadians(latitude)))));
    this.longitude =
        Math.abs(longitude) + half > 360 ? Math.IEEEremainder(longitude, 360) : longitude;
    bounds =
        new BoxWindow(
            new double[] {this.longitude - half, Math.max(-90, latitude - reach)},
            new double[] {this.longitude + half, Math.min(90, latitude + reach)});
  }

  private static double haversine(double radians) {
    double sine = Math.sin(radians / 2);
    return sine * sine;
  }

  /** Returns how many degrees of longitude the cap reaches to each side at a latitude. */
  private double halfWidth(double y) {
    double spare = haversine(angle) - haversine(Math.toRadians(y - latitude));
    double share = spare / (Math.cos(Math.toRadians(y)) * Math.cos(Math.toRadians(latitude)));
    return Math.toDegrees(2 * Math.asin(Math.sqrt(Math.max(0, Math.min(1, share)))));
  }

  /** The latitudes crowd at both ends, where the edge runs east and west. */
  private double parallel(double step) {
    return min(1) + bounds.side(1) * haversine(Math.PI * step / PARALLELS);
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public double min(int axis) {
    return bounds.min(axis);
  }

  @Override
  public double max(int axis) {
    return bounds.max(axis);
  }

  @Override
  public double volume() {
    return IntStream.range(0, PARALLELS)
        .mapToDouble(n -> 2 * halfWidth(parallel(n + 0.5)) * (parallel(n + 1) - parallel(n)))
        .sum();
  }

  @Override
  public boolean contains(double x, double y, double z) {
    return bounds.contains(x, y, z) && Math.abs(x - longitude) <= halfWidth(y);
  }

  /**
   * The box's meridian that is nearest to the centre has its nearest place, at an end or between.
   */
  @Override
  public boolean meets(double[] low, double[] high) {
    double x = Math.max(low[0], Math.min(high[0], longitude));
    double phi = Math.toRadians(latitude);
    double closest =
        Math.toDegrees(
            Math.atan2(Math.sin(phi), Math.cos(phi) * Math.cos(Math.toRadians(x - longitude))));
    return DoubleStream.of(low[1], high[1], Math.max(low[1], Math.min(high[1], closest)))
        .anyMatch(y -> contains(x, y, 0));
  }

  @Override
  public List<double[]> outline() {
    return List.of(
        IntStream.rangeClosed(0, 2 * PARALLELS + 2)
            .map(n -> n % (2 * PARALLELS + 2))
            .boxed()
            .flatMapToDouble(n -> n <= PARALLELS ? edge(n, 1) : edge(2 * PARALLELS + 1 - n, -1))
            .toArray());
  }

  private DoubleStream edge(int step, int side) {
    return DoubleStream.of(longitude + side * halfWidth(parallel(step)), parallel(step));
  }
}
