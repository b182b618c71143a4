package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What users wrote and stored with a release still works. Each folder of compatibility is one
 * release, and is never changed.
 */
class PromisesTest {
  private static final Cli CLI = new Cli(Path.of("."));

  private static List<Path> stored(String pattern) throws IOException {
    try (Stream<Path> all = Files.walk(Path.of("../compatibility"), 2)) {
      return all.filter(file -> file.getFileName().toString().matches(pattern)).sorted().toList();
    }
  }

  static List<Path> scenarios() throws IOException {
    return stored(".*\\.yaml");
  }

  static List<Path> outputs() throws IOException {
    return stored("field\\.(?!run|png).*");
  }

  static List<Path> names() throws IOException {
    return stored("names.txt");
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void aScenarioOrARunRecordRuns(Path file) {
    assertThat(CLI.succeed("run", file.toString(), "--no-output")).contains("seed 1");
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void anOutputOpensWhole(Path file) throws IOException {
    assertThat(
            CLI.succeed("analyze", "summary", file.toString(), "--json").lines().map(String::strip))
        .containsAll(Files.readAllLines(file.resolveSibling("summary.txt")));
  }

  @ParameterizedTest
  @MethodSource("names")
  void everyCommandOptionComponentAndKeyIsStillThere(Path file, @TempDir Path scratch)
      throws IOException {
    assertThat(Files.readAllLines(file)).hasSizeGreaterThan(300).isSubsetOf(Names.now(scratch));
  }

  @Test
  void theCataloguePageIsCurrent() {
    assertThat(Path.of("../docs/catalogue.md"))
        .as("write it again with: ./roughcast list --markdown > docs/catalogue.md")
        .content(StandardCharsets.UTF_8)
        .isEqualTo(CLI.succeed("list", "--markdown"));
  }
}
