package dev.roughcast.points.envelope;

import dev.roughcast.api.Formula;

/**
 * Limits for a function that proves none, from its values at a box's corners and at the top of a
 * climb from the best of some probes. They may be wrong, which {@link #missed} measures.
 */
public record ProbedLimits(Formula function, int dimension) implements Formula {
  /** Covers a top that the climb stops short of, at the cost of as many more candidates. */
  private static final double HEADROOM = 1.05;

  private static final int PROBES = 8;

  /** The climb ends with steps of a thousandth of the box. */
  private static final int HALVINGS = 9;

  /** Fresh probes in all, which take a few hundredths of a second. */
  private static final int CHECKS = 1 << 18;

  @Override
  public double value(double... place) {
    double value = function.value(place);
    return Double.isFinite(value) ? value : 0;
  }

  @Override
  public boolean uses(int variable) {
    return function.uses(variable);
  }

  @Override
  public double[] limits(double[] lows, double[] highs) {
    AxisBox cell = new AxisBox(lows, highs, dimension);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double[] top = lows;
    for (int i = 0; i < (1 << dimension) + PROBES; i++) {
      double[] place =
          i < 1 << dimension
              ? new double[] {cell.at(0, i & 1), cell.at(1, i >> 1 & 1), cell.at(2, i >> 2)}
              : cell.probe(i);
      double value = value(place);
      least = Math.min(least, value);
      if (value > most) {
        most = value;
        top = place;
      }
    }
    return new double[] {least / HEADROOM, most > least ? HEADROOM * climb(cell, top) : most};
  }

  private double climb(AxisBox cell, double[] place) {
    double best = value(place);
    for (int halving = 1; halving <= HALVINGS; halving++) {
      for (int move = 0; move < 2 * dimension; move++) {
        int axis = move / 2;
        double before = place[axis];
        double step = Math.scalb(cell.side(axis), -halving) * (move % 2 == 0 ? 1 : -1);
        place[axis] = Math.max(cell.min()[axis], Math.min(cell.max()[axis], before + step));
        double value = place[axis] == before ? best : value(place);
        place[axis] = value > best ? place[axis] : before;
        best = Math.max(best, value);
      }
    }
    return best;
  }

  /** Returns the integral of what lies beyond an envelope's limits, by probes that it never saw. */
  public double missed(RejectionEnvelope envelope) {
    int each = Math.max(PROBES, CHECKS / envelope.pieces().size());
    double missed = 0;
    long index = 4 * PROBES;
    for (RejectionEnvelope.Piece piece : envelope.pieces()) {
      for (int i = 0; i < each; i++) {
        double value = Math.max(0, value(piece.cell().probe(index++)));
        double beyond = Math.max(0, Math.max(value - piece.high(), piece.low() - value));
        missed += beyond * piece.cell().volume() / each;
      }
    }
    return missed;
  }
}
