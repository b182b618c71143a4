package dev.roughcast.points.intensity;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.support.table.RasterKeys;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The three keys that state a rate: a formula, and a raster or a field whose value the formula may
 * use.
 *
 * @param most the greatest value allowed: 1 for a chance, and otherwise infinite
 */
public record RateKeys(
    Parameter<Formula> formula, Parameter<Arguments> raster, Parameter<Model> field, double most) {
  /** Declares a key, and two more that start with a stem and end in -raster and -field. */
  public static RateKeys of(String name, String stem, String meaning) {
    String use =
        ", which " + name + " may use as value; without " + name + ", it is taken as it stands";
    return new RateKeys(
        Parameter.formula(name, meaning + ": a number or a formula", "x", "y", "z", "value")
            .optional(),
        Parameter.group(
                stem + "-raster", "a raster that covers the window" + use, RasterKeys.parameters())
            .optional(),
        Parameter.component(stem + "-field", "a random field" + use, Model.KIND).optional(),
        Double.POSITIVE_INFINITY);
  }

  /** Returns these keys for a chance. */
  public RateKeys ofChance() {
    return new RateKeys(formula, raster, field, 1);
  }

  /** Returns the formula's key, some others, and the two keys that are less often used. */
  public Parameter<?>[] and(Parameter<?>... others) {
    return Stream.of(Stream.of(formula), Stream.of(others), Stream.of(raster, field))
        .flatMap(keys -> keys)
        .toArray(Parameter<?>[]::new);
  }

  /** Reads a rate that must be stated. */
  public Rate get(Arguments arguments) {
    return find(arguments)
        .orElseThrow(
            () ->
                InputException.at(
                    formula.name(),
                    "is missing; add it, or " + raster.name() + " or " + field.name()));
  }

  /** Reads the rate, or returns 1 everywhere if none of its keys is stated. */
  public Rate orOne(Arguments arguments) {
    return find(arguments)
        .orElse(
            new Rate(
                formula.name(), new ConstantFormula(1), Optional.empty(), Optional.empty(), most));
  }

  /** Reads the rate, if any of its keys is stated. */
  public Optional<Rate> find(Arguments arguments) {
    Optional<Formula> stated = arguments.find(formula);
    Optional<Model> model = arguments.find(field);
    boolean mapped = arguments.find(raster).isPresent();
    if (mapped && model.isPresent()) {
      throw InputException.at(
          raster.name(),
          "cannot be combined with "
              + field.name()
              + "; name the raster under covariates, and use that name in "
              + formula.name());
    }
    boolean valued = mapped || model.isPresent();
    if (stated.isPresent() && stated.get().uses(Rate.VALUE) != valued) {
      throw InputException.at(
          formula.name(),
          valued
              ? "does not use value, so "
                  + (mapped ? raster : field).name()
                  + " would do nothing; use value in it, or remove one of the two"
              : "uses value, which needs " + raster.name() + " or " + field.name() + "; add one");
    }
    if (!valued && stated.isEmpty()) {
      return Optional.empty();
    }
    Formula link = stated.orElse(RasterLink.IDENTITY);
    Optional<RasterLink> pixels =
        arguments
            .find(raster)
            .map(
                keys ->
                    InputException.within(
                        raster.name(), () -> RasterLink.read(raster.name(), link, keys)));
    Rate rate =
        new Rate(
            mapped && stated.isEmpty() ? raster.name() : formula.name(),
            pixels.isPresent() ? pixels.get() : link,
            pixels,
            model,
            most);
    if (rate.isConstant() && !rate.allows(rate.constant())) {
      throw InputException.at(
          formula.name(),
          (most == 1 ? "is a chance, so it must be from 0 to 1" : "must be finite and at least 0")
              + "; got "
              + NumberText.number(rate.constant()));
    }
    return Optional.of(rate);
  }
}
