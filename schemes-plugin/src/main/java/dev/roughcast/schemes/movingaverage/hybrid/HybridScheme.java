package dev.roughcast.schemes.movingaverage.hybrid;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.CellKey;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.schemes.movingaverage.settings.Reach;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.schemes.movingaverage.stencil.StencilRule;
import dev.roughcast.schemes.movingaverage.stencilsearch.StencilProposal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The hybrid scheme of Heinrich, Pakkanen and Veraart, in one to three dimensions. */
public final class HybridScheme implements Scheme {
  private static final Parameter<Long> KAPPA =
      KappaKey.parameter("left out, it is 2 (1 in 3-D), or more if the tolerance needs it");
  private static final Parameter<String> WEIGHTS =
      Parameter.choice(
              "weights",
              "how the kernel is fitted in each cell; left out, it is projected, or exact "
                  + "if the tolerance needs it",
              Arrays.stream(HybridWeights.values()).map(HybridWeights::word).toArray(String[]::new))
          .optional();

  private final Optional<Integer> kappa;
  private final Optional<HybridWeights> weights;
  private final Optional<double[]> cell;
  private final ConvolutionSettings settings;

  private HybridScheme(Arguments arguments) {
    kappa = KappaKey.read(arguments, KAPPA);
    weights =
        arguments.find(WEIGHTS).map(word -> HybridWeights.valueOf(word.toUpperCase(Locale.ROOT)));
    settings = ConvolutionSettings.read(arguments);
    cell = CellKey.read(arguments);
  }

  @Override
  public boolean followsControlDensity() {
    return true;
  }

  @Override
  public Proposal propose(Request request) {
    Grid grid = StencilProposal.gridOf(request);
    if (!MovingAverageProblem.lawOf(request).noise().gaussian()) {
      throw new InputException("hybrid needs Gaussian noise with mean 0; use step");
    }
    Optional<Refinement> stated = cell.map(sides -> CellKey.refinement(grid, sides));
    return new StencilProposal(
        request,
        settings,
        new StencilProposal.CellChoice(stated, true, kappa.isPresent() || weights.isPresent()),
        this::rules);
  }

  /**
   * Returns the rules to try in turn: projected weights, then exact ones, then ever wider near
   * fields. What the scenario states is kept in all of them.
   */
  private List<StencilRule> rules(KernelCells cells) {
    List<Integer> ladder =
        switch (cells.grid().dimension()) {
          case 1 -> List.of(2, 2, 8, 32);
          case 2 -> List.of(2, 2, 4, 8);
          default -> List.of(1, 1, 2, 3);
        };
    Map<String, StencilRule> rules = new LinkedHashMap<>();
    for (int rung : ladder) {
      HybridWeights usual = rules.isEmpty() ? HybridWeights.PROJECTED : HybridWeights.EXACT;
      StencilRule rule = new HybridRule(cells, kappa.orElse(rung), weights.orElse(usual));
      rules.putIfAbsent(rule.scheme().toString(), rule);
    }
    return List.copyOf(rules.values());
  }

  /** Provides {@code hybrid}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "hybrid",
          "a moving average of Gaussian noise on a grid that keeps the roughness of a "
              + "sharply peaked kernel",
          KAPPA,
          WEIGHTS,
          CellKey.PARAMETER,
          Reach.DISTANCE,
          Reach.GAMMA,
          TunedFourier.CHOICE);
    }

    @Override
    public String details() {
      return """
      A rough field has a kernel that behaves like a power r^alpha of the distance r near 0, and
      may be infinite there. This scheme integrates that power exactly in the cells near 0, and
      sums the far cells by a fast Fourier transform. The key weights says what stands for the
      kernel:
      projected  in each near cell, its least-squares fit by a constant and r^alpha
      midpoint   r^alpha, scaled to the kernel at each near cell's middle, as in the paper's
                 (3.5); the field is too smooth when alpha is near 0
      optimal    the same, with each far cell evaluated at the radius of the paper's (3.7)
      exact      the kernel itself in each near cell
      A kernel that grows like a logarithm near 0, or declares no power, is always integrated
      itself. The noise must be Gaussian.
      Source: Heinrich, Pakkanen and Veraart, section 3.\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new HybridScheme(arguments);
    }
  }
}
