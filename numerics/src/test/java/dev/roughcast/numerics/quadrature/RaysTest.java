package dev.roughcast.numerics.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.domain.Metric;
import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RaysTest {
  private static Rays through(int dimension) {
    double[] half = Arrays.copyOf(new double[] {0.5, 1, 0.25}, dimension);
    return new Rays(new BoxSurface(half, Metric.EUCLIDEAN, 10), Metric.EUCLIDEAN);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aJumpAtTheSupportCostsNoAccuracy(int dimension) {
    Rays rays = through(dimension);
    double ball = new double[] {6, 9 * Math.PI, 36 * Math.PI}[dimension - 1];
    double box = new double[] {1, 2, 1}[dimension - 1];
    SpatialFunction tilted = (x, y, z) -> x * x + y * y + z * z <= 9 ? 1 + x : 0;
    assertThat(rays.whole(tilted, 3)).isCloseTo(ball, withinPercentage(1e-6));
    assertThat(rays.whole(tilted, 7)).isCloseTo(ball, withinPercentage(1e-6));

    assertThat(rays.outsideRadial(r -> 1, 3)).isCloseTo(ball - box, withinPercentage(1e-6));
    assertThat(rays.outsideRadial(r -> 1, 0.2)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aBellHasItsKnownMassOutsideTheBox(int dimension) {
    double inside =
        Arrays.stream(new double[] {0.5, 1, 0.25}, 0, dimension)
            .map(Erf::erf)
            .reduce(1, (a, b) -> a * b);
    double expected = Math.pow(Math.PI, dimension / 2.0) * (1 - inside);
    Rays rays = through(dimension);
    assertThat(rays.outsideRadial(r -> Math.exp(-r * r), Double.POSITIVE_INFINITY))
        .isCloseTo(expected, withinPercentage(1e-6));
  }
}
