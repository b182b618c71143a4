package dev.roughcast.schemes.model;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.plan.BasicPlan;
import dev.roughcast.numerics.plan.CumulativeSums;
import dev.roughcast.schemes.convolution.LatticeNoise;
import dev.roughcast.schemes.gaussian.GaussianReport;
import java.util.stream.IntStream;

/** The noise of the box from the grid's first node to each node: section 5 of Kroese and Botev. */
public record LevyProcess(RandomMeasure noise) implements Model {
  private static final Parameter<RandomMeasure> NOISE =
      Parameter.component("noise", "the random measure", RandomMeasure.KIND).orElse("gaussian");

  @Override
  public Plan plan(Domain domain) {
    if (!(domain instanceof Grid grid)) {
      throw new InputException("levy-process needs a grid");
    }
    CumulativeSums sums = new CumulativeSums(grid);
    Grid cells = sums.cells();
    LatticeNoise.check(noise, cells);
    int last = (int) grid.size() - 1;
    double volume =
        IntStream.range(0, grid.dimension())
            .mapToDouble(axis -> (grid.points(axis) - 1) * grid.spacing(axis))
            .reduce(1, (a, b) -> a * b);
    Accuracy accuracy =
        noise.cumulant(2).isPresent()
            ? GaussianReport.exactAt(grid, last, volume * noise.cumulant(2).getAsDouble(), 0)
            : Accuracy.of(true);
    return new BasicPlan(
            Spec.of("increments"),
            noise.report(accuracy),
            new Memory(0, 16 * grid.size()),
            sampling -> {
              LatticeNoise lattice = new LatticeNoise(noise, sampling, "noise", cells);
              double[] increments = new double[(int) cells.size()];
              double[] values = new double[last + 1];
              return index -> {
                lattice.fill(index, increments);
                sums.fill(increments, 1, values);
                return layer -> values;
              };
            })
        .withSign(noise.nonNegative());
  }

  /** Provides {@code levy-process}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "levy-process",
          "a path or sheet with independent increments of any noise, 0 at the first node",
          NOISE);
    }

    @Override
    public Model create(Arguments arguments) {
      return new LevyProcess(arguments.get(NOISE));
    }
  }
}
