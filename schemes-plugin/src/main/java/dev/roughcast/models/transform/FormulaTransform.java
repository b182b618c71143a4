package dev.roughcast.models.transform;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A formula of a field's value and of the place. */
public final class FormulaTransform extends Pointwise {
  private static final Parameter<Formula> FORMULA =
      Parameter.formula(
          "formula",
          "the new value as a formula of the old one and of the place, such as \"max(0,"
              + " value)^2\"",
          "x",
          "y",
          "z",
          "t",
          "value");

  /** The position of the old value, after the coordinates. */
  private static final int VALUE = 4;

  /** The sign is tried on values from 1e-10 to 1e10, each about 1% above the last. */
  private static final int DECADES = 10;

  private static final double TRIALS_PER_DECADE = 200;
  private static final int TRIALS = (int) (2 * DECADES * TRIALS_PER_DECADE);

  private final Formula formula;
  private final boolean timed;

  private FormulaTransform(Arguments arguments) {
    super(arguments);
    formula = arguments.get(FORMULA);
    timed = arguments.context().axes().timed();
  }

  @Override
  void apply(double[] latent, Domain domain, double[] values) {
    applyAt(0, latent, domain, values);
  }

  private boolean placed() {
    return IntStream.range(0, VALUE).anyMatch(formula::uses);
  }

  @Override
  void applyAt(double time, double[] latent, Domain domain, double[] values) {
    boolean placed = placed();
    double[] variables = new double[VALUE + 1];
    for (int i = 0; i < values.length; i++) {
      if (placed) {
        domain.locate(i, variables);
        variables[domain.dimension()] = time;
      }
      variables[VALUE] = latent[i];
      values[i] = formula.value(variables);
      if (!Double.isFinite(values[i]) && Double.isFinite(latent[i])) {
        throw InputException.at(
            "model",
            "has a transform whose formula gives "
                + NumberText.number(values[i])
                + " for the value "
                + NumberText.number(latent[i])
                + " at "
                + NumberText.place(domain, i)
                + "; make it finite for every value, as with max(0, value)");
      }
    }
  }

  @Override
  Optional<DoubleUnaryOperator> change() {
    return placed() ? Optional.empty() : Optional.of(value -> formula.value(0, 0, 0, 0, value));
  }

  @Override
  OptionalDouble variance(double mean, double variance) {
    return OptionalDouble.empty();
  }

  /** Tries values of every size, at a spread of places. */
  @Override
  boolean nonNegative(Domain domain, boolean latentNonNegative) {
    if (timed && formula.uses(domain.dimension())) {
      return false; // it has a time that the domain lacks
    }
    double[] variables = new double[VALUE + 1];
    for (int trial = latentNonNegative ? 0 : -TRIALS; trial <= TRIALS; trial++) {
      domain.locate(
          (int) (Kronecker.fraction(Math.abs(trial)) * (double) domain.size()), variables);
      variables[VALUE] =
          Math.signum(trial) * Math.pow(10, Math.abs(trial) / TRIALS_PER_DECADE - DECADES);
      if (formula.value(variables) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Provides {@code transform}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND, "transform", "a formula of another field's value and of the place", FIELD, FORMULA);
    }

    @Override
    public Model create(Arguments arguments) {
      return new FormulaTransform(arguments);
    }
  }
}
