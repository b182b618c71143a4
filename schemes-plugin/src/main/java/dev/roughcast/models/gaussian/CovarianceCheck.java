package dev.roughcast.models.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Refuses a function that is no covariance. It must be finite, even and positive definite on small
 * lattices whose steps range from a small share of the domain to where the lattice spans it.
 */
final class CovarianceCheck {
  /**
   * The nodes on a side of a lattice in 1, 2 and 3 dimensions: about a hundred in all, which are
   * quick to factor.
   */
  private static final int[] SIDES = {64, 10, 5};

  /** The steps fall by this ratio from one lattice to the next, so that their lags overlap. */
  private static final double STEP_RATIO = 2.5;

  /** The finest step, as a share of the domain's extent. */
  private static final double FINEST = 1e-4;

  /** A share of the variance that rounding in a formula or a factor stays below. */
  static final double SLACK = 1e-8;

  private CovarianceCheck() {}

  static void require(Covariance covariance, Domain domain) {
    int dimension = domain.dimension();
    double variance = covariance.value(new double[dimension]);
    if (!(variance > 1e-200 && variance < 1e200)) {
      throw new InputException(
          "the variance is "
              + NumberText.number(variance)
              + "; make it a number from 1e-200 to 1e200"
              + (Double.isNaN(variance) ? ", in a formula with if(r > 0, ..., 1)" : ""));
    }
    double extent = 0;
    Places corners = Geometry.of(domain).corners();
    for (int axis = 0; axis < dimension; axis++) {
      extent = Math.max(extent, corners.extent(axis));
    }
    requireOnLattices(covariance, dimension, extent);
    if (covariance.timed()) {
      requireOnLattices(balanced(covariance, corners), dimension, extent);
    }
  }

  /** Returns the covariance in units in which the domain spans as much time as space. */
  private static Covariance balanced(Covariance covariance, Places corners) {
    int time = corners.dimension() - 1;
    double space = Math.max(corners.extent(0), corners.extent(time - 1));
    double ratio = space > 0 ? corners.extent(time) / space : 1;
    return lag -> {
      double[] own = lag.clone();
      for (int axis = 0; axis <= time; axis++) {
        own[axis] *= axis == time ? Math.min(1, ratio) : Math.min(1, 1 / ratio);
      }
      return covariance.value(own);
    };
  }

  private static void requireOnLattices(Covariance covariance, int dimension, double extent) {
    int[] points = new int[dimension];
    Arrays.fill(points, SIDES[dimension - 1]);
    for (double step = extent / (points[0] - 1);
        step > FINEST * extent && step > 1e-90;
        step /= STEP_RATIO) {
      double[] spacing = new double[dimension];
      Arrays.fill(spacing, step);
      Places lattice = Places.of(Grid.spaced(new double[dimension], spacing, points));
      check(onLattice(covariance, dimension, step), lattice, step);
    }
  }

  /**
   * Returns the covariance at the lags of a lattice, each of which is evaluated once. A table would
   * cost more, since the lattices span thirty octaves with a few dozen distances in each.
   */
  private static SpatialFunction onLattice(Covariance covariance, int dimension, double step) {
    int side = SIDES[dimension - 1];
    int width = 2 * side - 1;
    double[] values = new double[(int) Math.pow(width, dimension)];
    Map<Double, Double> byDistance = new HashMap<>();
    Optional<Radial> radial = covariance.radial();
    for (int index = 0; index < values.length; index++) {
      double[] lag = new double[3];
      for (int axis = 0, rest = index; axis < dimension; axis++, rest /= width) {
        lag[axis] = (rest % width - (side - 1)) * step;
      }
      values[index] =
          radial.isEmpty()
              ? covariance.value(Arrays.copyOf(lag, dimension))
              : byDistance.computeIfAbsent(
                  radial.get().metric().squaredLength(lag[0], lag[1], lag[2]),
                  squared -> radial.get().profile().applyAsDouble(Math.sqrt(squared)));
    }
    return (x, y, z) ->
        values[values.length / 2 + (int) Math.rint((x + width * (y + width * z)) / step)];
  }

  private static void check(SpatialFunction function, Places lattice, double step) {
    double slack = SLACK * function.at(0, 0, 0);
    for (int i = 1; i < lattice.size(); i++) {
      double value = lattice.between(function, i, 0);
      if (!(Math.abs(value - lattice.between(function, 0, i)) <= slack)) {
        throw new InputException(
            "at the lag "
                + NumberText.place(lattice.sites(), i)
                + " it is "
                + NumberText.number(value)
                + ", and at the opposite lag "
                + NumberText.number(lattice.between(function, 0, i))
                + "; a covariance is finite and the same at both, so use r or abs(x)");
      }
    }
    if (CholeskyFactor.unpivoted(
            (a, b) -> lattice.between(function, a, b) + (a == b ? slack : 0), lattice.size(), 0)
        .isEmpty()) {
      throw new InputException(
          "this is not a valid covariance in "
              + lattice.dimension()
              + "-D: it is not positive definite on a lattice of step "
              + NumberText.number(step, 3)
              + "; check the formula, or use a covariance from roughcast list");
    }
  }
}
