package dev.roughcast.numerics.optimise;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Minimises a misfit of a few numbers, each from -1 to 1: the best of a coarse lattice, and then a
 * simplex.
 */
public final class SimplexSearch {
  /**
   * The lattice has about this many nodes. More find a narrow valley more surely, and each costs a
   * misfit.
   */
  private static final double LATTICE_NODES = 900;

  /** The most nodes on one axis, since the simplex refines more cheaply than a finer lattice. */
  private static final int MOST_PER_AXIS = 41;

  /**
   * A simplex can collapse early, so a second, small one starts from its result in the other
   * direction.
   */
  private static final double RESTART_STEP = -0.01;

  /**
   * A simplex stops when the misfit changes by less than this share, or after so many steps for
   * each number.
   */
  private static final double SETTLED = 1e-11;

  private static final int STEPS_PER_NUMBER = 300;

  private SimplexSearch() {}

  /** Returns the best numbers found. A misfit that is NaN counts as infinite. */
  public static double[] minimise(int count, ToDoubleFunction<double[]> misfit) {
    if (count == 0) {
      return new double[0];
    }
    ToDoubleFunction<double[]> safe = safe(misfit);
    int side = (int) Math.max(2, Math.min(MOST_PER_AXIS, Math.pow(LATTICE_NODES, 1.0 / count)));
    double[] best = new double[count];
    double least = safe.applyAsDouble(best);
    for (int node = 0; node < Math.pow(side, count); node++) {
      double[] trial = new double[count];
      for (int axis = 0, rest = node; axis < count; axis++, rest /= side) {
        trial[axis] = (2 * (rest % side) + 1.0) / side - 1;
      }
      double value = safe.applyAsDouble(trial);
      best = value < least ? trial : best;
      least = Math.min(least, value);
    }
    return refine(best, 1.0 / side, misfit);
  }

  private static ToDoubleFunction<double[]> safe(ToDoubleFunction<double[]> misfit) {
    return x -> {
      double value = misfit.applyAsDouble(within(x));
      return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    };
  }

  /** Returns the best numbers that a simplex of some size finds from a start. */
  public static double[] refine(double[] start, double size, ToDoubleFunction<double[]> misfit) {
    ToDoubleFunction<double[]> safe = safe(misfit);
    int count = start.length;
    double[] best = start;
    for (double step : new double[] {size, RESTART_STEP}) {
      best =
          new SimplexOptimizer(new SimpleValueChecker(SETTLED, 0, STEPS_PER_NUMBER * count))
              .optimize(
                  new ObjectiveFunction(safe::applyAsDouble),
                  GoalType.MINIMIZE,
                  new InitialGuess(best),
                  new NelderMeadSimplex(count, step),
                  MaxEval.unlimited())
              .getPoint();
    }
    return within(best);
  }

  private static double[] within(double[] x) {
    return Arrays.stream(x).map(value -> Math.max(-1, Math.min(1, value))).toArray();
  }

  /** Maps a number from -1 to 1 onto a range of positive ones, evenly in the logarithm. */
  public static double between(double x, double low, double high) {
    return low * Math.pow(high / low, (x + 1) / 2);
  }

  /** Returns whether a number is within 1% of its range from an end. */
  public static boolean atEnd(double x) {
    return Math.abs(x) > 0.98;
  }
}
