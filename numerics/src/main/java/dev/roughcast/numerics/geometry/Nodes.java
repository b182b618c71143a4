package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Sampling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The nodes of a window on an endless lattice. Their coordinates are rounded at 1e-8 of a step or
 * less, so that a formula with a jump at a node takes the same side of it in every window.
 */
public final class Nodes implements Domain {
  private final Grid grid;
  private final double[][] axes = new double[3][1];

  /** Places a grid's nodes, moved as {@link Sampling#shift} says. */
  public Nodes(Grid grid, double[] shift) {
    this.grid = grid;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int own = axis;
      double scale = scale(grid.spacing(axis));
      axes[axis] =
          IntStream.range(0, grid.points(axis))
              .mapToDouble(i -> rounded(grid.coordinate(own, i) + shift[own], scale))
              .toArray();
    }
  }

  /** Returns the power of ten that {@link #rounded} takes for a step. */
  public static double scale(double spacing) {
    // The odd offset keeps a step that is a power of ten, give or take rounding, off the floor's
    // jump.
    return Math.pow(10, 8 - Math.floor(Math.log10(spacing) + 0.0618));
  }

  /** Rounds a coordinate, off the middle because round numbers would lie on the ties. */
  public static double rounded(double coordinate, double scale) {
    return Math.floor(coordinate * scale + 0.382) / scale;
  }

  /**
   * Returns what makes a value for the window that a sampler is at, again only when that has moved.
   */
  public static <T> Supplier<T> following(Grid grid, Sampling sampling, Function<Domain, T> make) {
    Map<List<Double>, T> last = new HashMap<>();
    return () -> {
      double[] shift = sampling.shift();
      List<Double> key = List.of(shift[0], shift[1], shift[2]);
      last.keySet().retainAll(Set.of(key));
      return last.computeIfAbsent(key, moved -> make.apply(new Nodes(grid, shift)));
    };
  }

  @Override
  public int dimension() {
    return grid.dimension();
  }

  @Override
  public long size() {
    return grid.size();
  }

  @Override
  public void locate(long index, double[] place) {
    int rest = Math.toIntExact(index);
    for (int axis = 0; axis < grid.dimension(); axis++) {
      place[axis] = axes[axis][rest % axes[axis].length];
      rest /= axes[axis].length;
    }
  }
}
