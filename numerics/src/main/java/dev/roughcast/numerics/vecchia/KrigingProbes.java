package dev.roughcast.numerics.vecchia;

import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Compares approximate simple kriging with exact kriging at a few places, however many the data
 * are.
 *
 * <p>A place is first kriged exactly from its nearest data, with the weights w. If c is its
 * covariance with the data and K is theirs, g = c - K w is what those weights overlook. The exact
 * prediction is then w'z + g' K^-1 z, and its variance is lower by g' K^-1 g. Only in these small
 * last terms does the approximate K^-1 stand for the true one.
 */
public final class KrigingProbes {
  /** The data of the exact part. Each costs a pass over all the data. */
  private static final int NEAREST = 60;

  /** The last terms are themselves small, and the solve's error enters them squared. */
  private static final double TOLERANCE = 1e-2;

  private final KrigingSequence sequence;
  private final NoisyData model;
  private final double[] noise;
  private final double[] values;
  private final double[] mean;
  private final Whitened white;
  private final SpareArrays spare;

  /** A set of data in the two parts that {@link NoisyData#whiten} leaves. */
  private record Whitened(double[] data, double[] smooth) {
    static Whitened of(NoisyData model, double[] data, double[] smooth) {
      model.whiten(data, smooth);
      return new Whitened(data, smooth);
    }

    /** Returns a' K^-1 b, for this set and another. */
    double times(Whitened other) {
      return Vectors.dot(data, other.data) + Vectors.dot(smooth, other.smooth);
    }
  }

  /** Exact and approximate kriging at some places, which number the entries. */
  public record Comparison(
      double[] exactMeans, double[] means, double[][] exactCovariances, double[][] covariances) {}

  /**
   * Prepares for some data.
   *
   * @param mean their conditional mean at every place of the sequence
   */
  public KrigingProbes(
      KrigingSequence sequence, NoisyData model, double[] noise, double[] values, double[] mean) {
    this.sequence = sequence;
    this.model = model;
    this.noise = noise;
    this.values = values;
    this.mean = mean;
    white = Whitened.of(model, values.clone(), Arrays.copyOf(mean, values.length));
    spare = new SpareArrays(mean.length);
  }

  /**
   * Compares a few places that lie close together, given the covariance without noise among all the
   * places. Threads may share this.
   */
  public Comparison compare(SymmetricMatrix covariance, int[] places) {
    int count = places.length;
    // In a wide gap two neighbouring targets may have none of their nearest data in common.
    int[] near =
        Arrays.stream(places)
            .flatMap(place -> Arrays.stream(sequence.nearestData(place, NEAREST)))
            .distinct()
            .toArray();
    CholeskyFactor local =
        CholeskyFactor.of(
            (a, b) -> covariance.at(near[a], near[b]) + (a == b ? noise[near[a]] : 0), near.length);
    double[][] withNear = new double[count][];
    double[][] weights = new double[count][];
    Arrays.setAll(
        withNear,
        p -> Arrays.stream(near).mapToDouble(datum -> covariance.at(places[p], datum)).toArray());
    Arrays.setAll(weights, p -> local.solve(withNear[p]));
    Whitened[] overlooked =
        Arrays.stream(overlooked(covariance, places, near, weights))
            .map(own -> Whitened.of(model, own, model.smooth(own, TOLERANCE)))
            .toArray(Whitened[]::new);
    double[] nearValues = Arrays.stream(near).mapToDouble(datum -> values[datum]).toArray();
    double[][] rests = Arrays.stream(places).mapToObj(this::rests).toArray(double[][]::new);
    Comparison comparison =
        new Comparison(
            new double[count],
            new double[count],
            new double[count][count],
            new double[count][count]);
    for (int p = 0; p < count; p++) {
      comparison.exactMeans[p] = Vectors.dot(weights[p], nearValues) + overlooked[p].times(white);
      comparison.means[p] = mean[places[p]];
      for (int q = 0; q < count; q++) {
        comparison.exactCovariances[p][q] =
            covariance.at(places[p], places[q])
                - Vectors.dot(weights[p], withNear[q])
                - overlooked[p].times(overlooked[q]);
        comparison.covariances[p][q] = Vectors.dot(rests[p], rests[q]);
      }
    }
    spare.giveBack(rests);
    for (Whitened own : overlooked) {
      model.spare().giveBack(own.data, own.smooth);
    }
    return comparison;
  }

  private double[][] overlooked(
      SymmetricMatrix covariance, int[] places, int[] near, double[][] weights) {
    double[][] overlooked =
        Stream.generate(model.spare()::take).limit(places.length).toArray(double[][]::new);
    double[] withNear = new double[near.length];
    for (int datum = 0; datum < noise.length; datum++) {
      for (int j = 0; j < near.length; j++) {
        withNear[j] = covariance.at(datum, near[j]) + (datum == near[j] ? noise[datum] : 0);
      }
      for (int p = 0; p < places.length; p++) {
        overlooked[p][datum] = covariance.at(places[p], datum) - Vectors.dot(weights[p], withNear);
      }
    }
    return overlooked;
  }

  /** Returns the factor of each independent normal number in a place's deviation from its mean. */
  private double[] rests(int place) {
    double[] rests = spare.take();
    rests[place] = 1;
    model.posterior().correlateTransposed(rests);
    return rests;
  }
}
