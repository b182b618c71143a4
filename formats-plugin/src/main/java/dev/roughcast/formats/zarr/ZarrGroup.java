package dev.roughcast.formats.zarr;

import dev.roughcast.api.Context;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.cf.CfVariable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the arrays of a store, in all its groups. */
final class ZarrGroup {
  /** Real stores nest a few groups deep; the limit ends a loop of links. */
  private static final int DEEPEST = 8;

  private final Context context;
  private final List<CfVariable> variables = new ArrayList<>();

  private ZarrGroup(Context context) {
    this.context = context;
  }

  /** Returns the arrays of a group, or the one that a folder is. */
  static List<CfVariable> variables(Path store, Context context) throws IOException {
    ZarrGroup group = new ZarrGroup(context);
    group.collect(store, List.of());
    if (group.variables.isEmpty()) {
      throw new InputException(
          store
              + " is no finished Zarr store, since no folder in it describes an array; if a run of"
              + " Roughcast was writing it, finish that with --resume");
    }
    return group.variables;
  }

  private void collect(Path folder, List<String> names) throws IOException {
    String path = names.isEmpty() ? String.valueOf(folder.getFileName()) : String.join("/", names);
    Metadata node = Metadata.read(folder.resolve("zarr.json"));
    if (node.text("node_type").equals("array")) {
      variables.add(new ArrayV3(folder, node, context).variable(path));
    } else if (Files.isRegularFile(folder.resolve(".zarray"))) {
      variables.add(
          new ArrayV2(folder, Metadata.read(folder.resolve(".zarray")), context).variable(path));
    } else if (names.size() < DEEPEST && isGroup(folder, names.isEmpty())) {
      try (Stream<Path> entries = Files.list(folder)) {
        for (Path inner : entries.filter(Files::isDirectory).sorted().toList()) {
          collect(
              inner,
              Stream.concat(names.stream(), Stream.of(String.valueOf(inner.getFileName())))
                  .toList());
        }
      }
    }
  }

  private static boolean isGroup(Path folder, boolean top) {
    if (top) {
      return Files.isDirectory(folder);
    }
    return !Files.isSymbolicLink(folder)
        && Stream.of(".zgroup", "zarr.json").map(folder::resolve).anyMatch(Files::exists);
  }
}
