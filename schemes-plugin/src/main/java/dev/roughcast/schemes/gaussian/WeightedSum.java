package dev.roughcast.schemes.gaussian;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A weighted sum of a field's values, at places that are given by their positions in a sample. */
public record WeightedSum(int[] places, double[] weights) {
  /** Returns the value at one place. */
  public static WeightedSum of(int place) {
    return new WeightedSum(new int[] {place}, new double[] {1});
  }

  /** Returns the sum, given the value at each place. */
  public double over(IntToDoubleFunction values) {
    double sum = 0;
    for (int j = 0; j < places.length; j++) {
      sum += weights[j] * values.applyAsDouble(places[j]);
    }
    return sum;
  }

  /** Returns the same sum, given the new position of each place. */
  public WeightedSum renumbered(int[] positions) {
    return new WeightedSum(Arrays.stream(places).map(place -> positions[place]).toArray(), weights);
  }
}
