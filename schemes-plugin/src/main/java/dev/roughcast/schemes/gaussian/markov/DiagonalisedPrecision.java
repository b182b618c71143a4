package dev.roughcast.schemes.gaussian.markov;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.precision.Precision;
import dev.roughcast.schemes.gaussian.precision.PrecisionStencil;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * Draws a stencil's field in the basis of its eigenvectors, where the coefficients are independent
 * and each one's variance is 1 over its eigenvalue.
 */
public final class DiagonalisedPrecision implements Proposal {
  /** An eigenvalue below this share of the largest cannot be told from 0 in doubles. */
  private static final double SINGULAR = 1e-15;

  private final PrecisionStencil stencil;
  private final Grid grid;
  private final FourierTransform fourier;
  private final AxisBasis[] bases;

  /** Offers to draw the field that has a precision, or refuses if no transform diagonalises it. */
  public DiagonalisedPrecision(Precision precision, FourierTransform fourier) {
    stencil =
        precision
            .stencil()
            .filter(PrecisionStencil::separable)
            .orElseThrow(
                () ->
                    new InputException(
                        "a transform needs a stencil that is unchanged by reversing each axis and,"
                            + " unless it is periodic, reaches one node; use cholesky"));
    grid = stencil.grid();
    this.fourier = fourier;
    bases = new AxisBasis[grid.dimension()];
    Arrays.setAll(bases, axis -> new AxisBasis(grid.points(axis), stencil.periodic()));
  }

  @Override
  public boolean aimsAtExact() {
    return true;
  }

  @Override
  public double cost() {
    return (double) grid.size() * (2 + 0.35 * Math.log(2.0 * (double) grid.size()) / Math.log(2));
  }

  @Override
  public double error() {
    return 0;
  }

  @Override
  public Plan plan() {
    double[] deviations = eigenvalues();
    double least = Arrays.stream(deviations).min().orElseThrow();
    if (!(least > SINGULAR * Arrays.stream(deviations).max().orElseThrow())) {
      throw new InputException(
          "the precision is not positive definite: its least eigenvalue is "
              + NumberText.number(least, 3)
              + "; raise the stencil's central weight");
    }
    Arrays.setAll(deviations, i -> 1 / Math.sqrt(deviations[i]));
    int centre = 0;
    for (int axis = 2; axis >= 0; axis--) {
      centre = centre * grid.points(axis) + grid.points(axis) / 2;
    }
    Accuracy accuracy =
        GaussianReport.exactAt(grid, centre, centralVariance(deviations), ErrorFigure.NONE)
            .with("method", stencil.periodic() ? "Hartley transform" : "sine transform");
    long lines = 100L * Arrays.stream(bases).mapToLong(AxisBasis::length).sum();
    return new BasicPlan(
        Spec.of("circulant"),
        accuracy,
        new Memory(8 * grid.size(), 8 * grid.size() + lines),
        sampling -> sampler(deviations, sampling.stream("spectrum")));
  }

  /**
   * Each is the sum of the weights times products of cosines; 1 is split off to keep its digits.
   */
  private double[] eigenvalues() {
    double[] eigenvalues = new double[(int) grid.size()];
    for (int o = 0; o < stencil.weights().length; o++) {
      double weight = stencil.weights()[o];
      int[] offset = stencil.offsets().offset(o);
      double[][] drops =
          perAxis(
              (axis, k) -> -2 * Math.pow(Math.sin(bases[axis].angle(k) * offset[axis] / 2), 2), 0);
      int i = 0;
      for (double z : drops[2]) {
        for (double y : drops[1]) {
          double across = y + z + y * z;
          for (double x : drops[0]) {
            eigenvalues[i++] += weight * (x + across + x * across);
          }
        }
      }
    }
    double sum = Arrays.stream(stencil.weights()).sum();
    Arrays.setAll(eigenvalues, i -> eigenvalues[i] + sum);
    return eigenvalues;
  }

  /**
   * Returns the variance at each node: the squares of its entries in the eigenvectors, over their
   * eigenvalues. The eigenvectors are products, so the sum is taken one axis at a time.
   */
  public double[] variances() {
    double[] sums = Arrays.stream(eigenvalues()).map(value -> 1 / value).toArray();
    int stride = 1;
    for (int axis = 0; axis < bases.length; axis++) {
      int points = grid.points(axis);
      double[] next = new double[sums.length];
      for (int node = 0; node < points; node++) {
        double[] squares = new double[points];
        for (int k = 0; k < points; k++) {
          squares[k] = Math.pow(bases[axis].entry(node, k), 2);
        }
        for (int line = 0; line < sums.length / points; line++) {
          int first = line / stride * stride * points + line % stride;
          for (int k = 0; k < points; k++) {
            next[first + node * stride] += squares[k] * sums[first + k * stride];
          }
        }
      }
      sums = next;
      stride *= points;
    }
    return sums;
  }

  private double centralVariance(double[] deviations) {
    double[][] entries = perAxis((axis, k) -> bases[axis].entry(grid.points(axis) / 2, k), 1);
    double variance = 0;
    int i = 0;
    for (double z : entries[2]) {
      for (double y : entries[1]) {
        for (double x : entries[0]) {
          variance += Math.pow(x * y * z * deviations[i++], 2);
        }
      }
    }
    return variance;
  }

  /**
   * Tabulates a function of an axis and an eigenvector; an axis that the grid lacks gets one value.
   */
  private double[][] perAxis(ToDoubleBiFunction<Integer, Integer> value, double absent) {
    double[][] table = {{absent}, {absent}, {absent}};
    for (int axis = 0; axis < bases.length; axis++) {
      table[axis] = new double[grid.points(axis)];
      for (int k = 0; k < table[axis].length; k++) {
        table[axis][k] = value.applyAsDouble(axis, k);
      }
    }
    return table;
  }

  private Sampler sampler(double[] deviations, RandomStream random) {
    List<FourierTransform.Transformer> transformers =
        Arrays.stream(bases).map(basis -> fourier.transformer(basis.length())).toList();
    double[] values = new double[deviations.length];
    return index -> {
      random.seek(index, 0, 0, 0);
      random.gaussians(values, values.length);
      Arrays.setAll(values, i -> values[i] * deviations[i]);
      int stride = 1;
      for (int axis = 0; axis < bases.length; axis++) {
        bases[axis].apply(values, stride, transformers.get(axis));
        stride *= grid.points(axis);
      }
      return layer -> values;
    };
  }
}
