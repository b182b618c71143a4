package dev.roughcast.schemes.movingaverage.haar;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.CellKey;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.schemes.movingaverage.settings.Reach;
import dev.roughcast.schemes.movingaverage.step.CellProposal;
import java.util.Optional;
import java.util.function.LongFunction;

/** The wavelet scheme: section 3.3 of Karcher, Scheffler and Spodarev. */
public record HaarScheme(
    Optional<Long> level,
    Optional<double[]> cell,
    Optional<Long> terms,
    int extraLevels,
    ConvolutionSettings settings)
    implements Scheme {
  private static final Parameter<Long> LEVEL =
      Parameter.integer(
              "level",
              "another way to give the cell: the finest level n of the wavelets, which "
                  + "gives 2^(n+1) cells per axis across the domain and the reach on both sides")
          .atLeast(0)
          .atMost(28)
          .optional();
  static final Parameter<Long> TERMS =
      Parameter.integer(
              "terms",
              "the number of wavelets that each place keeps, from the largest down; left "
                  + "out, it keeps all")
          .atLeast(1)
          .atMost(1 << 28)
          .optional();

  private static final Parameter<Long> EXTRA_LEVELS =
      Parameter.integer(
              "extra-levels",
              "the number of levels finer than level or cell in which to look for the "
                  + "largest wavelets; with terms left out, each place keeps about the fewest "
                  + "that lose no accuracy")
          .atLeast(0)
          .atMost(8)
          .optional();

  /** The count of terms is found to within this factor. */
  private static final double CLOSE_ENOUGH = 1.2;

  /** The count starts here and grows by a factor until it is enough; bisection then lowers it. */
  private static final double FIRST_TERMS = 64;

  private static final double TERMS_GROWTH = 4;

  /** A cell's mean takes more work than its midpoint, so this ranks the scheme behind step. */
  private static final double COST_FACTOR = 2;

  @Override
  public boolean followsControlDensity() {
    return true;
  }

  @Override
  public Proposal propose(Request request) {
    MovingAverageProblem problem = MovingAverageProblem.of(request, settings.context());
    if (extraLevels == 0) {
      return search(problem);
    }
    boolean stated = level.isPresent() || cell.isPresent();
    CellProposal plain = new HaarScheme(level, cell, Optional.empty(), 0, settings).search(problem);
    Optional<double[]> sides = stated ? cell : Optional.of(plain.chosenSides());
    LongFunction<CellProposal> keeping =
        count ->
            new HaarScheme(level, sides, Optional.of(count), extraLevels, settings).search(problem);
    if (terms.isPresent()) {
      return keeping.apply(terms.get());
    }
    return fewest(keeping, stated ? plain.error() : problem.budget().target());
  }

  /** Section 3.3.4 of the paper: finer terms replace a greater number of coarse ones. */
  private static CellProposal fewest(LongFunction<CellProposal> keeping, double error) {
    double low = 1;
    double high = FIRST_TERMS;
    CellProposal enough = keeping.apply((long) high);
    for (double before = Double.POSITIVE_INFINITY;
        enough.error() > error && enough.error() < before;
        enough = keeping.apply((long) high)) {
      before = enough.error();
      low = high;
      high *= TERMS_GROWTH;
    }
    while (high > CLOSE_ENOUGH * low + 1 && enough.error() <= error) {
      double middle = Math.ceil(Math.sqrt(low * high));
      CellProposal tried = keeping.apply((long) middle);
      if (tried.error() <= error) {
        enough = tried;
        high = middle;
      } else {
        low = middle;
      }
    }
    return enough;
  }

  private CellProposal search(MovingAverageProblem problem) {
    return new CellProposal(
        problem,
        new HaarLayout(this, problem),
        settings,
        COST_FACTOR,
        Optional.of("A step function does as well, and stays stationary."));
  }

  /** Provides {@code haar}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "haar",
          "a moving average of any noise, with the kernel written as a sum of Haar " + "wavelets",
          LEVEL,
          CellKey.PARAMETER,
          TERMS,
          EXTRA_LEVELS,
          Reach.DISTANCE,
          Reach.GAMMA,
          TunedFourier.CHOICE);
    }

    @Override
    public String details() {
      return """
      A Haar wavelet is +1 on one half of a block of cells and -1 on the other, and each level
      halves the blocks' side. Keeping every wavelet down to a level gives the kernel's mean on
      each cell. That is summed as in the scheme step: by a fast Fourier transform where the cells
      divide the grid's steps.
      With terms, each place keeps only its largest wavelets, and one fast wavelet transform of
      the noise serves all places. A field that cannot be negative is then cut off at 0, which
      only brings it closer to the model.
      Source: Karcher, Scheffler and Spodarev, section 3.3.\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      if (arguments.find(LEVEL).isPresent() && arguments.find(CellKey.PARAMETER).isPresent()) {
        throw InputException.at(LEVEL.name(), "and cell both set the finest cells; keep one");
      }
      return new HaarScheme(
          arguments.find(LEVEL),
          CellKey.read(arguments),
          arguments.find(TERMS),
          arguments.find(EXTRA_LEVELS).orElse(0L).intValue(),
          ConvolutionSettings.read(arguments));
    }
  }
}
