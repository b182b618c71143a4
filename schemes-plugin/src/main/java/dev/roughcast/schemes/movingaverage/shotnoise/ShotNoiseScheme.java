package dev.roughcast.schemes.movingaverage.shotnoise;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Jumps;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.Reach;

/** A moving average of finitely many jumps is the sum of one kernel per jump, with no cells. */
public record ShotNoiseScheme(Reach stated, Context context) implements Scheme {
  @Override
  public Proposal propose(Request request) {
    MovingAverage law = MovingAverageProblem.lawOf(request);
    Jumps jumps =
        law.noise()
            .jumps()
            .orElseThrow(
                () ->
                    new InputException(
                        "shot-noise needs poisson or compound-poisson noise, with no"
                            + " control-density; use step"));
    MovingAverageProblem problem = MovingAverageProblem.of(request, context);
    return new ShotNoiseProposal(
        problem,
        jumps,
        stated
            .lengths(request.domain())
            .orElseGet(() -> ShotNoiseProposal.usualReach(problem, jumps)),
        stated.stated());
  }

  /** Provides {@code shot-noise}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "shot-noise",
          "a moving average of Poisson or compound Poisson noise, summed exactly, on a "
              + "grid or at sites",
          Reach.DISTANCE);
    }

    @Override
    public String details() {
      return """
      Such a noise is a scatter of random points, each with a size, called its jump. The field is
      the sum of one copy of the kernel for each jump, so it needs no cells. The work grows with
      the number of jumps within the kernel's reach; if there are thousands, the scheme step is
      faster.
      One seed gives the same field on any grid or sites.\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new ShotNoiseScheme(Reach.read(arguments), arguments.context());
    }
  }
}
