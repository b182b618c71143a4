package dev.roughcast.inference.variogram;

import static dev.roughcast.inference.EstimatorFixtures.analyze;
import static dev.roughcast.inference.EstimatorFixtures.column;
import static dev.roughcast.inference.EstimatorFixtures.figure;
import static dev.roughcast.inference.EstimatorFixtures.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariogramTest {
  @TempDir Path folder;

  /**
   * Rows of x, y and value on an uneven lattice with holes, moved off it by up to {@code jitter}.
   */
  private static List<double[]> rows(double jitter) {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, 23 * 17)
        .mapToObj(
            n ->
                new double[] {
                  0.7 * (n % 23) + jitter * random.nextDouble(),
                  1.1 * Math.floor(n / 23.0),
                  random.nextInt(8) == 0 ? Double.NaN : 1e4 + Math.sin(n) + n / 50.0
                })
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"0, 90", "0, 20", "0.3, 90", "0.3, 20"})
  void equalsTheSumOverAllPairs(double jitter, double spread) throws IOException {
    List<double[]> rows = rows(jitter);
    double[] pairs = new double[4];
    double[] squares = new double[4];
    for (int a = 0; a < rows.size(); a++) {
      for (double[] other : rows.subList(0, a)) {
        double x = rows.get(a)[0] - other[0];
        double y = rows.get(a)[1] - other[1];
        double gap = rows.get(a)[2] - other[2];
        int bin = (int) (Math.hypot(x, y) / 1.93);
        if (bin < 4
            && !Double.isNaN(gap)
            && Math.abs(Math.IEEEremainder(Math.toDegrees(Math.atan2(y, x)) - 130, 180))
                <= spread) {
          pairs[bin]++;
          squares[bin] += gap * gap;
        }
      }
    }
    Estimate estimate =
        analyze(
            Spec.of("variogram")
                .with("max-distance", 4 * 1.93)
                .with("bins", 4)
                .with("directions", 130)
                .with("angle-tolerance", spread),
            table(folder.resolve("a.csv"), "x,y,value", rows.stream()));
    assertThat(column(estimate, "bins", "pairs")).containsExactly(pairs);
    assertArrayEquals(
        IntStream.range(0, 4).mapToDouble(n -> squares[n] / pairs[n] / 2).toArray(),
        column(estimate, "bins", "semivariance"),
        1e-10);
  }

  @Test
  void theSummaryPassesOverMissingCells() throws IOException {
    Estimate estimate =
        analyze(Spec.of("summary"), Files.writeString(folder.resolve("a.csv"), "1,2,NA\n3,4,10\n"));
    assertThat(estimate.figures())
        .containsEntry("missing", 1)
        .containsEntry("mean", 4.0)
        .containsEntry("variance", 12.5)
        .containsEntry("lowerQuartile", 2.0);
  }

  @Test
  void aNarrowFileWithoutAHeaderIsNotGuessedAt() throws IOException {
    Path file = table(folder.resolve("a.csv"), "", rows(0.3).stream());
    assertThatThrownBy(() -> analyze(Spec.of("summary"), file)).hasMessageContaining("--layout");
    assertThat(figure(analyze(Spec.of("summary").with("layout", "rows"), file), "min"))
        .isGreaterThan(9000);
  }

  @Test
  void medianPolishRemovesRowAndColumnEffects() throws IOException {
    Path file =
        table(
            folder.resolve("a.csv"),
            "x,y,value",
            IntStream.range(0, 63)
                .mapToObj(
                    n ->
                        new double[] {
                          n % 9,
                          Math.floor(n / 9.0),
                          Math.exp(n % 9) - Math.pow(Math.floor(n / 9.0), 2) + (n == 30 ? 5 : 0)
                        }));
    Estimate estimate = analyze(Spec.of("summary").with("detrend", "median-polish"), file);
    assertEquals(0, figure(estimate, "min"), 1e-9);
    assertEquals(5, figure(estimate, "max"), 1e-9);
  }
}
