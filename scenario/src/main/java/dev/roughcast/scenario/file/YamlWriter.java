package dev.roughcast.scenario.file;

import static java.util.Objects.requireNonNull;

import dev.roughcast.support.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Writes run records and scenarios. */
public final class YamlWriter {
  private YamlWriter() {}

  /** Returns the place of the run record of an output. */
  public static Path runRecordBeside(Path output) {
    return output.resolveSibling(stem(output) + ".run.yaml");
  }

  /** Returns a file's name without its extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** Returns the text of a run record, with its paths relative to the file that will hold it. */
  public static String runRecord(Map<String, Object> runRecord, Path file) {
    return "# A Roughcast run record. Running it reproduces the outputs.\n" + yaml(runRecord, file);
  }

  /**
   * Returns the text of a scenario in the same way: JSON if the file is called so, and otherwise
   * YAML.
   */
  public static String scenario(Map<String, Object> scenario, Path file) {
    return file.toString().endsWith(".json")
        ? Json.of(requireNonNull(unshared(scenario, file)))
        : yaml(scenario, file);
  }

  private static String yaml(Map<String, Object> tree, Path file) {
    DumpSettings settings =
        DumpSettings.builder()
            .setSchema(new CoreSchema())
            .setDefaultFlowStyle(FlowStyle.AUTO)
            .setWidth(100)
            .build();
    return new Dump(settings).dumpToString(unshared(tree, file));
  }

  /** Copies a tree, so that no part of it is written as an alias of another. */
  private static @Nullable Object unshared(@Nullable Object value, Path file) {
    if (value instanceof Path input) {
      return relative(input, file);
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, member) -> copy.put(key, unshared(member, file)));
      return copy;
    }
    if (value instanceof List<?> list) {
      List<@Nullable Object> copy = new ArrayList<>();
      list.forEach(member -> copy.add(unshared(member, file)));
      return copy;
    }
    return value instanceof Double number && number.isNaN() ? null : value;
  }

  private static String relative(Path input, Path file) {
    try {
      return file.toAbsolutePath()
          .resolveSibling(".")
          .toRealPath()
          .relativize(input.toRealPath())
          .toString();
    } catch (IOException | IllegalArgumentException noCommonRoot) {
      return input.toString();
    }
  }
}
