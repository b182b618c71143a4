package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.runner.invocation.Terminal;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs the command line in this process, on files in a folder. */
record Cli(Path folder) {
  static final String SMALL =
      """
      model:
        type: moving-average
        kernel:
          type: matern
          smoothness: 0.4
          scale: 0.1
        volatility:
          type: log-variance
          field: {type: moving-average, kernel: {type: gaussian, scale: 0.2, variance: 1}}
      grid: {min: [0, 0], max: [1, 0.5], points: [21, 11]}
      seed: 3
      """;

  record Result(int exit, String out, String err) {}

  /** An argument's {@code @} stands for the folder. */
  Result run(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] expanded =
        Arrays.stream(args)
            .map(arg -> arg.replace("@", folder + File.separator))
            .toArray(String[]::new);
    int exit =
        Main.execute(new Terminal(new PrintWriter(out), new PrintWriter(err), false), expanded);
    return new Result(
        exit, out.toString(), withoutProgress(err.toString().replace(folder + File.separator, "")));
  }

  /** Whether a command lasts long enough to report its progress depends on the machine. */
  static String withoutProgress(String err) {
    return err.replaceAll("(?m)^progress: .*\\R", "");
  }

  String succeed(String... args) {
    Result result = run(args);
    assertThat(result.err()).isEmpty();
    assertThat(result.exit()).isZero();
    return result.out();
  }

  void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  /** Returns every file under a folder, as hexadecimal text by its path. */
  Map<String, String> entries(String name) throws IOException {
    Map<String, String> entries = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder.resolve(name))) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        entries.put(
            folder.resolve(name).relativize(file).toString(),
            HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return entries;
  }

  List<String> files() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.map(path -> path.getFileName().toString()).sorted().toList();
    }
  }

  /** Asserts exit 2 with a message, no stack trace and no new file, and returns the message. */
  String refuse(String... args) throws IOException {
    List<String> before = files();
    Result result = run(args);
    assertThat(result.err()).startsWith("error: ").doesNotContain("Exception", "\tat ");
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(files()).isEqualTo(before);
    return result.err().substring("error: ".length()).strip();
  }
}
