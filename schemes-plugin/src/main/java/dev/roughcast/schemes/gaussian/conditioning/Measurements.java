package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Values of a field at some places, each with an independent error.
 *
 * @param errors the errors' variances
 * @param warnings what was left out or merged
 * @param drift the formulas whose coefficients are unknown
 * @param terms each of those formulas at each measurement. Several variables share no constant, so
 *     they have the terms that {@link JointMeasurements} gives
 */
public record Measurements(
    Places places,
    double[] values,
    double[] errors,
    List<String> warnings,
    Drift drift,
    double[][] terms) {
  /**
   * A coordinate within this share of a step from a node is taken to differ from it by rounding.
   */
  private static final double ON_NODE = 1e-9;

  /** Makes measurements with no drift. */
  public Measurements(Places places, double[] values, double[] errors, List<String> warnings) {
    this(places, values, errors, warnings, Drift.NONE, new double[0][]);
  }

  /** Returns what kriging estimates of the mean: nothing, or else a constant and the drift. */
  public UnknownMean unknownMean(boolean ordinary) {
    return ordinary ? new UnknownMean(!places.multivariate(), terms) : UnknownMean.NONE;
  }

  /** Returns the number of measurements. */
  public int size() {
    return values.length;
  }

  /** Returns the same with a function of each value. */
  public Measurements changed(DoubleUnaryOperator change) {
    return with(Arrays.stream(values).map(change).toArray());
  }

  /** Returns the same with other values. */
  public Measurements with(double[] others) {
    return new Measurements(places, others, errors, warnings, drift, terms);
  }

  /**
   * Moves a place that differs from a node only by rounding onto it, where it shares the nugget.
   */
  Measurements snappedTo(Domain domain) {
    Optional<Grid> nodes = domain.grid();
    if (nodes.isPresent()) {
      Grid grid = nodes.get();
      for (int axis = 0; axis < grid.dimension(); axis++) {
        double[] coordinates = places.axis(axis);
        double rounding = ON_NODE * grid.spacing(axis);
        for (int i = 0; i < size(); i++) {
          double node = grid.coordinate(axis, nearest(grid, axis, coordinates[i])) + 0.0;
          coordinates[i] =
              Math.abs(node - coordinates[i]) <= rounding + 4 * Math.ulp(node)
                  ? node
                  : coordinates[i];
        }
      }
    }
    return this;
  }

  /** Returns the index of the node nearest to a coordinate. */
  static int nearest(Grid grid, int axis, double coordinate) {
    double cells = Math.rint((coordinate - grid.coordinate(axis, 0)) / grid.spacing(axis));
    return (int) Math.max(0, Math.min(grid.points(axis) - 1, cells));
  }

  /** A field has one value at a place, so measurements there without error become their mean. */
  Measurements merged(Optional<Sphere> sphere) {
    int[] place = places.distinct(sphere).index();
    int[] firstExact = new int[size()];
    Arrays.fill(firstExact, -1);
    // The measurement that each is merged into, which is itself if it is kept.
    int[] into = new int[size()];
    for (int i = 0; i < into.length; i++) {
      if (errors[i] == 0 && firstExact[place[i]] < 0) {
        firstExact[place[i]] = i;
      }
      into[i] = errors[i] == 0 ? firstExact[place[i]] : i;
    }
    int[] kept = IntStream.range(0, size()).filter(i -> into[i] == i).toArray();
    if (kept.length == size()) {
      return this;
    }
    int[] clashes =
        IntStream.range(0, size())
            .filter(i -> values[i] != values[into[i]])
            .map(i -> into[i])
            .sorted()
            .distinct()
            .toArray();
    List<String> all = new ArrayList<>(warnings);
    if (clashes.length > 0) {
      all.add(
          "the data have different values at "
              + NumberText.count(clashes.length, "place")
              + ", the first "
              + NumberText.place(places.sites(), clashes[0])
              + ", and their mean is used; state condition.error-variance to use each");
    }
    return new Measurements(
        places.select(kept),
        means(values, into, kept),
        Arrays.stream(kept).mapToDouble(i -> errors[i]).toArray(),
        all,
        drift,
        Arrays.stream(terms).map(term -> means(term, into, kept)).toArray(double[][]::new));
  }

  private static double[] means(double[] values, int[] into, int[] kept) {
    double[] sums = new double[values.length];
    int[] counts = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      sums[into[i]] += values[i];
      counts[into[i]]++;
    }
    return Arrays.stream(kept).mapToDouble(i -> sums[i] / counts[i]).toArray();
  }
}
