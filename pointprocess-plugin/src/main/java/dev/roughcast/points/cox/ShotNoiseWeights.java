package dev.roughcast.points.cox;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * The law of the weights of shot-noise parents, which may change with their place. As a formula, it
 * is the mean number of children per unit volume of parents where beta is 1: lambda^-(alpha + 1).
 */
record ShotNoiseWeights(Formula alpha, Formula lambda, int dimension) implements Formula {
  static final Parameter<Formula> ALPHA =
      Parameter.formula(
              "alpha",
              "the shape of the distribution of the parents' weights, above -1: a number or a"
                  + " formula of the parent's place; at 0 and below the parents are infinitely"
                  + " many",
              "x",
              "y",
              "z")
          .orElse(1);
  static final Parameter<Formula> LAMBDA =
      Parameter.formula(
          "lambda",
          "the rate of the distribution of the weights, above 0: a number or a formula of the"
              + " parent's place; there are beta / lambda^(alpha+1) points per unit volume",
          "x",
          "y",
          "z");

  static ShotNoiseWeights of(Arguments arguments) {
    return new ShotNoiseWeights(
        arguments.get(ALPHA), arguments.get(LAMBDA), arguments.context().dimension());
  }

  /** Returns the shape of the gamma weight of a typical child's parent. */
  double shape(double[] place) {
    return above(-1, ALPHA, alpha, place) + 1;
  }

  double rate(double[] place) {
    return above(0, LAMBDA, lambda, place);
  }

  private double above(int least, Parameter<Formula> key, Formula formula, double[] place) {
    double value = formula.value(place);
    if (!(value > least && Double.isFinite(value))) {
      throw InputException.at(
          key.name(),
          "must be above "
              + least
              + "; got "
              + NumberText.number(value)
              + (ConstantFormula.varies(formula)
                  ? " at "
                      + NumberText.place(place, dimension)
                      + ". Parents lie outside the window too, so hold it up there with max(...)"
                  : ""));
    }
    return value;
  }

  @Override
  public double value(double... place) {
    return Math.pow(rate(place), -shape(place));
  }

  @Override
  public boolean uses(int variable) {
    return alpha.uses(variable) || lambda.uses(variable);
  }

  /** A power is monotone in each of its two arguments, so its extremes are at the corners. */
  @Override
  public double[] limits(double[] lows, double[] highs) {
    double[] alphas = alpha.limits(lows, highs);
    DoubleSummaryStatistics corners =
        Arrays.stream(lambda.limits(lows, highs))
            .flatMap(
                rate -> Arrays.stream(alphas).map(own -> Math.pow(Math.max(0, rate), -1 - own)))
            .summaryStatistics();
    return new double[] {corners.getMin(), corners.getMax()};
  }
}
