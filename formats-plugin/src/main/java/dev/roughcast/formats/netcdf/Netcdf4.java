package dev.roughcast.formats.netcdf;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.cf.CfReader;
import dev.roughcast.formats.cf.CfVariable;
import dev.roughcast.support.text.UserText;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.FixedPoint;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The variables at the top of a NetCDF-4 file, which is HDF5 with dimension scales. */
final class Netcdf4 {
  /** Deflate cannot shrink data by more than about 1,000. */
  private static final double MOST_COMPRESSED = 2000;

  private Netcdf4() {}

  /** Opens a file, and hands its variables over while it is open. */
  static Raster read(Path file, FileChannel channel, CfReader reader) throws IOException {
    ByteBuffer superblock = FileRange.read(channel, 0, 56, file).order(ByteOrder.LITTLE_ENDIAN);
    int version = superblock.get(8);
    if (superblock.get(version < 2 ? 13 : 9)
        == 8) { // with addresses of 8 bytes, the file must reach its stated end
      FileRange.read(channel, superblock.getLong(version < 2 ? 40 + 4 * version : 28), 0, file);
    }
    Context context = reader.context();
    try (HdfFile hdf = new HdfFile(file)) {
      List<Dataset> sets =
          hdf.getChildren().values().stream()
              .filter(Dataset.class::isInstance)
              .map(Dataset.class::cast)
              .toList();
      Map<Long, String> names =
          sets.stream().collect(Collectors.toMap(Node::getAddress, Node::getName, (a, b) -> a));
      long bytes = Files.size(file);
      return reader.read(
          file,
          sets.stream()
              .map(set -> variable(set, names, file, bytes, context))
              .filter(
                  variable ->
                      !variable.text("NAME").startsWith("This is a netCDF dimension but not"))
              .toList());
    }
  }

  private static CfVariable variable(
      Dataset set, Map<Long, String> names, Path file, long bytes, Context context) {
    Map<String, Object> attributes = new HashMap<>();
    int[] shape = set.getDimensions();
    List<String> dimensions =
        new ArrayList<>(Collections.nCopies(shape.length, shape.length == 1 ? set.getName() : ""));
    for (Attribute attribute : set.getAttributes().values()) {
      if (attribute.getName().equals("DIMENSION_LIST")
          && attribute.getData() instanceof Object[] scales) {
        for (int axis = 0; axis < scales.length; axis++) {
          dimensions.set(
              axis,
              Array.getLength(scales[axis]) == 0
                  ? ""
                  : names.getOrDefault(((Number) Array.get(scales[axis], 0)).longValue(), ""));
        }
      } else if (!attribute.getName().equals("REFERENCE_LIST") && !attribute.isEmpty()) {
        attributes.put(attribute.getName(), value(attribute));
      }
    }
    return new CfVariable(
        set.getName(),
        dimensions,
        Arrays.stream(shape).asLongStream().toArray(),
        attributes,
        type(set),
        (first, count) -> values(set, file, bytes, context, first, count));
  }

  private static String type(Dataset set) {
    if (set.getDataType() instanceof FixedPoint whole) {
      return (whole.isSigned() ? "" : "u")
          + Map.of(1, "byte", 2, "short", 4, "int").getOrDefault(whole.getSize(), "int64");
    }
    if (set.getJavaType() == float.class) {
      return "float";
    }
    return set.getJavaType() == double.class ? "double" : "char";
  }

  /** Returns an attribute as numbers, or else as its first text. */
  private static Object value(Attribute attribute) {
    Object data = attribute.getData();
    List<?> items =
        data.getClass().isArray()
            ? IntStream.range(0, Array.getLength(data)).mapToObj(i -> Array.get(data, i)).toList()
            : List.of(data);
    return items.stream().allMatch(Number.class::isInstance)
        ? items.stream()
            .mapToDouble(
                item ->
                    item instanceof Float single
                        ? CfVariable.decimal(single)
                        : ((Number) item).doubleValue())
            .toArray()
        : String.valueOf(items.get(0));
  }

  private static double[] values(
      Dataset set, Path file, long bytes, Context context, long first, int count) {
    if (set.isEmpty() || (double) set.getSizeInBytes() > MOST_COMPRESSED * (double) bytes) {
      throw new InputException(
          file
              + " holds far less than its variable "
              + UserText.quote(set.getName())
              + " promises; write it again");
    }
    context.requireMemory(
        3.0 * (double) set.getSizeInBytes(), "the variable " + UserText.quote(set.getName()));
    Object flat = set.getDataFlat();
    return IntStream.range((int) first, (int) first + count)
        .mapToDouble(
            i ->
                flat instanceof Object[] boxed
                    ? ((Number) boxed[i]).doubleValue()
                    : Array.getDouble(flat, i))
        .toArray();
  }
}
