package dev.roughcast.models.levy;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.geometry.CumulativeSums;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.schemes.movingaverage.convolution.LatticeNoise;
import dev.roughcast.schemes.movingaverage.modulation.CellMeasure;
import dev.roughcast.schemes.movingaverage.modulation.CellTable;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.support.plan.BasicPlan;
import java.util.Optional;

/** The noise of the box from the grid's first node to each node: section 5 of Kroese and Botev. */
public record LevyProcess(RandomMeasure noise, Optional<Double> tolerance) implements Model {
  private static final Parameter<RandomMeasure> NOISE =
      Parameter.component(
              "noise",
              "the noise that is summed, which is independent from one region to another",
              RandomMeasure.KIND)
          .orElse("gaussian");

  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              "the largest error allowed where the noise leaves out small jumps or has a "
                  + "control-density; left out, the plan warns if the covariance's error "
                  + "(maxCovarianceError) is above 0.01, or the noise's own (noiseError) is above"
                  + " 0.05")
          .above(0)
          .below(1)
          .optional();

  @Override
  public Plan plan(Domain domain) {
    Grid grid =
        Geometry.of(domain)
            .lattice()
            .orElseThrow(() -> new InputException("levy-process needs a grid"));
    CumulativeSums sums = new CumulativeSums(grid);
    Grid cells = sums.cells();
    Modulation modulation = new Modulation(noise);
    HeldFactors held = HeldFactors.on(modulation, false, cells);
    CellMeasure measure = CellMeasure.on(held, new CellTable(cells));
    int last = (int) grid.size() - 1;
    return new BasicPlan(
            Spec.of("increments"),
            new IncrementsReport(noise, tolerance).of(grid, cells, modulation, measure),
            new Memory(0, 16 * grid.size()),
            sampling -> {
              LatticeNoise lattice = new LatticeNoise(measure, sampling, "noise", cells);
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
          "the running sum of any noise from the grid's first node: a path or sheet "
              + "with independent increments",
          NOISE,
          TOLERANCE);
    }

    @Override
    public Model create(Arguments arguments) {
      return new LevyProcess(arguments.get(NOISE), arguments.find(TOLERANCE));
    }
  }
}
