package dev.roughcast.kernels.covariance;

import static dev.roughcast.kernels.FormulaVariables.COUNT;
import static dev.roughcast.kernels.FormulaVariables.DISTANCE;
import static dev.roughcast.kernels.FormulaVariables.LAG;
import static dev.roughcast.kernels.FormulaVariables.S;
import static dev.roughcast.kernels.FormulaVariables.T;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.kernels.FormulaVariables;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.NumberText;

/**
 * A user's covariance of both places.
 *
 * @param formula of r, the lag t - s, the place t and the place s, in that order
 */
record LocalFormula(Formula formula, Axes axes) implements LocalCovariance {

  @Override
  public Pairs among(Sites sites, Metric anisotropy) {
    Places places = Places.of(sites);
    double[] lag = new double[3];
    double[] variables = new double[COUNT];
    boolean stretched = !anisotropy.equals(Metric.EUCLIDEAN);
    return (a, b) -> {
      for (int axis = 0; axis < 3; axis++) {
        variables[T + axis] = places.axis(axis)[a];
        variables[S + axis] = places.axis(axis)[b];
        lag[axis] = variables[T + axis] - variables[S + axis];
      }
      variables[DISTANCE] =
          axes.timed()
              ? FormulaVariables.distance(lag, axes)
              : Math.sqrt(anisotropy.squaredLength(lag[0], lag[1], lag[2]));
      System.arraycopy(stretched ? anisotropy.map(lag) : lag, 0, variables, LAG, 3);
      double value = formula.value(variables);
      if (!Double.isFinite(value)) {
        throw new InputException(
            String.format(
                "the covariance's formula gives %s for the places %s and %s; it must be finite for"
                    + " every pair",
                NumberText.number(value), NumberText.place(sites, a), NumberText.place(sites, b)));
      }
      return value;
    };
  }

  @Override
  public boolean timed() {
    return axes.timed();
  }
}
