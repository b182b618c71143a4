package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.geometry.OrderStatistics;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.geometry.StackedDomain;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The gap between the covariance of conditioned samples and the true conditional one.
 *
 * <p>A sample is an unconditional draw less the kriging of that draw's values at the data. It is
 * off where those values, or their kriging, are approximate, and where the unconditional draw is:
 * kriging weights can magnify that error. The gap is computed among all places if they are few, and
 * otherwise among those that a search visits. Not thread-safe.
 */
final class ConditionalError {

  /** How often the search moves on to the places around the worst that it has seen. */
  private static final int ROUNDS = 12;

  /**
   * A third of the probes go to suspects and an eighth to random places, in case the suspects
   * mislead. That leaves over half for closing in on the worst.
   */
  private static final int SUSPECT_DIVISOR = 3;

  private static final int RANDOM_DIVISOR = 8;

  /** The places around one, itself included, by dimension: those of a block of three a side. */
  private static final int[] AROUND = {3, 9, 27};

  private final Domain domain;
  private final Method method;
  private final Optional<CovarianceGap> unconditional;
  private final double[][] amongData;
  private final Lazy<Places> listed = new Lazy<>();
  private final Map<Integer, Probe> probes = new LinkedHashMap<>();

  /** How a plan conditions its unconditional draw. */
  interface Method {
    /** Returns the sum of the unconditional draw's values that stands for each datum. */
    List<WeightedSum> data();

    /** Returns the kriging that the samples use at a place. */
    Kriging.Predictor used(int place);

    /** Returns the true kriging of a place, unless that is the one used. */
    Optional<Kriging.Predictor> truth(int place);

    /** Returns places to start a search from, with those most likely to be off first. */
    IntStream suspects();

    /** Returns how many places may be visited. */
    int probes();

    /**
     * Returns places whose straight distances are the true ones, which on a sphere they are not.
     */
    default Places apart(Places places) {
      return places;
    }

    /** Returns the threads that may call {@link #used} and {@link #truth} together. */
    default Workers workers() {
      return Workers.SERIAL;
    }
  }

  /** A visited place, with what its gap to any other is computed from. */
  private final class Probe {
    final int place;
    final Kriging.Predictor used;
    final Optional<Kriging.Predictor> truth;
    final double[] weights;

    /**
     * The unconditional draw's gap between the data and this place, and this place's prediction.
     */
    final double[] withData;

    final double[] predicted;
    double worst;

    /** The steps, in nodes, at which the places around this one have been visited. */
    final Set<Integer> searched = new HashSet<>();

    Probe(int place, double[] withData) {
      this.place = place;
      this.withData = withData;
      used = method.used(place);
      truth = method.truth(place);
      weights = used.weights();
      predicted = Arrays.stream(amongData).mapToDouble(row -> Vectors.dot(row, weights)).toArray();
    }

    /**
     * Returns the gap in the conditional covariance of two places, given their unconditional one.
     */
    double gap(Probe other, double unconditionalGap) {
      double kriging =
          truth.isEmpty()
              ? 0
              : truth.get().explained(other.truth.orElseThrow()) - used.explained(other.used);
      return unconditional.isEmpty()
          ? kriging
          : kriging
              + unconditionalGap
              - Vectors.dot(weights, other.withData)
              - Vectors.dot(other.weights, withData)
              + Vectors.dot(weights, other.predicted);
    }
  }

  /** Measures a method, with the gap of its unconditional draw unless that is to be left out. */
  ConditionalError(Domain domain, Method method, Optional<CovarianceGap> unconditional) {
    this.domain = domain;
    this.method = method;
    this.unconditional = unconditional;
    amongData =
        unconditional.map(gap -> gap.between(method.data(), method.data())).orElse(new double[0][]);
    int budget = method.probes();
    if (domain.size() <= budget) {
      visit(IntStream.range(0, (int) domain.size()), budget);
      return;
    }
    visit(IntStream.concat(ends(), method.suspects()), budget / SUSPECT_DIVISOR);
    visit(new SplittableRandom(1).ints(budget, 0, (int) domain.size()), budget / RANDOM_DIVISOR);

    for (int round = ROUNDS; round > 0; round--) {
      spread((budget - probes.size()) / round, step(round));
    }
  }

  /** Returns the places nearest to the corners of the domain, where kriging extrapolates most. */
  private IntStream ends() {
    IntStream corners = IntStream.range(0, 1 << domain.dimension());
    if (lattice().isPresent()) {
      Grid grid = lattice().get();
      return corners.flatMap(
          signs ->
              IntStream.range(0, (int) (domain.size() / grid.size()))
                  .map(
                      variable ->
                          moved(
                              grid,
                              variable * (int) grid.size(),
                              new int[] {signs % 2, signs / 2 % 2, signs / 4},
                              longest(grid))));
    }
    Places sites = listed.get(() -> method.apart(Places.of(domain)));
    int[] all = IntStream.range(0, sites.size()).toArray();
    return corners.map(
        signs -> OrderStatistics.highest(all, i -> towardsCorner(sites, i, signs), 1)[0]);
  }

  /** Bit a of {@code signs} is set for the corner at the low end of axis a. */
  private static double towardsCorner(Places sites, int site, int signs) {
    double sum = 0;
    for (int axis = 0; axis < sites.dimension(); axis++) {
      sum += (signs >> axis) % 2 == 0 ? sites.axis(axis)[site] : -sites.axis(axis)[site];
    }
    return sum;
  }

  private static int longest(Grid grid) {
    return Math.max(grid.points(0), Math.max(grid.points(1), grid.points(2)));
  }

