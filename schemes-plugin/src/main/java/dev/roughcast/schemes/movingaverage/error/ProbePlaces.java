package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The places of a domain as probes visit them: spread over it, or by steps from one to others. */
record ProbePlaces(Geometry geometry) {
  Domain domain() {
    return geometry.domain();
  }

  /**
   * Returns all the places if there are no more than so many, and otherwise the two ends and an
   * even spread.
   */
  List<double[]> spread(int count) {
    if (domain().size() <= count) {
      return LongStream.range(0, domain().size()).mapToObj(geometry::place).toList();
    }
    return Stream.concat(
            Stream.of(geometry.place(0), geometry.place(domain().size() - 1)),
            IntStream.range(1, count - 1).mapToObj(geometry::spreadPlace))
        .toList();
  }

  /**
   * Returns the other places nearest to a step either way along each axis; steps of 0 give its
   * nearest neighbours.
   */
  List<double[]> around(double[] place, double[] steps) {
    List<double[]> found = new ArrayList<>(List.of(place));
    for (int n = 0; n < 2 * domain().dimension(); n++) {
      int axis = n / 2;
      double[] aim = place.clone();
      aim[axis] += (2 * (n % 2) - 1) * Math.max(steps[axis], geometry.step(axis));
      double[] next = geometry.nearestPlace(aim, found);
      if (!Places.among(next, found)) {
        found.add(next);
      }
    }
    return found.subList(1, found.size());
  }

  /** Returns a place's position in a sample, unless that is too long for an array. */
  OptionalInt index(double[] place) {
    if (domain().size() > Integer.MAX_VALUE) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(geometry.nearest(place));
  }
}
