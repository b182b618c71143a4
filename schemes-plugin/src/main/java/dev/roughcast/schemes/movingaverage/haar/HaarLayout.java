package dev.roughcast.schemes.movingaverage.haar;

import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.CellKey;
import dev.roughcast.schemes.movingaverage.step.CellLattice;
import dev.roughcast.schemes.movingaverage.step.CellLayout;
import dev.roughcast.schemes.movingaverage.step.TermSelection;
import dev.roughcast.schemes.movingaverage.step.WeightRule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The finest cells of the cube on which the Haar series is taken. The cube holds the domain and the
 * reach.
 */
record HaarLayout(HaarScheme scheme, MovingAverageProblem problem) implements CellLayout {
  /** Cells that are centred on the nodes may overhang the reach, by up to this many on an axis. */
  private static final int OVERHANG = 3;

  private double length(int axis, double[] reach) {
    return problem.max()[axis] - problem.min()[axis] + 2 * reach[axis];
  }

  @Override
  public Optional<double[]> statedSides(double[] reach) {
    if (anchored()
        && IntStream.range(0, problem.dimension()).anyMatch(axis -> length(axis, reach) == 0)) {
      throw InputException.at("reach", "must be above 0 on an axis of one point");
    }
    return scheme
        .cell()
        .or(() -> scheme.level().map(level -> sidesAt(level.intValue(), reach)))
        .map(
            sides ->
                Arrays.stream(sides)
                    .map(side -> Math.scalb(side, -scheme.extraLevels()))
                    .toArray());
  }

  /** The level n has 2^(n+1) cells on each axis. */
  private double[] sidesAt(int level, double[] reach) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> Math.scalb(length(axis, reach), -1 - level))
        .toArray();
  }

  /** Cell 0 is the cube's first. Unless a level fixes the cube, cells are centred on the nodes. */
  @Override
  public CellLattice lay(double[] sides, double[] reach) {
    double[] origin = new double[3];
    for (int axis = 0; axis < problem.dimension(); axis++) {
      origin[axis] =
          problem.min()[axis]
              - (anchored()
                  ? reach[axis] - sides[axis] / 2
                  : Math.ceil(reach[axis] / sides[axis]) * sides[axis]);
    }
    return new CellLattice(WeightRule.MEAN, sides, origin, reach);
  }

  @Override
  public boolean anchored() {
    return scheme.level().isPresent();
  }

  @Override
  public boolean selectsTerms() {
    return scheme.terms().isPresent();
  }

  @Override
  public Optional<TermSelection> terms(CellLattice cells) {
    return scheme
        .terms()
        .map(count -> new HaarTerms(problem, cells, depth(cells), count.intValue()));
  }

  /** Returns how often the cube is halved to give the cells. */
  private int depth(CellLattice cells) {
    double most =
        IntStream.range(0, problem.dimension())
            .mapToDouble(axis -> length(axis, cells.reach()) / cells.side()[axis] + OVERHANG)
            .max()
            .orElseThrow();
    return scheme
        .level()
        .map(level -> level.intValue() + 1 + scheme.extraLevels())
        .orElse(Math.getExponent(most) + 1);
  }

  @Override
  public Spec pin(List<Double> sides) {
    Spec spec =
        anchored()
            ? Spec.of("haar")
            : Spec.of("haar")
                .with(
                    CellKey.PARAMETER.name(),
                    sides.stream().map(side -> Math.scalb(side, scheme.extraLevels())).toList());
    return scheme.terms().map(count -> spec.with(HaarScheme.TERMS.name(), count)).orElse(spec);
  }
}
