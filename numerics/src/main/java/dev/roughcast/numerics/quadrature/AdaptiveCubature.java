package dev.roughcast.numerics.quadrature;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The integral of a function over a box, with an estimate of its error. The panel with the largest
 * error is halved until the sum of them is small enough. A panel is also halved while the
 * function's ceiling there is far above every value seen, which finds a peak that lies between the
 * nodes. Not thread-safe.
 */
public final class AdaptiveCubature {
  /** Panels shrink by this factor towards a mark. One rule still resolves a power over it. */
  private static final double GRADING = 4;

  /** A ceiling up to this many times the largest value seen is put down to its generosity. */
  private static final double GENEROUS = 3;

  /** Doubles tell a panel's nodes apart while it is this wide, as a share of its coordinates. */
  private static final double NARROWEST = 1e-5;

  private record Suspect(KronrodPanel panel, double unseen) {
    double doubt() {
      return Math.abs(panel.gap()) + unseen;
    }
  }

  private final SpatialFunction f;
  private final Ceiling ceiling;
  private final List<double[]> marks = new ArrayList<>();
  private final List<KronrodPanel> panels = new ArrayList<>();
  private List<double[][]> boxes = new ArrayList<>();
  private double error;

  /** Prepares the integral between two corners, which have one coordinate per axis. */
  public AdaptiveCubature(SpatialFunction f, Ceiling ceiling, double[] low, double[] high) {
    this.f = f;
    this.ceiling = ceiling;
    boxes.add(new double[][] {low, high});
  }

  /** Prepares the integral over a box about the origin, given its half-widths. */
  public static AdaptiveCubature around(SpatialFunction f, Ceiling ceiling, double[] half) {
    return new AdaptiveCubature(f, ceiling, Arrays.stream(half).map(x -> -x).toArray(), half);
  }

  /**
   * Marks a point where the function may be singular, or vary on any scale down to {@code finest}.
   * Panels start out graded towards it.
   */
  public AdaptiveCubature towards(double[] point, double finest) {
    double[] mark = Arrays.copyOf(point, 3);
    marks.add(mark);
    List<double[][]> cut = new ArrayList<>();
    Deque<double[][]> waiting = new ArrayDeque<>(boxes);
    while (!waiting.isEmpty()) {
      double[][] box = waiting.pop();
      List<double[][]> parts = gradedParts(box, mark, finest);
      if (parts.isEmpty()) {
        cut.add(box);
      }
      parts.forEach(waiting::push);
    }
    boxes = cut;
    return this;
  }

  private static List<double[][]> gradedParts(double[][] box, double[] mark, double finest) {
    int dimension = box[0].length;
    if (IntStream.range(0, dimension).anyMatch(a -> mark[a] < box[0][a] || mark[a] > box[1][a])) {
      return List.of();
    }
    for (int axis = 0; axis < dimension; axis++) {
      if (mark[axis] > box[0][axis] && mark[axis] < box[1][axis]) {
        return cut(box, axis, mark[axis]);
      }
    }
    int axis = longest(box[0], box[1]);
    double step = (box[1][axis] - box[0][axis]) / GRADING;
    if (step * GRADING <= Math.max(finest, NARROWEST * Math.abs(mark[axis]))) {
      return List.of();
    }
    return cut(box, axis, mark[axis] + (mark[axis] == box[0][axis] ? step : -step));
  }

  private static int longest(double[] low, double[] high) {
    int longest = 0;
    for (int axis = 1; axis < low.length; axis++) {
      longest = high[axis] - low[axis] > high[longest] - low[longest] ? axis : longest;
    }
    return longest;
  }

  private static List<double[][]> cut(double[][] box, int axis, double at) {
    double[] end = box[1].clone();
    double[] start = box[0].clone();
    end[axis] = at;
    start[axis] = at;
    return List.of(new double[][] {box[0], end}, new double[][] {start, box[1]});
  }

  /**
   * Integrates. Call this once, after any marks.
   *
   * @param relative the error wanted, as a share of the integral of |f|
   * @param absolute an error that is small enough in any case
   * @param evaluations about the most that the halving may spend
   */
  public AdaptiveCubature refine(double relative, double absolute, double evaluations) {
    double halvings = evaluations / 2 / Math.pow(KronrodPanel.NODES, boxes.get(0)[0].length);
    boxes.forEach(box -> panels.add(KronrodPanel.of(f, box[0], box[1], marks)));
    // A ceiling may stay generous however small the panel, so it gets only half of the work.
    halvings -= halve(ceiling, relative, absolute, halvings / 2);
    halve(Ceiling.UNKNOWN, relative, absolute, halvings);
    double sizes = 0;
    double signed = 0;
    double norm = 0;
    for (KronrodPanel panel : panels) {
      sizes += Math.abs(panel.gap());
      signed += panel.gap();
      norm = Math.hypot(norm, panel.gap());
    }
    // Along a curved jump the errors of the many panels cancel, like random ones.
    error = Math.min(sizes, Math.abs(signed) + 3 * norm);
    return this;
  }

