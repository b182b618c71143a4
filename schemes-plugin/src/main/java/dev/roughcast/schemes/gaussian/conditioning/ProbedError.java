package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.OrderStatistics;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.vecchia.KrigingProbes;
import dev.roughcast.numerics.vecchia.VecchiaFactor;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far the kriging of many data is from exact kriging, at probes that are spread over the
 * targets.
 *
 * @param mean the root mean square of the gap in the kriging mean, in kriging standard deviations
 * @param deviation the root mean square of the relative gap in the kriging standard deviation
 * @param covariance the largest gap in the conditional covariance
 * @param count the number of probes
 */
record ProbedError(double mean, double deviation, double covariance, int count) {
  /**
   * Each pair of probes takes dozens of passes over the data, so their number is this over that of
   * the data.
   */
  private static final double PAIRS_TIMES_DATA = 1.6e6;

  /**
   * With fewer pairs the figures would be mostly chance, and more than the most would add little.
   */
  private static final int FEWEST_PAIRS = 8;

  private static final int MOST_PAIRS = 48;

  /**
   * A standard deviation below this share of the field's is at the level of rounding, and gaps are
   * measured against that share.
   */
  private static final double LEAST_DEVIATION = 1e-3;

  /** Returns the number of pairs of probes for so many data. */
  static int pairs(int data) {
    return (int) Math.max(FEWEST_PAIRS, Math.min(MOST_PAIRS, PAIRS_TIMES_DATA / data));
  }

  /**
   * Probes targets at random. Each goes with the target that its regression leans on most, so that
   * covariances are seen too.
   */
  static ProbedError of(
      SequenceLayout layout, KrigingProbes probes, VecchiaFactor factor, Workers workers) {
    int[] uncertain =
        IntStream.range(0, layout.targets())
            .map(layout::member)
            .filter(member -> layout.ownShare(member) > 0)
            .sorted()
            .distinct()
            .toArray();
    int pairs = Math.min(uncertain.length, pairs(layout.noise().length));
    List<SymmetricMatrix> matrices =
        Stream.generate(layout::covariance).limit(workers.count()).toList();
    ProbedError[] found = new ProbedError[pairs];
    SplittableRandom random = new SplittableRandom(1);
    // One from each equal part of the order, so that the wide gaps at its start have their share.
    int[] chosen =
        IntStream.range(0, pairs)
            .map(
                part ->
                    uncertain[
                        (int)
                            random.nextLong(
                                (long) part * uncertain.length / pairs,
                                (part + 1L) * uncertain.length / pairs)])
            .toArray();
    workers.run(
        pairs,
        (worker, pair) -> {
          int[] members = withPartner(chosen[pair], factor, uncertain);
          found[pair] =
              measure(
                  layout,
                  members,
                  probes.compare(matrices.get(worker), members),
                  matrices.get(worker));
        });
    return new ProbedError(
        Math.sqrt(Arrays.stream(found).mapToDouble(own -> own.mean * own.mean).average().orElse(0)),
        Math.sqrt(
            Arrays.stream(found)
                .mapToDouble(own -> own.deviation * own.deviation)
                .average()
                .orElse(0)),
        Arrays.stream(found).mapToDouble(ProbedError::covariance).max().orElse(0),
        Arrays.stream(found).mapToInt(ProbedError::count).sum());
  }

  private static int[] withPartner(int member, VecchiaFactor factor, int[] uncertain) {
    int[] parents = factor.parents(member);
    int[] eligible =
        IntStream.range(0, parents.length)
            .filter(j -> Arrays.binarySearch(uncertain, parents[j]) >= 0)
            .toArray();
    return IntStream.concat(
            IntStream.of(member),
            Arrays.stream(OrderStatistics.highest(eligible, j -> factor.weights(member)[j], 1))
                .map(j -> parents[j]))
        .toArray();
  }

  private static ProbedError measure(
      SequenceLayout layout, int[] members, KrigingProbes.Comparison both, SymmetricMatrix prior) {
    double mean = 0;
    double deviation = 0;
    double covariance = 0;
    for (int p = 0; p < members.length; p++) {
      double share = layout.ownShare(members[p]);
      double nugget = layout.freeNugget(members[p]);
      double exact = Math.sqrt(share * share * Math.max(0, both.exactCovariances()[p][p]) + nugget);
      double unit =
          Math.max(
              exact,
              LEAST_DEVIATION * Math.sqrt(prior.at(members[p], members[p])) + Double.MIN_NORMAL);
      mean += Math.pow(share * (both.means()[p] - both.exactMeans()[p]) / unit, 2);
      deviation +=
          Math.pow(
              (Math.sqrt(share * share * both.covariances()[p][p] + nugget) - exact) / unit, 2);
      for (int q = 0; q < members.length; q++) {
        covariance =
            Math.max(
                covariance,
                share
                    * layout.ownShare(members[q])
                    * Math.abs(both.covariances()[p][q] - both.exactCovariances()[p][q]));
      }
    }
    return new ProbedError(
        Math.sqrt(mean / members.length),
        Math.sqrt(deviation / members.length),
        covariance,
        members.length);
  }

  /**
   * Returns the larger of the errors in the mean and in the standard deviation, or infinity if
   * either is no number.
   */
  double worst() {
    double worst = Math.max(mean, deviation);
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
  }
}
