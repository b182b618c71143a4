package dev.roughcast.benchmarks.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.engine.Roughcast;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A few of the survey's scenarios, all of which must run and meet their tolerance. */
class SensibleScenariosTest {
  private static final Roughcast ROUGHCAST = Roughcast.load();

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 10);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @Tag("study")
  void runsWithNoWarning(long seed) {
    Map<String, Object> scenario = SensibleScenarios.of(seed, folder);
    Outcome outcome = Outcome.of(ROUGHCAST, scenario);
    assertThat(outcome.verdict())
        .as("%s: %s", scenario, outcome.detail())
        .isEqualTo(Outcome.Verdict.MET);
  }

  @Test
  void theSurveyReachesEveryInstalledProvider() {
    Set<String> used = new HashSet<>(Set.of("scheme auto"));
    for (long seed = 0; seed < 1000; seed++) {
      Map<String, Object> scenario = SensibleScenarios.of(seed, folder);
      collect("model", scenario.get("model"), used);
      collect("window", scenario.getOrDefault("window", List.of()), used);
    }
    assertThat(used)
        .containsAll(
            ROUGHCAST.providers().stream()
                .filter(
                    provider ->
                        !Set.of("analysis", "fit", "format").contains(provider.kind().name()))
                .map(provider -> provider.kind().name() + " " + provider.name())
                .toList());
  }

  private static void collect(String kind, Object value, Set<String> used) {
    if (value instanceof List<?> list) {
      list.forEach(item -> collect(kind, item, used));
    } else if (value instanceof String name) {
      used.add(kind + " " + name);
    } else if (value instanceof Spec spec) {
      used.add(kind + " " + spec.type());
      Provider<?> provider =
          ROUGHCAST.providers().stream()
              .filter(own -> own.kind().name().equals(kind) && own.name().equals(spec.type()))
              .findAny()
              .orElseThrow();
      for (Parameter<?> key : provider.parameters()) {
        key.kind()
            .ifPresent(
                inner ->
                    collect(inner.name(), spec.values().getOrDefault(key.name(), List.of()), used));
      }
    }
  }
}
