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
import dev.roughcast.api.kernel.Holder;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.kernel.LocalKernel;
import dev.roughcast.api.kernel.Radial;
import java.util.Optional;

/**
 * A kernel that the user writes out, in the lag t - s and perhaps in the places t and s themselves.
 */
public record FormulaKernel(LagFormula formula, double support, Optional<Holder> holder)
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
    return beyond(lag, support) ? 0 : formula.value(lag);
  }

  @Override
  public double[] limits(double[] low, double[] high) {
    return limits(formula.formula(), support, new double[low.length], low, high);
  }

  private static double[] limits(
      Formula formula, double radius, double[] place, double[] low, double[] high) {
    double[] lows = new double[COUNT];
    double[] highs = new double[COUNT];
    for (int axis = 0; axis < low.length; axis++) {
      lows[DISTANCE] = Math.hypot(lows[DISTANCE], Math.max(0, Math.max(low[axis], -high[axis])));
      highs[DISTANCE] = Math.hypot(highs[DISTANCE], Math.max(-low[axis], high[axis]));
      lows[LAG + axis] = low[axis];
      highs[LAG + axis] = high[axis];
      lows[T + axis] = place[axis];
      highs[T + axis] = place[axis];
      lows[S + axis] = place[axis] - high[axis];
      highs[S + axis] = place[axis] - low[axis];
    }
    if (lows[DISTANCE] > radius) {
      return new double[2];
    }
    boolean cut = highs[DISTANCE] > radius;
    highs[DISTANCE] = Math.min(highs[DISTANCE], radius);
    double[] limits = formula.limits(lows, highs);
    return cut ? new double[] {Math.min(0, limits[0]), Math.max(0, limits[1])} : limits;
  }

  private static boolean beyond(double[] lag, double radius) {
    double squared = 0;
    for (double x : lag) {
      squared += x * x;
    }
    return squared > radius * radius;
  }

  @Override
  public Optional<Radial> radial() {
    return formula
        .radial()
        .map(
            own -> new Radial(r -> r > support ? 0 : own.profile().applyAsDouble(r), own.metric()));
  }

  private record Local(Formula formula, double support, Optional<Holder> holder)
      implements LocalKernel {
    @Override
    public double value(double[] place, double[] lag) {
      if (beyond(lag, support)) {
        return 0;
      }
      double[] variables = new double[COUNT];
      for (int axis = 0; axis < lag.length; axis++) {
        variables[DISTANCE] += lag[axis] * lag[axis];
        variables[LAG + axis] = lag[axis];
        variables[T + axis] = place[axis];
        variables[S + axis] = place[axis] - lag[axis];
      }
      variables[DISTANCE] = Math.sqrt(variables[DISTANCE]);
      return formula.value(variables);
    }

    @Override
    public double[] limits(double[] place, double[] low, double[] high) {
      return FormulaKernel.limits(formula, support, place, low, high);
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
          CONSTANT,
          EXPONENT);
    }

    @Override
    public String details() {
      return """
      Examples: "exp(-r) * (x > 0)" spreads each jump towards +x. With radius 0.2,
      "max(0, 0.1 + 0.1 * tx - r)" is a cone that widens across the unit square.\
      """;
    }

    @Override
    public Kernel create(Arguments arguments) {
      Formula formula = arguments.get(FORMULA);
      Optional<Holder> holder =
          arguments.find(CONSTANT).map(constant -> new Holder(constant, arguments.get(EXPONENT)));
      return FormulaVariables.usesPlaces(formula)
          ? new Local(formula, arguments.get(RADIUS), holder)
          : new FormulaKernel(
              new LagFormula(formula, arguments.context().axes()),
              arguments.find(RADIUS).orElse(Double.POSITIVE_INFINITY),
              holder);
    }
  }
}
