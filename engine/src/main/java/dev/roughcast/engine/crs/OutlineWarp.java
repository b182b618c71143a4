package dev.roughcast.engine.crs;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.UserText;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reprojects polygons in well-known text. A straight edge becomes a curve, so it gets more corners.
 */
final class OutlineWarp {
  /** How far an edge may stray from its curve, as a share of its ring's size: 1 cm in 10 km. */
  private static final double STRAY = 1e-6;

  /** Ends the cutting at a place where a projection jumps, with 4096 pieces of one edge at most. */
  private static final int MOST_HALVINGS = 12;

  private static final Pattern RING = Pattern.compile("\\(([^()]++)\\)");

  private final Reprojection move;
  private final List<double[]> corners;
  private final double tolerance;
  private final StringJoiner text = new StringJoiner(", ", "(", ")");

  private OutlineWarp(String ring, Reprojection move) {
    this.move = move;
    corners = corners(ring).toList();
    tolerance = STRAY * PlaneBox.around(corners.stream().map(this::moved)).longerSide();
  }

  /** Returns the polygons in the plane of the other system. */
  static String of(String wkt, Reprojection move) {
    return RING.matcher(wkt.replaceAll("(?i)(POLYGON|COLLECTION)\\s*(ZM|Z|M)\\b", "$1"))
        .replaceAll(ring -> new OutlineWarp(ring.group(1), move).write());
  }

  /** Returns whether every corner could be a longitude and a latitude. */
  static boolean couldBeDegrees(String wkt) {
    return RING.matcher(wkt)
        .results()
        .flatMap(ring -> corners(ring.group(1)))
        .allMatch(xy -> Reprojection.couldBeDegrees(xy[0], xy[1]));
  }

  /** Returns whether some edge in degrees leaps over half a turn, as a ring round a pole must. */
  static boolean jumps(String wkt) {
    return RING.matcher(wkt)
        .results()
        .map(ring -> corners(ring.group(1)).mapToDouble(xy -> xy[0]).toArray())
        .anyMatch(
            x ->
                IntStream.range(1, x.length)
                    .anyMatch(i -> Reprojection.near(x[i], x[i - 1]) != x[i]));
  }

  private static Stream<double[]> corners(String ring) {
    return Stream.of(ring.split(",", -1)).map(OutlineWarp::corner);
  }

  private static double[] corner(String text) {
    String[] words = text.strip().split("\\s+", -1);
    try {
      return new double[] {
        Double.parseDouble(words[0]), Double.parseDouble(words.length > 1 ? words[1] : "")
      };
    } catch (NumberFormatException e) {
      throw new InputException(
          "the outline's corner " + UserText.quote(text) + " is not two numbers; correct it");
    }
  }

  private double[] moved(double[] place) {
    return move.require(place[0], place[1], move::file);
  }

  private String write() {
    add(moved(corners.get(0)));
    for (int i = 1; i < corners.size(); i++) {
      edge(corners.get(i - 1), corners.get(i), MOST_HALVINGS);
    }
    return text.toString();
  }

  /**
   * An edge that bends both ways is straight at its middle, so a quarter of the way is tried too.
   */
  private void edge(double[] start, double[] end, int halvings) {
    double[] from = moved(start);
    double[] to = moved(end);
    double[] middle = between(start, end);
    if (halvings > 0
        && (strays(moved(middle), from, to) || strays(moved(between(start, middle)), from, to))) {
      edge(start, middle, halvings - 1);
      edge(middle, end, halvings - 1);
    } else {
      add(to);
    }
  }

  private boolean strays(double[] place, double[] from, double[] to) {
    double dx = to[0] - from[0];
    double dy = to[1] - from[1];
    return Math.abs(dx * (place[1] - from[1]) - dy * (place[0] - from[0]))
        > tolerance * Math.hypot(dx, dy);
  }

  private static double[] between(double[] a, double[] b) {
    return new double[] {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2};
  }

  private void add(double[] place) {
    text.add(place[0] + " " + place[1]);
  }
}
