package dev.roughcast.runner.scaffold;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Kind;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.scheme.Scheme;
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
  /**
   * One provider of the example plugin.
   *
   * @param scenario one that uses it, with NAME in place of its name
   */
  private record Template(Kind<?> kind, String className, String name, String scenario) {}

  private static final String AVERAGE =
      "  type: moving-average\n  kernel: {type: gaussian, scale: 0.1}\n";
  private static final String GRID = "grid: {min: [0, 0], max: [1, 1], points: [201, 201]}\n";

  /** The example's scheme takes at most 2,000 places. */
  private static final String SMALL_GRID = "grid: {min: [0, 0], max: [1, 1], points: [41, 41]}\n";

  /** The templates by the word after {@code --kind}. */
  private static final SortedMap<String, Template> TEMPLATES =
      new TreeMap<>(
          Map.of(
              "covariance",
                  new Template(
                      Covariance.KIND,
                      "CubicCovariance",
                      "cubic-model",
                      "  type: gaussian\n  covariance: {type: NAME, scale: 0.2}\n" + GRID),
              "cross-covariance",
                  new Template(
                      CrossCovariance.KIND,
                      "SharedNoise",
                      "shared-noise",
                      "  type: multivariate\n"
                          + "  variables: [fine, coarse]\n"
                          + "  covariance: {type: NAME, scales: [0.03, 0.06]}\n"
                          + GRID),
              "kernel",
                  new Template(
                      Kernel.KIND,
                      "SpikeKernel",
                      "spike",
                      "  type: moving-average\n  kernel: {type: NAME, scale: 0.1}\n" + GRID),
              "noise",
                  new Template(
                      RandomMeasure.KIND,
                      "SkellamNoise",
                      "skellam",
                      AVERAGE + "  noise: {type: NAME, intensity: 100}\n" + GRID),
              "point-process",
                  new Template(
                      Model.KIND,
                      "TwinsProcess",
                      "twins",
"""
  type: NAME
  pair-intensity: 100
  distance: 0.02
window: {min: [0, 0], max: [1, 1]}
"""),
              "scheme",
                  new Template(
                      Scheme.KIND,
                      "TextbookScheme",
                      "textbook",
                      "  type: gaussian\n"
                          + "  covariance: {type: exponential, scale: 0.2}\n"
                          + "  scheme: {type: NAME}\n"
                          + SMALL_GRID),
              "volatility",
                  new Template(
                      VolatilityField.KIND,
                      "StripedVolatility",
                      "stripes",
                      AVERAGE + "  volatility: {type: NAME, period: 0.5}\n" + GRID)));

  private final String name;
  private final Template template;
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
    Template chosen = TEMPLATES.get(kind);
    if (chosen == null) {
      throw new InputException(
          "--kind: " + Spelling.unknown("kind", kind, TEMPLATES.keySet(), "Known"));
    }
    this.name = name;
    this.repository = repository;
    template = chosen;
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

  /** Returns the kind of the provider, which for a point process is that of models. */
  public Kind<?> providerKind() {
    return template.kind;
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
        renamed(read("src/main/java/example/" + template.className + ".java")));
    files.put(
        "src/test/java/" + module + "/" + className + "Test.java",
        renamed(read("src/test/java/example/" + template.className + "Test.java")));
    files.put(
        "scenario.yaml",
        "# roughcast run scenario.yaml --plugins target\nmodel:\n"
            + template.scenario.replace("NAME", name)
            + "seed: 1\n");
    files.put(".gitignore", "target/\n");
    return files;
  }

  private String renamed(String source) {
    return source
        .replace("package example;", "package " + module + ";")
        .replace(template.className, className)
        .replace('"' + template.name + '"', '"' + name + '"');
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
