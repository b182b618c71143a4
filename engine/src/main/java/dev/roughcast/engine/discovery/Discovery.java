package dev.roughcast.engine.discovery;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.lang.module.FindException;
import java.lang.module.ResolutionException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Collects providers. Each plugin jar is loaded apart, so that one that fails is reported and the
 * others go on working.
 */
public final class Discovery {
  /** A service loader that keeps failing on one entry never reaches its end. */
  private static final int MOST_FAILURES = 100;

  private final List<Provider<?>> providers = new ArrayList<>();
  private final Set<String> problems = new LinkedHashSet<>();
  private final PluginCode code = new PluginCode();
  private final Set<Path> seen = new HashSet<>();

  /** Starts with the providers on the class path and the module path. */
  public Discovery() {
    ModuleLayer layer = Discovery.class.getModule().getLayer();
    collect(
        layer == null || layer.equals(ModuleLayer.boot())
            ? ServiceLoader.load(Provider.class)
            : ServiceLoader.load(layer, Provider.class),
        type -> true,
        "the class path or the module path");
  }

  /** Returns the providers found so far. */
  public List<Provider<?>> providers() {
    return providers;
  }

  /** Returns the digests of their code. */
  public PluginCode code() {
    return code;
  }

  /** Returns a sentence for each jar or provider that was passed over. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  /**
   * Adds the plugins in a folder. Its other jars are libraries that they may use.
   *
   * @throws InputException if the folder cannot be listed
   */
  public void addFolder(Path folder) {
    List<PluginJar> jars = new ArrayList<>();
    for (Path file : jarsIn(folder)) {
      attempt(file, () -> jars.add(PluginJar.open(file)));
    }
    List<PluginJar> libraries = jars.stream().filter(jar -> jar.providers().isEmpty()).toList();
    for (PluginJar jar : jars) {
      if (!jar.providers().isEmpty()) {
        attempt(
            jar.path(),
            () -> {
              ClassLoader loader = jar.loader(libraries);
              code.add(
                  loader,
                  Stream.concat(Stream.of(jar), libraries.stream().filter(PluginJar::foreign))
                      .toList());
              collect(
                  ServiceLoader.load(Provider.class, loader),
                  type -> loader.equals(type.getClassLoader()),
                  jar.path());
            });
      }
    }
    if (Files.exists(folder.resolve("pom.xml")) && jars.isEmpty()) {
      problems.add(
          folder
              + " is a Maven project with no jar of its own; build it, and name "
              + folder.resolve("target"));
    }
    if (!jars.isEmpty() && libraries.size() == jars.size() && problems.isEmpty()) {
      problems.add(
          "no jar in "
              + folder
              + " provides "
              + Provider.class.getName()
              + "; list the providers in module-info.java and META-INF/services");
    }
  }

  private List<Path> jarsIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder
              + (Files.exists(folder)
                  ? " is not a folder;"
                  : " does not exist; build the plugin, or")
              + " name the folder that holds the plugin jars");
    }
    List<Path> jars = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "*.{jar,JAR}")) {
      for (Path jar : entries) {
        if (Files.isRegularFile(jar) && seen.add(jar.toRealPath())) {
          jars.add(jar);
        }
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot list the plugin folder " + folder + "; check its permissions");
    }
    Collections.sort(jars);
    return jars;
  }

  private <T> void collect(ServiceLoader<T> services, Predicate<Class<?>> wanted, Object origin) {
    Iterator<ServiceLoader.Provider<T>> entries = services.stream().iterator();
    for (int failures = 0; failures < MOST_FAILURES; failures++) {
      if (attempt(
          origin,
          () -> {
            while (entries.hasNext()) {
              ServiceLoader.Provider<T> entry = entries.next();
              if (wanted.test(entry.type())) {
                providers.add(checked((Provider<?>) entry.get()));
              }
            }
          })) {
        return;
      }
    }
  }

  private static Provider<?> checked(Provider<?> provider) {
    requireNonNull(provider.kind(), "its kind is null");
    requireNonNull(provider.name(), "its name is null");
    requireNonNull(provider.summary(), "its summary is null");
    requireNonNull(provider.details(), "its details are null");
    return provider;
  }

  private interface Step {
    void take() throws IOException;
  }

  private boolean attempt(Object origin, Step step) {
    try {
      step.take();
      return true;
    } catch (IOException | RuntimeException | ServiceConfigurationError | LinkageError failure) {
      Throwable root = failure;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      problems.add(
          "skipped "
              + (failure instanceof ServiceConfigurationError ? "a provider of " : "the plugin ")
              + origin
              + ": "
              + UserText.printable(
                  failure.getMessage() + (root.equals(failure) ? "" : " (" + root + ")"))
              + (failure instanceof InputException ? "" : "; " + remedy(failure, root)));
      return false;
    }
  }

  private static String remedy(Throwable failure, Throwable root) {
    if (root instanceof UnsupportedClassVersionError) {
      return "it is for a newer Java: run Roughcast with that, or compile the plugin with --release"
          + " 17";
    }
    if (root instanceof IOException) {
      return "it is no valid jar: fetch or build it again";
    }
    if (root instanceof ClassNotFoundException
        || root instanceof FindException
        || failure instanceof ResolutionException) {
      return "put the jars that it needs in the same folder, each once";
    }
    return root instanceof LinkageError
        ? "upgrade Roughcast, or rebuild the plugin for this release"
        : "repair the plugin, or remove its jar";
  }
}
