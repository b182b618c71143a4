package dev.roughcast.numerics.vecchia;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A Gaussian vector in which each value is a regression on a few earlier ones (Vecchia, J. R. Stat.
 * Soc. B 50, 1988). Immutable.
 *
 * <p>With the weights in a matrix B and the deviations of the rests in a diagonal S, the precision
 * is U'U for U = S^-1 (I - B). For a likelihood, put the places in maximin order, find their
 * earlier neighbours once, and call {@link #of} for each covariance: minus twice the log-likelihood
 * of z is n log(2 pi) + {@link #logDeterminant} + |{@link #whiten}(z)|^2.
 */
public final class VecchiaFactor {
  /**
   * Enough places to make the handing out of tasks cost nothing, and few enough to share the first,
   * which may cost most.
   */
  private static final int PLACES_PER_TASK = 256;

  private final int[][] parents;
  private final double[][] weights;
  private final double[] deviations;

  VecchiaFactor(int[][] parents, double[][] weights, double[] deviations) {
    this.parents = parents;
    this.weights = weights;
    this.deviations = deviations;
  }

  /**
   * Regresses each place on its given neighbours. A place that they determine gets the deviation 0.
   *
   * @param covariance gives the covariance among the places, once for each worker
   */
  public static VecchiaFactor of(
      Supplier<SymmetricMatrix> covariance, int[][] neighbours, Workers workers) {
    return of(
        neighbours.length,
        () -> {
          NeighbourKriging kriging = new NeighbourKriging(covariance.get());
          return place -> kriging.regress(place, neighbours[place]);
        },
        workers);
  }

  /**
   * Gathers any regressions.
   *
   * @param regressions gives what regresses a place on earlier ones, once for each worker
   */
  public static VecchiaFactor of(
      int size, Supplier<IntFunction<Regression>> regressions, Workers workers) {
    VecchiaFactor factor = new VecchiaFactor(new int[size][], new double[size][], new double[size]);
    List<IntFunction<Regression>> own =
        Stream.generate(regressions).limit(workers.count()).toList();
    workers.run(
        (size + PLACES_PER_TASK - 1) / PLACES_PER_TASK,
        (worker, task) -> {
          int to = Math.min(size, (task + 1) * PLACES_PER_TASK);
          for (int place = task * PLACES_PER_TASK; place < to; place++) {
            Regression regression = own.get(worker).apply(place);
            factor.parents[place] = regression.parents();
            factor.weights[place] = regression.weights();
            factor.deviations[place] = Math.sqrt(Math.max(0, regression.variance()));
          }
        });
    return factor;
  }

  /** Returns the number of places. */
  public int size() {
    return deviations.length;
  }

  /** Returns the places that a place is regressed on. Do not change the array. */
  public int[] parents(int place) {
    return parents[place];
  }

  /** Returns the weight of each parent. Do not change the array. */
  public double[] weights(int place) {
    return weights[place];
  }

  /** Returns the standard deviation that a place has, given its parents. */
  public double deviation(int place) {
    return deviations[place];
  }

  /** Returns the logarithm of the covariance's determinant. */
  public double logDeterminant() {
    return 2 * Arrays.stream(deviations).map(Math::log).sum();
  }

  /** Returns what a place's parents predict for it. */
  public double predict(int place, double[] values) {
    int[] from = parents[place];
    double[] by = weights[place];
    double sum = 0;
    for (int j = 0; j < from.length; j++) {
      sum += by[j] * values[from[j]];
    }
    return sum;
  }

  /** Adds an amount to the entries of a place's parents, times their weights. */
  void spread(int place, double amount, double[] values) {
    int[] from = parents[place];
    double[] by = weights[place];
    for (int j = 0; j < from.length; j++) {
      values[from[j]] += by[j] * amount;
    }
  }

  /**
   * Turns independent standard normal numbers into the vector, or into its first values, in place.
   */
  public void correlate(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = deviations[i] * values[i] + predict(i, values);
    }
  }

  /** Applies the transpose of {@link #correlate}, in place. */
  public void correlateTransposed(double[] values) {
    for (int i = values.length - 1; i >= 0; i--) {
      if (values[i] != 0) {
        spread(i, values[i], values);
        values[i] *= deviations[i];
      }
    }
  }

  /** Returns U times the values, which undoes {@link #correlate}. No deviation may be 0. */
  public double[] whiten(double[] values) {
    double[] white = new double[values.length];
    Arrays.setAll(white, i -> (values[i] - predict(i, values)) / deviations[i]);
    return white;
  }

  /** Returns the precision times the values. No deviation may be 0. */
  public double[] precisionTimes(double[] values) {
    double[] product = new double[values.length];
    precisionTimes(values, product);
    return product;
  }

  /** The same, into an array. */
  void precisionTimes(double[] values, double[] product) {
    for (int i = 0; i < values.length; i++) {
      double scaled = (values[i] - predict(i, values)) / (deviations[i] * deviations[i]);
      product[i] = scaled;
      spread(i, -scaled, product);
    }
  }

  /**
   * Returns the exact covariance of the first places with some weighted sums of them.
   *
   * @param rows for each of the first places, its weight in each sum; it is overwritten and
   *     returned
   */
  public double[][] covarianceTimes(double[][] rows) {
    int width = rows[0].length;
    double[] zeros = new double[width];
    for (int i = rows.length - 1; i >= 0; i--) {
      if (!Arrays.equals(rows[i], zeros)) {
        for (int j = 0; j < parents[i].length; j++) {
          Vectors.addScaled(rows[parents[i][j]], rows[i], weights[i][j], width);
        }
        for (int column = 0; column < width; column++) {
          rows[i][column] *= deviations[i] * deviations[i];
        }
      }
    }
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < parents[i].length; j++) {
        Vectors.addScaled(rows[i], rows[parents[i][j]], weights[i][j], width);
      }
    }
    return rows;
  }

  /** Returns about the bytes held. */
  public long bytes() {
    return Arrays.stream(parents).mapToLong(own -> 12L * own.length + 48).sum();
  }
}
