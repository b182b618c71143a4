package dev.roughcast.schemes.movingaverage.settings;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.support.text.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The keys that cut a kernel off: {@code reach}, or the paper's {@code gamma}, or neither. */
public record Reach(Optional<double[]> distance, Optional<Double> gamma) {
  /** The key {@code reach}. */
  public static final Parameter<double[]> DISTANCE =
      Parameter.numbers(
              "reach",
              "the distance at which the kernel is cut off, in the units of the "
                  + "coordinates, as one number or one per axis; left out, it is chosen from the "
                  + "tolerance")
          .atLeast(0)
          .optional();

  /** The key {@code gamma}. */
  public static final Parameter<Double> GAMMA =
      Parameter.number(
              "gamma",
              "another way to give the reach, on a grid of spacing 1/n: the kernel is cut "
                  + "off after floor(n^(1+gamma)) cells")
          .atLeast(0)
          .optional();

  /** Guards floor() against a quotient such as 1.5 / 0.05 falling just short of 30. */
  private static final double SLACK = 1 + 1e-10;

  /** Reads the keys. */
  public static Reach read(Arguments arguments) {
    Reach reach = new Reach(arguments.find(DISTANCE), arguments.find(GAMMA));
    if (reach.distance.isPresent() && reach.gamma.isPresent()) {
      throw InputException.at("gamma", "and reach both set the cut-off; keep one");
    }
    int given = reach.distance.map(numbers -> numbers.length).orElse(1);
    int dimension = arguments.context().dimension();
    if (given != 1 && given != dimension) {
      throw InputException.at(
          "reach", "must be one number, or one per axis (" + dimension + "); got " + given);
    }
    return reach;
  }

  /** Returns the stated reach in model units, on three axes. */
  public Optional<double[]> lengths(Domain domain) {
    if (gamma.isPresent()) {
      Grid grid =
          Geometry.of(domain)
              .lattice()
              .orElseThrow(() -> InputException.at("gamma", "needs a grid; give the reach"));
      return cells(grid)
          .map(
              cells ->
                  IntStream.range(0, 3)
                      .mapToDouble(axis -> cells[axis] * grid.spacing(axis))
                      .toArray());
    }

    return distance.map(
        given ->
            IntStream.range(0, 3)
                .mapToDouble(
                    axis -> axis < domain.dimension() ? given[Math.min(axis, given.length - 1)] : 0)
                .toArray());
  }

  /** Returns the stated reach in cells, on three axes. */
  public Optional<int[]> cells(Grid grid) {
    if (distance.isEmpty() && gamma.isEmpty()) {
      return Optional.empty();
    }
    int[] cells = new int[3];
    for (int axis = 0; axis < grid.dimension(); axis++) {
      double n = 1 / grid.spacing(axis);
      double count =
          distance.isPresent()
              ? distance.get()[Math.min(axis, distance.get().length - 1)] * n
              : Math.pow(n, 1 + gamma.orElseThrow());
      if (!(count < 1e9)) {
        throw InputException.at(
                distance.isPresent() ? "reach" : "gamma",
                "gives " + NumberText.number(count, 3) + " cells, too many for memory; lower it")
            .because(InputException.Reason.MEMORY);
      }
      cells[axis] = (int) (count * SLACK);
    }
    return Optional.of(cells);
  }

  /** Returns a scheme with its reach filled in, unless the scenario states it. */
  public Spec pin(Spec scheme, Grid grid, int[] cells) {
    return cells(grid).isPresent() ? scheme : scheme.with("reach", inModelUnits(grid, cells));
  }

  /** Returns a reach in cells as a scenario writes it, without the last digits of rounding. */
  public static List<Double> inModelUnits(Grid grid, int[] cells) {
    return IntStream.range(0, grid.dimension())
        .mapToObj(axis -> new BigDecimal(cells[axis] * grid.spacing(axis)))
        .map(length -> length.round(new MathContext(14)).doubleValue())
        .toList();
  }

  /** Returns whether the scenario gives either key. */
  public boolean stated() {
    return distance.isPresent() || gamma.isPresent();
  }
}
