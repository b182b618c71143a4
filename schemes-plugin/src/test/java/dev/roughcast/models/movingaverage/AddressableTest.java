package dev.roughcast.models.movingaverage;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.compact;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.logVariance;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.powerExponential;
import static dev.roughcast.schemes.Models.stable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.Store;
import dev.roughcast.api.format.StoreFormat;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.MemoryStore;
import dev.roughcast.testkit.Statistics;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Windows and tiles of one endless field agree. */
class AddressableTest {
  private static final Spec SMOOTH = movingAverage(Spec.of("gaussian").with("scale", 0.25));
  private static final Spec ROUGH = movingAverage(matern(0.4, 0.1));

  static Stream<Spec> models() {
    Spec bump = movingAverage(compact("epanechnikov", 0.35));
    Spec jumps = Spec.of("compound-poisson").with("intensity", 40).with("jumps", "exponential");
    return Stream.of(
        ROUGH.with(
            "volatility", logVariance(ROUGH.with("volatility", formula("if(x < -0.3, 1, 2)")))),
        SMOOTH.with(
            "volatility",
            Spec.of("variance")
                .with(
                    "field",
                    SMOOTH.with(
                        "noise", Spec.of("inverse-gaussian").with("mean", 1).with("variance", 2)))),
        bump.with("noise", stable(0.8, 0.5)),
        bump.with(
                "noise",
                Spec.of("gamma")
                    .with("shape", 3)
                    .with("rate", 1)
                    .with("control-density", "if(x <= 0.1, 1, 3)"))
            .with("scheme", "haar"),
        bump.with("noise", Spec.of("poisson").with("intensity", 30))
            .with("scheme", Spec.of("step").with("point", "corner").with("cell", 0.05)),
        bump.with("noise", jumps)
            .with("volatility", logVariance(SMOOTH))
            .with("scheme", "shot-noise"),
        Spec.of("transform").with("field", SMOOTH).with("formula", "value + floor(10 * x)"));
  }

  private static Simulation window(Spec model, int[] first, int[] points, Map<String, ?> more) {
    Map<String, Object> scenario =
        new HashMap<>(
            Map.of(
                "model",
                model,
                "addressable",
                true,
                "seed",
                3,
                "samples",
                2,
                "grid",
                Grid.between(
                    Arrays.stream(first).mapToDouble(i -> i / 10.0).toArray(),
                    IntStream.range(0, first.length)
                        .mapToDouble(axis -> (first[axis] + points[axis] - 1) / 10.0)
                        .toArray(),
                    points)));
    scenario.putAll(more);
    return ROUGHCAST.plan(scenario);
  }

