package dev.roughcast.kernels.cross;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.NumberArray;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.kernel.AnisotropyKey;
import dev.roughcast.numerics.special.BesselK;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Variables that differ in roughness, with a Matern covariance for each pair (Gneiting, Kleiber and
 * Schlather, JASA 105, 2010).
 */
public final class MultivariateMatern implements CrossCovariance {
  private static final Parameter<NumberArray> SMOOTHNESS =
      Parameter.array(
              "smoothness",
              "nu for each variable, and each pair then has the mean of its two; or a matrix, with"
                  + " nu for each pair")
          .above(0)
          .atMost(100);
  private static final Parameter<NumberArray> SCALE =
      Parameter.array(
              "scale",
              "divides the distance: one number, or one for each variable, or a matrix with one for"
                  + " each pair")
          .above(0)
          .orElse(1);
  private static final Parameter<double[]> VARIANCE =
      Parameter.numbers("variance", "that of each variable, without its nugget; left out, 1")
          .above(0)
          .optional();
  private static final Parameter<NumberArray> CORRELATION =
      Parameter.array(
              "correlation",
              "that of the variables at one place, without the nugget: a matrix, or one number for"
                  + " all pairs")
          .atLeast(-1)
          .atMost(1);

  private final Covariance[][] pairs;

  private MultivariateMatern(Covariance[][] pairs) {
    this.pairs = pairs;
  }

  @Override
  public int variables() {
    return pairs.length;
  }

  @Override
  public Covariance between(int first, int second) {
    return pairs[first][second];
  }

  private record Matern(double sill, double smoothness, double scale, Metric metric)
      implements Covariance {
    @Override
    public double value(double[] lag) {
      return radial().orElseThrow().value(lag);
    }

    @Override
    public Optional<Radial> radial() {
      return Optional.of(
          new Radial(
              r -> r / scale > 1e150 ? 0 : sill * BesselK.matern(smoothness, r / scale), metric));
    }
  }

  /** Provides {@code multivariate-matern}. */
  public static final class Factory extends Provider<CrossCovariance> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "multivariate-matern",
          "a Matern covariance for each variable and each pair, so that the variables may differ in"
              + " roughness",
          SMOOTHNESS,
          SCALE,
          VARIANCE,
          CORRELATION,
          MatrixKeys.NUGGET,
          AnisotropyKey.PARAMETER);
    }

    @Override
    public String details() {
      return """
      With one scale this is the parsimonious model of Gneiting, Kleiber and Schlather (2010), and
      with matrices their full one. If each variable has a scale, a pair's 1/scale^2 is the mean of
      its two. The more two variables differ, the less they can be correlated; a correlation that
      is too strong is refused, with the strongest that is valid.
      RandomFields  RMparswm and RMbiwm, with the same scale\
      """;
    }

    @Override
    public CrossCovariance create(Arguments arguments) {
      Axes axes = arguments.context().axes();
      requireSpaceAlone(axes);
      int[] shape = arguments.get(SMOOTHNESS).shape();
      if (shape.length == 0) {
        throw InputException.at(
            SMOOTHNESS.name(), "must have one number for each variable, such as [0.5, 1.5]");
      }
      int size = shape[0];
      double[][] smoothness = perPair(arguments, SMOOTHNESS, size, (a, b) -> (a + b) / 2);
      double[][] scale =
          perPair(
              arguments,
              SCALE,
              size,
              (a, b) -> a == b ? a : Math.sqrt(2 / (1 / a / a + 1 / b / b)));
      double[][] correlation = correlation(arguments.get(CORRELATION), size);
      requireValid(
          new MaternSpectra(smoothness, scale, axes.sphere().isPresent() ? 3 : axes.space()),
          correlation);
      double[] variance =
          arguments
              .find(VARIANCE)
              .orElseGet(() -> DoubleStream.generate(() -> 1).limit(size).toArray());
      if (variance.length != size) {
        throw InputException.at(
            VARIANCE.name(),
            "must have one number for each of the " + size + " variables that smoothness has");
      }
      double[][] nugget =
          MatrixKeys.nugget(arguments, size).orElseGet(() -> new double[size][size]);
      Metric metric = AnisotropyKey.read(arguments);
      Covariance[][] pairs = new Covariance[size][size];
      for (int a = 0; a < size; a++) {
        for (int b = 0; b <= a; b++) {
          double sill = correlation[a][b] * Math.sqrt(variance[a]) * Math.sqrt(variance[b]);
          pairs[a][b] =
              NuggetSum.of(
                  List.of(new Matern(sill, smoothness[a][b], scale[a][b], metric)),
                  nugget[a][b],
                  axes.dimension());
          pairs[b][a] = pairs[a][b];
        }
      }
      return new MultivariateMatern(pairs);
    }

    private static void requireSpaceAlone(Axes axes) {
      if (axes.timed()) {
        throw new InputException(
            "has no time; use coregionalization, with a space-time covariance such as separable in"
                + " each term");
      }
      if (axes.sphere().filter(Sphere::greatCircle).isPresent()) {
        throw new InputException(
            "is a model of the chord on a sphere; remove sphere.distance, or use"
                + " coregionalization");
      }
    }

    private static double[][] perPair(
        Arguments arguments, Parameter<NumberArray> key, int size, DoubleBinaryOperator ofPair) {
      NumberArray given = arguments.get(key);
      double[] values = given.values();
      if (given.shape().length > 1) {
        return MatrixKeys.symmetric(key.name(), given, size);
      }
      if (values.length != 1 && values.length != size) {
        throw InputException.at(
            key.name(),
            "must have one number, or one for each of the "
                + size
                + " variables that smoothness has");
      }
      return MatrixKeys.filled(
          size,
          (a, b) -> ofPair.applyAsDouble(values[a % values.length], values[b % values.length]));
    }

    private static double[][] correlation(NumberArray given, int size) {
      double[][] matrix =
          given.values().length == 1
              ? MatrixKeys.filled(size, (a, b) -> a == b ? 1 : given.values()[0])
              : MatrixKeys.symmetric(CORRELATION.name(), given, size);
      if (IntStream.range(0, size).anyMatch(a -> matrix[a][a] != 1)) {
        throw InputException.at(
            CORRELATION.name(),
            "must have 1 all along its diagonal; give the variances under variance");
      }
      return matrix;
    }

    private static void requireValid(MaternSpectra spectra, double[][] correlation) {
      double[][] nu = spectra.smoothness();
      for (int a = 0; a < nu.length; a++) {
        for (int b = 0; b < a; b++) {
          double least = (nu[a][a] + nu[b][b]) / 2;
          if (correlation[a][b] != 0 && nu[a][b] < least * (1 - MatrixKeys.SLACK)) {
            throw InputException.at(
                SMOOTHNESS.name(),
                String.format(
                    "of two correlated variables must be at least the mean of their own; in row %s"
                        + " and column %s the nearest valid value is %s",
                    b + 1, a + 1, NumberText.number(least, 12)));
          }
        }
      }
      double factor = spectra.largestFactor(correlation);
      if (factor < 1 - MatrixKeys.SLACK) {
        double[][] valid =
            MatrixKeys.rounded(
                MatrixKeys.filled(nu.length, (a, b) -> a == b ? 1 : factor * correlation[a][b]),
                own -> spectra.largestFactor(own) >= 1 - MatrixKeys.SLACK);
        throw InputException.at(
            CORRELATION.name(),
            "is too strong for variables with these smoothnesses and scales; the nearest valid"
                + " value is "
                + (nu.length == 2 ? NumberText.number(valid[0][1], 12) : MatrixKeys.text(valid)));
      }
    }
  }
}
