package dev.roughcast.inference.variogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.numerics.fourier.LagSums;
import dev.roughcast.numerics.geometry.ClosePairs;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Matheron's classical semivariance in bins (low, high] of the distance, for each of some
 * directions.
 */
final class EmpiricalVariogram {
  static final Parameter<Double> MAX_DISTANCE =
      Parameter.number(
              "max-distance",
              "the largest distance between pairs that is used; left out, a third of the data's"
                  + " diagonal")
          .above(0)
          .optional();
  static final Parameter<Long> BINS =
      Parameter.integer(
              "bins",
              "the number of distance classes; left out, 15, or on a grid one per cell up to 100")
          .atLeast(1)
          .atMost(2000)
          .optional();
  static final Parameter<double[]> DIRECTIONS =
      Parameter.numbers(
              "directions",
              "the directions that each get a variogram, in degrees anticlockwise from the x axis;"
                  + " left out, all pairs are pooled")
          .optional();
  static final Parameter<Double> ANGLE_TOLERANCE =
      Parameter.number(
              "angle-tolerance",
              "how many degrees a pair may lie to either side of a direction; left out, 22.5, or"
                  + " less so that directions do not overlap")
          .above(0)
          .atMost(90)
          .optional();

  /** One bin that has pairs; the direction is NaN for all together. */
  record Bin(
      double direction, double pairs, double distance, double semivariance, List<Wedge> wedges) {
    /** Returns a model's semivariance at a distance, over the angles that the pairs have. */
    double of(Covariance model, double length, int dimension) {
      double sum = model.value(new double[dimension]);
      for (Wedge wedge : wedges) {
        double[] lag = {length * Math.cos(wedge.angle), length * Math.sin(wedge.angle)};
        sum -= wedge.share * model.value(Arrays.copyOf(lag, dimension));
      }
      return sum;
    }
  }

  /** A share of a bin's pairs, and their mean angle in radians. */
  record Wedge(double share, double angle) {}

  /** A sector is cut into these, since an anisotropic model varies across it. */
  private static final int WEDGES = 5;

  private final int dimension;
  private final double maxDistance;
  private final int count;
  private final double[] directions;
  private final double[][] units;
  private final double cosine;
  private final double[] pairs;
  private final double[] distances;
  private final double[] squares;
  private final double[] wedgePairs;
  private final double[] wedgeSines;

  EmpiricalVariogram(ObservedField data, Arguments keys) {
    dimension = data.domain().dimension();
    maxDistance = keys.find(MAX_DISTANCE).orElse(Geometry.of(data.domain()).diameter() / 3);
    if (!(maxDistance > 0)) {
      throw new InputException("the data all lie at one place; check the coordinates' columns");
    }
    double usual =
        data.lattice().isPresent()
            ? Math.min(
                100,
                maxDistance
                    / IntStream.range(0, dimension)
                        .mapToDouble(data.grid()::spacing)
                        .max()
                        .orElseThrow())
            : 15;
    count = keys.find(BINS).map(Long::intValue).orElse((int) Math.max(1, usual));
    if (keys.find(DIRECTIONS).isPresent() && dimension != 2) {
      throw InputException.at(DIRECTIONS.name(), "needs data in the plane; remove it");
    }
    directions = keys.find(DIRECTIONS).orElse(new double[] {Double.NaN});
    units =
        Arrays.stream(directions)
            .map(Math::toRadians)
            .mapToObj(angle -> new double[] {Math.cos(angle), Math.sin(angle)})
            .toArray(double[][]::new);
    cosine =
        Math.cos(
                Math.toRadians(
                    keys.find(ANGLE_TOLERANCE).orElse(Math.min(22.5, 90.0 / directions.length))))
            - 1e-12;
    pairs = new double[count * directions.length];
    distances = new double[pairs.length];
    squares = new double[pairs.length];
    wedgePairs = new double[WEDGES * pairs.length];
    wedgeSines = new double[wedgePairs.length];
    if (data.lattice().isPresent()) {
      onGrid(data.grid(), data, keys.context());
    } else {
      atSites(data);
    }
  }

