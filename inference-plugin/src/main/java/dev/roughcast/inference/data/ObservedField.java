package dev.roughcast.inference.data;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A field's values on a grid or at sites.
 *
 * @param values in the domain's order, with NaN where one is missing
 */
public record ObservedField(Domain domain, double[] values, Axes axes) {
  /** Takes a field in a flat space, with no time. */
  public ObservedField(Domain domain, double[] values) {
    this(domain, values, Axes.flat(domain.dimension()));
  }

  /** Returns the places that have a value, with what their coordinates mean. */
  public ObservedPlaces observed() {
    return new ObservedPlaces(places(), axes);
  }

  /** Returns the values that are not missing. */
  public DoubleStream present() {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value));
  }

  /** Returns their places. */
  public Places places() {
    return Places.of(
        domain, IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray());
  }

  /** Returns the field with others in place of the values that are not missing. */
  public ObservedField withPresent(double[] others) {
    double[] all = values.clone();
    for (int i = 0, next = 0; i < all.length; i++) {
      if (!Double.isNaN(all[i])) {
        all[i] = others[next++];
      }
    }
    return new ObservedField(domain, all, axes);
  }

  /** Leaves out the sites that have no value, which must not set any length. A grid stays whole. */
  public ObservedField withoutEmptySites() {
    return domain.grid().isPresent()
        ? this
        : new ObservedField(places().sites(), present().toArray(), axes);
  }

  /** Returns their mean. */
  public double mean() {
    return present().average().orElse(Double.NaN);
  }

  /** Returns their variance, with n - 1. */
  public double variance() {
    double mean = mean();
    return present().map(value -> (value - mean) * (value - mean)).sum()
        / (double) (present().count() - 1);
  }

  /** Returns the values less their mean. */
  public ObservedField centred() {
    double mean = mean();
    return new ObservedField(
        domain, Arrays.stream(values).map(value -> value - mean).toArray(), axes);
  }

  /** Returns the values less some others. */
  public ObservedField less(double[] trend) {
    return new ObservedField(
        domain,
        IntStream.range(0, values.length).mapToDouble(i -> values[i] - trend[i]).toArray(),
        axes);
  }

  /** Refuses values that are all equal. */
  public ObservedField varying() {
    if (!(present().max().orElse(0) > present().min().orElse(0))) {
      throw new InputException(
          "the values are all equal, so there is nothing to measure; check the column or the"
              + " variable");
    }
    return this;
  }

  /** Returns the grid, or refuses data that have none of two axes with this many points each. */
  public Grid plane(String purpose, int least) {
    Optional<Grid> plane =
        lattice()
            .filter(
                grid -> grid.dimension() == 2 && Math.min(grid.points(0), grid.points(1)) >= least);
    if (plane.isPresent()) {
      return plane.get();
    }
    throw new InputException(
        purpose
            + " needs a raster of at least "
            + least
            + " x "
            + least
            + "; these data are "
            + domain
            + (lattice().isPresent() ? "" : ", off any regular grid"));
  }

  /** Returns the places as a lattice, if they are one. */
  public Optional<Grid> lattice() {
    return Geometry.of(domain).lattice();
  }

  /** Returns the grid of data that are known to be a raster, as after {@link #plane}. */
  public Grid grid() {
    return lattice().orElseThrow();
  }

  /** Returns the corners of the box around the places. */
  public Places corners() {
    return Geometry.of(domain).corners();
  }

  /** Returns a grid of square cells over the places, with this many steps on its longest axis. */
  public Grid cover(int steps) {
    Places corners = corners();
    int dimension = corners.dimension();
    double longest = IntStream.range(0, dimension).mapToDouble(corners::extent).max().orElseThrow();
    double step = longest > 0 ? longest / steps : 1;
    return Grid.spaced(
        IntStream.range(0, dimension).mapToDouble(axis -> corners.axis(axis)[0]).toArray(),
        IntStream.range(0, dimension).mapToDouble(axis -> step).toArray(),
        IntStream.range(0, dimension)
            .map(axis -> 1 + (int) Math.ceil(corners.extent(axis) / step - 1e-9))
            .toArray());
  }
}
