package dev.roughcast.runner.serve.reply;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.model.Window;
import dev.roughcast.engine.Simulation;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.support.crs.Crs;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says where the values of a simulation lie. */
public final class PlacesReply {
  /**
   * A place this share of an edge's length beside it is clear of rounding, and nearer than any
   * other edge.
   */
  private static final double BESIDE = 1e-6;

  private PlacesReply() {}

  /**
   * Returns the coordinates of a grid, of sites or of a window, with their system and their times.
   */
  public static Map<String, Object> of(Simulation simulation) {
    Map<String, Object> places = new LinkedHashMap<>();
    Domain domain = simulation.domain();
    Axes axes = simulation.axes();
    domain.grid().or(simulation.plan()::pixels).ifPresent(grid -> places.putAll(of(grid)));
    if (domain instanceof Window window) {
      places.put(
          "window",
          Map.of(
              "min", IntStream.range(0, window.dimension()).mapToObj(window::min).toList(),
              "max", IntStream.range(0, window.dimension()).mapToObj(window::max).toList(),
              "box", window.volume() >= boxVolume(window),
              "rings",
                  window.outline().stream().map(ring -> withInsideOnLeft(ring, window)).toList()));
    } else if (domain.grid().isEmpty()) {
      List<RawArray> coordinates = sites(domain);
      places.put("sites", coordinates.subList(0, axes.space()));
      if (coordinates.size() > axes.space()) {
        places.put("siteTimes", coordinates.get(axes.space()));
      }
    }
    simulation
        .time()
        .ifPresent(
            time ->
                places.put(
                    "times",
                    RawArray.of(
                        IntStream.range(0, time.points()).mapToDouble(time::at).toArray())));
    places.put("dated", axes.time() == Axes.Time.DATES);
    simulation
        .crs()
        .map(Crs::new)
        .ifPresent(
            crs -> {
              places.put("crs", crs.text());
              crs.wkt().ifPresent(text -> places.put("wkt", text));
            });
    return places;
  }

  /** Returns the coordinates along each axis of a grid, and its steps. */
  static Map<String, Object> of(Grid grid) {
    return Map.of(
        "axes",
            IntStream.range(0, grid.dimension())
                .mapToObj(
                    axis ->
                        RawArray.of(
                            IntStream.range(0, grid.points(axis))
                                .mapToDouble(i -> grid.coordinate(axis, i))
                                .toArray()))
                .toList(),
        "spacing", IntStream.range(0, grid.dimension()).mapToObj(grid::spacing).toList());
  }

  /**
   * Returns a ring's x and y, anticlockwise around a part of the window and clockwise around a
   * hole.
   */
  private static Map<String, RawArray> withInsideOnLeft(double[] ring, Window window) {
    int corners = ring.length / 2 - 1; // the last repeats the first
    int longest =
        IntStream.range(0, corners)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i ->
                        Math.hypot(
                            ring[2 * i + 2] - ring[2 * i], ring[2 * i + 3] - ring[2 * i + 1])))
            .orElseThrow();
    double dx = ring[2 * longest + 2] - ring[2 * longest];
    double dy = ring[2 * longest + 3] - ring[2 * longest + 1];
    boolean forward =
        window.contains(
            ring[2 * longest] + dx / 2 - BESIDE * dy,
            ring[2 * longest + 1] + dy / 2 + BESIDE * dx,
            0);
    IntFunction<RawArray> axis =
        own ->
            RawArray.of(
                IntStream.range(0, corners)
                    .mapToDouble(i -> ring[2 * (forward ? i : corners - i) + own])
                    .toArray());
    return Map.of("x", axis.apply(0), "y", axis.apply(1));
  }

  private static double boxVolume(Window window) {
    return IntStream.range(0, window.dimension())
        .mapToDouble(axis -> window.max(axis) - window.min(axis))
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns the coordinates of each place, along each axis. */
  public static List<RawArray> sites(Domain domain) {
    double[][] axes = new double[domain.dimension()][(int) domain.size()];
    double[] place = new double[domain.dimension()];
    for (int site = 0; site < domain.size(); site++) {
      domain.locate(site, place);
      for (int axis = 0; axis < place.length; axis++) {
        axes[axis][site] = place[axis];
      }
    }
    return Arrays.stream(axes).map(RawArray::of).toList();
  }

  /** Returns the shape of one sample's layer, with any time first and x last. */
  public static List<Integer> shape(Simulation simulation) {
    Domain domain = simulation.plan().pixels().map(Domain.class::cast).orElse(simulation.domain());
    return Stream.concat(simulation.time().map(TimeAxis::points).stream(), shape(domain).stream())
        .toList();
  }

  static List<Integer> shape(Domain domain) {
    return domain
        .grid()
        .map(
            grid ->
                IntStream.range(0, grid.dimension())
                    .mapToObj(i -> grid.points(grid.dimension() - 1 - i))
                    .toList())
        .orElseGet(() -> List.of((int) domain.size()));
  }
}
