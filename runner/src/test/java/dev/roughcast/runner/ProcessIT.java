package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.roughcast.engine.Reservation;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.testkit.Statistics;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jars, in a process of their own on the module path. */
class ProcessIT {
  private static final Path LIB = Path.of(System.getProperty("runner.lib"));
  private static final Path API = LIB.resolve("roughcast-api-" + Roughcast.release() + ".jar");

  @TempDir Path folder;
  @TempDir Path scratch;
  private Cli cli;
  private String modules = "";

  @BeforeEach
  void writeScenario() throws IOException {
    cli = new Cli(folder);
    cli.write("s.yaml", Cli.SMALL);
  }

  private Process start(String... args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-Duser.language=tr", "-Duser.country=TR", "-Dguice_bytecode_gen_option=DISABLED"));
    command.addAll(
        List.of(
            "-Droughcast.home=" + scratch,
            "-p",
            LIB + File.pathSeparator + System.getProperty("runner.jar") + modules));
    command.addAll(List.of("-m", "dev.roughcast.runner/dev.roughcast.runner.Main"));
    command.addAll(List.of(args));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectOutput(scratch.resolve("out").toFile())
        .redirectError(scratch.resolve("err").toFile())
        .start();
  }

  private Cli.Result run(String... args) throws Exception {
    int exit = start(args).waitFor();
    return new Cli.Result(
        exit,
        Files.readString(scratch.resolve("out")),
        Cli.withoutProgress(Files.readString(scratch.resolve("err"))));
  }

  @Test
  void aPlainRunWritesItsThreeFilesQuietlyInAnyLocale() throws Exception {
    Cli.Result result = run("run", "s.yaml");
    assertThat(result.err()).isEmpty();
    assertThat(result.out())
        .containsPattern("up to 0\\.\\d+% of the variance, which meets the tolerance of 1%");
    assertThat(cli.files()).containsExactly("s.npy", "s.png", "s.run.yaml", "s.yaml");
    cli.succeed("run", "@s.yaml", "-o", "@here.npy");
    assertArrayEquals(cli.bytes("here.npy"), cli.bytes("s.npy"));
  }

