package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.TimeAxis;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Makes the time of a space of one or two axes its last coordinate. */
public final class SpaceTimePlaces {
  private SpaceTimePlaces() {}

  /** Returns every place at every time, one time after another. A grid gives a grid. */
  public static Domain of(Domain space, TimeAxis time) {
    int last = space.dimension();
    if (space.grid().isPresent()) {
      Grid grid = space.grid().get();
      return Grid.spaced(
          IntStream.rangeClosed(0, last)
              .mapToDouble(axis -> axis < last ? grid.coordinate(axis, 0) : time.min())
              .toArray(),
          IntStream.rangeClosed(0, last)
              .mapToDouble(axis -> axis < last ? grid.spacing(axis) : time.spacing())
              .toArray(),
          IntStream.rangeClosed(0, last)
              .map(axis -> axis < last ? grid.points(axis) : time.points())
              .toArray());
    }
    Places places = Places.of(space);
    int count = places.size();
    double[][] axes = new double[last + 1][Math.multiplyExact(count, time.points())];
    for (int step = 0; step < time.points(); step++) {
      for (int axis = 0; axis < last; axis++) {
        System.arraycopy(places.axis(axis), 0, axes[axis], step * count, count);
      }
      Arrays.fill(axes[last], step * count, (step + 1) * count, time.at(step));
    }
    return Sites.of(axes);
  }
}
