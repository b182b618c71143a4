package dev.roughcast.points.gibbs;

import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.pixel.KeyAdvice;
import dev.roughcast.points.pixel.PilotSampling;
import dev.roughcast.points.window.DiscWindow;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * How far a chain is from forgetting its start: the share of its last pattern that was already
 * there half-way. No useful bound is known for a crowded pattern, so the chain is tried, with as
 * many steps for each point, in a window cut down to a few hundred points.
 */
final class ChainError {
  /** The share is then known to a percent or two. */
  private static final int POINTS = 400;

  /** Trials stop at this many steps, a fraction of a second; more can only lower the share. */
  private static final double MOST_STEPS = 2e6;

  /** A small pattern is tried several times, to see more points, but at most this often. */
  private static final int MOST_CHAINS = 32;

  private final GibbsDensity small;
  private final OptionalInt fixed;
  private final double scale;
  private final int chains;
  private final double mostSteps;

  ChainError(GibbsDensity law, OptionalInt fixed, double count) {
    scale = Math.min(1, POINTS / count);
    this.fixed = fixed.isPresent() && scale < 1 ? OptionalInt.of(POINTS) : fixed;
    chains = (int) Math.min(MOST_CHAINS, Math.ceil(POINTS / count));
    small = scale < 1 ? law.reduced(scale) : law;
    Window window = small.window();
    // Points that attract on the whole may heap up, until all are neighbours.
    double neighbours =
        small.pairs().repelledVolume(window) < 0
            ? POINTS
            : scale
                * count
                * Math.min(
                    1,
                    DiscWindow.volume(small.pairs().radius(), window.dimension())
                        / window.volume());
    mostSteps = MOST_STEPS / (1 + small.pairs().neighbourCost() * neighbours);
  }

  /** Returns the error of a chain of this many steps in the whole window. */
  ErrorFigure after(long steps) {
    long own = (long) Math.ceil(Math.min(mostSteps, scale * (double) steps));
    MetropolisChain chain = new MetropolisChain(small, fixed, own, PilotSampling.FIXED);
    int trials = (int) Math.max(1, Math.min(chains, mostSteps / (double) own));
    return ErrorFigure.probed(
        PilotSampling.trial(
                () -> IntStream.range(0, trials).mapToDouble(chain::unsettledShare).sum())
            / trials);
  }

  /** Returns the steps that would meet a tolerance, if a trial can show that some do. */
  Optional<KeyAdvice> advice(long steps, Tolerance tolerance) {
    for (long more = 4 * steps; scale * (double) more < 4 * mostSteps; more *= 4) {
      if (after(more).value() <= tolerance.value()) {
        return Optional.of(new KeyAdvice("steps", more));
      }
    }
    return Optional.empty();
  }
}
