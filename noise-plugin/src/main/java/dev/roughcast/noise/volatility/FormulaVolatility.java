package dev.roughcast.noise.volatility;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.stream.IntStream;

/** Sigma as a formula of the place. */
public record FormulaVolatility(Formula formula, boolean addressable) implements VolatilityField {
  private static final Parameter<Formula> FORMULA =
      Parameter.formula("formula", "sigma at a place; finite and at least 0", "x", "y", "z");

  @Override
  public VolatilityPlan plan(Grid cells) {
    double[] sigma = on(cells);
    return addressable && IntStream.range(0, 3).anyMatch(formula::uses)
        ? new AddressableVolatilityPlan(cells, this::on, Optional.empty())
        : FixedVolatilityPlan.of(sigma);
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return Optional.empty();
  }

  @Override
  public Optional<Formula> fixed() {
    return Optional.of(formula);
  }

  private double[] on(Domain cells) {
    double[] sigma = new double[Math.toIntExact(cells.size())];
    double[] place = new double[3];
    for (int i = 0; i < sigma.length; i++) {
      cells.locate(i, place);
      sigma[i] = formula.value(place);
      if (!(sigma[i] >= 0 && sigma[i] < Double.POSITIVE_INFINITY)) {
        throw InputException.at(
            FORMULA.name(),
            String.format(
                "gives %s at %s, but sigma must be finite and at least 0 as far as the kernel"
                    + " reaches beyond the grid; bound it, as with max(0, ...) or abs(...)",
                NumberText.number(sigma[i]), NumberText.place(cells, i)));
      }
    }
    return sigma;
  }

  /** Provides {@code formula}. */
  public static final class Factory extends Provider<VolatilityField> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "formula", "the volatility sigma as a formula of x, y and z", FORMULA);
    }

    @Override
    public String details() {
      return """
      Example: {type: formula, formula: "1 + 0.5 * sin(4 * x)"}. The formula is also
      used outside the grid, as far as the kernel reaches.\
      """;
    }

    @Override
    public VolatilityField create(Arguments arguments) {
      return new FormulaVolatility(arguments.get(FORMULA), arguments.context().addressable());
    }
  }
}
