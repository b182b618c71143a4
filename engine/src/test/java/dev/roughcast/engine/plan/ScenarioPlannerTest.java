package dev.roughcast.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.Fakes;
import dev.roughcast.engine.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScenarioPlannerTest {
  private static final Grid LARGE =
      Grid.spaced(new double[2], new double[] {1, 1}, new int[] {2000, 1500});

  /** A sampler needs 40 bytes for each node, and its noise comes from 10 nodes away. */
  private record Tileable(Context context) implements Model {
    @Override
    public Plan plan(Domain domain) {
      context.requireMemory(40.0 * (double) domain.size(), "a transform");
      return Fakes.plan(
          Spec.of("any"), Accuracy.of(true).with(Accuracy.REACH, List.of(10.0, 10.0)), domain, 40);
    }

    @Override
    public Optional<String> whyNotAddressable() {
      return Optional.empty();
    }
  }

  private static Simulation plan(String model, Map<String, Object> keys) {
    Map<String, Object> scenario = new HashMap<>(Map.of("model", model, "grid", LARGE));
    scenario.putAll(keys);
    return Fakes.roughcast()
        .with(
            Fakes.provider(Model.KIND, "tileable", arguments -> new Tileable(arguments.context())))
        .plan(scenario);
  }

  @Test
  void aFieldThatFitsIsMadeWhole() {
    assertThat(plan("tileable", Map.of()).explain(1))
        .containsEntry("addressable", false)
        .doesNotContainKey("tiles");
  }

  @Test
  void aStatedMemoryBringsTilesThatFitInIt() {
    Map<String, Object> report = plan("tileable", Map.of("memory", "32m")).explain(1);
    assertThat(report).containsEntry("addressable", true);
    assertThat((long) report.get("memoryBytes")).isBetween(2L << 20, 24L << 20);
    assertThat(((Map<?, ?>) report.get("tiles")).get("halo")).isEqualTo(List.of(10, 10));
  }

  @Test
  void statedTilesAreTakenAsTheyAre() {
    assertThat(
            ((Map<?, ?>) plan("tileable", Map.of("tile", 1000)).explain(1).get("tiles"))
                .get("count"))
        .isEqualTo(4L);
  }

  @Test
  void whereTilesAreForbiddenOrImpossibleTheSizeIsRefused() {
    assertThatThrownBy(() -> plan("tileable", Map.of("memory", "32m", "addressable", false)))
        .hasMessageStartingWith("grid is too large for memory");
    InputException refusal =
        catchThrowableOfType(InputException.class, () -> plan("counter", Map.of("memory", "8m")));
    assertThat(refusal)
        .hasMessageMatching(
            "grid is too large for memory.*Tiles cannot help: model cannot be addressable.*");
    assertThat(refusal.reason()).isEqualTo(InputException.Reason.MEMORY);
  }

  @Test
  void theTilesCoverEachNodeOnceAndCropItFromTheRightPlace() {
    Grid grid = Grid.spaced(new double[2], new double[] {1, 1}, new int[] {7, 5});
    Tiles tiles = new Tiles(grid, new int[] {3, 2, 1}, new int[3]);
    List<Double> seen = new ArrayList<>();
    for (long index = 0; index < tiles.count(); index++) {
      Tile tile = tiles.tile(index);
      double[] window =
          IntStream.range(0, 6)
              .mapToDouble(
                  node ->
                      node % 3
                          + tiles.shift(tile, 0)
                          + 7 * (Math.floorDiv(node, 3) + tiles.shift(tile, 1)))
              .toArray();
      double[] values = new double[tile.size()];
      tiles.crop(tile, window, values);
      assertThat(values[0]).isEqualTo(tile.start()[0] + 7 * tile.start()[1]);
      Arrays.stream(values).forEach(seen::add);
    }
    assertThat(seen)
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 35).asDoubleStream().boxed().toList());
  }
}
