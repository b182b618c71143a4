package dev.roughcast.points.gibbs;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.points.intensity.FlatSurface;
import dev.roughcast.points.intensity.Surface;
import dev.roughcast.points.pattern.NeighbourGrid;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.PointBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * Metropolis-Hastings for a Gibbs process: births and deaths (Geyer and Moller, Scand. J. Stat. 21,
 * 1994), or with a fixed count, moves. Every death is tested, also one that removes pairs. Births
 * are proposed in proportion to beta, which then drops out of the ratios.
 */
final class MetropolisChain implements PatternSampler {
  /** The second half is cut into these, whose means give the drift's standard error. */
  private static final int BATCHES = 40;

  /** A run warns if more than this share of the points outlast the second half. */
  private static final double MOST_UNCHANGED = 0.25;

  /** It also warns above this many standard errors of drift: many, as every sample is tested. */
  private static final double MOST_DRIFT = 8;

  private final GibbsDensity law;
  private final OptionalInt fixed;
  private final long steps;
  private final Sampling sampling;
  private final RandomStream random;
  private final NeighbourGrid grid;
  private final PairInteraction interaction;
  private final LongFunction<Surface> trends;
  private final double[] place = new double[3];
  private final double[] other = new double[3];
  private int count;
  private Surface beta;

  /** The mean number of proposals under the envelope of beta. */
  private double poissonCount;

  /** The statistic of the interaction. */
  private double pairs;

  /** Flags the points that are placed from the half-way step on. */
  private boolean late;

  MetropolisChain(GibbsDensity law, OptionalInt fixed, long steps, Sampling sampling) {
    this.law = law;
    this.fixed = fixed;
    this.steps = steps;
    this.sampling = sampling;
    random = sampling.stream("chain");
    grid =
        new NeighbourGrid(
            law.window(),
            law.pairs().radius(),
            fixed.isPresent() ? fixed.getAsInt() : law.roughCount());
    interaction = law.pairs();
    trends = law.trends().apply(sampling);
    beta = new FlatSurface(0, law.window());
  }

  /** Runs one chain, and returns the means of its second half's batches. */
  private double[] settle(long index) {
    beta = trends.apply(index);
    poissonCount = law.share() * beta.ceiling();
    random.seek(index, 0, 0, 0);
    grid.clear();
    count = 0;
    pairs = 0;
    late = false;
    while (count < fixed.orElse(0)) {
      beta.draw(random, place, GibbsProcess.BETA.formula().name());
      add(interaction.around(grid, place, -1));
    }
    run(steps / 2);
    late = true;
    double[] means = new double[BATCHES];
    long rest = steps - steps / 2;
    Arrays.setAll(means, batch -> run(rest * (batch + 1) / BATCHES - rest * batch / BATCHES));
    return means;
  }

  /** Runs one chain, and returns the share of its points that outlast its second half. */
  double unsettledShare(int index) {
    settle(index);
    return (double) unchanged() / Math.max(1, count);
  }

  private long unchanged() {
    return IntStream.range(0, count).filter(point -> !grid.flag(point)).count();
  }

  @Override
  public Sample fill(long index, PointBuffer points) {
    double[] means = settle(index);
    if (interaction.forbids(pairs)) {
      throw InputException.at(
          "model.count",
          "of "
              + count
              + " found no room: some pairs still overlap; lower it or the radius, or raise steps");
    }
    for (int point = 0; point < count; point++) {
      grid.locate(point, place);
      points.add(place);
    }
    return diagnosed(means);
  }

  /** Returns the mean of what is watched: the count, or if that is fixed, the pairs. */
  private double run(long length) {
    double sum = 0;
    for (long step = 0; step < length; step++) {
      if (fixed.isPresent()) {
        move();
      } else if (random.nextLong() < 0) {
        birth();
      } else {
        death();
      }
      sum += fixed.isPresent() ? pairs : count;
    }
    return sum / (double) Math.max(1, length);
  }

  private void add(double neighbours) {
    grid.place(count, place);
    grid.insert(count++, late);
    pairs += neighbours;
  }

  private void birth() {
    if (!beta.propose(random, place)) {
      return;
    }
    double neighbours = interaction.around(grid, place, -1);
    if (random.nextDouble() * (count + 1) < poissonCount * interaction.factor(neighbours)) {
      add(neighbours);
    }
  }

  private void death() {
    if (count == 0) {
      return;
    }
    int point = (int) (random.nextDouble() * count);
    grid.locate(point, place);
    double neighbours = interaction.around(grid, place, point);
    if (random.nextDouble() * poissonCount * interaction.factor(neighbours) < count) {
      grid.remove(point);
      pairs -= neighbours;
      if (point != --count) {
        grid.remove(count);
        grid.locate(count, place);
        grid.place(point, place);
        grid.insert(point, grid.flag(count));
      }
    }
  }

  /**
   * Half of the proposals follow beta, and half are near, which is what a crowded pattern accepts.
   */
  private void move() {
    if (count == 0) {
      return;
    }
    int point = (int) (random.nextDouble() * count);
    grid.locate(point, other);
    double rise = 1;
    if (random.nextLong() < 0) {
      if (!beta.propose(random, place)) {
        return;
      }
    } else {
      for (int axis = 0; axis < law.window().dimension(); axis++) {
        place[axis] = other[axis] + interaction.radius() / 4 * random.nextGaussian();
      }
      if (!law.window().contains(place[0], place[1], place[2])) {
        return;
      }
      rise = beta.at(place) / beta.at(other);
    }
    grid.remove(point);
    double change = interaction.around(grid, place, -1) - interaction.around(grid, other, -1);
    boolean accepted = random.nextDouble() < rise * interaction.factor(change);
    grid.place(point, accepted ? place : other);
    grid.insert(point, accepted ? late : grid.flag(point));
    pairs += accepted ? change : 0;
  }

  /** Geweke's comparison of the last two quarters, from batch means that may be autocorrelated. */
  private static double drift(double[] means) {
    int half = means.length / 2;
    double[] centres = {
      Arrays.stream(means, 0, half).sum() / half,
      Arrays.stream(means, half, means.length).sum() / half
    };
    double squares = 0;
    double products = 0;
    for (int i = 0; i < means.length; i++) {
      squares += Math.pow(means[i] - centres[i / half], 2);
      products +=
          i % half > 0 ? (means[i] - centres[i / half]) * (means[i - 1] - centres[i / half]) : 0;
    }
    double memory = squares > 0 ? Math.max(0, Math.min(0.5, products / squares)) : 0;
    double error = Math.sqrt(squares / (means.length - 2) * 2 / half * (1 + memory) / (1 - memory));
    return error > 0 ? (centres[1] - centres[0]) / error : 0;
  }

  private Sample diagnosed(double[] means) {
    long unchanged = unchanged();
    double drift = drift(means);
    if ((double) unchanged > MOST_UNCHANGED * count + 2 || Math.abs(drift) > MOST_DRIFT) {
      sampling.warn(
          "a Markov chain has not settled: many points outlast its second half, or it still"
              + " drifts; raise steps from "
              + steps);
    }
    Map<String, Double> diagnostics =
        Map.of("unchangedShare", (double) unchanged / Math.max(1, count), "driftScore", drift);
    return PatternSampler.diagnosed(diagnostics);
  }
}
