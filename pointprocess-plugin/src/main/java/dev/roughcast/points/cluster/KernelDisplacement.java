package dev.roughcast.points.cluster;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.BoxSurface;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.numerics.text.Words;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Steps whose density is proportional to a kernel, by rejection. Boxes that grow by a quarter
 * octave cut space into shells, each with a ceiling on the kernel; a value above it stops the run.
 */
final class KernelDisplacement implements Displacement {
  private static final int PER_OCTAVE = 4;
  private static final int OCTAVES = 100;
  private static final double HEADROOM = 1.5;

  private final Kernel kernel;
  private final LagEvaluator g;
  private final int dimension;
  private final double[] half;
  private final double mass;
  private final double[] ceilings = new double[2 * OCTAVES * PER_OCTAVE];
  private final double[] cumulative = new double[ceilings.length];
  private final double[] edges =
      IntStream.rangeClosed(0, ceilings.length)
          .mapToDouble(n -> Math.pow(2, (double) n / PER_OCTAVE - OCTAVES))
          .toArray();
  private final double lost;

  KernelDisplacement(Kernel kernel, int dimension) {
    this.kernel = kernel;
    this.dimension = dimension;
    KernelIntegrals integrals = new KernelIntegrals(kernel, dimension);
    g = integrals.values();
    half = IntStream.range(0, dimension).mapToDouble(g.metric()::extent).toArray();
    mass =
        kernel.singularExponent().orElse(0) <= -dimension
                || kernel.tailExponent().orElse(-4) >= -dimension
            ? Double.POSITIVE_INFINITY
            : integrals.power(1);
    if (!(mass > 1e-250 && mass < 1e250)) {
      throw new InputException(
          "its integral is "
              + Words.number(mass)
              + ", so it is no density; it must grow more slowly than r^-"
              + dimension
              + " near 0, and fall faster far from it");
    }
    Cubature surface = new BoxSurface(half, g.metric(), dimension == 3 ? 5 : 12).nodes();
    for (int shell = 0; shell < ceilings.length; shell++) {
      ceilings[shell] = HEADROOM * largest(surface, edges[shell], edges[shell + 1]);
      cumulative[shell] =
          (shell > 0 ? cumulative[shell - 1] : 0)
              + ceilings[shell]
                  * (Math.pow(edges[shell + 1], dimension) - Math.pow(edges[shell], dimension));
    }
    double nearest =
        kernel.singularExponent().isPresent()
            ? Math.pow(edges[0], dimension + kernel.singularExponent().getAsDouble())
            : 0;
    lost = nearest + integrals.powerOutside(scaled(edges[ceilings.length]), 1) / mass;
    if (!(cumulative[ceilings.length - 1] > 0
        && Double.isFinite(cumulative[ceilings.length - 1]))) {
      throw new InputException(
          "it is 0 or infinite at the lags from 1e-30 to 1e30; change the units");
    }
  }

  private double[] scaled(double factor) {
    return Arrays.stream(half).map(length -> factor * length).toArray();
  }

  private double largest(Cubature surface, double from, double to) {
    double largest = 0;
    if (g.table().isPresent()) {
      // The inner box holds the unit ball of the metric, so no lag in the shell is shorter than
      // from.
      double corner =
          1.3
              * IntStream.range(0, surface.size())
                  .mapToDouble(
                      n ->
                          g.metric()
                              .squaredLength(
                                  surface.coordinate(n, 0),
                                  surface.coordinate(n, 1),
                                  surface.coordinate(n, 2)))
                  .max()
                  .orElse(1);
      for (double r = from; r * r <= to * to * corner; r *= 1.03) {
        largest =
            Math.max(largest, checked(kernel.radial().orElseThrow().profile().applyAsDouble(r)));
      }
      return largest;
    }
    for (double t : new double[] {from / 1.1, from, Math.sqrt(from * to), to}) {
      for (int n = 0; n < surface.size(); n++) {
        largest =
            Math.max(
                largest,
                checked(
                    g.at(
                        t * surface.coordinate(n, 0),
                        t * surface.coordinate(n, 1),
                        t * surface.coordinate(n, 2))));
      }
    }
    return largest;
  }

  private static double checked(double value) {
    if (value < 0) {
      throw new InputException(
          "it is negative at some lag, so it is no density; bound it, as with max(0, ...)");
    }
    return Double.isNaN(value) ? 0 : value;
  }

  /** Returns the share of the steps that are too short or too long to be drawn. */
  double lost() {
    return lost;
  }

  /** Returns the density, for one thread. */
  SpatialFunction density() {
    LagEvaluator own = g.forAnotherThread();
    return (x, y, z) -> own.at(x, y, z) / mass;
  }

  /** Returns the half-widths of a box that holds all but this share of the steps, on three axes. */
  double[] reach(double share) {
    int shell = 0;
    while (cumulative[shell] < (1 - share) * cumulative[cumulative.length - 1]) {
      shell++;
    }
    return Arrays.copyOf(scaled(edges[shell + 1]), 3);
  }

  @Override
  public void step(RandomStream random, double[] from, double sign, double[] to) {
    double[] lag = new double[3];
    LagEvaluator own = g.forAnotherThread();
    while (true) {
      int found =
          Arrays.binarySearch(
              cumulative, (1 - random.nextDouble()) * cumulative[cumulative.length - 1]);
      int shell = found < 0 ? -1 - found : found;
      double outermost = 0;
      while (outermost < edges[shell]) {
        outermost = 0;
        for (int axis = 0; axis < dimension; axis++) {
          double t = (2 * random.nextDouble() - 1) * edges[shell + 1];
          outermost = Math.max(outermost, Math.abs(t));
          lag[axis] = t * half[axis];
        }
      }
      double value = own.at(lag[0], lag[1], lag[2]);
      if (!(value <= ceilings[shell] || value < 1e-280)) {
        throw InputException.at(
            "model.kernel",
            "is "
                + Words.number(value)
                + " at the lag "
                + Words.place(lag, dimension)
                + ", far above its values nearby; smooth that peak");
      }
      if (random.nextDouble() * ceilings[shell] < value) {
        break;
      }
    }
    for (int axis = 0; axis < dimension; axis++) {
      to[axis] = from[axis] + sign * lag[axis];
    }
  }
}
