package dev.roughcast.numerics.truncation;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;

/**
 * Exact Hamiltonian Monte Carlo for a {@link TruncatedGaussian} (Pakman and Paninski, Journal of
 * Computational and Graphical Statistics 23, 2014). One thread uses it at a time.
 *
 * <p>Each iteration draws a velocity from the Gaussian law, and the values then move as a cos t + b
 * sin t. Where one meets an end of its interval, the velocity is reflected along that value's
 * correlations. No step size is tuned and no matrix is inverted. Unlike a Gibbs sampler, it moves
 * close data of a smooth field as freely as distant ones.
 */
final class HamiltonianChain {
  /** An iteration is given up after about this many operations, which take several seconds. */
  private static final double MOST_WORK = 2e9;

  /** The bookkeeping of a reflection costs as much as this many values. */
  private static final int OVERHEAD = 100;

  /**
   * Ends are sought this far ahead, over the number of values. A value meets an end about once in
   * two units of time, so that a search has a few candidates. It must stay below a quarter turn.
   */
  private static final double HORIZON = 8;

  private final TruncatedGaussian law;
  private final int size;
  private final double horizon;
  private final long mostReflections;

  /** A value that is within these at the horizon cannot have left its interval and come back. */
  private final double[] safeLower;

  private final double[] safeUpper;
  private final double[] values;
  private final double[] cosinePart;
  private final double[] sinePart;
  private final long[] reflections;
  private double work;

  HamiltonianChain(TruncatedGaussian law) {
    this.law = law;
    size = law.size();
    horizon = Math.min(1, HORIZON / size);
    mostReflections = (long) (MOST_WORK / (size + OVERHEAD));
    double shrunk = Math.cos(horizon);
    safeLower = Arrays.stream(law.lower()).map(end -> Math.max(end, end * shrunk)).toArray();
    safeUpper = Arrays.stream(law.upper()).map(end -> Math.min(end, end * shrunk)).toArray();
    values = new double[size];
    cosinePart = new double[size];
    sinePart = new double[size];
    reflections = new long[size];
  }

  /** Returns the chain's state, which the next iteration changes. */
  double[] values() {
    return values;
  }

  /** Returns how often each value has been reflected. */
  long[] reflections() {
    return reflections;
  }

  /** Returns the operations so far, as a count that does not depend on the machine. */
  double work() {
    return work;
  }

  void startAt(double[] state) {
    System.arraycopy(state, 0, values, 0, size);
  }

  /**
   * Starts from a free draw, and reflects the value that is farthest outside its interval until
   * none is (Motzkin and Schoenberg, Canadian Journal of Mathematics 6, 1954).
   *
   * @return false if that did not end, as when no values can lie in all the intervals
   */
  boolean startFreely(RandomStream random) {
    law.drawFreely(random, values);
    double[] lower = law.lower();
    double[] upper = law.upper();
    for (long count = 0; count < mostReflections; count++) {
      int worst = -1;
      double outside = 0;
      for (int i = 0; i < size; i++) {
        if (lower[i] - values[i] > outside || values[i] - upper[i] > outside) {
          outside = Math.max(lower[i] - values[i], values[i] - upper[i]);
          worst = i;
        }
      }
      if (worst < 0) {
        return true;
      }
      double step = outside + Math.min(outside, (upper[worst] - lower[worst]) / 2);
      Vectors.addScaled(
          values, law.correlations(worst), values[worst] < lower[worst] ? step : -step, size);
      reflections[worst]++;
    }
    return false;
  }

  /**
   * Makes one iteration. Its time is a quarter turn on average, after which free values are
   * independent of their start, and it varies so that no orbit repeats.
   *
   * @return false if it needed too many reflections. The state then stays, which keeps the law
   *     since the way back has as many
   */
  boolean iterate(RandomStream random) {
    double end = Math.PI * (0.25 + 0.5 * random.nextDouble());
    System.arraycopy(values, 0, cosinePart, 0, size);
    law.drawFreely(random, sinePart);
    work += size * (size / 4.0);
    double time = 0;
    for (long count = 0; time < end; count++) {
      if (count > mostReflections) {
        return false;
      }
      time = advance(time, Math.min(end, time + horizon));
      work += size + OVERHEAD;
    }
    double cos = Math.cos(end);
    double sin = Math.sin(end);
    for (int i = 0; i < size; i++) {
      double value = cosinePart[i] * cos + sinePart[i] * sin;
      values[i] = Math.max(law.lower()[i], Math.min(law.upper()[i], value));
    }
    return true;
  }

  /** Moves on to the first reflection, or else to a later time, and returns the time reached. */
  private double advance(double now, double later) {
    double cos = Math.cos(now);
    double sin = Math.sin(now);
    double cosLater = Math.cos(later);
    double sinLater = Math.sin(later);
    double soonest = Math.tan((later - now) / 2);
    int first = -1;
    for (int i = nextUnsafe(0, cosLater, sinLater);
        i < size;
        i = nextUnsafe(i + 1, cosLater, sinLater)) {
      double value = cosinePart[i] * cos + sinePart[i] * sin;
      double speed = sinePart[i] * cos - cosinePart[i] * sin;
      double own =
          Math.min(fall(value, speed, law.lower()[i]), fall(-value, -speed, -law.upper()[i]));
      if (own < soonest) {
        soonest = own;
        first = i;
      }
    }
    if (first < 0) {
      return later;
    }
    double time = now + 2 * Math.atan(soonest);
    reflect(first, Math.cos(time), Math.sin(time));
    return time;
  }

  private int nextUnsafe(int from, double cos, double sin) {
    for (int i = from; i < size; i++) {
      double value = cosinePart[i] * cos + sinePart[i] * sin;
      if (value < safeLower[i] || value > safeUpper[i]) {
        return i;
      }
    }
    return size;
  }

  /**
   * Returns u = tan(t / 2) for the time t until a value falls to a floor, or infinity. It solves
   * (value + floor) u^2 - 2 speed u - (value - floor) = 0, in the form that does not cancel.
   */
  private static double fall(double value, double speed, double floor) {
    double height = Math.max(0, value - floor);
    double discriminant = speed * speed + height * (value + floor);
    if (!(discriminant > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    if (speed < 0) {
      return height / (Math.sqrt(discriminant) - speed);
    }
    return value + floor > 0
        ? (speed + Math.sqrt(discriminant)) / (value + floor)
        : Double.POSITIVE_INFINITY;
  }

  private void reflect(int value, double cos, double sin) {
    double change = -2 * (sinePart[value] * cos - cosinePart[value] * sin);
    double[] direction = law.correlations(value);
    Vectors.addScaled(cosinePart, direction, -change * sin, size);
    Vectors.addScaled(sinePart, direction, change * cos, size);
    reflections[value]++;
  }
}
