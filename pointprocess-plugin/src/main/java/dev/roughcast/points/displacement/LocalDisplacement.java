package dev.roughcast.points.displacement;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.LocalKernel;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.envelope.RejectionEnvelope;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Steps under a kernel that changes with the parent's place. Each parent has an envelope of its
 * own, of boxes with proved limits, and the box of each rejected step is halved. So no integral is
 * needed.
 */
record LocalDisplacement(LocalKernel kernel, int dimension) implements Displacement {
  /** Enough boxes for a kernel a thousand times as narrow as its radius. */
  private static final int MOST_BOXES = 512;

  /** A kernel that rejects this many steps in a row is as good as 0. */
  private static final int MOST_REJECTIONS = 100_000;

  @Override
  public void step(RandomStream random, double[] from, double sign, double[] to) {
    from(from).step(random, from, sign, to);
  }

  @Override
  public Displacement from(double[] parent) {
    return new Envelope(Arrays.copyOf(parent, dimension));
  }

  /** The envelope of one parent, from which steps go forwards only. Not thread-safe. */
  private final class Envelope implements Displacement {
    private final double[] parent;
    private final AxisBox whole;
    private final List<RejectionEnvelope.Piece> pieces = new ArrayList<>();
    private final double[] lag = new double[dimension];
    private final double[] child = new double[dimension];

    Envelope(double[] parent) {
      this.parent = parent;
      AxisBox box = new AxisBox(new double[3], new double[3], dimension);
      for (int axis = 0; axis < dimension; axis++) {
        box = box.part(axis, -kernel.support(), kernel.support());
      }
      whole = box;
      Deque<AxisBox> unbounded = new ArrayDeque<>(List.of(whole));
      for (int tried = 0; !unbounded.isEmpty(); tried++) {
        if (tried == MOST_BOXES) {
          throw refusal(
              "has no upper limit that can be proved",
              "use a formula kernel, and cap it with min(...)");
        }
        RejectionEnvelope.Piece piece = piece(unbounded.remove());
        if (Double.isFinite(piece.high())) {
          pieces.add(piece);
        } else {
          unbounded.addAll(halves(piece));
        }
      }
    }

    private List<AxisBox> halves(RejectionEnvelope.Piece piece) {
      return piece.cell().halves(piece.cell().longestAxis(whole));
    }

    private RejectionEnvelope.Piece piece(AxisBox cell) {
      double[] limits =
          kernel.limitsFrom(
              parent, Arrays.copyOf(cell.min(), dimension), Arrays.copyOf(cell.max(), dimension));
      return new RejectionEnvelope.Piece(cell, limits[0], Math.max(0, limits[1]));
    }

    @Override
    public void step(RandomStream random, double[] from, double sign, double[] to) {
      for (int rejections = 0; rejections < MOST_REJECTIONS; rejections++) {
        int picked = pick(random);
        RejectionEnvelope.Piece piece = pieces.get(picked);
        piece.cell().draw(random, lag);
        Arrays.setAll(child, axis -> parent[axis] + lag[axis]);
        double value = kernel.value(child, lag);
        if (!(value >= 0)) {
          throw refusal(
              "is " + NumberText.number(value) + " at the lag " + NumberText.place(lag, dimension),
              "it must be at least 0, as max(0, ...) ensures");
        }
        if (random.nextDouble() * piece.high() < value) {
          System.arraycopy(child, 0, to, 0, dimension);
          return;
        }
        if (pieces.size() < MOST_BOXES) {
          List<AxisBox> halves = halves(piece);
          pieces.set(picked, within(piece, halves.get(0)));
          pieces.add(within(piece, halves.get(1)));
        }
      }
      throw refusal(
          "is 0 at nearly every lag",
          "widen it there, since parents lie outside the window too, or lower its radius");
    }

    private RejectionEnvelope.Piece within(RejectionEnvelope.Piece outer, AxisBox cell) {
      RejectionEnvelope.Piece own = piece(cell);
      return own.high() <= outer.high()
          ? own
          : new RejectionEnvelope.Piece(cell, outer.low(), outer.high());
    }

    private int pick(RandomStream random) {
      double total = 0;
      for (RejectionEnvelope.Piece piece : pieces) {
        total += piece.ceiling();
      }
      double left = total * random.nextDouble();
      int picked = 0;
      for (; picked < pieces.size() - 1 && left >= pieces.get(picked).ceiling(); picked++) {
        left -= pieces.get(picked).ceiling();
      }
      return picked;
    }

    private InputException refusal(String fault, String remedy) {
      return InputException.at(
          "model." + KernelDisplacement.KERNEL.name(),
          fault + " for the parent at " + NumberText.place(parent, dimension) + "; " + remedy);
    }
  }
}
