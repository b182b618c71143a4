package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.numerics.quadrature.AdaptiveCubature;
import dev.roughcast.numerics.quadrature.Ceiling;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lags that are spread as |g|^s is, so that a mean over them is an integral against it. */
final class KernelScatter {
  /** A radial kernel is followed inwards for 60 octaves, 8 shells to each. */
  private static final int PER_OCTAVE = 8;

  private static final int SHELLS = 60 * PER_OCTAVE;

  /** The outermost shell leaves out the share of the kernel that this many points stand for. */
  private static final double LOST_POINTS = 0.1;

  /**
   * A kernel that changes with the place is cut into boxes, down to this share of its support about
   * the lag 0. A few hundred points cannot show more than a rough integral.
   */
  private static final double LOCAL_FINEST = 1.0 / 64;

  private static final double LOCAL_ACCURACY = 0.01;
  private static final double LOCAL_EVALUATIONS = 2e4;

  private KernelScatter() {}

  /**
   * Returns about this many for the kernel at a place, on three axes and in a fixed shuffled order.
   */
  static List<double[]> of(KernelNorm norm, double[] place, int count) {
    KernelIntegrals integrals = norm.integrals();
    int dimension = integrals.dimension();
    if (norm.local()) {
      SpatialFunction f = norm.at(place);
      double[] support = Arrays.copyOf(norm.reach(0), dimension);
      return AdaptiveCubature.around(
              (x, y, z) -> norm.raised(f.at(x, y, z)), Ceiling.UNKNOWN, support)
          .towards(new double[3], support[0] * LOCAL_FINEST)
          .refine(LOCAL_ACCURACY, 0, LOCAL_EVALUATIONS)
          .scatter(count);
    }
    return integrals
        .values()
        .table()
        .map(profile -> radial(norm, profile, count))
        .filter(any -> !integrals.hasCeiling())
        .orElseGet(() -> integrals.scatter(norm.order(), count));
  }

  private static List<double[]> radial(KernelNorm norm, RadialTable profile, int count) {
    double[][] axes = norm.axes();
    double outermost = norm.reach(LOST_POINTS / count)[0] / norm.box(1)[0];
    DoubleUnaryOperator radius = shell -> outermost * Math.pow(2, -shell / PER_OCTAVE);
    double[] masses = new double[SHELLS];
    Arrays.setAll(
        masses,
        shell -> {
          double r = radius.applyAsDouble(shell + 0.5);
          return norm.raised(profile.atSquared(r * r)) * Math.pow(r / outermost, axes.length);
        });
    double share = Arrays.stream(masses).sum() / count;
    Random random = new Random(0);
    List<double[]> lags = new ArrayList<>();
    double owed = 0.5;
    for (int shell = 0; shell < SHELLS; shell++) {
      for (owed += masses[shell] / share; owed >= 1; owed--) {
        double[] direction =
            DoubleStream.generate(random::nextGaussian).limit(axes.length).toArray();
        double scale =
            radius.applyAsDouble(shell + random.nextDouble())
                / Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum());
        lags.add(
            IntStream.range(0, 3)
                .mapToDouble(
                    axis ->
                        IntStream.range(0, axes.length)
                            .mapToDouble(own -> scale * direction[own] * axes[own][axis])
                            .sum())
                .toArray());
      }
    }
    Collections.shuffle(lags, random);
    return lags;
  }
}
