package dev.roughcast.schemes.movingaverage.riemann;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.schemes.movingaverage.settings.Reach;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.schemes.movingaverage.step.CellProposal;
import dev.roughcast.schemes.movingaverage.step.StepLayout;
import dev.roughcast.schemes.movingaverage.step.WeightRule;
import java.util.Optional;

/**
 * The Riemann sum: the kernel and the volatility are held constant on each of the grid's own cells.
 */
public record RiemannScheme(ConvolutionSettings settings) implements Scheme {

  /**
   * A kernel that changes with the place gains no convolution from the grid's own cells, so this
   * ranks the scheme behind step, which fits its cells to the kernel.
   */
  private static final double LOCAL_COST_FACTOR = 2;

  @Override
  public boolean followsControlDensity() {
    return true;
  }

  @Override
  public Proposal propose(Request request) {
    MovingAverage law = MovingAverageProblem.lawOf(request);
    if (law.noise().gaussian() && law.kernel().local().isEmpty()) {
      return new RiemannProposal(request, settings);
    }
    Grid grid =
        Geometry.of(request.domain())
            .lattice()
            .orElseThrow(() -> new InputException("riemann needs a grid; at sites use step"));
    MovingAverageProblem problem = MovingAverageProblem.of(request, settings.context());
    double[] sides = Refinement.NONE.sides(grid);
    return new CellProposal(
        problem,
        new StepLayout(problem, WeightRule.MIDPOINT, Optional.of(sides), any -> Spec.of("riemann")),
        settings,
        problem.norm().local() ? LOCAL_COST_FACTOR : 1,
        Optional.empty());
  }

  /** Provides {@code riemann}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "riemann",
          "a moving average summed over the grid's own cells; for smooth kernels and "
              + "any noise",
          Reach.DISTANCE,
          Reach.GAMMA,
          TunedFourier.CHOICE);
    }

    @Override
    public String details() {
      return """
      The kernel is evaluated at the middle of each of the grid's cells, and a fast Fourier
      transform sums the noise. This is the scheme step without finer cells. A singular kernel,
      which is infinite at the distance 0, is replaced by a mean in the central cell, and the
      field is then too smooth.
      Sources: Heinrich, Pakkanen and Veraart, equations (3.4) and (3.7); Nguyen and Veraart,
      equation (11).\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new RiemannScheme(ConvolutionSettings.read(arguments));
    }
  }
}
