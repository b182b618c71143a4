package dev.roughcast.numerics.quadrature;

import java.util.Arrays;

/** Places and weights that approximate an integral in one to three dimensions. */
public final class Cubature {
  private double[] nodes = new double[256]; // x, y, z and weight of each
  private int size;

  /** Removes every node. */
  public void clear() {
    size = 0;
  }

  /** Adds a node. */
  public void add(double x, double y, double z, double weight) {
    if (4 * size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * nodes.length);
    }
    nodes[4 * size] = x;
    nodes[4 * size + 1] = y;
    nodes[4 * size + 2] = z;
    nodes[4 * size + 3] = weight;
    size++;
  }

  /** Adds a Gauss product rule on a box, with one node on each axis that has no width. */
  public void addBox(Box box, int order, double factor) {
    GaussRule[] rules = new GaussRule[3];
    double measure = factor;
    for (int axis = 0; axis < 3; axis++) {
      rules[axis] = GaussRule.of(box.width(axis) > 0 ? order : 1);
      measure *= box.width(axis) > 0 ? box.width(axis) : 1;
    }
    for (int k = 0; k < rules[2].nodes().length; k++) {
      for (int j = 0; j < rules[1].nodes().length; j++) {
        for (int i = 0; i < rules[0].nodes().length; i++) {
          add(
              box.at(0, rules[0].nodes()[i]),
              box.at(1, rules[1].nodes()[j]),
              box.at(2, rules[2].nodes()[k]),
              measure * rules[0].weights()[i] * rules[1].weights()[j] * rules[2].weights()[k]);
        }
      }
    }
  }

  /** Returns the number of nodes. */
  public int size() {
    return size;
  }

  /** Returns one coordinate of a node. */
  public double coordinate(int node, int axis) {
    return nodes[4 * node + axis];
  }

  /** Returns the weight of a node. */
  public double weight(int node) {
    return nodes[4 * node + 3];
  }

  /** Returns the weighted sum of f over the nodes, each moved to {@code scale} times its place. */
  public double sum(SpatialFunction f, double scale) {
    double sum = 0;
    for (int i = 0; i < 4 * size; i += 4) {
      sum += nodes[i + 3] * f.at(scale * nodes[i], scale * nodes[i + 1], scale * nodes[i + 2]);
    }
    return sum;
  }
}
