package dev.roughcast.engine.discovery;

import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolutionException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;

/**
 * Collects providers. Each plugin jar gets a module layer of its own, so that one that cannot be
 * loaded is reported and the others go on working.
 */
public final class Discovery {
  private final List<Provider<?>> providers = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();

  /** Starts with the providers on the class path and the module path. */
  public Discovery() {
    ModuleLayer layer = Discovery.class.getModule().getLayer();
    if (layer == null || layer.equals(ModuleLayer.boot())) {
      ServiceLoader.load(Provider.class).forEach(providers::add);
    } else {
      ServiceLoader.load(layer, Provider.class).forEach(providers::add);
    }
  }

  /** Returns the providers found so far. */
  public List<Provider<?>> providers() {
    return providers;
  }

  /** Returns a sentence for each jar that was passed over. */
  public List<String> problems() {
    return problems;
  }

  /**
   * Adds the plugins in a folder. Its other jars are libraries that they may require.
   *
   * @throws InputException if the folder cannot be listed
   */
  public void addFolder(Path folder) {
    Map<Path, ModuleDescriptor> modules = new TreeMap<>();
    for (Path jar : jarsIn(folder)) {
      try {
        ModuleFinder.of(jar).findAll().forEach(module -> modules.put(jar, module.descriptor()));
      } catch (FindException e) {
        skip(
            jar, e, "replace it by a valid jar for this Java, with its classes in a named package");
      }
    }
    ModuleFinder libraries =
        ModuleFinder.compose(
            modules.entrySet().stream()
                .filter(module -> !isPlugin(module.getValue()))
                .map(module -> ModuleFinder.of(module.getKey()))
                .toArray(ModuleFinder[]::new));
    int before = providers.size() + problems.size();
    modules.forEach(
        (jar, module) -> {
          if (isPlugin(module)) {
            load(jar, module.name(), libraries);
          }
        });
    if (!modules.isEmpty() && providers.size() + problems.size() == before) {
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
          folder + " is not a folder; name the folder that holds the plugin jars");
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
    return jars;
  }

  private static boolean isPlugin(ModuleDescriptor module) {
    return module.provides().stream().anyMatch(p -> p.service().equals(Provider.class.getName()));
  }

  private void load(Path jar, String name, ModuleFinder libraries) {
    ModuleLayer parent =
        Objects.requireNonNullElse(Provider.class.getModule().getLayer(), ModuleLayer.boot());
    try {
      Configuration configuration =
          parent.configuration().resolve(ModuleFinder.of(jar), libraries, Set.of(name));
      ModuleLayer layer =
          parent.defineModulesWithOneLoader(configuration, Provider.class.getClassLoader());
      List<Provider<?>> found = new ArrayList<>();
      for (Provider<?> provider : ServiceLoader.load(layer, Provider.class)) {
        if (layer.equals(provider.getClass().getModule().getLayer())) {
          found.add(provider);
        }
      }
      providers.addAll(found);
    } catch (FindException | ResolutionException e) {
      skip(jar, e, "put the jars that it requires in the same folder");
    } catch (LayerInstantiationException | ServiceConfigurationError | LinkageError e) {
      skip(jar, e, "rebuild it for this release of Roughcast and this Java");
    }
  }

  private void skip(Path jar, Throwable failure, String remedy) {
    Throwable cause = failure.getCause();
    problems.add(
        "skipped the plugin "
            + jar
            + ": "
            + failure.getMessage()
            + (cause == null ? "" : " (" + cause + ")")
            + "; "
            + remedy);
  }
}
