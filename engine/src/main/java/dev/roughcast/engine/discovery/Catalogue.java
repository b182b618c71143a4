package dev.roughcast.engine.discovery;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.Spelling;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What a scenario may name: the installed providers, by kind and name, and files. Immutable. */
public final class Catalogue {
  private final SortedMap<String, SortedMap<String, Provider<?>>> byKind = new TreeMap<>();
  private final PluginCode code;
  private final Predicate<Path> readable;

  /**
   * Indexes providers.
   *
   * @throws InputException if two have one kind and name
   */
  public Catalogue(Collection<? extends Provider<?>> providers, PluginCode code) {
    this(providers, code, any -> true);
  }

  /** Does the same for scenarios that may read only some files. */
  public Catalogue(
      Collection<? extends Provider<?>> providers, PluginCode code, Predicate<Path> readable) {
    this.readable = readable;
    this.code = code;
    for (Provider<?> provider : providers) {
      Provider<?> other =
          byKind
              .computeIfAbsent(provider.kind().name(), kind -> new TreeMap<>())
              .put(provider.name(), provider);
      if (other != null) {
        throw new InputException(
            String.format(
                "the %s \"%s\" is provided twice, by %s and by %s; remove one jar or rename one"
                    + " provider",
                provider.kind().name(), provider.name(), origin(other), origin(provider)));
      }
    }
  }

  /** Returns whether a scenario may name a data file. */
  public boolean mayRead(Path file) {
    return readable.test(file);
  }

  /** Returns the jar or folder that a provider came from. */
  public static String origin(Provider<?> provider) {
    return origin(provider.getClass());
  }

  static String origin(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return type.getName();
    }
    try {
      return Path.of(source.getLocation().toURI()).toString();
    } catch (URISyntaxException | RuntimeException notAFile) {
      return source.getLocation().toString();
    }
  }

  /**
   * Returns whether a provider is one of Roughcast's own, whose faults are not to be passed over.
   */
  public static boolean ours(Provider<?> provider) {
    return ours(provider.getClass());
  }

  static boolean ours(Class<?> type) {
    return type.getName().startsWith("dev.roughcast.");
  }

  /** Returns the digests of the providers' code. */
  public PluginCode code() {
    return code;
  }

  /** Returns every provider, sorted by kind and then by name. */
  public List<Provider<?>> all() {
    return byKind.values().stream().<Provider<?>>flatMap(named -> named.values().stream()).toList();
  }

  /** Returns the providers of a kind, sorted by name. */
  public Collection<Provider<?>> of(Kind<?> kind) {
    return named(kind).values();
  }

  /** Returns the names of a kind's providers. */
  public Set<String> names(Kind<?> kind) {
    return named(kind).keySet();
  }

  /**
   * Returns one provider.
   *
   * @throws InputException with the nearest name, if there is none
   */
  public Provider<?> find(Kind<?> kind, String name) {
    Provider<?> provider = named(kind).get(name);
    if (provider == null) {
      throw new InputException(
          Spelling.unknown(kind.name(), name, names(kind), "Installed")
              + ". For a plugin's, name its folder with --plugins");
    }
    return provider;
  }

  private SortedMap<String, Provider<?>> named(Kind<?> kind) {
    return byKind.getOrDefault(kind.name(), Collections.emptySortedMap());
  }
}
