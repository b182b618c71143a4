package dev.roughcast.inference.variogram;

import static dev.roughcast.inference.EstimatorFixtures.analyze;
import static dev.roughcast.inference.EstimatorFixtures.column;
import static dev.roughcast.inference.EstimatorFixtures.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoreholeVariogramTest {
  private static final Spec VARIOGRAM = Spec.of("variogram");

  @TempDir Path folder;

  /** Rows of x, y, depth and value on a lattice of 9 x 8 holes, moved off it by up to a jitter. */
  private static List<double[]> rows(double jitter) {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, 9 * 8 * 10)
        .mapToObj(
            n ->
                new double[] {
                  1.3 * (n % 9) + jitter * random.nextDouble(),
                  1.1 * (n / 9 % 8),
                  0.7 * Math.floor(n / 72.0),
                  Math.sin(n) + n / 300.0
                })
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"0, 30, 25", "0.3, 30, 25", "0.3, 200, -40", "0, 0, 90"})
  @Tag("study")
  void equalsTheSumOverThePairsInAConeAndABand(double jitter, double direction, double dip)
      throws IOException {
    List<double[]> rows = rows(jitter);
    double turn = Math.toRadians(direction);
    double rise = Math.toRadians(dip);
    double[] pairs = new double[3];
    double[] squares = new double[3];
    for (int a = 0; a < rows.size(); a++) {
      for (double[] other : rows.subList(0, a)) {
        double[] own = rows.get(a);
        double[] lag = IntStream.range(0, 4).mapToDouble(i -> own[i] - other[i]).toArray();
        double level = lag[0] * Math.cos(turn) + lag[1] * Math.sin(turn);
        double length = Math.hypot(Math.hypot(lag[0], lag[1]), lag[2]);
        int bin = (int) (length / 1.93);
        if (bin < 3
            && Math.abs(level * Math.cos(rise) + lag[2] * Math.sin(rise))
                >= length * Math.cos(Math.toRadians(35))
            && Math.abs(lag[1] * Math.cos(turn) - lag[0] * Math.sin(turn)) <= 2.05
            && Math.abs(lag[2] * Math.cos(rise) - level * Math.sin(rise)) <= 0.95) {
          pairs[bin]++;
          squares[bin] += lag[3] * lag[3] / 2;
        }
      }
    }
    Estimate estimate =
        analyze(
            VARIOGRAM
                .with("directions", direction)
                .with("dips", dip)
                .with("angle-tolerance", 35)
                .with("bandwidth", List.of(2.05, 0.95))
                .with("max-distance", 3 * 1.93)
                .with("bins", 3),
            table(folder.resolve("a.csv"), "x,y,z,value", rows.stream()));
    Arrays.setAll(squares, bin -> squares[bin] / pairs[bin]);
    assertThat(column(estimate, "bins", "pairs")).containsExactly(pairs);
    assertThat(column(estimate, "bins", "semivariance")).containsExactly(squares, within(1e-10));
  }

  /** Twenty slanting holes over a kilometre, whose value is the distance down the hole. */
  private Path holes(double slant) throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    StringBuilder text = new StringBuilder("hole,x,y,depth,grade\n");
    for (int hole = 0; hole < 20; hole++) {
      double x = 1000 * random.nextDouble();
      double y = 1000 * random.nextDouble();
      for (int down = 0; down <= 30; down++) {
        text.append(
            "BH-"
                + hole
                + ","
                + (x + slant * down)
                + ","
                + y
                + ","
                + down * Math.sqrt(1 - slant * slant)
                + ","
                + down
                + "\n");
      }
    }
    return Files.writeString(folder.resolve("holes.csv"), text);
  }

  @Test
  void keepsTheVerticalOutOfTheLevelDirectionsOfThinData() throws IOException {
    Spec spec = VARIOGRAM.with("z", "depth").with("value", "grade");
    assertThat(column(analyze(spec.with("directions", 0), holes(0)), "bins", "semivariance"))
        .containsOnly(new double[] {1 / 3.0}, within(0.01));
    assertThat(column(analyze(spec.with("dips", 90), holes(0)), "bins", "distance"))
        .containsExactly(IntStream.rangeClosed(1, 15).asDoubleStream().toArray());
  }

  @Test
  void followsNamedHoles() throws IOException {
    Spec spec = VARIOGRAM.with("z", "depth").with("value", "grade").with("down-hole", "hole");
    Estimate estimate = analyze(spec, holes(0.6));
    assertThat(column(estimate, "bins", "pairs"))
        .containsExactly(
            IntStream.rangeClosed(1, 15).mapToDouble(lag -> 20 * (31 - lag)).toArray());
    assertThat(column(estimate, "bins", "semivariance"))
        .containsExactly(
            IntStream.rangeClosed(1, 15).mapToDouble(lag -> lag * lag / 2.0).toArray());
    assertThatThrownBy(() -> analyze(spec.with("dips", 90), holes(0.6)))
        .hasMessageContaining("--down-hole");
  }

  @Test
  void warnsOfADepthThatIsNotUsedButNotOfASurfaceHeight() throws IOException {
    Spec spec = VARIOGRAM.with("value", "grade");
    assertThat(analyze(spec, holes(0)).warnings())
        .singleElement()
        .asString()
        .contains("add --z depth", "same place");
    assertThat(analyze(spec, holes(0.6)).warnings())
        .singleElement()
        .asString()
        .contains("add --z depth");
    assertThat(analyze(spec.with("z", "depth"), holes(0)).warnings()).isEmpty();
    assertThat(
            analyze(spec, table(folder.resolve("a.csv"), "x,y,elev,grade", rows(0.3).stream()))
                .warnings())
        .isEmpty();
    assertThat(
            analyze(spec, table(folder.resolve("a.csv"), "x,y,elev,grade", rows(0).stream()))
                .warnings())
        .hasSize(1);
  }

  @Test
  void countsPairsAtOnePlaceAsGstatDoes() throws IOException {
    Estimate estimate =
        analyze(
            VARIOGRAM.with("max-distance", 1).with("bins", 1),
            Files.writeString(folder.resolve("a.csv"), "x,y,value\n0,0,1\n0,0,5\n1,0,2\n7,3,0\n"));
    assertThat(column(estimate, "bins", "pairs")).containsExactly(3);
    assertThat(column(estimate, "bins", "semivariance")).containsExactly((16 + 1 + 9) / 6.0);
    assertThat(estimate.notes()).anyMatch(note -> note.contains("1 pair at distance 0 is 8"));
  }

  @Test
  void averagesAnAnisotropicModelOverThePooledPairs() throws IOException {
    List<double[]> rows = rows(0.3);
    double sum = 0;
    double pairs = 0;
    for (int a = 0; a < rows.size(); a++) {
      for (double[] other : rows.subList(0, a)) {
        double[] own = rows.get(a);
        double[] lag = IntStream.range(0, 3).mapToDouble(i -> own[i] - other[i]).toArray();
        double length = Math.hypot(Math.hypot(lag[0], lag[1]), lag[2]);
        if (length > 4.5 && length <= 5) {
          sum += 1 - Math.exp(-Math.hypot(Math.hypot(lag[0], lag[1] / 0.5), lag[2] / 0.1) / 30);
          pairs++;
        }
      }
    }
    Spec model =
        Spec.of("exponential")
            .with("scale", 30)
            .with("anisotropy", Map.of("ratios", List.of(0.5, 0.1)));
    Estimate estimate =
        analyze(
            VARIOGRAM.with("max-distance", 5).with("bins", 10).with("model", model),
            table(folder.resolve("a.csv"), "x,y,z,value", rows.stream()));
    double[] modelled = column(estimate, "bins", "model");
    assertThat(modelled[modelled.length - 1]).isCloseTo(sum / pairs, within(0.02 * sum / pairs));
  }
}
