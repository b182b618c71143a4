package dev.roughcast.schemes.movingaverage.settings;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import java.util.Optional;
import java.util.stream.IntStream;

/** The key {@code cell}. */
public final class CellKey {
  /** Its declaration. */
  public static final Parameter<double[]> PARAMETER =
      Parameter.numbers(
              "cell",
              "the side of the cells into which the noise is divided, as one number or one "
                  + "per axis; left out, it is chosen from the tolerance")
          .above(0)
          .optional();

  private CellKey() {}

  /** Reads the sides, on three axes. */
  public static Optional<double[]> read(Arguments arguments) {
    int dimension = arguments.context().dimension();
    return arguments
        .find(PARAMETER)
        .map(
            given -> {
              if (given.length != 1 && given.length != dimension) {
                throw InputException.at(
                    PARAMETER.name(),
                    "must be one number, or one per axis (" + dimension + "); got " + given.length);
              }
              return IntStream.range(0, 3)
                  .mapToDouble(
                      axis -> axis < dimension ? given[Math.min(axis, given.length - 1)] : 0)
                  .toArray();
            });
  }

  /**
   * Returns the cells of these sides under a grid, or refuses sides that do not divide its steps.
   */
  public static Refinement refinement(Grid grid, double[] sides) {
    return Refinement.of(grid, sides)
        .orElseThrow(
            () ->
                InputException.at(
                    PARAMETER.name(),
                    "must divide the grid's steps a whole number of times; for other cells use"
                        + " step"));
  }
}
