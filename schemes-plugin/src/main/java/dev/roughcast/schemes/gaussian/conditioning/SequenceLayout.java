package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.geometry.MaximinOrder;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.vecchia.KrigingSequence;
import dev.roughcast.schemes.gaussian.cells.CellCovariance;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How data and targets are laid out as one {@link KrigingSequence}: each place once, the data
 * first, and all in maximin order. Immutable.
 *
 * <p>The sequence holds the field without its nugget, so a datum's noise is its nugget and its
 * error together. A target at a datum's place is that datum's member of the sequence, and shares
 * its nugget.
 */
final class SequenceLayout {
  /**
   * A cell takes this many further neighbours for each datum in it, so that they reach past its
   * corners.
   */
  private static final int PER_DATUM_IN_CELL = 3;

  /** But no more than this, at which one regression takes a tenth of a second. */
  private static final int MOST_FURTHER = 1000;

  /**
   * This share of the noise is counted with the field instead, which changes nothing in the model.
   * With none, a field as smooth as the Gaussian covariance's has weights so large that its factor
   * given the data overflows; with much more, neighbours would be hidden from each other.
   */
  private static final double NOISE_IN_FIELD = 1e-3;

  private final Measurements data;
  private final KrigingTargets targets;
  private final PairEvaluator covariance;
  private final Places places;

  /** The member of the sequence for each measurement, and for each target. */
  private final int[] ofDatum;

  private final int[] ofTarget;

  /** Each measurement's share in the datum of its place. */
  private final double[] shares;

  private final double[] noise;

  /**
   * The noise that each member carries as part of the field, and the nugget that is then left to
   * it.
   */
  private final double[] carried;

  private final double[] nuggets;
  private final int[] dataInCell;

  SequenceLayout(Measurements data, KrigingTargets targets, PairEvaluator covariance) {
    this.data = data;
    this.targets = targets;
    this.covariance = covariance;
    boolean cells = targets.cells().isPresent();
    Places wanted = Places.of(targets.domain());
    Places.Distinct distinct =
        covariance.distinct(cells ? data.places() : data.places().followedBy(wanted));
    int count = Arrays.stream(distinct.index(), 0, data.size()).max().orElseThrow() + 1;
    Places measured = distinct.places().select(IntStream.range(0, count).toArray());
    shares = new double[data.size()];
    double[] errors = pooledErrors(distinct.index(), count);
    double[] ownNuggets = covariance.nuggets(measured);
    // A target is a datum's member unless the noise that this carries is more than their common
    // nugget.
    IntPredicate shared =
        place ->
            place < count
                && ownNuggets[place] >= NOISE_IN_FIELD * (ownNuggets[place] + errors[place]);
    int[] placeOf = Arrays.copyOfRange(distinct.index(), data.size(), distinct.index().length);
    int[] apart = Arrays.stream(placeOf).filter(shared.negate()).sorted().distinct().toArray();
    Places others = cells ? wanted : distinct.places().select(apart);
    int[] order =
        IntStream.concat(
                Arrays.stream(MaximinOrder.of(measured, covariance.metric())),
                Arrays.stream(MaximinOrder.after(measured, others, covariance.metric()))
                    .map(other -> count + other))
            .toArray();
    places = measured.followedBy(others).select(order);
    int[] position = new int[order.length];
    for (int member = 0; member < order.length; member++) {
      position[order[member]] = member;
    }
    ofDatum = Arrays.stream(distinct.index(), 0, data.size()).map(i -> position[i]).toArray();
    IntStream listed =
        cells
            ? IntStream.range(count, order.length)
            : Arrays.stream(placeOf)
                .map(
                    place ->
                        shared.test(place) ? place : count + Arrays.binarySearch(apart, place));
    ofTarget = listed.map(place -> position[place]).toArray();
    nuggets = covariance.nuggets(places);
    Arrays.fill(nuggets, cells ? count : nuggets.length, nuggets.length, 0);
    double[] whole =
        IntStream.range(0, order.length)
            .mapToDouble(member -> nuggets[member] + (member < count ? errors[order[member]] : 0))
            .toArray();
    carried = Arrays.stream(whole).map(variance -> NOISE_IN_FIELD * variance).toArray();
    noise =
        IntStream.range(0, count).mapToDouble(member -> whole[member] - carried[member]).toArray();
    Vectors.addScaled(nuggets, carried, -1, nuggets.length);
    dataInCell = new int[cells ? places.size() : 0];
    targets.cells().ifPresent(own -> countInCells(own.grid(), measured));
  }

