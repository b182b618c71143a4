package dev.roughcast.inference.facies;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.geometry.EarlierNeighbours;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.random.RandomSubset;
import dev.roughcast.numerics.truncation.TruncationRule;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often each two classes are found next to each other, which is what a rule should follow. */
final class Contacts {
  /** Each datum meets this many nearest ones: in a borehole, those above and below it. */
  private static final int NEIGHBOURS = 2;

  /** The neighbours of this many data give the shares of the contacts to about 1%. */
  private static final int MOST_DATA = 50_000;

  /** Every order of so many classes is tried in some milliseconds. */
  private static final int MOST_TO_ORDER = 8;

  /**
   * Sparse data skip thin classes, so that only a larger share of forbidden contacts tells of a
   * wrong rule.
   */
  private static final double MOST_FORBIDDEN = 0.25;

  private final ClassData data;
  private final double[] shares;
  private final double[][] counts;

  /** The pairs of neighbours whose classes differ. */
  private final List<int[]> differing = new ArrayList<>();

  Contacts(ClassData data) {
    this.data = data;
    shares = data.shares();
    counts = new double[shares.length][shares.length];
    int[] classes = data.classes();
    EarlierNeighbours search =
        new EarlierNeighbours(data.field().observed().positions(), Metric.EUCLIDEAN);
    for (int datum : RandomSubset.of(classes.length, MOST_DATA)) {
      for (int other : search.amongFirst(classes.length, datum, NEIGHBOURS, any -> any != datum)) {
        counts[classes[datum]][classes[other]]++;
        counts[classes[other]][classes[datum]]++;
        if (classes[other] != classes[datum]) {
          differing.add(new int[] {datum, other});
        }
      }
    }
  }

  /** Returns the order of the classes in which neighbours meet most often for their sizes. */
  List<String> order() {
    List<Integer> all = IntStream.range(0, shares.length).boxed().toList();
    return (all.size() <= MOST_TO_ORDER ? best(List.of(), all) : all)
        .stream().map(data.names()::get).toList();
  }

  private List<Integer> best(List<Integer> start, List<Integer> rest) {
    List<Integer> best = start;
    for (int next : rest) {
      List<Integer> order =
          best(
              Stream.concat(start.stream(), Stream.of(next)).toList(),
              rest.stream().filter(other -> other != next).toList());
      best = order.size() > best.size() || affinity(order) > affinity(best) ? order : best;
    }
    return best;
  }

  /** An order and its reverse are the same, so only one of them counts. */
  private double affinity(List<Integer> order) {
    double sum = 0;
    for (int n = 1; n < order.size(); n++) {
      int a = order.get(n - 1);
      int b = order.get(n);
      sum += counts[a][b] / Math.sqrt(shares[a] * shares[b]);
    }
    return order.get(0) > order.get(order.size() - 1) ? -1 : sum;
  }

  /** Returns the share of the contacts between different classes that a rule does not allow. */
  private double forbidden(TruncationRule rule) {
    return apart(rule).mapToDouble(pair -> counts[pair[0]][pair[1]]).sum()
        / Math.max(1, pairs().mapToDouble(pair -> counts[pair[0]][pair[1]]).sum());
  }

  private Stream<int[]> pairs() {
    return IntStream.range(0, shares.length)
        .boxed()
        .flatMap(b -> IntStream.range(0, b).mapToObj(a -> new int[] {a, b}));
  }

  private Stream<int[]> apart(TruncationRule rule) {
    double[] quantiles = rule.quantiles(shares);
    return pairs().filter(pair -> !rule.touch(quantiles, pair[0], pair[1]));
  }

  /** Adds that share, and warns if it is large. */
  void judge(TruncationRule rule, Estimate estimate) {
    double share = forbidden(rule);
    estimate.with("forbiddenContacts", share);
    if (share > MOST_FORBIDDEN) {
      int[] worst =
          apart(rule)
              .max(Comparator.comparingDouble(pair -> counts[pair[0]][pair[1]]))
              .orElseThrow();
      estimate.warn(
          "where neighbouring data differ, "
              + NumberText.number(100 * share, 2)
              + "% are of classes that the rule keeps apart, most often "
              + data.names().get(worst[0])
              + " and "
              + data.names().get(worst[1])
              + ", so samples will put another class between them; if they do touch, give a --rule"
              + " that lets them, as [a, [b, c]] lets all three touch");
    }
  }

  /**
   * Returns the largest step that some latent fields must make between neighbours, to cross what a
   * rule puts between their classes. It is in standard deviations of the fields' difference there.
   */
  double steepest(TruncationRule rule, double[] proportions, List<Covariance> fields) {
    double[] thresholds = rule.thresholds(proportions);
    int[] classes = data.classes();
    Axes axes = data.field().axes();
    Places places = data.field().places();
    double[] squares = new double[differing.size()];
    for (int field = 0; field < fields.size(); field++) {
      SymmetricMatrix matrix =
          new PairEvaluator(SphereCovariance.on(axes, fields.get(field)), axes).among(places);
      for (int n = 0; n < squares.length; n++) {
        int a = differing.get(n)[0];
        int b = differing.get(n)[1];
        double gap =
            Math.max(
                rule.lower(thresholds, classes[a], field)
                    - rule.upper(thresholds, classes[b], field),
                rule.lower(thresholds, classes[b], field)
                    - rule.upper(thresholds, classes[a], field));
        // Two classes at one place are beyond any field's help.
        if (gap > 0 && !places.coincide(a, b)) {
          squares[n] += gap * gap / Math.max(0, 2 - 2 * matrix.at(a, b) / matrix.at(a, a));
        }
      }
    }
    return Math.sqrt(Arrays.stream(squares).max().orElse(0));
  }
}
