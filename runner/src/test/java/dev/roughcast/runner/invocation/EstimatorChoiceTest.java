package dev.roughcast.runner.invocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EstimatorChoiceTest {
  @Test
  void aRectangleHasItsLeastCornerFirst() {
    assertThat(EstimatorChoice.rectangle(List.of(0, 10, 1, 5)))
        .containsExactly(Map.entry("min", List.of(0, 1)), Map.entry("max", List.of(10, 5)));
  }
}
