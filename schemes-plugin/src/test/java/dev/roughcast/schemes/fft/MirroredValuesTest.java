package dev.roughcast.schemes.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.fourier.MirroredValues;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.fourier.Workspace;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The transform of one quadrant, against that of the whole torus. */
class MirroredValuesTest {
  @ParameterizedTest
  @CsvSource({"150, 20, 1", "9, 135, 1", "6, 5, 8", "1, 4, 15"})
  void transformsAsTheWholeTorusDoes(int width, int height, int depth) {
    Torus torus = new Torus(new TunedFourier(), new int[] {width, height, depth});
    SplittableRandom random = new SplittableRandom(1);
    MirroredValues values =
        new MirroredValues(torus, (row, j, k) -> Arrays.setAll(row, i -> random.nextDouble(-1, 1)));
    Workspace whole = torus.workspace(Workers.SERIAL, width);
    for (int n = 0; n < torus.size(); n++) {
      whole.row(0, n / width % height, n / width / height)[n % width] =
          values.at(n % width, n / width % height, n / width / height);
    }
    values.transform();
    whole.transform();

    double negative = 0;
    for (int n = 0; n < torus.size(); n++) {
      double expected = whole.row(0, n / width % height, n / width / height)[n % width];
      assertThat(values.at(n % width, n / width % height, n / width / height))
          .isCloseTo(expected, within(1e-11));
      negative -= Math.min(0, expected);
    }
    assertThat(values.negativeSum()).isCloseTo(negative, within(1e-8));
  }
}