  /**
   * Measurements at one place count as their mean, weighted by precision. At most one of them has
   * no error.
   */
  private double[] pooledErrors(int[] place, int count) {
    double[] precisions = new double[count];
    for (int i = 0; i < data.size(); i++) {
      precisions[place[i]] += 1 / data.errors()[i];
    }
    Arrays.setAll(
        shares, i -> data.errors()[i] == 0 ? 1 : 1 / data.errors()[i] / precisions[place[i]]);
    return Arrays.stream(precisions).map(precision -> 1 / precision).toArray();
  }

  private void countInCells(Grid grid, Places measured) {
    Pixels cells = new Pixels(grid, new double[0]);
    IntStream.range(0, measured.size())
        .mapToObj(measured::place)
        .filter(cells::covers)
        .forEach(place -> dataInCell[ofTarget[Pixels.nearest(grid, place)]]++);
  }

  Places places() {
    return places;
  }

  /** Returns the variance of the noise at each distinct place of the data. Do not change it. */
  double[] noise() {
    return noise;
  }

  /** Returns the variance of the noise that a member carries as part of the field. */
  double carried(int member) {
    return carried[member];
  }

  /** Returns the covariance among the members, for one thread. */
  SymmetricMatrix covariance() {
    SymmetricMatrix continuous = covariance.continuousAmong(places);
    SymmetricMatrix points =
        (a, b) -> a == b ? continuous.at(a, a) + carried[a] : continuous.at(a, b);
    if (targets.cells().isEmpty()) {
      return points;
    }
    CellCovariance cells = targets.cells().get();
    return (a, b) -> {
      if (Math.max(a, b) < noise.length) {
        return points.at(a, b);
      }
      return places.between(
          Math.min(a, b) < noise.length ? cells.withPoint() : cells.amongCells(), a, b);
    };
  }

  /** Returns the neighbours that a member needs beyond the usual number. */
  int furtherNeighbours(int member) {
    return dataInCell.length == 0
        ? 0
        : Math.min(MOST_FURTHER, PER_DATUM_IN_CELL * dataInCell[member]);
  }

  /** Returns values for the sequence's data, from one for each measurement. */
  double[] pooled(double[] measured) {
    double[] pooled = new double[noise.length];
    for (int i = 0; i < measured.length; i++) {
      pooled[ofDatum[i]] += shares[i] * measured[i];
    }
    return pooled;
  }

  int targets() {
    return ofTarget.length;
  }

  int member(int target) {
    return ofTarget[target];
  }

  /**
   * Returns the share of a member in the field at its place. The rest is its datum's, whose nugget
   * the field shares.
   */
  double ownShare(int member) {
    if (member >= noise.length) {
      return 1;
    }
    return noise[member] == 0 ? 0 : 1 - nuggets[member] / noise[member];
  }

  /** Returns the variance of the nugget at a target's member that the data leave unknown. */
  double freeNugget(int member) {
    return ownShare(member) * nuggets[member];
  }

  /**
   * Returns the field's mean at each target, given some data and their conditional mean at every
   * member.
   */
  double[] atTargets(double[] pooled, double[] mean) {
    return Arrays.stream(ofTarget)
        .mapToDouble(
            member ->
                member < noise.length
                    ? pooled[member] + ownShare(member) * (mean[member] - pooled[member])
                    : mean[member])
        .toArray();
  }
}
