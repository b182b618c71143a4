package dev.roughcast.inference.likelihood;

import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.validation.PredictionScores;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The standard errors and 95% intervals of a covariance's fitted numbers, from the inverse of
 * Fisher's information by the delta method.
 */
final class ParameterErrors {

  /** A direction with less than this share of the information is one on which data are silent. */
  private static final double SILENT = 1e-12;

  private final Map<String, Double> fitted;
  private final Map<String, Double> errors = new LinkedHashMap<>();

  /** Takes the information at the maximum: on the coordinates, and then on any free factor. */
  ParameterErrors(CovarianceSpace space, double[] x, double factor, double[][] information) {
    fitted = FreeParameters.numbers(space.at(x, factor));
    // A shape at its limit is held there, and has no error. A nugget of 0 could be more, so it has.
    int[] kept =
        IntStream.range(0, information.length)
            .filter(j -> j == x.length || space.isNugget(j) || !space.atLimit(x, j))
            .filter(j -> information[j][j] > 0)
            .toArray();
    if (kept.length == 0) {
      return;
    }
    List<Map<String, Double>> slopes =
        Arrays.stream(kept).mapToObj(j -> slopes(space, x, factor, j)).toList();
    double[] sizes = Arrays.stream(kept).mapToDouble(j -> Math.sqrt(information[j][j])).toArray();
    RealMatrix scaled = MatrixUtils.createRealMatrix(kept.length, kept.length);
    for (int a = 0; a < kept.length; a++) {
      for (int b = 0; b <= a; b++) {
        scaled.setEntry(a, b, information[kept[a]][kept[b]] / sizes[a] / sizes[b]);
        scaled.setEntry(b, a, scaled.getEntry(a, b));
      }
    }
    EigenDecomposition directions = new EigenDecomposition(scaled);
    for (String path : fitted.keySet()) {
      double[] slope = new double[kept.length];
      Arrays.setAll(slope, a -> slopes.get(a).getOrDefault(path, 0.0) / sizes[a]);
      double variance = 0;
      for (int a = 0; a < kept.length; a++) {
        double part = Vectors.dot(directions.getEigenvector(a).toArray(), slope);
        variance += part * part / Math.max(SILENT, directions.getRealEigenvalue(a));
      }
      if (variance > 0) {
        errors.put(path, Math.sqrt(variance));
      }
    }
  }

  private Map<String, Double> slopes(CovarianceSpace space, double[] x, double factor, int j) {
    // Every variance is proportional to the factor, so doubling it gives the slope in its
    // logarithm. Only the k of a product-sum falls, in inverse proportion.
    double step = j == x.length ? 1 : space.difference(x, j);
    Map<String, Double> moved =
        FreeParameters.numbers(
            j == x.length
                ? space.at(x, 2 * factor)
                : space.at(CovarianceSpace.moved(x, j, step), factor));
    moved.replaceAll(
        (path, value) -> {
          double before = fitted.getOrDefault(path, value);
          double change = j == x.length && value < before ? -before : value - before;
          return (isAngle(path) ? Math.IEEEremainder(change, 180) : change) / step;
        });
    return moved;
  }

  private static boolean isAngle(String path) {
    return path.startsWith(FreeAnisotropy.KEY + ".angles");
  }

  Map<String, Double> standardErrors() {
    return errors;
  }

  /** Returns each number's interval. That of a positive number is symmetric in its logarithm. */
  Map<String, List<Double>> intervals() {
    Map<String, List<Double>> intervals = new LinkedHashMap<>();
    errors.forEach(
        (path, error) -> intervals.put(path, interval(path, PredictionScores.Z95 * error)));
    return intervals;
  }

  private List<Double> interval(String path, double margin) {
    double value = fitted.getOrDefault(path, Double.NaN);
    if (path.endsWith(FreeParameters.NUGGET)) {
      return List.of(Math.max(0, value - margin), value + margin);
    }
    if (isAngle(path) || value <= 0 || path.contains(FreeParameters.VELOCITY)) {
      double half = isAngle(path) ? Math.min(90, margin) : margin;
      return List.of(value - half, value + half);
    }
    double upper = value * Math.exp(margin / value);
    return List.of(value * Math.exp(-margin / value), Double.isFinite(upper) ? upper : Double.NaN);
  }
}
