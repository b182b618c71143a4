package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.Spec;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Cells with a centre, or for the corner rule a corner, at the domain's least coordinates.
 *
 * @param cell their sides, unless those are left to the search
 * @param pinned the scheme that has cells of given sides
 */
public record StepLayout(
    MovingAverageProblem problem,
    WeightRule rule,
    Optional<double[]> cell,
    Function<List<Double>, Spec> pinned)
    implements CellLayout {
  @Override
  public Optional<double[]> statedSides(double[] reach) {
    return cell;
  }

  @Override
  public CellLattice lay(double[] sides, double[] reach) {
    return new CellLattice(
        rule,
        sides,
        IntStream.range(0, 3)
            .mapToDouble(
                axis -> problem.min()[axis] + (rule == WeightRule.CORNER ? sides[axis] / 2 : 0))
            .toArray(),
        reach);
  }

  @Override
  public Spec pin(List<Double> sides) {
    return pinned.apply(sides);
  }
}
