package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.CellKey;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.schemes.movingaverage.settings.Reach;
import java.util.Optional;

/** The step function scheme: section 3.2 of Karcher, Scheffler and Spodarev. */
public record StepScheme(WeightRule rule, Optional<double[]> cell, ConvolutionSettings settings)
    implements Scheme {

  private static final Parameter<String> POINT =
      Parameter.choice(
              "point",
              "where on each cell the kernel is evaluated: at the middle of cells that are "
                  + "centred on the nodes, or at the lower corner of cells that meet at the nodes",
              "midpoint",
              "corner")
          .orElse("midpoint");

  /** Just above 1, so that riemann comes first wherever the grid's own cells are enough. */
  public static final double COST_FACTOR = 1.1;

  @Override
  public boolean followsControlDensity() {
    return true;
  }

  @Override
  public Proposal propose(Request request) {
    MovingAverageProblem problem = MovingAverageProblem.of(request, settings.context());
    boolean hybridIsBetter =
        problem.gaussian() && !problem.norm().local() && problem.lattice().isPresent();
    return new CellProposal(
        problem,
        new StepLayout(
            problem, rule, cell, sides -> Spec.of("step").with(CellKey.PARAMETER.name(), sides)),
        settings,
        COST_FACTOR,
        hybridIsBetter
            ? Optional.of("With Gaussian noise, hybrid needs no finer cells.")
            : Optional.empty());
  }

  /** Provides {@code step}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "step",
          "a moving average of any kernel and noise, summed over equal cells as fine as"
              + " the tolerance needs",
          POINT,
          CellKey.PARAMETER,
          Reach.DISTANCE,
          Reach.GAMMA,
          TunedFourier.CHOICE);
    }

    @Override
    public String details() {
      return """
      The noise is divided into equal cells, and the kernel is held constant on each. If the
      kernel is the same everywhere and the cells divide the grid's steps, one fast Fourier
      transform (FFT) gives the whole field. Otherwise, and at scattered sites, each place keeps
      weights of its own, which takes more time and memory.
      Source: Karcher, Scheffler and Spodarev, section 3.2. For their A and n, set reach to A,
      cell to A/n and point to corner.\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new StepScheme(
          arguments.get(POINT).equals("corner") ? WeightRule.CORNER : WeightRule.MIDPOINT,
          CellKey.read(arguments),
          ConvolutionSettings.read(arguments));
    }
  }
}
