package dev.roughcast.inference.facies;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.numerics.geometry.EarlierNeighbours;
import dev.roughcast.numerics.random.RandomSubset;
import dev.roughcast.numerics.truncation.TruncationRule;
import dev.roughcast.support.text.NumberText;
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

  /** Adds the share of the contacts that a rule does not allow, and warns if it is large. */
  void judge(TruncationRule rule, Estimate estimate) {
    double[] quantiles = rule.quantiles(shares);
    double all = 0;
    double forbidden = 0;
    double most = 0;
    String worst = "";
    for (int a = 0; a < shares.length; a++) {
      for (int b = 0; b < a; b++) {
        double against = rule.touch(quantiles, a, b) ? 0 : counts[a][b];
        all += counts[a][b];
        forbidden += against;
        worst = against > most ? data.names().get(b) + " and " + data.names().get(a) : worst;
        most = Math.max(most, against);
      }
    }
    estimate.with("forbiddenContacts", forbidden / Math.max(1, all));
    if (forbidden > MOST_FORBIDDEN * all) {
      estimate.warn(
          "where neighbouring data differ, "
              + NumberText.number(100 * forbidden / all, 2)
              + "% are of classes that the rule keeps apart, most often "
              + worst
              + ", so samples will put another class between them; if they do touch, give a --rule"
              + " that lets them, as [a, [b, c]] lets all three touch");
    }
  }
}
