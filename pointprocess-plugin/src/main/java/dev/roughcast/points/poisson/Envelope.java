package dev.roughcast.points.poisson;

import dev.roughcast.api.Formula;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.quadrature.Box;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.text.Words;
import dev.roughcast.points.window.BoxWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Boxes that tile a window's own, each with proved limits on an intensity. The box whose limits are
 * furthest apart, by volume, is halved until few points would be drawn in vain. Immutable.
 */
final class Envelope {
  private static final int MOST_PIECES = 1 << 13;

  /** The share of candidates that may be drawn in vain. */
  private static final double SPARE = 0.2;

  /** A box, with limits on the intensity in it. */
  record Piece(BoxWindow box, double low, double high) {
    double slack() {
      return (high - low) * box.volume();
    }
  }

  private final Formula formula;
  private final Window window;
  private final double stated;
  private final List<Piece> pieces;

  /**
   * Covers a formula that the user promises to be at most {@code stated}, which may be infinite.
   */
  Envelope(Formula formula, Window window, double stated) {
    this.formula = formula;
    this.window = window;
    this.stated = stated;
    BoxWindow whole = BoxWindow.around(window);
    PriorityQueue<Piece> open =
        new PriorityQueue<>(Comparator.comparingDouble(Piece::slack).reversed());
    List<Piece> done = new ArrayList<>();
    open.add(piece(whole));
    for (int count = 1;
        count < MOST_PIECES && !open.isEmpty() && open.element().slack() > 0;
        count++) {
      if (count % 128 == 0
          && open.stream().allMatch(piece -> piece.low >= 0)
          && open.stream()
                  .mapToDouble(piece -> piece.slack() - SPARE * piece.low * piece.box.volume())
                  .sum()
              < 0) {
        break;
      }
      Piece widest = open.remove();
      int axis =
          IntStream.range(0, window.dimension())
              .boxed()
              .max(Comparator.comparingDouble(a -> widest.box.side(a) / whole.side(a)))
              .orElseThrow();
      double middle = (widest.box.min(axis) + widest.box.max(axis)) / 2;
      if (widest.box.side(axis) < Math.max(1e-12 * whole.side(axis), 1e5 * Math.ulp(middle))) {
        done.add(widest);
      } else {
        open.add(piece(part(widest.box, axis, widest.box.min(axis), middle)));
        open.add(piece(part(widest.box, axis, middle, widest.box.max(axis))));
      }
    }
    done.addAll(open);
    pieces = done.stream().filter(piece -> piece.high > 0 || piece.low < 0).toList();
  }

  private static double[] corner(Window box, IntToDoubleFunction coordinate) {
    return IntStream.range(0, box.dimension()).mapToDouble(coordinate).toArray();
  }

  private static BoxWindow part(BoxWindow box, int axis, double from, double to) {
    return new BoxWindow(
        corner(box, a -> a == axis ? from : box.min(a)),
        corner(box, a -> a == axis ? to : box.max(a)));
  }

  private Piece piece(BoxWindow box) {
    if (!window.meets(corner(box, box::min), corner(box, box::max))) {
      return new Piece(box, 0, 0);
    }
    double[] limits =
        formula.limits(
            Arrays.copyOf(corner(box, box::min), 3), Arrays.copyOf(corner(box, box::max), 3));
    // Below 0, the limit only keeps a box that may hold a negative value from being overlooked.
    double high = Math.max(0, Math.min(stated, limits[1] * (1 + 1e-9)));
    return new Piece(
        box,
        limits[1] > stated
            ? 0
            : limits[0] == limits[1] && limits[0] >= 0
                ? high
                : Math.max(limits[0], -Math.max(high, 1)),
        high);
  }

  List<Piece> pieces() {
    return pieces;
  }

  /**
   * Returns the intensity at a place in a piece, or refuses a value that is not within its limit.
   */
  double at(double[] place, Piece piece) {
    double value = formula.value(place);
    if (!(value >= 0 && value <= piece.high && value < Double.POSITIVE_INFINITY)) {
      throw InputException.at(
          "intensity",
          "is "
              + Words.number(value)
              + " at "
              + Words.place(place, window.dimension())
              + (value > piece.high && Double.isFinite(value)
                  ? ", above the bound of "
                      + Words.number(piece.high)
                      + "; raise the bound or remove it"
                  : "; it must be finite and at least 0 in the window, as max(0, ...) ensures"));
    }
    return value;
  }

  /** Returns the mean count, by quadrature, which also checks the intensity all over the window. */
  double expectedCount() {
    Cubature nodes = new Cubature();
    double count = 0;
    for (Piece piece : pieces) {
      BoxWindow box = piece.box;
      double[] centre =
          IntStream.range(0, 3).mapToDouble(axis -> (box.min(axis) + box.max(axis)) / 2).toArray();
      nodes.clear();
      nodes.addBox(
          new Box(centre, IntStream.range(0, 3).mapToDouble(axis -> box.side(axis) / 2).toArray()),
          (int) Math.max(3, Math.min(100, Math.pow(5e4 / pieces.size(), 1.0 / window.dimension()))),
          1);
      count +=
          nodes.sum(
              (x, y, z) -> window.contains(x, y, z) ? at(new double[] {x, y, z}, piece) : 0, 1);
    }
    double drawn = pieces.stream().mapToDouble(piece -> piece.high * piece.box.volume()).sum();
    if (!(drawn < 1e8 + 1000 * count)) {
      Piece worst =
          pieces.stream()
              .max(Comparator.comparingDouble(piece -> piece.high * piece.box.volume()))
              .orElseThrow();
      throw InputException.at(
          "intensity",
          "has no useful upper limit near "
              + Words.place(corner(worst.box, worst.box::min), window.dimension())
              + "; cap it with min(...), or if it is bounded there, state a bound");
    }
    return count;
  }
}