  /**
   * Returns the step of a round, counted down. A leak changes from node to node, and a weight over
   * the distance between data, so single steps alternate with ones that shrink from an eighth of
   * the grid.
   */
  private int step(int round) {
    return lattice().isPresent() && round % 2 == 1
        ? (int)
            Math.max(
                1,
                Math.round(Math.pow(longest(lattice().get()) / 8.0, (round - 1.0) / (ROUNDS - 2))))
        : 1;
  }

  /** Visits about this many places around the worst ones that have not been searched yet. */
  private void spread(int count, int step) {
    Set<Integer> next = new LinkedHashSet<>();
    for (Probe probe :
        probes.values().stream().sorted(Comparator.comparingDouble(own -> -own.worst)).toList()) {
      if (next.size() < count && probe.searched.add(step)) {
        around(probe.place, step).filter(place -> !probes.containsKey(place)).forEach(next::add);
      }
    }
    visit(next.stream().mapToInt(place -> place), next.size());
  }

  private Optional<Grid> lattice() {
    return Geometry.of(domain instanceof StackedDomain stacked ? stacked.places() : domain)
        .lattice();
  }

  private IntStream around(int place, int step) {
    if (lattice().isEmpty()) {
      Places sites = listed.get(() -> method.apart(Places.of(domain)));
      return Arrays.stream(nearest(sites, sites.size(), place, AROUND[domain.dimension() - 1]));
    }
    Grid grid = lattice().get();
    Offsets block = new Offsets(new int[] {1, 1, 1});
    return IntStream.range(0, block.count()).map(o -> moved(grid, place, block.offset(o), step));
  }

  /** Returns the node some steps away from another, or the last one before the grid's edge. */
  private static int moved(Grid grid, int place, int[] direction, int step) {
    int width = grid.points(0);
    int height = grid.points(1);
    // Among several variables, each has the grid's nodes in turn.
    int own = place % (int) grid.size();
    int[] node = {own % width, own / width % height, own / width / height};
    Arrays.setAll(
        node,
        axis -> Math.max(0, Math.min(grid.points(axis) - 1, node[axis] + step * direction[axis])));
    return place - own + (node[2] * height + node[1]) * width + node[0];
  }

  /** Returns those of a list's first places that are nearest to one of its places. */
  static int[] nearest(Places places, int first, int place, int count) {
    return OrderStatistics.highest(
        IntStream.range(0, first).toArray(), i -> -places.squaredDistance(i, place), count);
  }

  /** Adds the first of some places that are new, and compares each with every place so far. */
  private void visit(IntStream candidates, int most) {
    int[] places =
        candidates.filter(place -> !probes.containsKey(place)).distinct().limit(most).toArray();
    int data = method.data().size();
    List<WeightedSum> added = Arrays.stream(places).mapToObj(WeightedSum::of).toList();
    List<WeightedSum> rows = new ArrayList<>(method.data());
    probes.keySet().forEach(place -> rows.add(WeightedSum.of(place)));
    rows.addAll(added);
    double[][] gaps = unconditional.map(gap -> gap.between(rows, added)).orElse(new double[0][]);
    Probe[] visited = new Probe[places.length];
    method
        .workers()
        .run(
            places.length,
            (worker, column) ->
                visited[column] =
                    new Probe(
                        places[column],
                        Arrays.stream(gaps).limit(data).mapToDouble(row -> row[column]).toArray()));
    for (int column = 0; column < places.length; column++) {
      Probe probe = visited[column];
      probes.put(probe.place, probe);
      int row = data;
      for (Probe other : probes.values()) {
        double gap = Math.abs(probe.gap(other, unconditional.isEmpty() ? 0 : gaps[row++][column]));
        probe.worst = Math.max(probe.worst, gap);
        other.worst = Math.max(other.worst, gap);
      }
    }
  }

  /** Returns the largest gap, as a share of a variance. */
  ErrorFigure over(double variance) {
    double worst = probes.values().stream().mapToDouble(probe -> probe.worst).max().orElseThrow();
    return complete() ? ErrorFigure.exact(worst / variance) : ErrorFigure.probed(worst / variance);
  }

  private boolean complete() {
    return probes.size() == domain.size();
  }

  /**
   * Returns the whole error of a method.
   *
   * @param offer the scheme's offer that was planned as the unconditional draw
   * @param own the unconditional draw's error, as a share of the variance
   */
  static ErrorFigure whole(
      Domain domain, Method method, Proposal offer, ErrorFigure own, double variance) {
    Optional<CovarianceGap> gap = GaussianOffer.gap(offer);
    ConditionalError error = new ConditionalError(domain, method, gap);
    if (gap.isEmpty()) {
      return error.over(variance).plus(error.magnified(own));
    }
    // Far from the data the error is the unconditional draw's own, whose worst pair this search
    // does not seek.
    return error.complete() ? error.over(variance) : error.over(variance).plus(own);
  }

  /** Returns the most that kriging can make of an error of which only the size is known. */
  private ErrorFigure magnified(ErrorFigure own) {
    double[] sizes =
        method.data().stream()
            .mapToDouble(sum -> Arrays.stream(sum.weights()).map(Math::abs).sum())
            .toArray();
    double gain =
        1
            + probes.values().stream()
                .mapToDouble(
                    probe ->
                        Vectors.dot(sizes, Arrays.stream(probe.weights).map(Math::abs).toArray()))
                .max()
                .orElseThrow();
    double most = gain * gain * own.value();
    return complete() && own.kind() != ErrorKind.PROBES
        ? ErrorFigure.bound(most)
        : ErrorFigure.probed(most);
  }
}
