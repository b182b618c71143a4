package dev.roughcast.runner.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.runner.Main;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("study")
class EngineProcessTest {
  private static Map<String, Object> meanOf(long samples) {
    Map<String, Object> scenario =
        Map.of(
            "model", Map.of("type", "gaussian", "covariance", "exponential"),
            "grid", Map.of("min", 0, "max", 9, "points", 10),
            "samples", samples);
    return Map.of("op", "preview", "scenario", scenario, "layer", "mean");
  }

  @Test
  void workBeyondTheTimeLimitIsEndedAndTheNextRequestIsServed() {
    try (EngineProcess engine =
        new EngineProcess(Main.class, List.of("serve", "--for-explorer"), Duration.ofSeconds(5))) {
      assertThat(engine.ask(meanOf(Long.MAX_VALUE / 4)).toString()).contains("more than 5 s");
      assertThat(engine.ask(meanOf(2)))
          .last()
          .satisfies(reply -> assertThat(reply).containsKey("result"));
    }
  }
}
