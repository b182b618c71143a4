package dev.roughcast.points.displacement;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.kernel.LocalKernel;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * The steps from a parent to its children, with what a plan must know of them.
 *
 * @param reach gives the half-widths, on three axes, of a box that holds all but a share of the
 *     steps
 * @param beyond gives the share that is in fact left beyond that box
 * @param local whether their law changes with the parent's place, so that none can be taken
 *     backwards
 */
public record Steps(
    Displacement law,
    DisplacementError error,
    DoubleFunction<double[]> reach,
    DoubleFunction<ErrorFigure> beyond,
    boolean local) {
  /** Returns normal steps with this standard deviation on each axis. */
  public static Steps normal(double deviation, int dimension) {
    // A normal number passes z in size with a chance below exp(-z^2 / 2).
    return new Steps(
        Displacement.normal(deviation, dimension),
        DisplacementError.NONE,
        share -> cube(deviation * Math.sqrt(2 * Math.log(dimension / share))),
        ErrorFigure::bound,
        false);
  }

  /** Returns steps that are uniform in a ball. */
  public static Steps ball(double radius, int dimension) {
    return new Steps(
        Displacement.ball(radius, dimension),
        DisplacementError.NONE,
        share -> cube(radius),
        share -> ErrorFigure.NONE,
        false);
  }

  /** Returns the steps of the kernel that a scenario states. */
  public static Steps ofKernel(Arguments arguments) {
    Optional<LocalKernel> local = arguments.get(KernelDisplacement.KERNEL).local();
    if (local.isPresent()) {
      return new Steps(
          new LocalDisplacement(local.get(), arguments.context().dimension()),
          DisplacementError.NONE,
          share -> cube(local.get().support()),
          share -> ErrorFigure.NONE,
          true);
    }
    KernelDisplacement steps = KernelDisplacement.of(arguments);
    return new Steps(steps, steps.error(), steps::reach, ErrorFigure::bound, false);
  }

  private static double[] cube(double half) {
    return new double[] {half, half, half};
  }
}