  /** Halves the most doubtful panels, and returns how many it took. */
  private int halve(Ceiling known, double relative, double absolute, double most) {
    PriorityQueue<Suspect> queue =
        new PriorityQueue<>(Comparator.comparingDouble(own -> -own.doubt()));
    panels.forEach(panel -> queue.add(suspect(panel, known)));
    panels.clear();
    int done = 0;
    // The sums are taken afresh after each round, since the first terms may dwarf the last.
    while (done < most && !queue.isEmpty() && unsettled(queue, relative, absolute)) {
      for (int round = 1 + queue.size() / 16; round > 0 && !queue.isEmpty(); round--, done++) {
        Suspect worst = queue.remove();
        double[] low = worst.panel.low();
        double[] high = worst.panel.high();
        int axis =
            worst.unseen > Math.abs(worst.panel.gap()) ? longest(low, high) : worst.panel.axis();
        double middle = (low[axis] + high[axis]) / 2;
        if (high[axis] - middle < NARROWEST * NARROWEST * Math.abs(middle)) {
          panels.add(worst.panel);
        } else {
          cut(new double[][] {low, high}, axis, middle)
              .forEach(box -> queue.add(suspect(KronrodPanel.of(f, box[0], box[1], marks), known)));
        }
      }
    }
    queue.forEach(own -> panels.add(own.panel));
    return done;
  }

  private static boolean unsettled(PriorityQueue<Suspect> queue, double relative, double absolute) {
    double doubt = 0;
    double size = 0;
    for (Suspect own : queue) {
      doubt += own.doubt();
      size += Math.abs(own.panel.value());
    }
    return doubt > Math.max(absolute, relative * size);
  }

  private static Suspect suspect(KronrodPanel panel, Ceiling known) {
    double limit = known.on(panel.low(), panel.high());
    boolean hidden = Double.isFinite(limit) && limit > GENEROUS * panel.largest();
    return new Suspect(panel, hidden ? limit * KronrodPanel.volume(panel.low(), panel.high()) : 0);
  }

  /** Returns the integral. */
  public double value() {
    return panels.stream().mapToDouble(KronrodPanel::value).sum();
  }

  /** Returns the integral of |f|, or a little less where f changes sign within a panel. */
  public double size() {
    return panels.stream().mapToDouble(panel -> Math.abs(panel.value())).sum();
  }

  /** Returns the estimate of the integral's error, which is cautious for a smooth function. */
  public double error() {
    return error;
  }

  /** Returns the part of the integral outside a box about the origin, given its half-widths. */
  public double outside(double[] half) {
    double sum = 0;
    for (KronrodPanel panel : panels) {
      sum += outside(panel, half);
    }
    return sum;
  }

  private double outside(KronrodPanel panel, double[] half) {
    for (int axis = 0; axis < half.length; axis++) {
      if (panel.low()[axis] >= half[axis]
          || panel.high()[axis] <= -half[axis]
          || panel.largest() == 0) {
        return panel.value();
      }
    }
    double sum = 0;
    double[][] rest = {panel.low(), panel.high()};
    for (int axis = 0; axis < half.length; axis++) {
      for (int side = 0; side < 2; side++) {
        double face = side == 0 ? -half[axis] : half[axis];
        if (rest[0][axis] < face && face < rest[1][axis]) {
          List<double[][]> parts = cut(rest, axis, face);
          sum += KronrodPanel.of(f, parts.get(side)[0], parts.get(side)[1], marks).value();
          rest = parts.get(1 - side);
        }
      }
    }
    return sum;
  }

  /** Returns about this many places on three axes, spread as |f| is, in a fixed shuffled order. */
  public List<double[]> scatter(int count) {
    SplittableRandom random = new SplittableRandom(0);
    double share = size() / count;
    List<double[]> places = new ArrayList<>();
    double owed = 0.5;
    for (KronrodPanel panel : panels) {
      owed += Math.abs(panel.value()) / share;
      if (owed >= 1) {
        places.addAll(panel.scatter(f, marks, (int) owed, random));
        owed %= 1;
      }
    }
    for (int last = places.size() - 1; last > 0; last--) {
      Collections.swap(places, last, random.nextInt(last + 1));
    }
    return places;
  }
}
