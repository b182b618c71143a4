package dev.roughcast.runner.scenario;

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

/** Writes run records. */
public final class YamlWriter {
  private YamlWriter() {}

  /** Returns the text of a run record, with its paths relative to the file that will hold it. */
  public static String runRecord(Map<String, Object> runRecord, Path file) {
    DumpSettings settings =
        DumpSettings.builder()
            .setSchema(new CoreSchema())
            .setDefaultFlowStyle(FlowStyle.AUTO)
            .setWidth(100)
            .build();
    return "# A Roughcast run record. Running it reproduces the outputs.\n"
        + new Dump(settings).dumpToString(unshared(runRecord, file));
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