  private static void assertSame(double[] expected, double[] actual) {
    double typical =
        Arrays.stream(expected).map(Math::abs).sorted().toArray()[expected.length * 3 / 4];
    for (int i = 0; i < expected.length; i++) {
      assertEquals(expected[i], actual[i], 1e-10 * (typical + Math.abs(expected[i])), "at " + i);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  @Tag("study")
  void aSmallWindowAndTilesShowWhatALargeWindowDoes(Spec model) {
    int[] first = {-71, -9};
    int[] points = {83, 30};
    Simulation large = window(model, first, points, Map.of());
    double[] whole = large.sampler(3).draw(1).field();
    Simulation small = window(model, new int[] {-6, -2}, new int[] {13, 7}, Map.of());
    assertSame(
        IntStream.range(0, 13 * 7)
            .mapToDouble(n -> whole[(n / 13 + 7) * 83 + n % 13 + 65])
            .toArray(),
        small.sampler(3).draw(1).field());
    assertThat(small.plan().scheme()).hasToString(large.plan().scheme().toString());
    assertSame(
        whole, assembled(window(model, first, points, Map.of("tile", List.of(30, 16))), 83, 30));
  }

  @Test
  void tilesHaveNoSeamsOnALineOrInAVolume() {
    for (int[] points : List.of(new int[] {200}, new int[] {13, 9, 11})) {
      int[] first = Arrays.stream(points).map(count -> -count / 2).toArray();
      Spec model =
          movingAverage(powerExponential(-0.2, 0.05))
              .with(
                  "scheme",
                  Spec.of("hybrid")
                      .with("kappa", 1)
                      .with("weights", "projected")
                      .with("reach", 0.3));
      assertSame(
          window(model, first, points, Map.of()).sampler(3).draw(1).field(),
          assembled(
              window(model, first, points, Map.of("tile", 7)),
              points[0],
              points.length > 1 ? points[1] : 1));
    }
  }

  /** Gathers sample 1 of a tiled run, through a format that keeps it in an array. */
  private static double[] assembled(Simulation tiled, int width, int height) {
    double[] values = new double[(int) tiled.domain().size()];
    StoreFormat array =
        new StoreFormat() {
          @Override
          public List<String> extensions() {
            return List.of("array");
          }

          @Override
          public boolean recognises(Store store) {
            return false;
          }

          @Override
          public TileWriter openStore(Store store, Grid grid, Contents contents) {
            return new TileWriter() {
              @Override
              public void write(long sample, Tile tile, double[] own) {
                for (int row = 0; sample == 1 && row < tile.size() / tile.count()[0]; row++) {
                  System.arraycopy(
                      own,
                      row * tile.count()[0],
                      values,
                      ((tile.start()[2] + row / tile.count()[1]) * height
                                  + tile.start()[1]
                                  + row % tile.count()[1])
                              * width
                          + tile.start()[0],
                      tile.count()[0]);
                }
              }

              @Override
              public void finish() {}
            };
          }
        };
    Roughcast more =
        ROUGHCAST.with(
            new Provider<Format>(Format.KIND, "array", "in memory") {
              @Override
              public Format create(Arguments arguments) {
                return array;
              }
            });
    more.plan(tiled.newRun().start().runRecord())
        .newRun()
        .output("field", "a.array", new MemoryStore())
        .start();
    return values;
  }

  @Test
  void theNearFieldIsTheSameWhereTheSpacingDiffersInItsEleventhDigit() {
    List<double[]> fields =
        DoubleStream.of(0.1, 0.1 + 3e-12)
            .mapToObj(
                step ->
                    ROUGHCAST
                        .plan(Map.of("model", ROUGH, "addressable", true, "grid", grid(step, 9, 9)))
                        .sampler(1)
                        .draw(0)
                        .field())
            .toList();
    assertArrayEquals(fields.get(0), fields.get(1), 1e-8);
  }

  @Test
  void theReportedVarianceHoldsThroughANestedField() {
    Simulation simulation =
        window(
            SMOOTH.with(
                "volatility",
                logVariance(
                    movingAverage(Spec.of("gaussian").with("scale", 0.2).with("variance", 0.5)))),
            new int[1],
            new int[] {5},
            Map.of());
    Sampler sampler = simulation.sampler(1);
    assertEquals(
        Math.exp(0.25) * 0.25 * Math.sqrt(Math.PI / 2),
        figure(simulation.plan(), Accuracy.MODEL_VARIANCE),
        1e-9);
    Statistics.assertMean(
        figure(simulation.plan(), Accuracy.SIMULATED_VARIANCE),
        IntStream.range(0, 20000)
            .mapToDouble(n -> Math.pow(sampler.draw(n).field()[2], 2))
            .toArray(),
        "the variance");
  }

  @Test
  void whatCannotBeAddressedIsRefusedWithTheNearestThatCan() {
    BiConsumer<Spec, String> refused =
        (model, words) ->
            assertThatThrownBy(() -> window(model, new int[2], new int[] {5, 5}, Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words, "nearest");
    refused.accept(
        SMOOTH.with("volatility", logVariance(gaussian(exponential(1)))),
        "model.volatility.field cannot be addressable");
    refused.accept(Spec.of("fractional-brownian").with("hurst", 0.3), "moving-average");
    refused.accept(SMOOTH.with("scheme", "circulant"), "hybrid");
    refused.accept(SMOOTH.with("scheme", Spec.of("step").with("cell", 0.03)), "divide");
    refused.accept(SMOOTH.with("scheme", Spec.of("haar").with("level", 3)), "step");
  }
}
