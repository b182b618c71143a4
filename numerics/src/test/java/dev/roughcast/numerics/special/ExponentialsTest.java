package dev.roughcast.numerics.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExponentialsTest {
  @Test
  void staysWithinTwoUnitsInTheLastPlace() {
    SplittableRandom random = new SplittableRandom(1);
    double[] x =
        DoubleStream.concat(random.doubles(50_000, -1500, 1410), random.doubles(50_000, -3, 3))
            .toArray();
    double[] out = new double[x.length];
    Exponentials.fill(x, 0.5, out, 0, x.length);
    double worst =
        IntStream.range(0, x.length)
            .mapToDouble(i -> Math.abs(out[i] - StrictMath.exp(x[i] / 2)) / Math.ulp(out[i]))
            .max()
            .orElseThrow();
    assertThat(worst).isLessThanOrEqualTo(2);
  }

  @Test
  void keepsSpecialValues() {
    double[] x = {0, Double.NaN, 1000, Double.NEGATIVE_INFINITY};
    Exponentials.fill(x, 1, x, 0, x.length);
    assertArrayEquals(new double[] {1, Double.NaN, Double.POSITIVE_INFINITY, 0}, x);
  }
}
