package dev.roughcast.schemes.movingaverage.hybrid;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import java.util.Optional;

/** The key {@code kappa}, the half-width of a near field. */
public final class KappaKey {
  private KappaKey() {}

  /** Returns its declaration, given the clause that says what happens without it. */
  public static Parameter<Long> parameter(String otherwise) {
    return Parameter.integer(
            "kappa",
            "the number of cells on each side of the kernel's centre that are integrated exactly,"
                + " up to 100, 8 and 3 in 1-D, 2-D and 3-D; "
                + otherwise)
        .atLeast(0)
        .optional();
  }

  /** Reads it, or refuses one that is too large for the dimension. */
  public static Optional<Integer> read(Arguments arguments, Parameter<Long> parameter) {
    int dimension = arguments.context().dimension();
    long stated = arguments.find(parameter).orElse(0L);
    if (stated > HybridRule.largestKappa(dimension)) {
      throw InputException.at(
          parameter.name(),
          String.format(
              "must be at most %s in %s-D; got %s",
              HybridRule.largestKappa(dimension), dimension, stated));
    }
    return arguments.find(parameter).map(Long::intValue);
  }
}