  @Test
  void aMissedDefaultToleranceIsLoggedAndTheRunGoesOn() throws Exception {
    Cli.Result result =
        run(
            "run",
            "s.yaml",
            "--no-output",
            "--set",
            "model.scheme={type: riemann, fft: jtransforms}");
    assertThat(result.exit()).isZero();
    assertThat(result.err())
        .startsWith("warning: model: maxCovarianceError is ")
        .contains("set scheme to auto");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Tag("study")
  void aNewKernelInAJarCombinesWithEverythingElse(boolean namedModule) throws Exception {
    CompiledPlugin.build(
        scratch.resolve(namedModule ? "plugins/spiky.jar" : "more/spiky.jar"),
        "spike",
        namedModule,
        API,
        scratch);
    String more = Files.createDirectories(scratch.resolve("more")).toString();
    assertThat(run("--plugins", more, "describe", "spike").out())
        .contains("width: a number above 0", "anisotropy");

    Cli.Result result =
        run(
            "run",
            "s.yaml",
            "--plugins",
            more,
            "--samples",
            "1000",
            "-o",
            "unmodulated=u.npy",
            "--set",
            "model.scheme=hybrid",
            "--set",
            "model.kernel={type: spike, width: 0.1, anisotropy: {ratios: [0.5], angles: [30]}}");
    assertThat(result.err()).isEmpty();
    DoubleBuffer values =
        ByteBuffer.wrap(cli.bytes("u.npy"))
            .position(128)
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    double[] meanSquares = new double[1000];
    for (int i = 0; i < values.limit(); i++) {
      meanSquares[i / 231] += values.get(i) * values.get(i) / 231;
    }
    // The integral of g^2 is 2 pi width sqrt(pi / 8), times the ratio. The scheme may miss it by
    // 1%.
    double variance = 0.5 * 2 * Math.PI * 0.1 * Math.sqrt(Math.PI / 8);
    Statistics.assertMean(variance, meanSquares, "the variance");
  }

  @Test
  void twoProvidersOfOneNameAreAnErrorThatNamesBothJars() throws Exception {
    CompiledPlugin.build(scratch.resolve("plugins/rival.jar"), "matern", true, API, scratch);
    Cli.Result result = run("list");
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("kernel \"matern\"", "rival.jar", "roughcast-kernels-plugin");
  }

  private static String kernel(String pack, String name, String inConstructor, String value) {
    return "package "
        + pack
        + "; import dev.roughcast.api.*; import dev.roughcast.api.kernel.*; public class "
        + name.toUpperCase(Locale.ROOT)
        + " extends Provider<Kernel> { public "
        + name.toUpperCase(Locale.ROOT)
        + "() { super(Kernel.KIND, \""
        + name
        + "\", \"a test\"); "
        + inConstructor
        + " } public Kernel create(Arguments a) { return (IsotropicKernel) r -> Math.exp(-r * r * "
        + value
        + "); } }";
  }

  @Test
  void jarsOfEveryShapeLoadWithTheirOwnLibraries() throws Exception {
    Path plugins = scratch.resolve("plugins");
    Path helper =
        CompiledPlugin.of(
            plugins.resolve("helper-1.0.jar"),
            List.of(API),
            List.of(),
            "module helper { exports helper; }",
            "package helper; public class Rate { public static double get() { return 99; } }");
    // Another version of a library that Roughcast has too.
    Path rival =
        CompiledPlugin.of(
            plugins.resolve("my math.jar"),
            List.of(API),
            List.of(),
            "package org.apache.commons.math3.util; public class FastMath { public static double"
                + " mine() { return 99; } }");
    CompiledPlugin.of(
        plugins.resolve("named.jar"),
        List.of(API, helper),
        List.of(),
        "module named { requires dev.roughcast.api; requires helper; provides"
            + " dev.roughcast.api.Provider with named.ONE; }",
        kernel("named", "one", "", "helper.Rate.get()"));
    CompiledPlugin.of(
        plugins.resolve("plain.jar"),
        List.of(API, helper, rival),
        List.of("plain.TWO"),
        kernel(
            "plain",
            "two",
            "",
            "(helper.Rate.get() + org.apache.commons.math3.util.FastMath.mine())"));
    modules =
        File.pathSeparator
            + CompiledPlugin.of(
                scratch.resolve("third.jar"),
                List.of(API),
                List.of("third.THREE"),
                kernel("third", "three", "", "99"));
    Cli.Result result =
        run(
            "run",
            "s.yaml",
            "--no-output",
            "--set",
            "model.kernel=one",
            "--set",
            "model.volatility.field={type: moving-average, kernel: two, volatility: {type:"
                + " log-variance, field: {type: moving-average, kernel: three}}}");
    assertThat(result.err()).isEmpty();
    assertThat(result.exit()).isZero();
  }

  @Test
  void eachFaultyJarIsNamedWithItsRemedyAndTheRestWork() throws Exception {
    Path plugins = scratch.resolve("plugins");
    Path gone =
        CompiledPlugin.of(
            scratch.resolve("gone.jar"),
            List.of(API),
            List.of(),
            "package gone; public class Rate { public static double get() { return 1; } }",
            "package dev.roughcast.api; public class Range { public static double later() { return"
                + " 1; } }");
    CompiledPlugin.of(
        plugins.resolve("needy.jar"),
        List.of(API, gone),
        List.of("needy.A"),
        kernel("needy", "a", "", "gone.Rate.get()"));
    CompiledPlugin.of(
        plugins.resolve("ahead.jar"),
        List.of(gone, API),
        List.of("ahead.B"),
        kernel("ahead", "b", "", "Range.later()"));
    CompiledPlugin.of(
        plugins.resolve("mixed.jar"),
        List.of(API),
        List.of("mixed.C", "mixed.SOUND", "mixed.Bad"),
        kernel("mixed", "c", "throw new IllegalStateException();", "1"),
        kernel("mixed", "sound", "", "99"),
        "package mixed; import dev.roughcast.api.*; import dev.roughcast.api.scheme.*; public class"
            + " Bad extends Provider<Scheme> { public Bad() { super(Scheme.KIND, \"bad\", \"a"
            + " test\"); } public Scheme create(Arguments a) { return request -> { throw new"
            + " IllegalStateException(); }; } }");
    try (FileSystem zip =
        FileSystems.newFileSystem(
            CompiledPlugin.of(
                plugins.resolve("future.jar"),
                List.of(API),
                List.of("future.D"),
                kernel("future", "d", "", "1")))) {
      byte[] bytes = Files.readAllBytes(zip.getPath("future/D.class"));
      bytes[7] = 120; // the class file's version
      Files.write(zip.getPath("future/D.class"), bytes);
    }
    Files.writeString(plugins.resolve("broken.jar"), "no zip");
    Cli.Result result = run("run", "s.yaml", "--no-output", "--set", "model.kernel=sound");
    assertThat(result.exit()).isZero();
    assertThat(result.err())
        .containsPattern("needy.jar.*gone.Rate.*same folder")
        .containsPattern("ahead.jar.*newer api.*upgrade")
        .containsPattern("mixed.jar.*mixed.C.*repair")
        .containsPattern("future.jar.*newer Java")
        .containsPattern("broken.jar.*no valid jar")
        .containsPattern("scheme \"bad\" of .*mixed.jar failed")
        .doesNotContain("\tat ");
  }

  @Test
  void resumingNamesAJarThatHasChanged() throws IOException {
    Path plugins = scratch.resolve("plugins");
    String rate = "package helper; public class Rate { public static double get() { return 99; } }";
    String kernel = kernel("plain", "one", "", "helper.Rate.get()");
    Path helper = CompiledPlugin.of(plugins.resolve("helper.jar"), List.of(API), List.of(), rate);
    Path plain = plugins.resolve("plain.jar");
    CompiledPlugin.of(plain, List.of(API, helper), List.of("plain.ONE"), kernel);
    String[] run = {
      "run",
      "@s.yaml",
      "--plugins",
      plugins.toString(),
      "--set",
      "model.kernel=one",
      "--resume",
      "-o",
      "@a.zarr"
    };
    cli.succeed(run);

    Files.delete(plain);
    CompiledPlugin.of(
        plain,
        List.of(API, helper),
        List.of("plain.ONE"),
        kernel.replace("-r * r", "-1.0001 * r * r"));
    assertThat(cli.refuse(run)).contains("the plugin plain.jar has changed");

    Files.delete(plain);
    CompiledPlugin.of(
        plugins.resolve("rebuilt.jar"), List.of(API, helper), List.of("plain.ONE"), kernel);
    assertThat(cli.succeed(run)).contains("resumed: ");

    Files.delete(helper);
    CompiledPlugin.of(helper, List.of(API), List.of(), rate.replace("99", "98"));
    assertThat(cli.refuse(run)).contains("the plugin helper.jar has changed");
  }

  @Test
  @Tag("study")
  void aRunKeepsOtherProcessesOutUntilItIsKilled() throws Exception {
    Process process = start("run", "s.yaml", "--samples", "100000000", "-o", "a.png");
    try {
      while (!cli.files().contains(".roughcast-a.run.yaml.part") && process.isAlive()) {
        Thread.sleep(20);
      }
      assertThat(cli.refuse("run", "@s.yaml", "-o", "@a.png")).contains("another run is writing");
    } finally {
      process.destroyForcibly().waitFor();
    }
    cli.succeed("run", "@s.yaml", "-o", "@a.png");
    assertThat(cli.files()).containsExactly("a.png", "a.run.yaml", "s.yaml");
  }

  @Test
  @SuppressWarnings("try") // the resource only holds the output
  void aRefusalInThisProcessDoesNotFreeTheOutputForAnother() throws Exception {
    try (Reservation unused = Reservation.of(List.of(folder.resolve("a.png")))) {
      cli.refuse("run", "@s.yaml", "-o", "@a.png");
      assertThat(run("run", "s.yaml", "-o", "a.png").err()).contains("another run is writing");
    }
  }

  @Test
  void aStoppedRunLeavesNoFile() throws Exception {
    Process process = start("run", "s.yaml", "--samples", "100000000", "-o", "a.png");
    while (!cli.files().contains(".roughcast-a.run.yaml.part") && process.isAlive()) {
      Thread.sleep(20);
    }
    process.destroy();
    assertThat(process.waitFor()).isNotZero();
    assertThat(cli.files()).containsExactly("s.yaml");
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "TERM", "INT"})
  @Tag("study")
  void aKilledRunCanBeResumedAndControlCCleansUp(String signal) throws Exception {
    String[] run = {
      "run",
      "s.yaml",
      "--set",
      "tile=64",
      "--set",
      "grid={min: [0, 0], spacing: [0.05, 0.05], points: [1200, 1000]}",
      "-o",
      "a.zarr"
    };
    Process process = start(run);
    while (!Files.exists(folder.resolve("a.zarr.part/field/0.1.1")) && process.isAlive()) {
      Thread.sleep(10);
    }
    new ProcessBuilder("bash", "-c", "kill -" + signal + " " + process.pid()).start().waitFor();
    int exit = process.waitFor();
    if (signal.equals("INT")) {
      assumeTrue(exit != 0, "a shell's background jobs ignore SIGINT");
      assertThat(cli.files()).containsExactly("s.yaml");
      return;
    }
    assertThat(cli.files()).contains("a.zarr.part").doesNotContain("a.zarr");
    run[1] = "@s.yaml";
    run[7] = "@whole.zarr";
    cli.succeed(run);
    assertThat(
            cli.succeed(
                "run", run[1], "--set", run[3], "--set", run[5], "-o", "@a.zarr", "--resume"))
        .contains("resumed: ");
    assertThat(cli.entries("a.zarr")).isEqualTo(cli.entries("whole.zarr"));
  }

  @Test
  void pluginsExportNothingAndListTheirProvidersForTheClassPathToo() throws IOException {
    int plugins = 0;
    for (ModuleReference module : ModuleFinder.of(LIB).findAll()) {
      Path jar = Path.of(module.location().orElseThrow());
      if (jar.getFileName().toString().contains("-plugin-")) {
        plugins++;
        assertThat(module.descriptor().isAutomatic()).isFalse();
        assertThat(module.descriptor().exports()).isEmpty();
        try (JarFile file = new JarFile(jar.toFile())) {
          byte[] listed =
              file.getInputStream(file.getEntry("META-INF/services/dev.roughcast.api.Provider"))
                  .readAllBytes();
          assertThat(new String(listed, StandardCharsets.UTF_8).lines())
              .containsExactlyInAnyOrderElementsOf(
                  module.descriptor().provides().iterator().next().providers());
        }
      }
    }
    assertThat(plugins).isEqualTo(6);
  }
}
