package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.stencil.RiemannRule;
import java.util.List;
import java.util.Optional;

/** What the schemes that use a stencil have in common. */
public record StencilSettings(Reach reach, FourierTransform fourier, Context context) {
  /** Above this error in the variance between neighbours, the roughness is visibly wrong. */
  private static final double ROUGHNESS_LIMIT = 0.05;

  /** Reads a scheme's reach and transform. */
  public static StencilSettings read(Arguments arguments) {
    return new StencilSettings(
        Reach.read(arguments), arguments.get(TunedFourier.CHOICE), arguments.context());
  }

  /** Returns the law of a request, or refuses it. */
  public static MovingAverage law(Request request) {
    return request
        .movingAverage()
        .orElseThrow(
            () -> new InputException("this scheme simulates only moving averages; use auto"));
  }

  /** Returns the grid of a request that a stencil can serve, or refuses it. */
  public static Grid grid(Request request) {
    Kernel kernel = law(request).kernel();
    if (kernel.local().isPresent()) {
      throw new InputException(
          "this scheme needs a kernel that does not change with the place; use step");
    }
    return Geometry.of(request.domain())
        .lattice()
        .orElseThrow(() -> new InputException("this scheme needs a grid"));
  }

  /** Offers the Riemann sum of Gaussian noise, whose reach is chosen by its exact covariance. */
  public Proposal gaussianRiemann(Request request) {
    return new StencilProposal(
        request,
        this,
        new StencilProposal.CellChoice(Optional.empty(), false, false),
        cells -> List.of(new RiemannRule(cells))) {
      @Override
      Optional<String> flaw() {
        return ErrorBudget.of(request, law(request), context).norm().singular()
                || incrementError().orElse(0) > ROUGHNESS_LIMIT
            ? Optional.of(
                "A Riemann sum misses this kernel's roughness at the grid's spacing; hybrid keeps"
                    + " it.")
            : Optional.empty();
      }
    };
  }
}
