package dev.roughcast.inference.pattern;

import dev.roughcast.api.model.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * The edge of a window in the plane, as straight pieces that have the window on their left.
 * Immutable and thread-safe.
 */
public final class Boundary {
  /** The most cells along a side of the index of pieces. More would seldom shorten a list. */
  private static final int MOST_CELLS = 48;

  /** A place within this share of the window's size from a piece lies on it, but for rounding. */
  private static final double ON_EDGE = 1e-11;

  /** A ring's inner side is probed this share of its longest piece away: far above rounding. */
  private static final double PROBE = 1e-6;

  /**
   * A straight piece.
   *
   * @param x where it starts, with y
   * @param east its direction of length 1, with north
   */
  public record Piece(double x, double y, double east, double north, double length) {
    /** Returns how far along the piece's line a place lies. */
    double along(double px, double py) {
      return (px - x) * east + (py - y) * north;
    }

    /** Returns how far to the left of the piece's line a place lies. */
    double left(double px, double py) {
      return (py - y) * east - (px - x) * north;
    }

    double squaredDistance(double px, double py) {
      double along = along(px, py);
      double beyond = along < 0 ? along : Math.max(0, along - length);
      double left = left(px, py);
      return beyond * beyond + left * left;
    }
  }

  private final List<Piece> pieces = new ArrayList<>();
  private final int cells;
  private final Piece[][] near;
  private final double[] low;
  private final double[] cell;
  private final double rounding;

  /** Prepares questions about the edge within some distance of a place. */
  public Boundary(Window window, double reach) {
    low = new double[] {window.min(0), window.min(1)};
    double[] high = {window.max(0), window.max(1)};
    if (window.outline().isEmpty()) {
      add(
          window,
          new double[] {
            low[0], low[1], high[0], low[1], high[0], high[1], low[0], high[1], low[0], low[1]
          });
    }
    window.outline().forEach(ring -> add(window, ring));
    cells = Math.min(MOST_CELLS, pieces.size());
    near = new Piece[cells * cells][];
    cell = new double[] {(high[0] - low[0]) / cells, (high[1] - low[1]) / cells};
    rounding = ON_EDGE * cells * Math.max(cell[0], cell[1]);
    double limit = Math.pow(reach + Math.hypot(cell[0], cell[1]) / 2 + rounding, 2);
    for (int n = 0; n < near.length; n++) {
      int row = n / cells;
      double x = low[0] + (n % cells + 0.5) * cell[0];
      double y = low[1] + (row + 0.5) * cell[1];
      near[n] =
          pieces.stream()
              .filter(piece -> piece.squaredDistance(x, y) <= limit)
              .toArray(Piece[]::new);
    }
  }

  private void add(Window window, double[] ring) {
    List<Piece> own = new ArrayList<>();
    for (int n = 0; n + 3 < ring.length; n += 2) {
      double dx = ring[n + 2] - ring[n];
      double dy = ring[n + 3] - ring[n + 1];
      double length = Math.hypot(dx, dy);
      if (length > 0) {
        own.add(new Piece(ring[n], ring[n + 1], dx / length, dy / length, length));
      }
    }
    Piece longest = Collections.max(own, Comparator.comparingDouble(Piece::length));
    boolean leftInside =
        window.contains(
            longest.x + longest.length * (longest.east / 2 - PROBE * longest.north),
            longest.y + longest.length * (longest.north / 2 + PROBE * longest.east),
            0);
    for (Piece piece : own) {
      pieces.add(
          leftInside
              ? piece
              : new Piece(
                  piece.x + piece.length * piece.east,
                  piece.y + piece.length * piece.north,
                  -piece.east,
                  -piece.north,
                  piece.length));
    }
  }

  /** Returns all the pieces, those of the holes too. */
  public List<Piece> pieces() {
    return Collections.unmodifiableList(pieces);
  }

  private Piece[] near(double x, double y) {
    int column = Math.max(0, Math.min(cells - 1, (int) ((x - low[0]) / cell[0])));
    int row = Math.max(0, Math.min(cells - 1, (int) ((y - low[1]) / cell[1])));
    return near[row * cells + column];
  }

  /**
   * Returns a place's distance from the edge, or if that is beyond the reach some number that is.
   */
  public double clearance(double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    for (Piece piece : near(x, y)) {
      least = Math.min(least, piece.squaredDistance(x, y));
    }
    return Math.sqrt(least);
  }

  /**
   * Returns, by its radius up to a limit within the reach, the angle of a circle round a place that
   * lies in the window. The window is a fan of signed triangles from the place to each piece, so
   * this is the whole fan's angle less that of the pieces' parts within the circle.
   */
  DoubleUnaryOperator angleInside(double x, double y, double limit) {
    List<View> close = new ArrayList<>();
    boolean onEdge = false;
    for (Piece piece : near(x, y)) {
      double distance = Math.sqrt(piece.squaredDistance(x, y));
      onEdge |= distance <= 2 * rounding;
      if (distance < limit && Math.abs(piece.left(x, y)) > rounding) {
        close.add(View.of(piece, x, y));
      }
    }
    close.sort(Comparator.comparingDouble(View::distance));
    View[] views = close.toArray(View[]::new);
    double whole = onEdge ? fan(x, y) : 2 * Math.PI;
    return radius -> {
      double angle = whole;
      for (int n = 0; n < views.length && views[n].distance < radius; n++) {
        angle -= views[n].within(radius);
      }
      return angle;
    };
  }

  private double fan(double x, double y) {
    return pieces.stream()
        .filter(piece -> Math.abs(piece.left(x, y)) > rounding)
        .mapToDouble(piece -> View.of(piece, x, y).within(Double.POSITIVE_INFINITY))
        .sum();
  }

  /** A piece as a place sees it. Its ends are measured from the foot of the perpendicular. */
  private record View(
      double distance, double left, double start, double end, double startAngle, double endAngle) {
    static View of(Piece piece, double x, double y) {
      double left = piece.left(x, y);
      double start = -piece.along(x, y);
      double end = start + piece.length;
      return new View(
          Math.sqrt(piece.squaredDistance(x, y)),
          left,
          start,
          end,
          FastMath.atan(start / left),
          FastMath.atan(end / left));
    }

    /** Returns the signed angle of the part within a radius that exceeds the piece's distance. */
    double within(double radius) {
      double chord = Math.sqrt(Math.max(0, radius * radius - left * left));
      if (-chord <= start && end <= chord) {
        return endAngle - startAngle;
      }
      double cut = FastMath.atan(chord / left);
      return (end <= chord ? endAngle : cut) - (-chord <= start ? startAngle : -cut);
    }
  }
}
