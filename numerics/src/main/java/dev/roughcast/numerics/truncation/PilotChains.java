package dev.roughcast.numerics.truncation;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.random.KeyedStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trial runs of the chain for a {@link TruncatedGaussian}, from independent starts. They measure
 * how soon it forgets its state, and their ends are where the chain of each sample starts. They
 * have random numbers of their own, so they belong to the plan and not to a seed. Immutable.
 */
public final class PilotChains {
  /** The usual number for comparing chains. */
  public static final int CHAINS = 4;

  /** The iterations that are dropped, and the fewest and most that are then looked at first. */
  private static final int WARM_UP = 6;

  private static final int SHORTEST = 12;
  private static final int LONGEST = 200;

  /** Work up to this is not noticed: a few hundredths of a second. */
  private static final double SLIGHT_WORK = 1e7;

  /** Chains that mix badly are doubled until they have done this much: some ten seconds. */
  private static final double MOST_WORK = 6e9;

  private static final int MOST_DOUBLINGS = 4;

  /** A sample's chain is twice as long as it takes to reach this correlation, which leaves 0.01. */
  private static final double FORGOTTEN = 0.1;

  /** An iteration renews half the energy, so the squares of values forget no faster than this. */
  private static final double FASTEST_RATE = 0.5;

  /**
   * The fewest iterations of a sample, which leave less than 0.01 at that rate, and the most that
   * are made because they are cheap.
   */
  private static final int FEWEST_ITERATIONS = 7;

  private static final int AMPLE_ITERATIONS = 30;

  /** The correlation with its start that a sample may keep without a warning. */
  private static final double MOST_CORRELATION = 0.05;

  /**
   * R-hat squared is about 1 + c / n for half chains of n iterations that forget in a few, where c
   * is a multiple of a chi-square variable. Among thousands of values c stays below this.
   */
  private static final double CHANCE_EXCESS = 30;

  private final TruncatedGaussian law;
  private final double[][] ends;
  private final double[] reductions;
  private final double[] correlations;
  private final int length;
  private final double workPerIteration;

  /** Thrown when the intervals leave the values no room, or next to none. */
  public static final class NoRoom extends Exception {
    private static final long serialVersionUID = 1L;

    private final int[] values;

    private NoRoom(long[] reflections) {
      long most = Arrays.stream(reflections).max().orElseThrow();
      // Those that are wedged against each other are reflected about equally often.
      values =
          IntStream.range(0, reflections.length).filter(i -> 4 * reflections[i] >= most).toArray();
    }

    /** Returns the values that are most in each other's way. */
    public int[] values() {
      return values.clone();
    }
  }

  /**
   * Judges chains that have been run.
   *
   * @param states the values, by chain and iteration
   */
  public PilotChains(TruncatedGaussian law, double[][][] states, double workPerIteration) {
    this.law = law;
    this.workPerIteration = workPerIteration;
    length = states[0].length;
    ends = Arrays.stream(states).map(chain -> chain[length - 1]).toArray(double[][]::new);
    ChainDiagnostics diagnostics = new ChainDiagnostics(states);
    reductions = diagnostics.scaleReductions();
    correlations = diagnostics.correlations();
  }

  /**
   * Runs the chains, for longer while they disagree.
   *
   * @param key sets their random numbers
   */
  public static PilotChains run(TruncatedGaussian law, long key, Workers workers) throws NoRoom {
    List<HamiltonianChain> chains =
        Stream.generate(() -> new HamiltonianChain(law)).limit(CHAINS).toList();
    List<KeyedStream> streams =
        IntStream.range(0, CHAINS)
            .mapToObj(n -> new KeyedStream(KeyedStream.derive(key, "pilot chain " + n)))
            .toList();
    // One is tried alone, so that a refusal does not wait for all.
    if (!chains.get(0).startFreely(streams.get(0))) {
      throw new NoRoom(chains.get(0).reflections());
    }
    boolean[] stuck = new boolean[CHAINS];
    workers.run(
        CHAINS - 1,
        (worker, n) -> stuck[n + 1] = !chains.get(n + 1).startFreely(streams.get(n + 1)));
    record(chains, streams, WARM_UP, stuck, workers);
    double each = work(chains) / (CHAINS * WARM_UP);
    int length = 2 * (int) (Math.max(SHORTEST, Math.min(LONGEST, 2 * SLIGHT_WORK / each)) / 2);
    for (int doublings = 0; ; doublings++, length *= 2) {
      PilotChains pilot =
          new PilotChains(law, record(chains, streams, length, stuck, workers), each);
      if (pilot.settled() || work(chains) > MOST_WORK || doublings == MOST_DOUBLINGS) {
        return pilot;
      }
    }
  }

