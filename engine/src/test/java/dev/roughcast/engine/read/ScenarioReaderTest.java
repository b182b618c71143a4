package dev.roughcast.engine.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Fakes;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScenarioReaderTest {
  private static final Map<String, Object> GRID = Map.of("min", 0, "max", 1, "points", 5);

  private static ScenarioReader reader(Map<String, ?> scenario) {
    return new ScenarioReader(new KeyReader(Fakes.catalogue(), 3, Path.of("")), scenario);
  }

  private static RunSettings settings(String key, Object value) {
    return reader(Map.of("grid", GRID, key, value)).settings();
  }

  @Test
  void aNewerFormatIsNamedBeforeItsUnknownKeys() {
    assertThatThrownBy(() -> reader(Map.of("version", 2, "novelty", 1)))
        .hasMessageStartingWith("version 2 is newer");
    assertThatThrownBy(() -> reader(Map.of("version", 1, "novelty", 1)))
        .hasMessageStartingWith("novelty: no key");
  }

  @Test
  void whatARunRecordAddsIsPassedOver() {
    assertThat(settings("accuracy", Map.of("any", "thing")).samples()).isEqualTo(1);
  }

  @Test
  void exactlyOneKeySaysWhereToSimulate() {
    assertThatThrownBy(() -> reader(Map.of()).domain()).hasMessageStartingWith("grid is missing");
    assertThatThrownBy(() -> reader(Map.of("grid", GRID, "sites", Map.of())).domain())
        .hasMessageStartingWith("sites and grid both say");
  }

  @Test
  void aStatedMemoryIsInPowersOf1024AndNeverMoreThanTheHeap() {
    assertThat(settings("memory", "64m").limit())
        .isEqualTo(new MemoryLimit(0.75 * (64 << 20), true, "grid"));
    assertThat(settings("memory", "0.0625 GiB").limit())
        .isEqualTo(settings("memory", "64m").limit());
    assertThat(settings("memory", "900t").limit()).isEqualTo(MemoryLimit.ofHeap("grid"));
    assertThat(settings("memory", "900t").memoryStated()).isTrue();
    assertThatThrownBy(() -> settings("memory", 500))
        .hasMessageStartingWith("memory must be a size");
  }

  @Test
  void aWantOfMemoryIsLaidToTheDomainsOwnKey() {
    MemoryLimit limit = reader(Map.of("sites", Map.of(), "memory", "1m")).settings().limit();
    InputException refusal =
        catchThrowableOfType(InputException.class, () -> limit.require(1e9, "a factor"));
    assertThat(refusal.under("model.scheme"))
        .hasMessageStartingWith("sites is too large for memory: a factor needs 1 GB");
    assertThat(refusal.reason()).isEqualTo(InputException.Reason.MEMORY);
  }

  @Test
  void aBareCodeIsAnEpsgCode() {
    assertThat(settings("crs", 32633).storage().crs()).contains("EPSG:32633");
    assertThatThrownBy(() -> settings("crs", "UTM 33"))
        .hasMessageStartingWith("crs must be a code");
  }
}
