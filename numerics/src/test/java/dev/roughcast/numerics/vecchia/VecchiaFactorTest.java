package dev.roughcast.numerics.vecchia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.EarlierNeighbours;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class VecchiaFactorTest {
  @Test
  void withEveryEarlierPlaceAsANeighbourItIsTheCholeskyFactor() {
    int size = 40;
    SplittableRandom random = new SplittableRandom(1);
    Places places =
        new Places(
            2, random.doubles(size).toArray(), random.doubles(size).toArray(), new double[size]);
    SymmetricMatrix covariance =
        (a, b) -> places.between((x, y, z) -> Math.exp(-3 * Math.hypot(x, y)), a, b);
    VecchiaFactor factor =
        VecchiaFactor.of(
            () -> covariance,
            new EarlierNeighbours(places, Metric.EUCLIDEAN).all(size, Workers.SERIAL),
            Workers.SERIAL);
    CholeskyFactor dense = CholeskyFactor.of(covariance, size);
    double[] values = random.doubles(size).toArray();
    double[] solved = dense.solve(values);

    assertThat(factor.precisionTimes(values)).containsExactly(solved, within(1e-9));
    assertThat(factor.logDeterminant())
        .isCloseTo(
            2
                * Arrays.stream(dense.columns())
                    .mapToDouble(column -> Math.log(column[column.length - 1]))
                    .sum(),
            within(1e-9));
    double[] white = factor.whiten(values);
    assertThat(Vectors.dot(white, white)).isCloseTo(Vectors.dot(values, solved), within(1e-9));
    factor.correlateTransposed(solved);
    factor.correlate(solved);
    assertThat(solved).containsExactly(values, within(1e-9));
  }
}
