package dev.roughcast.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RoughcastTest {
  private final Roughcast roughcast = Fakes.roughcast();

  @Test
  void aMissedDefaultWarnsAndAMissedStatedToleranceRefuses() {
    Spec model = Spec.of("counter").with("error", 0.02);
    assertThat(roughcast.plan(model, Fakes.GRID).warnings())
        .containsExactly("model: gap is 0.02, above the default tolerance of 0.01; try harder");
    assertThat(roughcast.plan(model.with("tolerance", 0.02), Fakes.GRID).warnings()).isEmpty();
    assertThatThrownBy(() -> roughcast.plan(model.with("tolerance", 0.015), Fakes.GRID))
        .hasMessageStartingWith("model.tolerance of 0.015 cannot be met");
  }

  @Test
  void theRecordHasEveryDefault() {
    Map<String, Object> record =
        roughcast.plan(Spec.of("counter"), Fakes.GRID).newRun().start().runRecord();
    assertThat(record.get("model"))
        .isEqualTo(Map.of("type", "counter", "error", 0.0, "fail-at", -1L));
    assertThat(record.get("grid"))
        .isEqualTo(Map.of("min", List.of(0.0), "max", List.of(1.0), "points", List.of(5)));
  }

  @Test
  void problemsCarryTheirKey() {
    InputException e =
        assertThrows(
            InputException.class,
            () -> roughcast.plan(Spec.of("counter").with("error", Double.NaN), Fakes.GRID));
    assertThat(e.key()).isEqualTo("model.error");
    assertThat(e).hasMessage("model.error must be a finite number at least 0; got NaN");
  }

  @Test
  void twoProvidersOfOneNameAreAnError() {
    assertThatThrownBy(() -> roughcast.with(new Fakes.Counter()))
        .hasMessageContaining("model \"counter\" is provided twice");
  }

  @Test
  void aGridOfOneNodeKeepsItsSpacingFarFromTheOrigin() {
    Grid grid = Grid.spaced(new double[] {1e17}, new double[] {1e12}, new int[] {1});
    assertThat(((Grid) Fakes.roughcast().plan(Spec.of("counter"), grid).domain()).spacing(0))
        .isEqualTo(1e12);
  }
}
