package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The union of all places' cuts, and each place's weights on it. The leaves get independent noise,
 * and every other cell the sum of its halves, so all places see one and the same measure. Cells are
 * numbered parents first. Thread-safe once it is made.
 */
final class NoiseTree {
  /** Receives a leaf, by its lag from the cube's centre. */
  @FunctionalInterface
  interface LeafVisitor {
    void leaf(int node, double u, double v, double w, int level);
  }

  private record Row(int[] nodes, double[] weights) {}

  private final TreeFrame frame;
  private final int halves;
  private final BitSet used = new BitSet();
  private final Row[] rows;

  /** The first half of each cell, or 0 for a leaf. */
  private int[] children = new int[1024];

  private int size = 1;

  NoiseTree(CutRule rule) {
    MovingAverageProblem problem = rule.problem();
    frame = rule.frame();
    halves = 1 << frame.dimension();
    rows = new Row[(int) problem.domain().size()];
    for (int place = 0; place < rows.length; place++) {
      Cut cut = rule.at(problem.place(place));
      IntStream.Builder nodes = IntStream.builder();
      DoubleStream.Builder weights = DoubleStream.builder();
      insert(cut, 0, cut.root()[0], cut.root()[1], cut.root()[2], 0, nodes, weights);
      rows[place] = new Row(nodes.build().toArray(), weights.build().toArray());
    }
    children = Arrays.copyOf(children, size);
  }

  private void insert(
      Cut cut,
      int node,
      double u,
      double v,
      double w,
      int level,
      IntConsumer nodes,
      DoubleConsumer weights) {
    double weight = cut.weight(u, v, w, level);
    if (!Double.isNaN(weight)) {
      if (weight != 0) {
        nodes.accept(node);
        weights.accept(weight);
        used.set(node);
      }
      return;
    }
    if (children[node] == 0) {
      children =
          size + halves > children.length ? Arrays.copyOf(children, size + size / 2) : children;
      children[node] = size;
      size += halves;
    }
    double h = frame.half(level + 1);
    for (int child = 0; child < halves; child++) {
      insert(
          cut,
          children[node] + child,
          u + frame.step(child, 0) * h,
          v + frame.step(child, 1) * h,
          w + frame.step(child, 2) * h,
          level + 1,
          nodes,
          weights);
    }
  }

  /** Visits the leaves that some place has a weight on, in a fixed order. */
  void forEachLeaf(LeafVisitor visitor) {
    visit(0, 0, 0, 0, 0, false, visitor);
  }

  private void visit(
      int node, double u, double v, double w, int level, boolean covered, LeafVisitor visitor) {
    boolean needed = covered || used.get(node);
    if (children[node] == 0 && needed) {
      visitor.leaf(node, u, v, w, level);
    }
    double h = frame.half(level + 1);
    for (int child = 0; children[node] != 0 && child < halves; child++) {
      visit(
          children[node] + child,
          u + frame.step(child, 0) * h,
          v + frame.step(child, 1) * h,
          w + frame.step(child, 2) * h,
          level + 1,
          needed,
          visitor);
    }
  }

  int size() {
    return size;
  }

  /** Gives every cell that is not a leaf the sum of its halves. */
  void sumUp(double[] values) {
    for (int node = size - 1; node >= 0; node--) {
      if (children[node] != 0) {
        double sum = 0;
        for (int child = 0; child < halves; child++) {
          sum += values[children[node] + child];
        }
        values[node] = sum;
      }
    }
  }

  /** Returns a place's sum of the cells' values times its weights, or times their squares. */
  double sum(int place, double[] values, boolean squared) {
    int[] nodes = rows[place].nodes;
    double[] weights = rows[place].weights;
    double sum = 0;
    for (int n = 0; n < nodes.length; n++) {
      sum += (squared ? weights[n] * weights[n] : weights[n]) * values[nodes[n]];
    }
    return sum;
  }

  boolean nonNegative() {
    return Arrays.stream(rows)
        .flatMapToDouble(row -> Arrays.stream(row.weights))
        .allMatch(weight -> weight >= KernelNorm.LEAST_NON_NEGATIVE);
  }

  long weights() {
    return Arrays.stream(rows).mapToLong(row -> row.nodes.length).sum();
  }
}
