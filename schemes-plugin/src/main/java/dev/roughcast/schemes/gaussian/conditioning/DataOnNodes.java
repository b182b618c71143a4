package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.support.plan.BasicPlan;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Data on a sphere that all lie on the nodes of a grid. A draw on the grid then gives their values
 * too, so the grid's exact scheme serves.
 *
 * @param nodes the node of each datum
 */
record DataOnNodes(Grid grid, int[] nodes) {
  /**
   * Returns nothing unless the covariance is on a sphere, and every datum is a node of the domain.
   */
  static Optional<DataOnNodes> of(Covariance covariance, Domain domain, Places data) {
    if (!(covariance instanceof SphereCovariance spherical) || domain.grid().isEmpty()) {
      return Optional.empty();
    }
    Grid grid = domain.grid().get();
    int[] nodes =
        IntStream.range(0, data.size()).map(i -> Pixels.nearest(grid, data.place(i))).toArray();
    Places both = data.followedBy(Places.of(grid, nodes)).canonical(spherical.axes().sphere());
    return IntStream.range(0, nodes.length).allMatch(i -> both.coincide(i, nodes.length + i))
        ? Optional.of(new DataOnNodes(grid, nodes))
        : Optional.empty();
  }

  /** Returns an offer at the nodes and then the data, from one at the nodes. */
  Proposal withData(Proposal onGrid) {
    return new GaussianOffer() {
      @Override
      public double cost() {
        return onGrid.cost();
      }

      @Override
      public double error() {
        return onGrid.error();
      }

      @Override
      public boolean mayReach(double limit) {
        return GaussianOffer.mayReach(onGrid, limit);
      }

      @Override
      public Optional<CovarianceGap> gap() {
        return GaussianOffer.gap(onGrid)
            .map(gap -> (rows, columns) -> gap.between(atNodes(rows), atNodes(columns)));
      }

      @Override
      public Optional<String> caveat() {
        return onGrid.caveat();
      }

      @Override
      public boolean aimsAtExact() {
        return onGrid.aimsAtExact();
      }

      /** Data belong to one grid, so no other window has this plan. */
      @Override
      public Optional<Function<Grid, Plan>> windows() {
        return Optional.empty();
      }

      @Override
      public Plan plan() {
        return withData(onGrid.plan());
      }
    };
  }

  private int[] sources() {
    return IntStream.concat(IntStream.range(0, (int) grid.size()), Arrays.stream(nodes)).toArray();
  }

  private List<WeightedSum> atNodes(List<WeightedSum> sums) {
    int[] sources = sources();
    return sums.stream().map(sum -> sum.renumbered(sources)).toList();
  }

  private Plan withData(Plan plan) {
    int[] sources = sources();
    return new BasicPlan(
            plan.scheme(),
            plan.accuracy(),
            plan.memory().plus(new Memory(4L * sources.length, 8L * sources.length)),
            sampling -> {
              Sampler sampler = plan.sampler(sampling);
              double[] values = new double[sources.length];
              return index -> {
                double[] drawn = sampler.draw(index).field();
                Arrays.setAll(values, i -> drawn[sources[i]]);
                return layer -> values;
              };
            })
        .withMarginal(plan.gaussianMarginal());
  }
}
