package dev.roughcast.api.model;

import dev.roughcast.api.Kind;
import dev.roughcast.api.domain.Domain;
import java.util.List;

/**
 * The region in which a point process is seen. It holds no values, so its {@link #size} is 0.
 * Immutable and thread-safe.
 */
public interface Window extends Domain {
  /** The kind of windows. */
  Kind<Window> KIND = new Kind<>("window", Window.class);

  /** Returns the least coordinate on an axis; 0 beyond the dimension. */
  double min(int axis);

  /** Returns the greatest coordinate on an axis; 0 beyond the dimension. */
  double max(int axis);

  /** Returns the length, area or volume, which is above 0. */
  double volume();

  /** Returns whether a place is inside or on the edge; coordinates beyond the dimension are 0. */
  boolean contains(double x, double y, double z);

  /**
   * Returns whether the box between two corners may share a place with the window; true if unsure.
   */
  default boolean meets(double[] low, double[] high) {
    return true;
  }

  /** Returns the edge of a window in the plane as closed rings of x, y, x, y..., for pictures. */
  default List<double[]> outline() {
    return List.of();
  }

  @Override
  default long size() {
    return 0;
  }

  @Override
  default void locate(long index, double[] place) {
    throw new IndexOutOfBoundsException("a window has no places");
  }
}
