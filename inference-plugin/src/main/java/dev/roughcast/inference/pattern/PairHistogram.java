package dev.roughcast.inference.pattern;

import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Sums the weights of ordered pairs of points, with their edge correction, in equal classes of the
 * distance. A class includes its upper end. The sums do not depend on the number of threads.
 */
final class PairHistogram {
  /** A distance that exceeds a class's end by this share does so only by rounding. */
  private static final double ROUNDING = 1e-12;

  /** Points in one task, at least, and tasks at most: each task has a histogram of its own. */
  private static final int TASK_POINTS = 2048;

  private static final int MOST_TASKS = 64;

  /** Pairs that are noted before they are added: few enough to stay in the nearest cache. */
  private static final int BATCH = 256;

  private final EdgeCorrection edges;
  private final PointRows centres;
  private final PointRows others;
  private final boolean same;
  private final double reach;
  private final int classes;
  private final double perDistance;
  private final double wide;
  private final double tall;

  /** Prepares the pairs from some points to others, or among the first if there are no others. */
  PairHistogram(
      WeightedPoints from,
      Optional<WeightedPoints> to,
      EdgeCorrection edges,
      double reach,
      int classes) {
    Window window = edges.window();
    this.edges = edges;
    this.reach = reach * (1 + 2 * ROUNDING);
    this.classes = classes;
    perDistance = classes / reach * (1 - ROUNDING);
    centres = new PointRows(from, window, reach);
    others = to.map(points -> new PointRows(points, window, reach)).orElse(centres);
    same = to.isEmpty();
    wide = window.max(0) - window.min(0);
    tall = window.max(1) - window.min(1);
  }

  /** Notes the pairs of one centre with a run of the others. */
  private interface Run {
    void note(int centre, int from, int to, Tally tally);
  }

  /**
   * Two sums for each class, and for one more that takes what is too far. Pairs are noted first and
   * added later, since a processor stalls on a sum whose class is still being computed.
   */
  private final class Tally {
    private final int[] slots = new int[BATCH];
    private final double[] isotropic = new double[BATCH];
    private final double[] translation = new double[BATCH];
    private final double[] sums = new double[2 * classes + 2];

    void note(int n, double distance, double withIsotropic, double withTranslation) {
      slots[n] = 2 * Math.min(classes, (int) (distance * perDistance));
      isotropic[n] = withIsotropic;
      translation[n] = withTranslation;
    }

    void add(int count) {
      for (int n = 0; n < count; n++) {
        int slot = slots[n];
        double first = sums[slot] + isotropic[n];
        double second = sums[slot + 1] + translation[n];
        sums[slot] = first;
        sums[slot + 1] = second;
      }
    }
  }

  /** Returns the sums with each of some corrections, which share one pass through the pairs. */
  List<double[]> sums(List<EdgeCorrection.Method> methods, Workers workers) {
    Run run =
        methods.contains(EdgeCorrection.Method.TRANSLATION) ? translating() : this::uncorrected;
    boolean isotropic = methods.contains(EdgeCorrection.Method.ISOTROPIC);
    int count = centres.x.length;
    int tasks = Math.max(1, Math.min(MOST_TASKS, count / TASK_POINTS));
    double[][] parts = new double[tasks][];
    workers.run(
        tasks,
        (worker, task) -> {
          Tally tally = new Tally();
          int end = (int) ((task + 1L) * count / tasks);
          for (int a = (int) ((long) task * count / tasks); a < end; a++) {
            around(a, same, run, tally);
            if (isotropic) {
              addHiddenArcs(a, tally);
            }
          }
          parts[task] = tally.sums;
        });
    return methods.stream()
        .map(method -> total(parts, method == EdgeCorrection.Method.ISOTROPIC ? 0 : 1))
        .toList();
  }

  private double[] total(double[][] parts, int slot) {
    double[] total = new double[classes];
    for (double[] part : parts) {
      for (int n = 0; n < classes; n++) {
        total[n] += part[2 * n + slot];
      }
    }
    return total;
  }

  private Run translating() {
    if (edges.box()) {
      return this::translatedInBox;
    }
    EdgeCorrection.Overlaps overlaps = edges.overlaps();
    return (a, from, to, tally) -> translated(overlaps, a, from, to, tally);
  }

  /** Visits a centre's neighbours, or only the later ones, which then count for both orders. */
  private void around(int a, boolean later, Run run, Tally tally) {
    double x = centres.x[a];
    double y = centres.y[a];
    int last = others.row(y + reach);
    for (int row = others.row(later ? y : y - reach); row <= last; row++) {
      double half = others.halfChord(row, y, reach * reach);
      int end = others.end(row, x + half);
      for (int from = Math.max(later ? a + 1 : 0, others.first(row, x - half));
          from < end;
          from += BATCH) {
        int to = Math.min(end, from + BATCH);
        run.note(a, from, to, tally);
        tally.add(to - from);
      }
    }
  }

  private double weight(int a) {
    return (same ? 2 : 1) * centres.weights[a];
  }

  private void uncorrected(int a, int from, int to, Tally tally) {
    double x = centres.x[a];
    double y = centres.y[a];
    double weight = weight(a);
    for (int b = from; b < to; b++) {
      double dx = others.x[b] - x;
      double dy = others.y[b] - y;
      tally.note(b - from, Math.sqrt(dx * dx + dy * dy), weight * others.weights[b], 0);
    }
  }

  private void translatedInBox(int a, int from, int to, Tally tally) {
    double x = centres.x[a];
    double y = centres.y[a];
    double weight = weight(a);
    double area = wide * tall;
    double least = area / EdgeCorrection.MOST_WEIGHT;
    for (int b = from; b < to; b++) {
      double dx = Math.abs(others.x[b] - x);
      double dy = Math.abs(others.y[b] - y);
      double shared = (wide - dx) * (tall - dy);
      if (shared < least) {
        shared = least;
      }
      double product = weight * others.weights[b];
      tally.note(b - from, Math.sqrt(dx * dx + dy * dy), product, product * area / shared);
    }
  }

  private void translated(EdgeCorrection.Overlaps overlaps, int a, int from, int to, Tally tally) {
    double x = centres.x[a];
    double y = centres.y[a];
    double weight = weight(a);
    for (int b = from; b < to; b++) {
      double dx = others.x[b] - x;
      double dy = others.y[b] - y;
      double product = weight * others.weights[b];
      tally.note(
          b - from, Math.sqrt(dx * dx + dy * dy), product, product * overlaps.weight(dx, dy));
    }
  }

  /** Adds what Ripley's weight has above 1, which only a centre near the edge needs. */
  private void addHiddenArcs(int centre, Tally sums) {
    double x = centres.x[centre];
    double y = centres.y[centre];
    double clear = edges.boundary().clearance(x, y);
    if (clear >= reach) {
      return;
    }
    DoubleUnaryOperator inside = edges.boundary().angleInside(x, y, reach);
    double least = 2 * Math.PI / EdgeCorrection.MOST_WEIGHT;
    around(
        centre,
        false,
        (a, from, to, tally) -> {
          for (int b = from; b < to; b++) {
            double dx = others.x[b] - x;
            double dy = others.y[b] - y;
            double distance = Math.sqrt(dx * dx + dy * dy);
            double excess =
                distance > clear && distance <= reach
                    ? 2 * Math.PI / Math.max(least, inside.applyAsDouble(distance)) - 1
                    : 0;
            tally.note(b - from, distance, centres.weights[a] * others.weights[b] * excess, 0);
          }
        },
        sums);
  }
}
