package dev.roughcast.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;

/** Compiles a stranger's plugin against the api alone. */
final class CompiledPlugin {
  private CompiledPlugin() {}

  /** A kernel with an undeclared singularity, as one formula. */
  private static final String SOURCE =
      """
      package PACKAGE;

      import dev.roughcast.api.*;
      import dev.roughcast.api.kernel.*;

      public final class Spike extends Provider<Kernel> {
        static final Parameter<Double> WIDTH = Parameter.number("width", "the decay").above(0);

        public Spike() {
          super(Kernel.KIND, "NAME", "a spike with Gaussian shoulders", WIDTH);
        }

        @Override
        public Kernel create(Arguments arguments) {
          double width = arguments.get(WIDTH);
          IsotropicKernel kernel = r -> Math.exp(-r * r / (width * width)) / Math.sqrt(r);
          return kernel;
        }
      }
      """;

  /** Writes a jar whose module and package are named after it. */
  static void build(Path jar, String kernelName, boolean namedModule, Path api, Path scratch)
      throws IOException {
    String module = jar.getFileName().toString().replace(".jar", "");
    Path classes = Files.createDirectories(scratch.resolve(module).resolve("classes"));
    Path source =
        Files.writeString(
            classes.resolveSibling("Spike.java"),
            SOURCE.replace("PACKAGE", module).replace("NAME", kernelName));
    if (namedModule) {
      Path descriptor =
          Files.writeString(
              classes.resolveSibling("module-info.java"),
              String.format(
                  "module %s { requires dev.roughcast.api; provides dev.roughcast.api.Provider with"
                      + " %s.Spike; }",
                  module, module));
      tool("javac", "-p", api, "-d", classes, source, descriptor);
    } else {
      tool("javac", "-cp", api, "-d", classes, source);
      Path services = Files.createDirectories(classes.resolve("META-INF/services"));
      Files.writeString(services.resolve("dev.roughcast.api.Provider"), module + ".Spike\n");
    }
    Files.createDirectories(jar.getParent());
    tool("jar", "-c", "-f", jar, "-C", classes, ".");
  }

  /**
   * Compiles classes, each given by its source, and returns a jar of them that lists these
   * providers.
   */
  static Path of(Path jar, List<Path> path, List<String> providers, String... sources)
      throws IOException {
    Path work =
        Files.createTempDirectory(Files.createDirectories(jar.resolveSibling("work")), "jar");
    Path classes =
        Files.createDirectories(work.resolve("classes/META-INF/services"))
            .resolve("../..")
            .normalize();
    List<Object> words =
        new ArrayList<>(
            List.of(
                "-d",
                classes,
                sources[0].startsWith("module ") ? "-p" : "-cp",
                path.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator))));
    for (String source : sources) {
      words.add(
          Files.writeString(
              work.resolve(
                  source.startsWith("module ")
                      ? "module-info.java"
                      : source.replaceFirst("(?s).*?class (\\w+).*", "$1.java")),
              source));
    }
    tool("javac", words.toArray());
    if (!providers.isEmpty()) {
      Files.write(classes.resolve("META-INF/services/dev.roughcast.api.Provider"), providers);
    }
    tool("jar", "-c", "-f", jar, "-C", classes, ".");
    return jar;
  }

  private static void tool(String name, Object... args) {
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words));
  }
}
