package dev.roughcast.models.facies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.atIndex;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.random.KeyedStream;
import dev.roughcast.schemes.Models;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ObservedClassesTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  @TempDir Path folder;

  private Spec given(Spec model, String... lines) throws IOException {
    return model.with("condition", Rocks.condition(folder, lines));
  }

  @Test
  @Tag("study")
  void sitesHaveTheLawThatRejectionGives() throws IOException {
    assertLawOfRejection(Sites.of(new double[] {0, 2, 3}), 0, 1, 4);
  }

  @Test
  void aGridHasTheLawThatRejectionGives() throws IOException {
    assertLawOfRejection(Models.grid(1, 6), 0, 2, 4);
  }

  /** So large a grid is not drawn together with its data. */
  @Test
  @Tag("study")
  void aDatumBeyondALargeGridCounts() throws IOException {
    assertLawOfRejection(Models.grid(1, 3001), 0, 2, -0.7);
  }

  /**
   * Compares the joint law of the classes at x = 0 and 2, given clay at 1, gravel at 3 and sand at
   * a third place. One field is smooth, and the other has a nugget, a mean and a variance.
   */
  private void assertLawOfRejection(Domain domain, int first, int second, double sand)
      throws IOException {
    Spec model =
        given(
            Rocks.facies(
                Models.gaussian(Spec.of("gaussian").with("scale", 3)),
                Models.gaussian(Models.exponential(4).with("variance", 8).with("nugget", 2))
                    .with("mean", 7)),
            "x,rock",
            "1,clay",
            "3,2",
            sand + ",Sand");
    int samples = 4000;
    double[] drawn = new double[9];
    Sampler sampler = Models.ROUGHCAST.plan(model, domain).sampler(1);
    for (int index = 0; index < samples; index++) {
      double[] classes = sampler.draw(index).field();
      drawn[(int) (3 * classes[first] + classes[second])]++;
    }
    double[] kept = rejection(new double[] {0, 2, 1, 3, sand});
    double total = Arrays.stream(kept).sum();
    for (int pair = 0; pair < kept.length; pair++) {
      double share = (kept[pair] + drawn[pair]) / (total + samples);
      double error = Math.sqrt(share * (1 - share) * (1 / total + 1.0 / samples));
      assertThat(drawn[pair] / samples).isCloseTo(kept[pair] / total, within(4 * error));
    }
  }

  /** Counts each pair of classes at the first two places, in the draws that match at the rest. */
  private static double[] rejection(double[] x) {
    Sampler smooth =
        CholeskyFactor.of((a, b) -> Math.exp(-Math.pow((x[a] - x[b]) / 3, 2)), x.length)
            .sampler(new KeyedStream(1));
    Sampler rough =
        CholeskyFactor.of(
                (a, b) -> a == b ? 1 : 0.8 * Math.exp(-Math.abs(x[a] - x[b]) / 4), x.length)
            .sampler(new KeyedStream(2));
    double clay = NORMAL.inverseCumulativeProbability(0.3);
    double sand = NORMAL.inverseCumulativeProbability(0.45 / 0.7);
    double[] counts = new double[9];
    int[] classes = new int[x.length];
    for (int index = 0; index < 600_000; index++) {
      double[] u = smooth.draw(index).field();
      double[] v = rough.draw(index).field();
      Arrays.setAll(classes, i -> u[i] <= clay ? 0 : 1 + (v[i] <= sand ? 0 : 1));
      if (classes[2] == 0 && classes[3] == 2 && classes[4] == 1) {
        counts[3 * classes[0] + classes[1]]++;
      }
    }
    return counts;
  }

  static Stream<Spec> latentFields() {
    return FaciesModelTest.latentFields().limit(3);
  }

  /** The class at a datum is also set outright, so it is the latent value that shows a fault. */
  @ParameterizedTest
  @MethodSource("latentFields")
  void theLatentFieldPassesThroughEachDatumsInterval(Spec latent) throws IOException {
    Spec model =
        given(Rocks.facies(latent), "x,y,rock", "1.2,0.9,clay", "4.4,2.6,sand", "7,1,gravel");
    Sampler sampler = Models.ROUGHCAST.plan(model, Models.grid(1, 8, 5)).sampler(1);
    double low = NORMAL.inverseCumulativeProbability(0.3);
    double high = NORMAL.inverseCumulativeProbability(0.75);
    for (int index = 0; index < 20; index++) {
      Sample sample = sampler.draw(index);
      double[] values = sample.layer("latent-0");
      assertThat(values[9]).isLessThan(low);
      assertThat(values[28]).isBetween(low, high);
      assertThat(values[15]).isGreaterThan(high);
      assertThat(sample.field()[28]).isEqualTo(1);
    }
  }

  /** Both runs then draw on the same nodes, with the same random numbers. */
  @Test
  @Tag("study")
  void manyDataExtendTheGridThatTheyOverhang() throws IOException {
    String[] lines =
        Stream.concat(
                Stream.of("x,y,rock"),
                IntStream.range(0, 600)
                    .mapToObj(i -> i % 30 * 2 + "," + i / 30 + "," + i * i % 7 % 3))
            .toArray(String[]::new);
    Spec model = given(Rocks.facies(Models.gaussian(Models.exponential(1))), lines);
    double[] whole =
        Models.ROUGHCAST.plan(model, Models.grid(1, 59, 20)).sampler(1).draw(0).field();
    Simulation part =
        Models.ROUGHCAST.plan(
            model, Grid.spaced(new double[] {3, 2}, new double[] {1, 1}, new int[] {50, 15}));
    assertThat(part.sampler(1).draw(0).field())
        .isEqualTo(
            IntStream.range(0, 750)
                .mapToDouble(i -> whole[(i / 50 + 2) * 59 + i % 50 + 3])
                .toArray());
    assertThat(part.plan().accuracy().figures()).containsEntry("dataBeyondGrid", 225L);
  }

  /** The datum at (30, 24) is farther from the grid than that at (14, -14), but along the beds. */
  @Test
  void manyDataAreLeftOutOnlyWhereTheyTellNothing() throws IOException {
    Spec latent =
        Models.gaussian(
            Models.exponential(30)
                .with("anisotropy", Map.of("ratios", List.of(0.02), "angles", List.of(45))));
    Spec model =
        given(
            Rocks.facies(latent),
            Stream.concat(
                    Stream.of("x,y,rock", "2,2,clay", "30,24,sand", "14,-14,gravel"),
                    IntStream.range(0, 600).mapToObj(i -> 5000 + i + ",0," + i % 3))
                .toArray(String[]::new));
    Simulation simulation = Models.ROUGHCAST.plan(model, Models.grid(1, 10, 10));
    assertThat(simulation.plan().accuracy().figures())
        .containsEntry("dataLeftOut", 601L)
        .containsEntry("dataBeyondGrid", 1L);
    assertThat(Models.figure(simulation.plan(), "leftOutCorrelation")).isStrictlyBetween(0.0, 1e-3);
    assertThat(simulation.sampler(1).draw(0).field()[22]).isZero();
  }

  @Test
  void aDatumFindsItsCellAcrossTheDateLine() throws IOException {
    Spec model =
        given(
            Rocks.facies(Models.gaussian(Models.exponential(3000))),
            "lon,lat,rock",
            "-4,28,gravel",
            "100,90,clay");
    Simulation simulation =
        Models.ROUGHCAST.plan(
            Map.of(
                "model",
                model,
                "sphere",
                Map.of("radius", 6371),
                "grid",
                Map.of("min", List.of(0, 0), "max", List.of(330, 90), "points", List.of(12, 4))));
    assertThat(Rocks.shares(simulation, 16, 2)[12]).isEqualTo(1);
    assertThat(Arrays.copyOfRange(Rocks.shares(simulation, 16, 0), 36, 48)).containsOnly(1);
  }

  @Test
  void aCellTakesItsCommonestClassAndTheRestAreNamed() throws IOException {
    Spec model =
        given(
            Rocks.facies(Rocks.ROUGH),
            "x,rock",
            "1,clay",
            "1.3,sand",
            "0.6,sand",
            "4.4,sand",
            "3.9,gravel",
            "2,");
    Simulation simulation = Models.ROUGHCAST.plan(model, Models.grid(1, 6));
    assertThat(simulation.sampler(1).draw(0).field())
        .contains(1, atIndex(1))
        .contains(2, atIndex(4));
    assertThat(simulation.warnings())
        .anyMatch(own -> own.contains("2 of the 5 data") && own.contains("row 2 (clay) and row 5"))
        .anyMatch(own -> own.contains("left out 1 row"));
  }

  @Test
  void aSampleDependsOnItsIndexAlone() throws IOException {
    Spec model = given(Rocks.facies(Rocks.ROUGH), "x,rock", "1,clay", "3,sand");
    Simulation simulation = Models.ROUGHCAST.plan(model, Models.grid(1, 6));
    Sampler sampler = simulation.sampler(1);
    double other = sampler.draw(2).layer("latent-0")[1];
    assertThat(sampler.draw(5).layer("latent-0"))
        .isEqualTo(
            Models.ROUGHCAST.plan(model, Models.grid(1, 6)).sampler(1).draw(5).layer("latent-0"));
    assertThat(sampler.draw(5).layer("latent-0")[1]).isNotCloseTo(other, within(1e-6));
    assertThat(simulation.warnings()).isEmpty();
    assertThat(simulation.plan().accuracy().exact()).isFalse();
    assertThat(Models.figure(simulation.plan(), "largestRHat")).isBetween(0.95, 1.1);
  }

  @Test
  void aChainThatIsTooShortGetsARemedyThatWorks() throws IOException {
    Map<String, Object> keys = new HashMap<>(Rocks.condition(folder, "x,rock", "1,clay", "3,sand"));
    keys.put("iterations", 1);
    Spec model = Rocks.facies(Rocks.ROUGH).with("condition", keys);
    assertThat(Models.ROUGHCAST.plan(model, Models.grid(1, 6)).warnings())
        .singleElement()
        .asString()
        .endsWith("set condition.iterations to 30");
    keys.put("iterations", 30);
    assertThat(Models.ROUGHCAST.plan(model, Models.grid(1, 6)).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,clay;5,sand;0,gravel | row 2 (clay) and row 4 (gravel) are at the same place",
        "0,clay;0,sand | give the grid or the sites an axis for it",
        "0,clay;1,gravel | row 2 (clay) and row 3 (gravel) are so close that fields.0 cannot",
        "0,sand;20,clay | the proportion of the observed class is 0 at",
        "0,sand;20,shale | row 3, column \"rock\": there is no class \"shale\"",
        "0,3 | or their numbers from 0 to 2",
        "1,sand;,clay | row 3, column \"x\": a datum needs its coordinate"
      })
  void refusesImpossibleData(String rows, String words) throws IOException {
    Spec model =
        given(
            Rocks.facies(Models.gaussian(Spec.of("gaussian").with("scale", 20)))
                .with("proportions", List.of("0.3 - 0.015 * x", 0.45, "0.25 + 0.015 * x")),
            ("x,rock;" + rows).split(";", -1));
    assertThatThrownBy(() -> Models.plan(model, Models.grid(1, 21)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }
}
