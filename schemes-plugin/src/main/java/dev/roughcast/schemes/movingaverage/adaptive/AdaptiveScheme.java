package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.Reach;
import java.util.Optional;

/** Cells that shrink towards each place, on one tree that all places share. */
public record AdaptiveScheme(Optional<Double> cellError, Reach reach, Context context)
    implements Scheme {
  static final Parameter<Double> CELL_ERROR =
      Parameter.number(
              "cell-error",
              "the share of the kernel's norm (for Gaussian noise, of the variance) that "
                  + "may be lost by holding it constant on any one cell; left out, it is chosen "
                  + "from the tolerance")
          .above(0)
          .below(1)
          .optional();

  @Override
  public boolean followsControlDensity() {
    return true;
  }

  @Override
  public Proposal propose(Request request) {
    if (context.addressable()) {
      throw new InputException(
          "its cells depend on the places, so it is not addressable; use hybrid for Gaussian noise,"
              + " or step");
    }
    return new AdaptiveProposal(
        MovingAverageProblem.of(request, context), cellError, reach.lengths(request.domain()));
  }

  /** Provides {@code adaptive}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "adaptive",
          "any moving average at sites or on a small grid, summed over cells that "
              + "shrink towards each place",
          CELL_ERROR,
          Reach.DISTANCE);
    }

    @Override
    public String details() {
      return """
      Each place sums the noise on cells that are small where its kernel changes fast, and large
      elsewhere. A kernel that is infinite at the distance 0, or has a long tail, therefore costs
      little, but the work grows with the number of places.\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new AdaptiveScheme(
          arguments.find(CELL_ERROR), Reach.read(arguments), arguments.context());
    }
  }
}
