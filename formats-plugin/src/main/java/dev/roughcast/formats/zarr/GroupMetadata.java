package dev.roughcast.formats.zarr;

import dev.roughcast.api.format.Store;
import dev.roughcast.formats.cf.CfOutput;
import dev.roughcast.formats.raster.OutputVariable;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.json.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Writes the coordinates of a group, and the files that make arrays of its chunks. */
record GroupMetadata(Store store, CfOutput output) {
  private static final int COORDINATES_PER_CHUNK = 1 << 18;

  /** Completes a group whose variables have these chunks, and this type of number. */
  void write(List<Integer> chunks, String type) throws IOException {
    Map<String, Object> metadata = new LinkedHashMap<>();
    writeCoordinates(metadata);
    Map<String, Object> attributes = new TreeMap<>();
    Crs.of(output.contents()).ifPresent(crs -> attributes.put("_CRS", forGdal(crs)));
    Optional<Map<String, Object>> mapping = output.gridMapping();
    if (mapping.isPresent()) {
      attributes.put("coordinates", CfOutput.MAPPING); // or xarray would list it as a second layer
      store.put(CfOutput.MAPPING + "/0", ZarrWriter.compress(new byte[Long.BYTES]));
      describe(metadata, CfOutput.MAPPING, List.of(), List.of(), "<i8", mapping.get());
    }
    for (OutputVariable variable : output.variables()) {
      Map<String, Object> own = output.attributes(variable);
      own.putAll(attributes);
      describe(metadata, variable.name(), output.dimensions(), chunks, type, own);
    }
    metadata.put(".zattrs", output.global());
    metadata.put(".zgroup", Map.of("zarr_format", 2));
    metadata.put(
        ".zmetadata",
        new TreeMap<>(Map.of("zarr_consolidated_format", 1, "metadata", new TreeMap<>(metadata))));
    for (Map.Entry<String, Object> entry : metadata.entrySet()) {
      store.put(entry.getKey(), Json.of(entry.getValue()).getBytes(StandardCharsets.US_ASCII));
    }
  }

  /** GDAL looks for a Zarr array's system in an attribute of its own. */
  private static Map<String, String> forGdal(Crs crs) {
    return crs.code()
        .map(code -> Map.of("url", "http://www.opengis.net/def/crs/EPSG/0/" + code))
        .orElse(Map.of("wkt", crs.text()));
  }

  private void writeCoordinates(Map<String, Object> metadata) throws IOException {
    for (String dimension : output.dimensions()) {
      long length = output.length(dimension);
      int perChunk = (int) Math.min(length, COORDINATES_PER_CHUNK);
      boolean counts = dimension.equals(CfOutput.SAMPLE);
      for (long from = 0; from < length; from += perChunk) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * perChunk).order(ByteOrder.LITTLE_ENDIAN);
        LongStream.range(from, Math.min(length, from + perChunk))
            .forEach(
                index ->
                    bytes.putLong(
                        counts
                            ? index
                            : Double.doubleToLongBits(output.coordinate(dimension, index))));
        store.put(dimension + "/" + from / perChunk, ZarrWriter.compress(bytes.array()));
      }
      describe(
          metadata,
          dimension,
          List.of(dimension),
          List.of(perChunk),
          counts ? "<i8" : "<f8",
          output.attributes(dimension));
    }
  }

  private void describe(
      Map<String, Object> metadata,
      String name,
      List<String> dimensions,
      List<Integer> chunks,
      String type,
      Map<String, ?> attributes) {
    Map<String, Object> all = new TreeMap<>(attributes);
    all.put("_ARRAY_DIMENSIONS", dimensions);
    metadata.put(name + "/.zattrs", all);
    Map<String, @Nullable Object> array =
        new TreeMap<>(
            Map.of(
                "zarr_format",
                2,
                "shape",
                dimensions.stream().map(output::length).toList(),
                "chunks",
                chunks,
                "dtype",
                type,
                "order",
                "C",
                "compressor",
                new TreeMap<>(Map.of("id", "zlib", "level", 1))));
    array.put("fill_value", type.equals("<i8") ? null : "NaN");
    array.put("filters", null);
    metadata.put(name + "/.zarray", array);
  }
}
