package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.schemes.movingaverage.hybrid.KappaKey;
import dev.roughcast.schemes.movingaverage.levels.Lattices;
import dev.roughcast.schemes.movingaverage.settings.CellKey;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import java.util.Optional;

/** What a scenario states of the scheme. */
record MultilevelKeys(
    Optional<Integer> levels,
    Optional<Integer> smoothing,
    Optional<Integer> kappa,
    Optional<double[]> cell,
    ConvolutionSettings settings) {
  static final String NAME = "multilevel";

  /**
   * With less, a level's cubic interpolation would reach across most of the part that it smooths.
   */
  static final int LEAST_SMOOTHING = 3;

  /** With more, the margins of the levels cost as much as a reach of most kernels would. */
  static final int MOST_SMOOTHING = 48;

  static final Parameter<Long> LEVELS =
      Parameter.integer(
              "levels",
              "the number of sizes of cell, each twice the last, among which the kernel is shared;"
                  + " left out, the number that needs the fewest cells")
          .atLeast(1)
          .atMost(Lattices.MOST_LEVELS)
          .optional();

  static final Parameter<Long> SMOOTHING =
      Parameter.integer(
              "smoothing",
              "the radius, in its own cells, within which a coarse level leaves the kernel's detail"
                  + " to finer ones; left out, it is 8, 6 and 5 in 1-D, 2-D and 3-D, or more if the"
                  + " tolerance needs it")
          .atLeast(LEAST_SMOOTHING)
          .atMost(MOST_SMOOTHING)
          .optional();

  static final Parameter<Long> KAPPA =
      KappaKey.parameter(
          "it needs Gaussian noise; left out, it is 8, 4 and 1, less for a smooth kernel or a"
              + " volatility's field, and more if the tolerance needs it");

  static MultilevelKeys read(Arguments arguments) {
    return new MultilevelKeys(
        arguments.find(LEVELS).map(Long::intValue),
        arguments.find(SMOOTHING).map(Long::intValue),
        KappaKey.read(arguments, KAPPA),
        CellKey.read(arguments),
        ConvolutionSettings.read(arguments));
  }

  /** Returns whether the scenario states anything but the transform. */
  boolean anyStated() {
    return levels.isPresent()
        || smoothing.isPresent()
        || kappa.isPresent()
        || cell.isPresent()
        || settings.reach().stated();
  }

  /** Returns the stated cells under a grid. */
  Optional<Refinement> refinement(Grid grid) {
    return cell.map(sides -> CellKey.refinement(grid, sides));
  }
}
