package dev.roughcast.schemes.gaussian.markov;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.OrderStatistics;
import dev.roughcast.numerics.geometry.Places;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Orders places by nested dissection (George, SIAM J. Numer. Anal. 10, 1973), so that a sparse
 * factor stays sparse: each half of a region comes first, and the places that part them last.
 */
final class NestedDissection {
  /** A region of this many places is left whole, since its order hardly changes the fill-in. */
  private static final int LEAF = 8;

  private final double[][] axes;
  private final DMatrixSparseCSC graph;
  private final int[] order;
  private final int[] marks;
  private int mark;

  private NestedDissection(Domain domain, DMatrixSparseCSC graph) {
    Places places = Places.of(domain);
    axes = new double[domain.dimension()][];
    Optional<Grid> lattice = Geometry.of(domain).lattice();
    Arrays.setAll(
        axes,
        axis ->
            lattice
                .map(
                    grid ->
                        Arrays.stream(places.axis(axis)).map(x -> x / grid.spacing(axis)).toArray())
                .orElse(places.axis(axis)));
    this.graph = graph;
    order = IntStream.range(0, places.size()).toArray();
    marks = new int[order.length];
  }

  /** Returns the places in the order to eliminate them. */
  static int[] order(Domain domain, DMatrixSparseCSC graph) {
    NestedDissection work = new NestedDissection(domain, graph);
    work.split(0, work.order.length);
    return work.order;
  }

  private void split(int from, int to) {
    if (to - from <= LEAF) {
      return;
    }
    double[] keys = axes[OrderStatistics.widestAxis(axes, order, from, to)];
    int median = (from + to) >>> 1;
    OrderStatistics.select(keys, order, from, to, median);
    double cut = keys[order[median]];
    // A cut between two lines of nodes needs the fewest places to part the halves. Where ties
    // would make one half very small, the median is taken instead.
    int below = partition(from, median, place -> keys[place] < cut);
    int middle = below - from > (to - from) / 8 ? below : median;
    mark++;
    for (int i = from; i < middle; i++) {
      marks[order[i]] = mark;
    }
    int end = partition(middle, to, place -> !touchesMark(place));
    split(from, middle);
    split(middle, end);
  }

  private boolean touchesMark(int place) {
    for (int entry = graph.col_idx[place]; entry < graph.col_idx[place + 1]; entry++) {
      if (marks[graph.nz_rows[entry]] == mark) {
        return true;
      }
    }
    return false;
  }

  private int partition(int from, int to, IntPredicate first) {
    int end = from;
    for (int i = from; i < to; i++) {
      int place = order[i];
      if (first.test(place)) {
        order[i] = order[end];
        order[end++] = place;
      }
    }
    return end;
  }
}
