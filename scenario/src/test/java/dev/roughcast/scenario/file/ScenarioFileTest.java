package dev.roughcast.scenario.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.error.InputException.Reason;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioFileTest {
  private static final String SMALL = "model:\n  kernel: {type: matern, scale: 0.1}\nseed: 3\n";

  @TempDir Path folder;

  private ScenarioFile read(String text, Charset encoding) throws IOException {
    return ScenarioFile.read(Files.writeString(folder.resolve("s.yaml"), text, encoding));
  }

  private ScenarioFile read(String text) throws IOException {
    return read(text, StandardCharsets.UTF_8);
  }

  private void assertRefused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void limitsSizeNestingAndAliases() {
    assertRefused("#".repeat(1 << 20) + "\n", "at most 1 MiB");
    assertRefused("model: " + "[".repeat(100_000), "deeper than 200");
    StringBuilder bomb = new StringBuilder("a0: &a0 [1, 1, 1, 1]\n");
    for (int n = 1; n < 20; n++) {
      bomb.append("a" + n + ": &a" + n + " [" + ("*a" + (n - 1) + ", ").repeat(4) + "]\n");
    }
    assertRefused(bomb.toString(), "with aliases expanded");
    assertRefused("a: &a 1\nb: [" + "*a, ".repeat(101) + "]", "more than 100 aliases");
  }

  @Test
  void namesTheLineOfWhatCannotBeRead() {
    assertRefused("", "s.yaml:1: the file is empty");
    assertRefused("seed: 1\nmodel: \u0001", "s.yaml:2: the character U+0001");
    assertRefused(SMALL + "samples: !!java.io.File x", "s.yaml:4: the tag");
    assertRefused(SMALL + "samples: &a [*a]", "s.yaml:4: the alias \"*a\" has no finished anchor");
    assertRefused(SMALL + "--- 1", "s.yaml:4: a second document starts here");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aMarkAndWindowsLineEndsChangeNothing(String encoding) throws IOException {
    String text = "\uFEFF# Matérn\r\n" + SMALL.replace("\n", "\r\n");
    assertThat(read(text, Charset.forName(encoding)).tree()).isEqualTo(read(SMALL).tree());
  }

  @Test
  void readsJsonIndentedWithTabs() throws IOException {
    String json =
        "{\n\t\"model\": {\"kernel\":{\"type\":\"matern\",\"scale\":1e-1}},\n\t\"seed\":3\n}";
    assertThat(read(json).tree()).isEqualTo(read(SMALL).tree());
  }

  @Test
  void aLocatedRefusalKeepsItsReason() throws IOException {
    ScenarioFile scenario = read(SMALL);
    InputException refusal =
        InputException.at("model.kernel.reach", "is too long").because(Reason.MEMORY);
    assertThatThrownBy(
            () ->
                scenario.locating(
                    () -> {
                      throw refusal;
                    }))
        .hasMessageEndingWith("s.yaml:2: model.kernel.reach is too long")
        .isInstanceOfSatisfying(
            InputException.class, located -> assertThat(located.reason()).isEqualTo(Reason.MEMORY));
  }
}
