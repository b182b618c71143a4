package dev.roughcast.formats.zarr;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.Compression;
import dev.roughcast.formats.binary.StoredNumbers;
import dev.roughcast.formats.cf.CfVariable;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.support.json.JsonReader;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One array of a Zarr store of version 2, in C order, uncompressed or with zlib or gzip. */
final class ZarrArray {
  /** Deflate cannot shrink data by more than about 1,000. */
  private static final double MOST_COMPRESSED = 2000;

  private final Path folder;
  private final Map<?, ?> header;
  private final long[] shape;
  private final long[] chunks;

  private ZarrArray(Path folder) throws IOException {
    this.folder = folder;
    header = json(folder.resolve(".zarray"));
    shape = wholes(header.get("shape"));
    chunks = wholes(header.get("chunks"));
  }

  /** Returns the arrays at the top of a group, or the one that a folder is. */
  static List<CfVariable> variables(Path store) throws IOException {
    List<CfVariable> variables = new ArrayList<>();
    try (Stream<Path> entries = Files.isDirectory(store) ? Files.list(store) : Stream.empty()) {
      for (Path folder :
          Stream.concat(Stream.of(store), entries.sorted())
              .filter(any -> Files.isRegularFile(any.resolve(".zarray")))
              .toList()) {
        variables.add(new ZarrArray(folder).variable());
      }
    }
    if (variables.isEmpty()) {
      throw new InputException(
          store
              + " is no finished Zarr store of version 2; finish its run with --resume, or write it"
              + " with zarr_format=2");
    }
    return variables;
  }

  private static Map<?, ?> json(Path file) throws IOException {
    return Files.exists(file)
        ? (Map<?, ?>)
            requireNonNull(
                JsonReader.read(new String(Files.readAllBytes(file), StandardCharsets.UTF_8)),
                "bad JSON")
        : Map.of();
  }

  private static long[] wholes(@Nullable Object list) {
    return ((List<?>) requireNonNull(list)).stream().mapToLong(Long.class::cast).toArray();
  }

  private CfVariable variable() throws IOException {
    Map<?, ?> given = json(folder.resolve(".zattrs"));
    Map<String, Object> attributes = new HashMap<>();
    given.forEach(
        (key, value) ->
            attributes.put(
                key.toString(),
                value instanceof Number number
                    ? new double[] {number.doubleValue()}
                    : String.valueOf(value)));
    if (given.get("_CRS") instanceof Map<?, ?> crs) {
      crs.forEach((key, value) -> attributes.put("_CRS." + key, String.valueOf(value)));
    }
    attributes.put(
        "_FillValue",
        new double[] {
          header.get("fill_value") instanceof Number fill && given.containsKey("_ARRAY_DIMENSIONS")
              ? fill.doubleValue()
              : Double.NaN
        });
    String type = String.valueOf(header.get("dtype"));
    return new CfVariable(
        String.valueOf(folder.getFileName()),
        given.get("_ARRAY_DIMENSIONS") instanceof List<?> names
            ? names.stream().map(String::valueOf).toList()
            : Collections.nCopies(shape.length, ""),
        shape,
        attributes,
        cdlType(type),
        this::read);
  }

  /** A store states its own fill value, so only float32 need be told from other numbers. */
  private static String cdlType(String dtype) {
    if (dtype.endsWith("f4")) {
      return "float";
    }
    return dtype.substring(1).matches(StoredNumbers.TYPES) ? "double" : "char";
  }

  /** Returns the compressor's name, or refuses an array whose chunks cannot be decoded. */
  private String codec() {
    String codec =
        header.get("compressor") instanceof Map<?, ?> compressor
            ? String.valueOf(compressor.get("id"))
            : "none";
    if (!Set.of("none", "zlib", "gzip").contains(codec)
        || !"C".equals(header.get("order"))
        || (header.get("filters") instanceof List<?> filters && !filters.isEmpty())) {
      throw new InputException(
          folder
              + " has the compressor "
              + UserText.quote(codec)
              + ", filters or Fortran order, which are not read; write it with numcodecs.Zlib, or"
              + " as NetCDF");
    }
    return codec;
  }

  /** Returns the values in a chunk, or refuses a header that promises more than is stored. */
  private long checkedChunkSize(int count) throws IOException {
    long perChunk = Arrays.stream(chunks).reduce(1, Math::multiplyExact);
    try (Stream<Path> files = Files.walk(folder)) {
      if (Math.max(count, perChunk)
              > Math.min(
                  RasterReading.MOST_VALUES,
                  MOST_COMPRESSED * (double) files.mapToLong(file -> file.toFile().length()).sum())
          || perChunk > 2e8
          || Arrays.stream(chunks).anyMatch(side -> side < 1)) {
        throw new InputException(
            folder + " holds far less than its .zarray promises; write it again");
      }
    }
    return perChunk;
  }

  private double[] read(long first, int count) throws IOException {
    String codec = codec();
    long perChunk = checkedChunkSize(count);
    double[] values = new double[count];
    Arrays.fill(
        values, header.get("fill_value") instanceof Number fill ? fill.doubleValue() : Double.NaN);
    long slab = Arrays.stream(shape).skip(1).reduce(1, Math::multiplyExact);
    long[] index = new long[shape.length];
    index[0] = first / slab / chunks[0];
    for (; index[0] * chunks[0] * slab < first + count; advance(index)) {
      Path file =
          folder.resolve(
              Arrays.stream(index)
                  .mapToObj(Long::toString)
                  .collect(
                      Collectors.joining(
                          "/".equals(header.get("dimension_separator")) ? "/" : ".")));
      if (Files.exists(file)) {
        String type = String.valueOf(header.get("dtype"));
        byte[] bytes = Files.readAllBytes(file);
        scatter(
            ByteBuffer.wrap(
                    codec.equals("none")
                        ? bytes
                        : Compression.inflate(
                            bytes,
                            (int) perChunk * StoredNumbers.width(type.substring(1)),
                            codec.equals("gzip")))
                .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN),
            type.substring(1),
            (int) perChunk,
            index,
            first,
            values);
      }
    }
    return values;
  }

  private void advance(long[] index) {
    int axis = index.length - 1;
    for (; axis > 0 && (index[axis] + 1) * chunks[axis] >= shape[axis]; axis--) {
      index[axis] = 0;
    }
    index[axis]++;
  }

  private void scatter(
      ByteBuffer bytes, String type, int perChunk, long[] index, long first, double[] values) {
    int last = shape.length - 1;
    for (int row = 0; row < perChunk / chunks[last]; row++) {
      long at = index[last] * chunks[last] - first;
      long stride = shape[last];
      boolean inside = true;
      for (int axis = last - 1, rest = row; axis >= 0; rest /= (int) chunks[axis--]) {
        long position = index[axis] * chunks[axis] + rest % chunks[axis];
        inside &= position < shape[axis];
        at += position * stride;
        stride *= shape[axis];
      }
      for (long i = Math.max(0, -at);
          inside
              && i
                  < Math.min(
                      Math.min(chunks[last], shape[last] - index[last] * chunks[last]),
                      values.length - at);
          i++) {
        values[(int) (at + i)] =
            StoredNumbers.number(
                bytes, (int) (row * chunks[last] + i) * StoredNumbers.width(type), type);
      }
    }
  }
}
