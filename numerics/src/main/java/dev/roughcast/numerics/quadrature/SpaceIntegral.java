package dev.roughcast.numerics.quadrature;

import dev.roughcast.api.domain.Metric;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The integral over all space of a function of any shape, which may be singular at the origin and
 * may have a long tail. The core, where its features lie, is integrated adaptively. Nearer in and
 * further out the function is close to a power of the distance, whose octaves are extrapolated. Not
 * thread-safe.
 */
public final class SpaceIntegral {
  /** The core runs from this fraction of the function's scale to this multiple of it. */
  private static final double SPAN = 1024;

  /** The scale is sought from 2^-140 to 2^140, which holds any unit of length. */
  private static final int OCTAVES = 140;

  /** Beyond this many scales, a value that is not a number is an overflow times 0. */
  private static final double FAR = 32;

  private static final OctaveIntegral ENDS = new OctaveIntegral(1e-7);
  private static final double TOLERANCE = 1e-7;

  /** The evaluations allowed in 1, 2 and 3 dimensions: some tenths of a second for a formula. */
  private static final double[] EVALUATIONS = {1e5, 1e6, 3e6};

  private final SpatialFunction f;
  private final double support;
  private final double scale;
  private final double edge;
  private final AdaptiveCubature core;
  private final double centre;
  private final double tail;

  /** Integrates a function that is 0 beyond a distance, which may be infinite. */
  public SpaceIntegral(SpatialFunction function, Ceiling ceiling, int dimension, double support) {
    this.support = support;
    BoxSurface unit = surface(cube(1, dimension));
    scale = scale(function, ceiling, unit, support);
    double far = FAR * scale;
    f =
        (x, y, z) -> {
          double value = function.at(x, y, z);
          return Double.isNaN(value) && Math.abs(x) + Math.abs(y) + Math.abs(z) > far ? 0 : value;
        };
    // A power of two keeps the panels' faces on round numbers, where a formula's jumps often lie.
    edge = Math.min(SPAN * scale, Math.scalb(2.0, Math.getExponent(support)));
    double hole = edge / Math.pow(4, Math.ceil(Math.log(edge / scale * SPAN) / Math.log(4) - 1e-9));
    SpatialFunction holed =
        (x, y, z) ->
            Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z))) < hole ? 0 : f.at(x, y, z);
    Ceiling around =
        (low, high) ->
            IntStream.range(0, dimension).allMatch(axis -> -low[axis] <= hole && high[axis] <= hole)
                ? 0
                : ceiling.on(low, high);
    core =
        AdaptiveCubature.around(holed, around, cube(edge, dimension))
            .towards(new double[3], hole)
            .refine(TOLERANCE, 0, EVALUATIONS[dimension - 1]);
    centre = ENDS.below(unit.shell(f), hole);
    tail = edge < support ? ENDS.above(unit.shell(f), edge, support) : 0;
  }

  private static double[] cube(double half, int dimension) {
    double[] cube = new double[dimension];
    Arrays.fill(cube, half);
    return cube;
  }

  private static BoxSurface surface(double[] half) {
    return new BoxSurface(half, Metric.EUCLIDEAN, half.length == 3 ? 4 : 12, true);
  }

  /**
   * The octave that holds the most; if no value is seen, the first where the ceiling allows one.
   */
  private static double scale(SpatialFunction f, Ceiling ceiling, BoxSurface unit, double support) {
    DoubleUnaryOperator shell = unit.shell((x, y, z) -> Math.abs(f.at(x, y, z)));
    double most = 0;
    double scale = Double.NaN;
    for (int octave = -OCTAVES; octave <= OCTAVES && Math.scalb(1.0, octave) < support; octave++) {
      double radius = Math.scalb(1.0, octave);
      double mass = radius * shell.applyAsDouble(radius);
      if (mass > most && Double.isFinite(mass)) {
        most = mass;
        scale = radius;
      }
    }
    for (int octave = -OCTAVES; octave <= OCTAVES && Double.isNaN(scale); octave++) {
      double radius = Math.scalb(1.0, octave);
      double limit = ceiling.on(cube(-radius, unit.dimension()), cube(radius, unit.dimension()));
      scale = limit > 0 && Double.isFinite(limit) ? radius : scale;
    }
    return Double.isNaN(scale) ? Math.min(1, support) : scale;
  }

  /** Returns a length, a power of two, about which most of the integral lies. */
  public double scale() {
    return scale;
  }

  /** Returns the integral; infinity if it diverges. */
  public double value() {
    return centre + core.value() + tail;
  }

  /** Returns the estimate of its error, as a share of the integral of |f|. */
  public double relativeError() {
    return core.error() == 0 ? 0 : core.error() / (Math.abs(centre) + core.size() + Math.abs(tail));
  }

  /** Returns the part outside a box about the origin, given its half-widths. */
  public double outside(double[] half) {
    double widest = Arrays.stream(half).max().orElseThrow();
    double narrowest = Arrays.stream(half).min().orElseThrow();
    if (widest < scale / SPAN) {
      return value() - ENDS.below(surface(half).shell(f), 1);
    }
    if (narrowest >= support) {
      return 0;
    }
    return narrowest > edge
        ? ENDS.above(surface(half).shell(f), 1, support / narrowest)
        : core.outside(half) + tail;
  }

  /** Returns about this many places, spread as |f| is. */
  public List<double[]> scatter(int count) {
    double share = Math.abs(centre) / (Math.abs(centre) + core.size());
    List<double[]> places = core.scatter(count);
    // The order is shuffled, so those moved to the singularity are a fair share of the rest.
    for (int n = 0; n < places.size(); n++) {
      if (Kronecker.fraction((long) n * n) < share) {
        places.set(n, Arrays.stream(places.get(n)).map(x -> x / SPAN / SPAN).toArray());
      }
    }
    return places;
  }
}