  private static double work(List<HamiltonianChain> chains) {
    return chains.stream().mapToDouble(HamiltonianChain::work).sum();
  }

  private static double[][][] record(
      List<HamiltonianChain> chains,
      List<KeyedStream> streams,
      int length,
      boolean[] stuck,
      Workers workers)
      throws NoRoom {
    double[][][] states = new double[CHAINS][length][];
    workers.run(
        CHAINS,
        (worker, n) -> {
          for (int t = 0; t < length && !stuck[n]; t++) {
            stuck[n] = !chains.get(n).iterate(streams.get(n));
            states[n][t] = chains.get(n).values().clone();
          }
        });
    for (int n = 0; n < CHAINS; n++) {
      if (stuck[n]) {
        throw new NoRoom(chains.get(n).reflections());
      }
    }
    return states;
  }

  /** Returns the first lag at which the chains have all but forgotten, or the last one measured. */
  private int forgettingLag() {
    int lag = 1;
    while (lag < correlations.length - 1 && correlations[lag] > FORGOTTEN) {
      lag++;
    }
    return lag;
  }

  private boolean settled() {
    return correlations[forgettingLag()] <= FORGOTTEN && disagreements().length == 0;
  }

  /** Returns the values on which the chains disagree by more than chance allows. */
  public int[] disagreements() {
    double limit = Math.sqrt(1 + 2 * CHANCE_EXCESS / length);
    return IntStream.range(0, reductions.length).filter(i -> !(reductions[i] <= limit)).toArray();
  }

  /** Returns the number of iterations after which a sample has forgotten its start. */
  public int iterations() {
    int cheap = (int) Math.min(AMPLE_ITERATIONS, SLIGHT_WORK / workPerIteration);
    return Math.max(Math.max(FEWEST_ITERATIONS, cheap), settled() ? 2 * forgettingLag() : length);
  }

  /**
   * Returns the correlation of a value with its start after some iterations. Beyond the lag at
   * which it sinks into the noise of its estimate, it is taken to go on falling at the same rate,
   * and never faster than that of its square.
   */
  public double correlationAfter(int iterations) {
    int lag = Math.min(iterations, forgettingLag());
    double rate = Math.pow(Math.max(0, Math.min(1, correlations[lag])), 1.0 / lag);
    return Math.pow(Math.max(FASTEST_RATE, rate), iterations);
  }

  /** Returns whether so many iterations are too few. */
  public boolean remembers(int iterations) {
    return correlationAfter(iterations) > MOST_CORRELATION;
  }

  /** Returns the length of the chains that were compared. */
  public int length() {
    return length;
  }

  /** Returns each value's split R-hat. */
  public double[] scaleReductions() {
    return reductions.clone();
  }

  /** Returns the mean {@link TruncatedGaussian#strain} of the chains' ends. */
  public double strain() {
    return Arrays.stream(ends).mapToDouble(law::strain).average().orElseThrow();
  }

  /** Returns a sampler of the values, in the units of the covariance. */
  public Sampler sampler(int iterations, RandomStream random) {
    HamiltonianChain chain = new HamiltonianChain(law);
    return index -> {
      random.seek(index, 0, 0, 0);
      chain.startAt(ends[random.nextInt(CHAINS)]);
      for (int t = 0; t < iterations; t++) {
        chain.iterate(random);
      }
      double[] values = law.unstandardised(chain.values());
      return layer -> values;
    };
  }
}
