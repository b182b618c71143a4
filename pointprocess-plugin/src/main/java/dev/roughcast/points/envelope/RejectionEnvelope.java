package dev.roughcast.points.envelope;

import dev.roughcast.api.Formula;
import dev.roughcast.api.model.Window;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;

/**
 * Boxes, each with limits on a function that is never negative. The box whose limits are furthest
 * apart, by volume, is halved until few points would be drawn in vain. Immutable.
 */
public record RejectionEnvelope(List<RejectionEnvelope.Piece> pieces) {
  /** Enough for a slanting ridge a thousand times as long as wide, and found in a moment. */
  private static final int MOST_CUTS = 1 << 13;

  /** The share of candidates that may be drawn in vain. */
  private static final double SPARE = 0.2;

  /** The limits are summed after this many cuts, so that there are at least as many. */
  private static final int ROUND = 128;

  /** A cut that leaves more of the slack than this has found no direction worth following. */
  private static final double LITTLE_GAIN = 0.85;

  /** Limits hold but for rounding, which this factor covers. */
  private static final double ROUNDING = 1 + 1e-9;

  /** A box, with limits on the function in it. */
  public record Piece(AxisBox cell, double low, double high) {
    /** Returns the volume under the upper limit. */
    public double ceiling() {
      return high * cell.volume();
    }

    double slack() {
      return Double.isInfinite(high) ? high : (high - low) * cell.volume();
    }
  }

  /** A piece that may be cut, with the box that it was cut from at the start. */
  private record Open(Piece piece, AxisBox whole, double slack, int depth) {}

  /** Covers a formula of x, y and z in a window. Boxes that miss the window are left out. */
  public static RejectionEnvelope over(Formula formula, Window window) {
    return over(formula, List.of(AxisBox.around(window)), cell -> cell.meets(window));
  }

  /** Covers a formula on some boxes, but for the parts that do not matter. */
  public static RejectionEnvelope over(
      Formula formula, List<AxisBox> cells, Predicate<AxisBox> matters) {
    PriorityQueue<Open> open =
        new PriorityQueue<>(
            Comparator.comparingDouble(Open::slack).reversed().thenComparingInt(Open::depth));
    for (AxisBox cell : cells) {
      Piece piece = piece(formula, cell);
      open.add(new Open(piece, cell, piece.slack(), 0));
    }
    List<Piece> done = new ArrayList<>();
    for (int cuts = 1; cuts < MOST_CUTS && !open.isEmpty() && open.element().slack > 0; cuts++) {
      if (cuts % ROUND == 0 && tight(open)) {
        break;
      }
      Open widest = open.remove();
      List<Piece> halves = cut(formula, widest);
      if (halves.isEmpty()) {
        done.add(widest.piece);
      }
      halves.stream()
          .filter(half -> matters.test(half.cell))
          .forEach(half -> open.add(new Open(half, widest.whole, half.slack(), widest.depth + 1)));
    }
    open.forEach(rest -> done.add(rest.piece));
    return new RejectionEnvelope(List.copyOf(done));
  }

  private static boolean tight(Collection<Open> open) {
    double excess = 0;
    for (Open each : open) {
      excess += each.slack - SPARE * each.piece.low * each.piece.cell.volume();
    }
    return excess < 0;
  }

  /** Halves a piece across the axis that tightens it most, which follows a thin ridge. */
  private static List<Piece> cut(Formula formula, Open open) {
    AxisBox cell = open.piece.cell;
    int longest = cell.longestAxis(open.whole);
    List<Piece> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < cell.dimension(); axis++) {
      if (!cell.divisible(axis, open.whole)) {
        if (Double.isInfinite(open.slack)) {
          return List.of(); // cuts along a line where the limit is infinite would never end
        }
      } else {
        List<Piece> halves = cell.halves(axis).stream().map(half -> piece(formula, half)).toList();
        double left = shareLeft(halves.get(0), open) + shareLeft(halves.get(1), open);
        double score = axis == longest ? Math.min(left, LITTLE_GAIN) : left;
        if (score < least || (score == least && axis == longest)) {
          least = score;
          best = halves;
        }
      }
    }
    return least > LITTLE_GAIN ? List.of() : best;
  }

  private static double shareLeft(Piece half, Open whole) {
    if (Double.isInfinite(whole.slack)) {
      return Double.isInfinite(half.slack()) ? 0.5 : 0;
    }
    return half.slack() / whole.slack;
  }

  private static Piece piece(Formula formula, AxisBox cell) {
    double[] limits = formula.limits(cell.min(), cell.max());
    double high = limits[1] <= 0 ? 0 : limits[1] * ROUNDING;
    double low = limits[0] == limits[1] ? high : Math.max(0, limits[0]);
    return low <= high ? new Piece(cell, low, high) : new Piece(cell, 0, Double.POSITIVE_INFINITY);
  }

  /** Returns the volume under the upper limits, which may be infinite. */
  public double ceiling() {
    return pieces.stream().mapToDouble(Piece::ceiling).sum();
  }

  /** Returns the boxes, halved until there are at least this many. */
  public List<AxisBox> cells(int least) {
    List<AxisBox> cells = new ArrayList<>();
    for (Piece piece : pieces) {
      List<AxisBox> parts = List.of(piece.cell);
      while (parts.size() * pieces.size() < least) {
        parts =
            parts.stream()
                .flatMap(part -> part.halves(part.longestAxis(piece.cell)).stream())
                .toList();
      }
      cells.addAll(parts);
    }
    return cells;
  }
}
