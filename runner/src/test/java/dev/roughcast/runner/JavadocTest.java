package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Doclint passes on all that is exported. A sentence may stand in for the tags of a parameter or a
 * result.
 */
class JavadocTest {
  @Test
  void everyExportedTypeAndMemberHasSoundJavadoc(@TempDir Path classes) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : List.of("api", "engine", "testkit")) {
      try (Stream<Path> all =
          Files.walk(
              Path.of("..", module, "src/main/java/dev/roughcast", module),
              module.equals("api") ? 2 : 1)) {
        all.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      compiler
          .getTask(
              null,
              files,
              found,
              List.of(
                  "-Xdoclint:all/protected",
                  "-Xmaxwarns",
                  "9999",
                  "-proc:none",
                  "-d",
                  classes.toString()),
              null,
              files.getJavaFileObjectsFromPaths(sources))
          .call();
    }
    assertThat(sources).hasSizeGreaterThan(80);
    assertThat(found.getDiagnostics())
        .filteredOn(
            any ->
                !any.getMessage(Locale.ROOT)
                    .matches("no @(param|return|throws).*|use of default constructor.*"))
        .isEmpty();
  }
}
