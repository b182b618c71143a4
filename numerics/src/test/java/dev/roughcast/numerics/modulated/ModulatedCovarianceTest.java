package dev.roughcast.numerics.modulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModulatedCovarianceTest {
  private static final double WIDTH = 0.1;
  private static final IsotropicKernel GAUSSIAN = r -> Math.exp(-r * r / WIDTH / WIDTH);

  private static Radial unit(int dimension) {
    return new Radial(
        r ->
            Math.pow(Math.PI * WIDTH * WIDTH / 2, dimension / 2.0)
                * Math.exp(-r * r / WIDTH / WIDTH / 2),
        Metric.EUCLIDEAN);
  }

  private static Places places(int dimension, int count, double side) {
    SplittableRandom random = new SplittableRandom(1);
    return Places.of(
        Sites.of(
            IntStream.range(0, dimension)
                .mapToObj(axis -> random.doubles(count, 0, side).toArray())
                .toArray(double[][]::new)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void blursAGaussianCovarianceIntoAWiderOne(int dimension) {
    RadialTable table = new RadialTable(r -> Math.exp(-r * r / 2), 1e-14, 1e-16);
    for (double width : new double[] {0.01, 0.7}) {
      double square = 1 + width * width;
      for (double lag : new double[] {0, 0.004, 0.3, 2.5}) {
        assertThat(new BlurredCovariance(table, dimension, width).at(lag))
            .isCloseTo(
                Math.exp(-lag * lag / 2 / square) / Math.pow(square, dimension / 2.0),
                within(1e-11));
      }
    }
  }

  /**
   * For sigma^2 = exp(b x), the integral is the stationary one times exp(b m + b^2 w^2 / 8) at the
   * midpoint m.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void matchesTheClosedFormOfAnExponentialVolatility(int dimension) {
    double slope = 4;
    ModulatedCovariance covariance =
        new ModulatedCovariance(
            GAUSSIAN, unit(dimension), (x, y, z) -> Math.exp(slope * x), dimension);
    Places places = places(dimension, 6, 0.3);
    SymmetricMatrix quick = new PairEvaluator(covariance, dimension).among(places);
    SymmetricMatrix integrated = covariance.integrated(places, 6);
    for (int a = 0; a < 6; a++) {
      for (int b = 0; b < 6; b++) {
        double factor =
            Math.exp(
                slope * (places.x()[a] + places.x()[b]) / 2 + slope * slope * WIDTH * WIDTH / 8);
        double truth =
            factor
                * places.between((x, y, z) -> unit(dimension).value(new double[] {x, y, z}), a, b);
        double variance = factor * unit(dimension).value(new double[1]);
        assertThat(integrated.at(a, b)).isCloseTo(truth, within(0.01 * variance));
        assertThat(quick.at(a, b)).isCloseTo(truth, within(0.03 * variance));
      }
    }
  }

  @Test
  void isACovarianceWhereTheVolatilityJumpsToZero() {
    ModulatedCovariance covariance =
        new ModulatedCovariance(GAUSSIAN, unit(2), (x, y, z) -> x > y ? 9 : 0, 2);
    assertThat(
            CholeskyFactor.of(new PairEvaluator(covariance, 2).among(places(2, 300, 0.4)), 300)
                .error())
        .isLessThan(1e-9);
  }

  @Test
  void isExactForAConstantVolatility() {
    ModulatedCovariance covariance = new ModulatedCovariance(GAUSSIAN, unit(2), (x, y, z) -> 4, 2);
    Places places = places(2, 5, 0.3);
    assertThat(new PairEvaluator(covariance, 2).among(places).at(1, 3))
        .isCloseTo(
            4
                * unit(2)
                    .value(
                        new double[] {
                          places.x()[1] - places.x()[3], places.y()[1] - places.y()[3]
                        }),
            within(1e-12));
    assertThat(
            ModulationError.of(
                    covariance,
                    Sites.of(new double[] {0.1, 0.2}, new double[] {0, 0.3}),
                    places,
                    new double[5])
                .covariance())
        .isLessThan(1e-7);
  }
}
