package dev.roughcast.engine.discovery;

import dev.roughcast.api.Provider;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolutionException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * A jar in a plugin folder. A named module gets a module layer of its own. Any other jar gets a
 * class loader of its own, since an automatic module would clash with each library that Roughcast
 * has too.
 *
 * @param providers the classes that it lists; a library has none
 * @param digest of its contents
 */
record PluginJar(
    Path path, Optional<ModuleDescriptor> module, List<String> providers, String digest) {
  private static final String SERVICE = Provider.class.getName();

  /** Where a class file has its major version, which is 44 more than the number of its Java. */
  private static final int MAJOR_VERSION_AT = 6;

  private static final int MAJOR_VERSION_OF_JAVA_0 = 44;

  static PluginJar open(Path path) throws IOException {
    try (JarFile jar = new JarFile(path.toFile())) {
      JarEntry descriptor = jar.getJarEntry("module-info.class");
      if (descriptor != null) {
        ModuleDescriptor module = readModule(jar.getInputStream(descriptor).readAllBytes());
        return new PluginJar(
            path,
            Optional.of(module),
            module.provides().stream()
                .filter(own -> own.service().equals(SERVICE))
                .flatMap(own -> own.providers().stream())
                .toList(),
            PluginCode.digest(jar));
      }
      JarEntry listed = jar.getJarEntry("META-INF/services/" + SERVICE);
      return new PluginJar(
          path,
          Optional.empty(),
          listed == null
              ? List.of()
              : new String(jar.getInputStream(listed).readAllBytes(), StandardCharsets.UTF_8)
                  .lines()
                  .map(line -> line.replaceFirst("#.*", "").strip())
                  .filter(line -> !line.isEmpty())
                  .toList(),
          PluginCode.digest(jar));
    }
  }

  /** The JDK refuses a descriptor of a newer Java as it does a corrupt one, so look first. */
  private static ModuleDescriptor readModule(byte[] classFile) {
    ByteBuffer bytes = ByteBuffer.wrap(classFile);
    int java =
        bytes.limit() < MAJOR_VERSION_AT + Short.BYTES
            ? 0
            : bytes.getShort(MAJOR_VERSION_AT) - MAJOR_VERSION_OF_JAVA_0;
    if (java > Runtime.version().feature()) {
      throw new UnsupportedClassVersionError("its module-info.class was compiled for Java " + java);
    }
    return ModuleDescriptor.read(bytes);
  }

  /**
   * Loads the jar with the libraries beside it, and checks that all that its providers refer to is
   * there.
   */
  ClassLoader loader(List<PluginJar> libraries) throws IOException {
    List<PluginJar> foreign = libraries.stream().filter(PluginJar::foreign).toList();
    ClassLoader loader =
        module.isPresent()
            ? layer(module.get().name(), foreign).findLoader(module.get().name())
            : new OwnFirstLoader(
                Stream.concat(Stream.of(this), foreign.stream()).map(PluginJar::path).toList());
    new LinkageCheck(loader).check(path, providers);
    return loader;
  }

  /** Returns false for a copy of one of Roughcast's modules, which is never loaded. */
  boolean foreign() {
    return module.filter(own -> own.name().startsWith("dev.roughcast.")).isEmpty();
  }

  private ModuleLayer layer(String name, List<PluginJar> libraries) {
    ModuleLayer parent =
        Objects.requireNonNullElse(Provider.class.getModule().getLayer(), ModuleLayer.boot());
    ModuleFinder own = ModuleFinder.of(path);
    ModuleFinder beside =
        ModuleFinder.compose(
            libraries.stream()
                .map(jar -> ModuleFinder.of(jar.path))
                .filter(PluginJar::readable)
                .toArray(ModuleFinder[]::new));
    Configuration configuration;
    try {
      configuration =
          parent
              .configuration()
              .resolve(ModuleFinder.compose(own, beside), ModuleFinder.of(), Set.of(name));
    } catch (ResolutionException clash) { // its own copy of a library cannot stand beside ours
      configuration = parent.configuration().resolve(own, beside, Set.of(name));
    }
    return parent.defineModulesWithOneLoader(configuration, Provider.class.getClassLoader());
  }

  /** A library that can be no module must not stop the plugins that do not need it. */
  private static boolean readable(ModuleFinder library) {
    try {
      return !library.findAll().isEmpty();
    } catch (FindException unusable) {
      return false;
    }
  }
}
