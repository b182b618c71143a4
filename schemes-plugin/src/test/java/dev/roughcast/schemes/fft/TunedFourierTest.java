package dev.roughcast.schemes.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.fourier.Workspace;
import dev.roughcast.testkit.FourierContract;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.DoubleFFT_2D;
import org.jtransforms.fft.DoubleFFT_3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TunedFourierTest extends FourierContract {
  TunedFourierTest() {
    super(Spec.of("tuned"));
  }

  @Test
  void padsToSmallPrimes() {
    assertThat(IntStream.of(1, 7, 97, 997, 1001, 2049).map(new TunedFourier()::fastLength))
        .containsExactly(1, 8, 100, 1000, 1024, 2160);
  }

  @ParameterizedTest
  @CsvSource({
    "30000,1,1",
    "1080,250,1",
    "3,700,1",
    "500,6,1",
    "77,26,1",
    "20,18,15",
    "2,3,4",
    "2100,16,1"
  })
  void agreesWithJTransformsInEveryShape(int nx, int ny, int nz) {
    double[] expected = new SplittableRandom(1).doubles(2L * nx * ny * nz, -1, 1).toArray();
    Workspace workspace =
        new Torus(new TunedFourier(), new int[] {nx, ny, nz}).workspace(Workers.SERIAL, nx);
    for (int n = 0; n < expected.length; n++) {
      workspace.row(n % 2, n / 2 / nx % ny, n / 2 / nx / ny)[n / 2 % nx] = expected[n];
    }
    workspace.transform();
    if (nz > 1) {
      new DoubleFFT_3D(nz, ny, nx).complexForward(expected);
    } else if (ny > 1) {
      new DoubleFFT_2D(ny, nx).complexForward(expected);
    } else {
      new DoubleFFT_1D(nx).complexForward(expected);
    }
    double[] actual = new double[expected.length];
    Arrays.setAll(actual, n -> workspace.row(n % 2, n / 2 / nx % ny, n / 2 / nx / ny)[n / 2 % nx]);
    assertArrayEquals(expected, actual, 1e-13 * Math.sqrt(expected.length));
  }
}
