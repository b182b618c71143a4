package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.engine.Roughcast;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that help to write scenarios and plugins. .ci/run builds what they write. */
class AuthoringCommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"covariance", "point-process", "kernel", "noise", "volatility", "scheme"})
  void aNewPluginHasOneProviderOfItsOwnName(String kind) throws IOException {
    Cli cli = new Cli(folder);
    cli.succeed("new-plugin", "@my-part", "--kind", kind);
    assertThat(folder.resolve("my-part/src/main/java/mypart/MyPartProvider.java"))
        .content()
        .contains("package mypart;", "\"my-part\"");
    assertThat(folder.resolve("my-part/src/test/java/mypart/MyPartProviderTest.java"))
        .content()
        .contains("Contract {", "Spec.of(\"my-part\")");
    assertThat(folder.resolve("my-part/pom.xml"))
        .content()
        .contains("<artifactId>my-part<", "<roughcast.version>" + Roughcast.release() + "<");
    String providerKind = kind.equals("point-process") ? "model" : kind;
    assertThat(cli.refuse("run", "@my-part/scenario.yaml"))
        .contains("no " + providerKind + " \"my-part\"");
    assertThat(cli.refuse("new-plugin", "@my-part")).contains("there already");
  }

  @Test
  void aNameThatCannotServeIsRefused() throws IOException {
    Cli cli = new Cli(folder);
    assertThat(cli.refuse("new-plugin", "@My_Kernel")).contains("lower-case");
    assertThat(cli.refuse("new-plugin", "@matern")).contains("already");
    assertThat(cli.refuse("new-plugin", "@thomas", "--kind", "point-process"))
        .contains("a model \"thomas\" already");
    assertThat(cli.refuse("new-plugin", "@a", "--kind", "nois")).contains("did you mean \"noise\"");
    cli.succeed("new-plugin", "@static");
    assertThat(folder.resolve("static/src/main/java/module-info.java"))
        .content()
        .startsWith("module staticplugin");
  }

  @Test
  void theSchemaAndTheCompletionComeFromTheDeclarations() {
    Cli cli = new Cli(folder);
    assertThat(cli.succeed("schema"))
        .contains(
            "\"kernel.matern\"",
            "\"exclusiveMinimum\": 0",
            "\"$ref\": \"#/definitions/volatility\"");
    assertThat(cli.succeed("completion")).contains("new-plugin", "--resume");
  }

  @Test
  void theScenarioInTheTopLevelHelpRuns() throws IOException {
    Cli cli = new Cli(folder);
    String help = cli.succeed("--help");
    cli.write(
        "field.yaml", help.substring(help.indexOf("  model:"), help.indexOf("Then simulate")));
    assertThat(cli.succeed("run", "@field.yaml", "--no-output")).contains("201 x 201", "exactly");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "explain",
        "analyze",
        "fit",
        "list",
        "describe",
        "schema",
        "new-plugin",
        "completion"
      })
  void everyHelpHasAnExample(String command) {
    assertThat(new Cli(folder).succeed(command, "--help"))
        .containsPattern("Examples?:\\R.*roughcast " + command);
  }
}
