package dev.roughcast.models.modulated;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.LongStream;

/** A volatility that is the same in every sample, and is refused wherever it is negative. */
record FixedSigma(Formula formula, int dimension) implements Formula {
  /** Returns a volatility as a function of the place, if it is one. */
  static Optional<FixedSigma> of(VolatilityField volatility, int dimension) {
    OptionalDouble constant = volatility.constant();
    Optional<Formula> fixed =
        constant.isPresent()
            ? Optional.of(new ConstantFormula(constant.getAsDouble()))
            : volatility.fixed();
    return fixed.map(formula -> new FixedSigma(formula, dimension));
  }

  @Override
  public double value(double... place) {
    double value = formula.value(place);
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw InputException.at(
          ModulatedField.VOLATILITY.name(),
          "gives "
              + NumberText.number(value)
              + " at "
              + NumberText.place(place, dimension)
              + ", but it must be finite and at least 0; bound it, as with max(0, ...)");
    }
    return value;
  }

  @Override
  public boolean uses(int axis) {
    return formula.uses(axis);
  }

  @Override
  public double[] limits(double[] lows, double[] highs) {
    return formula.limits(lows, highs);
  }

  /** Returns sigma at each place of a space with up to two axes, at one time. */
  double[] on(Domain space, double time) {
    double[] values = new double[(int) space.size()];
    double[] place = new double[3];
    for (int i = 0; i < values.length; i++) {
      space.locate(i, place);
      place[space.dimension()] = time;
      values[i] = value(place);
    }
    return values;
  }

  /** Returns sigma at each place. */
  double[] on(Domain domain) {
    Geometry geometry = Geometry.of(domain);
    return LongStream.range(0, domain.size()).mapToDouble(i -> value(geometry.place(i))).toArray();
  }
}
