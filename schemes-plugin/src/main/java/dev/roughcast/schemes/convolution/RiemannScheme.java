package dev.roughcast.schemes.convolution;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.stencil.KernelCells;
import dev.roughcast.schemes.stencil.RiemannRule;
import java.util.List;
import java.util.Optional;

/** The Riemann sum: the kernel and the volatility are held constant on each cell. */
public final class RiemannScheme implements Scheme {
  /** Above this error in the variance between neighbours, the roughness is visibly wrong. */
  private static final double ROUGHNESS_LIMIT = 0.05;

  private final StencilSettings settings;

  private RiemannScheme(StencilSettings settings) {
    this.settings = settings;
  }

  @Override
  public Proposal propose(Request request) {
    KernelCells cells = StencilSettings.cells(request);
    return new StencilProposal(request, cells, List.of(new RiemannRule(cells)), settings) {
      @Override
      public Optional<String> caveat() {
        return !cells.bounded() || incrementError().orElse(0) > ROUGHNESS_LIMIT
            ? Optional.of(
                "A Riemann sum misses this kernel's roughness at the grid's spacing; hybrid keeps"
                    + " it.")
            : Optional.empty();
      }
    };
  }

  /** Provides {@code riemann}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "riemann",
          "the kernel at each cell's midpoint, by FFT; for smooth kernels and any noise",
          Reach.DISTANCE,
          Reach.GAMMA,
          TunedFourier.CHOICE);
    }

    @Override
    public String details() {
      return """
      A singular kernel is taken, in the central cell, where its power equals its mean over
      that cell; the field is then too smooth. Source: Heinrich, Pakkanen and Veraart,
      equations (3.4) and (3.7).\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new RiemannScheme(StencilSettings.read(arguments));
    }
  }
}
