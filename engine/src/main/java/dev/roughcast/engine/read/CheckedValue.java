package dev.roughcast.engine.read;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Provider;
import dev.roughcast.support.table.HeldData;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The value of one key, once it has passed its parameter's checks. Together these form a scenario's
 * tree, in which nothing has been made yet. Immutable.
 */
public sealed interface CheckedValue
    permits CheckedKeys,
        CheckedValue.Plain,
        CheckedValue.Component,
        CheckedValue.ReadyComponent,
        CheckedValue.Components,
        CheckedValue.InputFile,
        CheckedValue.NamedFiles {
  /**
   * A number, a text, a formula or another value that a provider takes as it is.
   *
   * @param value in the type that its parameter declares
   * @param written as a scenario writes it
   */
  record Plain(Object value, Object written) implements CheckedValue {}

  /** A component that a provider is to make. Its path is that of its keys. */
  record Component(Provider<?> provider, CheckedKeys keys) implements CheckedValue {}

  /** A component that a Java program has made, and that no keys describe. */
  record ReadyComponent(Kind<?> kind, Object component, String path) implements CheckedValue {}

  /** A list of components, or of groups of keys. */
  record Components(List<CheckedValue> items) implements CheckedValue {}

  /**
   * A data file that exists, or data in memory.
   *
   * @param format the name of its format, unless its extension is to tell; or the {@link HeldData}
   * @param options the keys of that format, which are checked once it is known
   * @param written as a scenario writes it, with an absolute {@link Path}
   * @param path the key's place in the scenario
   */
  record InputFile(
      Path file,
      Optional<Object> format,
      Map<Object, @Nullable Object> options,
      Object written,
      String path)
      implements CheckedValue {
    /** Returns the data, if they are in memory. */
    public Optional<HeldData> held() {
      return format.filter(HeldData.class::isInstance).map(HeldData.class::cast);
    }

    /** Returns the same file with one more key for its format, unless it has that key. */
    public InputFile orWith(String key, Object value) {
      Map<Object, @Nullable Object> more = new LinkedHashMap<>(options);
      more.putIfAbsent(key, value);
      return new InputFile(file, format, more, written, path);
    }
  }

  /** Data files under names that the user chose. */
  record NamedFiles(Map<String, InputFile> files) implements CheckedValue {
    /** Returns what a function makes of each file, by name and in order. */
    public <T> Map<String, T> map(Function<InputFile, T> function) {
      Map<String, T> mapped = new LinkedHashMap<>();
      files.forEach((name, file) -> mapped.put(name, function.apply(file)));
      return mapped;
    }
  }
}
