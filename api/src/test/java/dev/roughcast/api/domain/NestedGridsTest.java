package dev.roughcast.api.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class NestedGridsTest {
  private static Grid line(double first, double spacing, int points) {
    return Grid.spaced(new double[] {first}, new double[] {spacing}, new int[] {points});
  }

  @Test
  void aSampleHoldsOneGridAfterAnother() {
    NestedGrids nest = NestedGrids.of(new double[1], List.of(line(0.5, 1, 4), line(-1, 2, 5)));
    double[] place = new double[1];
    nest.locate(nest.start(1) + 1, place);
    assertThat(nest.size()).isEqualTo(9);
    assertThat(place).containsExactly(1);
  }

  @Test
  void eachGridKeepsOrDoublesTheSpacing() {
    assertThatThrownBy(
            () -> NestedGrids.of(new double[1], List.of(line(0.5, 1, 4), line(1.5, 3, 5))))
        .hasMessageContaining("3.0 times");
  }
}
