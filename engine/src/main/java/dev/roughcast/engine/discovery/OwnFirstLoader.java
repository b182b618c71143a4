package dev.roughcast.engine.discovery;

import dev.roughcast.api.Provider;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;

/**
 * Loads a plugin's own copy of a library before Roughcast's. The JDK and Roughcast itself are
 * always shared.
 */
final class OwnFirstLoader extends URLClassLoader {
  OwnFirstLoader(List<Path> jars) throws IOException {
    super(new URL[0], Provider.class.getClassLoader());
    for (Path jar : jars) {
      addURL(jar.toUri().toURL());
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      boolean shared = name.startsWith("java.") || name.startsWith("dev.roughcast.api.");
      return findLoadedClass(name) == null
              && !shared
              && findResource(name.replace('.', '/') + ".class") != null
          ? findClass(name)
          : super.loadClass(name, resolve);
    }
  }
}
