package dev.roughcast.schemes.movingaverage.riemann;

import dev.roughcast.api.scheme.Request;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.schemes.movingaverage.stencilsearch.StencilProposal;
import java.util.List;
import java.util.Optional;

/** The Riemann sum of Gaussian noise, whose reach is chosen by its exact covariance. */
final class RiemannProposal extends StencilProposal {
  /** Above this error in the variance between neighbours, the roughness is visibly wrong. */
  private static final double ROUGHNESS_LIMIT = 0.05;

  RiemannProposal(Request request, ConvolutionSettings settings) {
    super(request, settings, CellChoice.OWN_CELLS, cells -> List.of(new RiemannRule(cells)));
  }

  @Override
  protected Optional<String> flaw() {
    return singular() || incrementError().orElse(0) > ROUGHNESS_LIMIT
        ? Optional.of(
            "A Riemann sum misses this kernel's roughness at the grid's spacing; hybrid keeps it.")
        : Optional.empty();
  }
}