  private void add(double x, double y, double z, double number, double sum) {
    double distance = Math.sqrt(x * x + y * y + z * z);
    int bin = (int) Math.min(count, Math.ceil(distance / maxDistance * count - 1e-9) - 1);
    for (int d = 0; bin >= 0 && bin < count && d < units.length; d++) {
      double along = x * units[d][0] + y * units[d][1];
      if (!(Math.abs(along) < cosine * distance)) {
        pairs[d * count + bin] += number;
        distances[d * count + bin] += number * distance;
        squares[d * count + bin] += sum;
        if (directions() > 0) {
          double sine = (y * units[d][0] - x * units[d][1]) / Math.copySign(distance, along);
          double across = (sine / Math.sqrt(1 - cosine * cosine) + 1) / 2;
          int wedge = (d * count + bin) * WEDGES + (int) Math.min(WEDGES - 1, across * WEDGES);
          wedgePairs[wedge] += number;
          wedgeSines[wedge] += number * sine;
        }
      }
    }
  }

  private List<Wedge> wedges(int bin) {
    if (directions() == 0) {
      return List.of(new Wedge(1, 0));
    }
    return IntStream.range(bin * WEDGES, (bin + 1) * WEDGES)
        .filter(n -> wedgePairs[n] > 0)
        .mapToObj(
            n ->
                new Wedge(
                    wedgePairs[n] / pairs[bin],
                    Math.toRadians(directions[bin / count])
                        + Math.asin(Math.max(-1, Math.min(1, wedgeSines[n] / wedgePairs[n])))))
        .toList();
  }

  private void atSites(ObservedField data) {
    int[] present =
        IntStream.range(0, data.values().length)
            .filter(i -> !Double.isNaN(data.values()[i]))
            .toArray();
    double[] values = data.present().toArray();
    ClosePairs.forEach(
        Places.of(data.domain(), present),
        maxDistance * (1 + 1e-9),
        (a, b, x, y, z) -> add(x, y, z, 1, (values[a] - values[b]) * (values[a] - values[b])));
  }

  /** The squared difference is the two squares, less twice the product. */
  private void onGrid(Grid grid, ObservedField data, Context context) {
    double[] values = data.values();
    double mean = data.mean();
    double variance = Math.max(data.variance(), 1e-280);
    double scale = 1 / Math.sqrt(variance);
    IntToDoubleFunction standard = i -> Double.isNaN(values[i]) ? 0 : (values[i] - mean) * scale;
    LagSums sums = new LagSums(grid, maxDistance, context);
    sums.visit(
        i -> standard.applyAsDouble(i) * standard.applyAsDouble(i),
        i -> Double.isNaN(values[i]) ? 0 : 1,
        (i, j, k, mixed, second) ->
            add(
                i * grid.spacing(0),
                j * grid.spacing(1),
                k * grid.spacing(2),
                Math.rint(second),
                variance * mixed));
    sums.visit(
        i -> 0,
        standard,
        (i, j, k, mixed, second) ->
            add(
                i * grid.spacing(0),
                j * grid.spacing(1),
                k * grid.spacing(2),
                0,
                -2 * variance * second));
  }

  double maxDistance() {
    return maxDistance;
  }

  int directions() {
    return Double.isNaN(directions[0]) ? 0 : directions.length;
  }

  List<Bin> bins() {
    List<Bin> bins =
        IntStream.range(0, pairs.length)
            .filter(n -> pairs[n] > 0)
            .mapToObj(
                n ->
                    new Bin(
                        directions[n / count],
                        pairs[n],
                        distances[n] / pairs[n],
                        Math.max(0, squares[n] / pairs[n] / 2),
                        wedges(n)))
            .toList();
    if (bins.isEmpty()) {
      throw InputException.at(
          MAX_DISTANCE.name(),
          "of " + NumberText.number(maxDistance) + " holds no pair of values; raise it");
    }
    return bins;
  }
}
