package dev.roughcast.formats.netcdf;

import dev.roughcast.api.data.Raster;
import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.binary.NumberType;
import dev.roughcast.formats.cf.Attributes;
import dev.roughcast.formats.cf.CfReader;
import dev.roughcast.formats.cf.CfVariable;
import dev.roughcast.formats.cf.ImpliedFill;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The variables in all groups of a NetCDF-4 file, which is HDF5 with dimension scales. */
final class Netcdf4 {
  /**
   * NetCDF puts this before the name of a variable that is named like a dimension, but is not its
   * own.
   */
  private static final String NOT_A_COORDINATE = "_nc4_non_coord_";

  private Netcdf4() {}

  /** Opens a file, and hands its variables over while it is open. */
  static Raster read(Path file, FileChannel channel, CfReader reader) throws IOException {
    checkLength(file, channel);
    try (HdfFile hdf = new HdfFile(file)) {
      List<Dataset> sets = new ArrayList<>();
      collect(hdf, new HashSet<>(), sets);
      Map<Long, String> names =
          sets.stream().collect(Collectors.toMap(Node::getAddress, Node::getName, (a, b) -> a));
      return reader.read(
          file,
          sets.stream()
              .map(set -> variable(set, names, new Hdf5Array(file, channel, set, reader.context())))
              .filter(
                  variable ->
                      !variable
                          .attributes()
                          .text("NAME")
                          .startsWith("This is a netCDF dimension but not"))
              .toList());
    }
  }

  /** With addresses of 8 bytes, the file must reach the end that its superblock states. */
  private static void checkLength(Path file, FileChannel channel) throws IOException {
    ByteBuffer superblock = FileRange.read(channel, 0, 56, file).order(ByteOrder.LITTLE_ENDIAN);
    int version = superblock.get(8);
    if (superblock.get(version < 2 ? 13 : 9) == Long.BYTES) {
      FileRange.read(channel, superblock.getLong(version < 2 ? 40 + 4 * version : 28), 0, file);
    }
  }

  /** Follows no link, since one may lead to another file. */
  private static void collect(Group group, Set<Long> seen, List<Dataset> sets) {
    for (Node node : group.getChildren().values()) {
      if (node instanceof Dataset set) {
        sets.add(set);
      } else if (node instanceof Group inner && seen.add(inner.getAddress())) {
        collect(inner, seen, sets);
      }
    }
  }

  private static CfVariable variable(Dataset set, Map<Long, String> names, Hdf5Array values) {
    Attributes attributes = new Attributes();
    for (Attribute attribute : set.getAttributes().values()) {
      if (!attribute.getName().matches("(DIMENSION|REFERENCE)_LIST") && !attribute.isEmpty()) {
        add(attribute, attributes);
      }
    }
    Optional<NumberType> type = values.type();
    return new CfVariable(
        set.getPath().substring(1).replace(NOT_A_COORDINATE, ""),
        dimensions(set, names),
        Arrays.stream(set.getDimensions()).asLongStream().toArray(),
        attributes,
        type,
        type.map(ImpliedFill::ofNetcdf).orElse(ImpliedFill.NONE),
        values);
  }

  private static List<String> dimensions(Dataset set, Map<Long, String> names) {
    int rank = set.getDimensions().length;
    Attribute list = set.getAttributes().get("DIMENSION_LIST");
    if (list == null || !(list.getData() instanceof Object[] scales)) {
      return Collections.nCopies(rank, rank == 1 ? set.getName() : "");
    }
    return IntStream.range(0, rank)
        .mapToObj(
            axis ->
                Array.getLength(scales[axis]) == 0
                    ? ""
                    : names.getOrDefault(((Number) Array.get(scales[axis], 0)).longValue(), ""))
        .toList();
  }

  private static void add(Attribute attribute, Attributes attributes) {
    Object data = attribute.getData();
    List<?> items =
        data.getClass().isArray()
            ? IntStream.range(0, Array.getLength(data)).mapToObj(i -> Array.get(data, i)).toList()
            : List.of(data);
    if (items.stream().allMatch(Number.class::isInstance)) {
      attributes.put(attribute.getName(), items.stream().map(Number.class::cast).toList());
    } else {
      attributes.put(
          attribute.getName(),
          items.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }
  }
}
