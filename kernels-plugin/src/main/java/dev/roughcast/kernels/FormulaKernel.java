package dev.roughcast.kernels;

import static dev.roughcast.kernels.FormulaVariables.COUNT;
import static dev.roughcast.kernels.FormulaVariables.DISTANCE;
import static dev.roughcast.kernels.FormulaVariables.LAG;
import static dev.roughcast.kernels.FormulaVariables.S;
import static dev.roughcast.kernels.FormulaVariables.T;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Holder;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.kernel.LocalKernel;
import dev.roughcast.api.kernel.Radial;
import java.util.Optional;

/**
 * A kernel that the user writes out, in the lag t - s and perhaps in the places t and s themselves.
 */
public record FormulaKernel(LagFormula formula, FormulaExtent extent, Optional<Holder> holder)
    implements Kernel {
  private static final Parameter<Formula> FORMULA =
      FormulaVariables.parameter(
          "the value at the lag t - s = (x, y, z) of length r, for the place t = (tx, ty, tz) and"
              + " the noise at s = (sx, sy, sz)");
  private static final Parameter<Double> RADIUS =
      Parameter.number(
              "radius", "the kernel is 0 where r is greater; required if the formula has t or s")
          .above(0)
          .optional();
  private static final Parameter<Double> DURATION =
      Parameter.number(
              "duration",
              "through time, the kernel is 0 at longer lags in time; required wherever radius is")
          .above(0)
          .optional();
  private static final Parameter<Double> CONSTANT =
      Parameter.number(
              "holder-constant",
              "C in |f(s) - f(u)| <= C |s - u|^exponent, for kernelErrorBound; taken on trust")
          .above(0)
          .optional();
  private static final Parameter<Double> EXPONENT =
      Parameter.number("holder-exponent", "that exponent").above(0).atMost(1).orElse(1);

  @Override
  public double value(double[] lag) {
    return extent.excludes(lag) ? 0 : formula.value(lag);
  }

  @Override
  public double[] limits(double[] low, double[] high) {
    return extent.limits(formula.formula(), new double[low.length], low, high);
  }

  @Override
  public double support() {
    return extent.support();
  }

  @Override
  public boolean timed() {
    return extent.axes().timed();
  }

  @Override
  public Optional<Radial> radial() {
    return formula
        .radial()
        .map(
            own ->
                new Radial(
                    r -> r > extent.radius() ? 0 : own.profile().applyAsDouble(r), own.metric()));
  }

  private record Local(Formula formula, FormulaExtent extent, Optional<Holder> holder)
      implements LocalKernel {
    @Override
    public double support() {
      return extent.support();
    }

    @Override
    public boolean timed() {
      return extent.axes().timed();
    }

    @Override
    public double value(double[] place, double[] lag) {
      if (extent.excludes(lag)) {
        return 0;
      }
      double[] variables = new double[COUNT];
      for (int axis = 0; axis < lag.length; axis++) {
        variables[LAG + axis] = lag[axis];
        variables[T + axis] = place[axis];
        variables[S + axis] = place[axis] - lag[axis];
      }
      variables[DISTANCE] = FormulaVariables.distance(lag, extent.axes());
      return formula.value(variables);
    }

    @Override
    public double[] limits(double[] place, double[] low, double[] high) {
      return extent.limits(formula, place, low, high);
    }

    @Override
    public double[] limitsFrom(double[] source, double[] low, double[] high) {
      return extent.limits(formula, source, true, low, high);
    }
  }

  /** Provides {@code formula}. */
  public static final class Factory extends Provider<Kernel> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "formula",
          "any formula of the lag, or of both places for a field that is not stationary",
          FORMULA,
          RADIUS,
          DURATION,
          CONSTANT,
          EXPONENT);
    }

    @Override
    public String details() {
      return
"""
      Examples: "exp(-r) * (x > 0)" spreads each jump towards +x. With radius 0.2,
      "max(0, 0.1 + 0.1 * tx - r)" is a cone that widens across the unit square.
Through time, r is the distance in space, and t is the time of the place less that of the
noise. So the past has t > 0, and "exp(-t) * (r <= 2 * t)" is a causal cone.\
""";
    }

    @Override
    public Kernel create(Arguments arguments) {
      Formula formula = arguments.get(FORMULA);
      Optional<Holder> holder =
          arguments.find(CONSTANT).map(constant -> new Holder(constant, arguments.get(EXPONENT)));
      Axes axes = arguments.context().axes();
      FormulaVariables.requireTime(
          formula, axes, "multiply it by a factor such as exp(-t) * (t >= 0)");
      if (!axes.timed() && arguments.find(DURATION).isPresent()) {
        throw InputException.at(DURATION.name(), "needs a time; remove it, or add the key time");
      }
      if (FormulaVariables.usesPlaces(formula)) {
        double duration = axes.timed() ? arguments.get(DURATION) : 0;
        return new Local(formula, new FormulaExtent(arguments.get(RADIUS), duration, axes), holder);
      }
      return new FormulaKernel(
          new LagFormula(formula, axes),
          new FormulaExtent(
              arguments.find(RADIUS).orElse(Double.POSITIVE_INFINITY),
              arguments.find(DURATION).orElse(Double.POSITIVE_INFINITY),
              axes),
          holder);
    }
  }
}
