package dev.roughcast.points.displacement;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.points.envelope.RejectionEnvelope;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.Comparator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Steps whose density is proportional to a kernel, by rejection under a {@link
 * DisplacementEnvelope}.
 */
public final class KernelDisplacement implements Displacement {
  /** The key of the kernel. */
  public static final Parameter<Kernel> KERNEL =
      Parameter.component(
          "kernel",
          "how children scatter around their parent: the density of their displacement, up to a"
              + " factor",
          Kernel.KIND);

  private final DisplacementDensity density;
  private final DisplacementEnvelope envelope;
  private final RejectionEnvelope.Piece[] pieces;
  private final double[] cumulative;
  private final int dimension;
  private final Metric metric;

  /** Takes a step in a radial kernel's own metric to the window's coordinates. */
  private final double[][] inverse;

  KernelDisplacement(Kernel kernel, int dimension) {
    this.dimension = dimension;
    density = new DisplacementDensity(kernel, dimension);
    envelope = DisplacementEnvelope.of(density);
    // Pieces too light to change a running sum would never be picked, and only slow the search.
    double least = Math.ulp(envelope.envelope().ceiling()) / 4096;
    pieces =
        envelope.envelope().pieces().stream()
            .filter(piece -> piece.ceiling() > least)
            .sorted(Comparator.comparingDouble(RejectionEnvelope.Piece::ceiling))
            .toArray(RejectionEnvelope.Piece[]::new);
    cumulative = new double[pieces.length];
    for (int i = 0; i < pieces.length; i++) {
      cumulative[i] = (i > 0 ? cumulative[i - 1] : 0) + pieces[i].ceiling();
    }
    metric = density.radial().map(Radial::metric).orElse(Metric.EUCLIDEAN);
    RealMatrix map = MatrixUtils.createRealIdentityMatrix(dimension);
    for (int axis = 0; axis < dimension; axis++) {
      map.setColumn(axis, metric.map(map.getColumn(axis)));
    }
    inverse = MatrixUtils.inverse(map).getData();
  }

  /** Returns the steps of the kernel that the key {@link #KERNEL} states. */
  public static KernelDisplacement of(Arguments arguments) {
    return InputException.within(
        KERNEL.name(),
        () -> new KernelDisplacement(arguments.get(KERNEL), arguments.context().dimension()));
  }

  /** Returns the share of the steps that are left out or misplaced. */
  ErrorFigure lost() {
    return envelope.lost();
  }

  /**
   * Returns whether {@link #lost} is all that can be wrong. Probes settle a function of one
   * distance, but in the plane or in space they can pass a peak by.
   */
  boolean certain() {
    return envelope.proved() || density.radial().isPresent();
  }

  /** Returns how far the steps are from the kernel. */
  public DisplacementError error() {
    return new DisplacementError(lost(), certain());
  }

  /** Returns the density, for one thread. */
  public SpatialFunction density() {
    LagEvaluator values = new LagEvaluator(density.kernel(), dimension);
    double mass = envelope.mass() / metric.determinant();
    return (x, y, z) -> values.at(x, y, z) / mass;
  }

  /** Returns the half-widths of a box that holds all but this share of the steps, on three axes. */
  public double[] reach(double share) {
    double[] reach = new double[3];
    for (int axis = 0; axis < dimension; axis++) {
      reach[axis] =
          density.radial().isPresent()
              ? envelope.reach(0, share) * metric.extent(axis)
              : envelope.reach(axis, share / dimension);
    }
    return reach;
  }

  @Override
  public void step(RandomStream random, double[] from, double sign, double[] to) {
    double[] lag = new double[3];
    while (true) {
      int found =
          Arrays.binarySearch(
              cumulative, (1 - random.nextDouble()) * cumulative[cumulative.length - 1]);
      RejectionEnvelope.Piece piece = pieces[found < 0 ? -1 - found : found];
      piece.cell().draw(random, lag);
      double height = random.nextDouble() * piece.high();
      if (height < piece.low() || height < density.value(lag)) {
        break;
      }
    }
    double length = density.radial().isPresent() ? lag[0] / direction(random, lag) : 1;
    for (int axis = 0; axis < dimension; axis++) {
      double step = 0;
      for (int other = 0; other < dimension; other++) {
        step += inverse[axis][other] * lag[other];
      }
      to[axis] = from[axis] + sign * length * step;
    }
  }

  /** Draws a vector of uniform direction, and returns its length. */
  private double direction(RandomStream random, double[] vector) {
    double squared = 0;
    while (squared == 0) {
      for (int axis = 0; axis < dimension; axis++) {
        vector[axis] = random.nextGaussian();
        squared += vector[axis] * vector[axis];
      }
    }
    return Math.sqrt(squared);
  }
}
