package dev.roughcast.inference.data;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Values at places, none missing, with the drift that their mean may follow.
 *
 * @param terms each drift formula's value at each place; the constant is not among them
 */
public record SiteValues(Places places, double[] values, double[][] terms, Axes axes) {
  /** Takes values in a flat space, with no time. */
  public SiteValues(Places places, double[] values, double[][] terms) {
    this(places, values, terms, Axes.flat(places.dimension()));
  }

  /** Returns the places with what their coordinates mean. */
  public ObservedPlaces observed() {
    return new ObservedPlaces(places, axes);
  }

  /** Returns the number of values. */
  public int size() {
    return values.length;
  }

  /** Returns the values less a drift with these coefficients, the constant first. */
  public double[] residuals(double[] coefficients) {
    double[] residuals = Arrays.stream(values).map(value -> value - coefficients[0]).toArray();
    for (int term = 0; term < terms.length; term++) {
      Vectors.addScaled(residuals, terms[term], -coefficients[term + 1], size());
    }
    return residuals;
  }

  /** Returns the length of the diagonal of the box around the places in space. */
  public double diameter() {
    return observed().diameter();
  }

  /** Returns the {@link ObservedPlaces#flatness} of the places. */
  public double flatness() {
    return observed().flatness();
  }

  /** Returns one observation for each distinct place: the mean of those that are there. */
  public SiteValues merged() {
    Places.Distinct distinct = observed().distinct();
    int count = distinct.places().size();
    if (count == size()) {
      return this;
    }
    int[] repeats = new int[count];
    Arrays.stream(distinct.index()).forEach(place -> repeats[place]++);
    UnaryOperator<double[]> mean =
        column -> {
          double[] means = new double[count];
          for (int i = 0; i < column.length; i++) {
            means[distinct.index()[i]] += column[i] / repeats[distinct.index()[i]];
          }
          return means;
        };
    return new SiteValues(
        distinct.places(),
        mean.apply(values),
        Arrays.stream(terms).map(mean).toArray(double[][]::new),
        axes);
  }
}
