package dev.roughcast.points.displacement;

import dev.roughcast.api.plan.RandomStream;

/** The law of the step from a parent to a child. Thread-safe. */
@FunctionalInterface
public interface Displacement {
  /** Sets {@code to} to {@code from} plus a step times a sign, on the axes in use. */
  void step(RandomStream random, double[] from, double sign, double[] to);

  /** Returns the law for many steps from one parent, for one thread. */
  default Displacement from(double[] parent) {
    return this;
  }

  /** Returns normal steps with this standard deviation on each axis, as in a Thomas process. */
  static Displacement normal(double deviation, int dimension) {
    return (random, from, sign, to) -> {
      for (int axis = 0; axis < dimension; axis++) {
        to[axis] = from[axis] + deviation * random.nextGaussian();
      }
    };
  }

  /** Returns steps that are uniform in a ball, as in a Matern cluster process. */
  static Displacement ball(double radius, int dimension) {
    return (random, from, sign, to) -> {
      double squared;
      do {
        squared = 0;
        for (int axis = 0; axis < dimension; axis++) {
          double u = 2 * random.nextDouble() - 1;
          squared += u * u;
          to[axis] = from[axis] + radius * u;
        }
      } while (squared > 1);
    };
  }
}
