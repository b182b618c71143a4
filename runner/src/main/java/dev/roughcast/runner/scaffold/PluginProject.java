package dev.roughcast.runner.scaffold;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A Maven project with one provider of the example plugin, under another name. */
public final class PluginProject {
  /** The example's provider of a kind, and a model that uses it. */
  private record Example(String className, String name, String model) {}

  private static final String AVERAGE =
      "  type: moving-average\n  kernel: {type: gaussian, scale: 0.1}\n";
  private static final String GAUSSIAN =
      "  type: gaussian\n  covariance: {type: exponential, scale: 0.2}\n";
  private static final SortedMap<String, Example> EXAMPLES =
      new TreeMap<>(
          Map.of(
              "kernel",
                  new Example(
                      "SpikeKernel",
                      "spike",
                      "  type: moving-average\n  kernel: {type: NAME, scale: 0.1}\n"),
              "noise",
                  new Example(
                      "SkellamNoise",
                      "skellam",
                      AVERAGE + "  noise: {type: NAME, intensity: 100}\n"),
              "volatility",
                  new Example(
                      "StripedVolatility",
                      "stripes",
                      AVERAGE + "  volatility: {type: NAME, period: 0.5}\n"),
              "scheme",
                  new Example(
                      "TextbookScheme", "textbook", GAUSSIAN + "  scheme: {type: NAME}\n")));

  private final String name;
  private final Example example;
  private final String module;
  private final String className;
  private final Optional<Path> repository;

  /**
   * Prepares a project.
   *
   * @param repository a release's own Maven repository, if Roughcast runs from one
   */
  public PluginProject(String name, String kind, Optional<Path> repository) {
    if (!name.matches("[a-z][a-z0-9]{0,40}(-[a-z0-9]{1,40}){0,5}")) {
      throw new InputException(
          UserText.quote(name)
              + " is no name for a provider; use lower-case letters, digits and hyphens, as in"
              + " my-kernel");
    }
    Example chosen = EXAMPLES.get(kind);
    if (chosen == null) {
      throw new InputException(
          "--kind: " + Spelling.unknown("kind", kind, EXAMPLES.keySet(), "Known"));
    }
    this.name = name;
    this.repository = repository;
    example = chosen;
    module = identifier(name.replace("-", ""));
    className =
        Pattern.compile("(?:^|-)(.)")
                .matcher(name)
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT))
            + "Provider";
  }

  /**
   * A module may not be a word of Java, or have the name of one that Roughcast uses; javac warns of
   * a final digit.
   */
  private static String identifier(String word) {
    try {
      ModuleDescriptor.newModule(word);
      return word.matches("java|tiff|aopalliance|.*\\d") ? word + "plugin" : word;
    } catch (IllegalArgumentException reserved) {
      return word + "plugin";
    }
  }

  /** Returns the text of each file, by its path in the project. */
  public Map<String, String> files() throws IOException {
    Map<String, String> files = new TreeMap<>();
    String provider = module + "." + className;
    files.put(
        "pom.xml",
        read("pom.xml")
            .replace("example-plugin", name)
            .replace(">example<", ">" + module + "<")
            .replace(
                "  <dependencies>",
                repository.map(PluginProject::repositories).orElse("") + "  <dependencies>"));
    files.put(
        "src/main/java/module-info.java",
        "module "
            + module
            + " {\n"
            + "  requires dev.roughcast.api;\n\n"
            + "  provides dev.roughcast.api.Provider with\n"
            + "      "
            + provider
            + ";\n}\n");
    files.put("src/main/resources/META-INF/services/dev.roughcast.api.Provider", provider + "\n");
    files.put(
        "src/main/java/" + module + "/" + className + ".java",
        renamed(read("src/main/java/example/" + example.className + ".java")));
    files.put(
        "src/test/java/" + module + "/" + className + "Test.java",
        renamed(read("src/test/java/example/" + example.className + "Test.java")));
    files.put(
        "scenario.yaml",
        "# roughcast run scenario.yaml --plugins target\nmodel:\n"
            + example.model.replace("NAME", name)
            + "grid: {min: [0, 0], max: [1, 1], points: "
            + (example.model.contains("scheme") ? "[41, 41]" : "[201, 201]")
            + "}\nseed: 1\n");
    files.put(".gitignore", "target/\n");
    return files;
  }

  private String renamed(String source) {
    return source
        .replace("package example;", "package " + module + ";")
        .replace(example.className, className)
        .replace('"' + example.name + '"', '"' + name + '"');
  }

  private static String repositories(Path folder) {
    return """
      <repositories>
        <repository>
          <id>roughcast</id>
          <url>URL</url>
          <releases>
            <checksumPolicy>ignore</checksumPolicy>
          </releases>
        </repository>
      </repositories>

    """
        .replace("URL", folder.toUri().toASCIIString().replace("&", "&amp;"));
  }

  private static String read(String file) throws IOException {
    try (InputStream in =
        requireNonNull(
            PluginProject.class.getResourceAsStream("/dev/roughcast/runner/example/" + file),
            file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
