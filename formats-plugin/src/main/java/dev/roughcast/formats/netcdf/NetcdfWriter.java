package dev.roughcast.formats.netcdf;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.formats.cf.CfOutput;
import dev.roughcast.formats.crs.Crs;
import dev.roughcast.formats.raster.RandomAccessWriter;
import dev.roughcast.formats.raster.ValueEncoding;
import dev.roughcast.formats.raster.ValueOffsets;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * Writes classic NetCDF with 64-bit offsets (CDF-2). The field is the last variable, which may have
 * any size.
 */
final class NetcdfWriter {
  private static final int CHAR = 2;
  private static final int INT = 4;
  private static final int FLOAT = 5;
  private static final int DOUBLE = 6;
  private static final long LONGEST_AXIS = 500_000_000;
  private static final int BATCH = 1 << 13;

  private record Entry(
      String name, List<String> dimensions, Map<String, String> attributes, int type, long bytes) {}

  private final CfOutput names;
  private final List<Entry> entries = new ArrayList<>();

  NetcdfWriter(CfOutput names) {
    this.names = names;
    for (String dimension : names.dimensions()) {
      if (names.length(dimension) > LONGEST_AXIS) {
        throw new InputException(
            "NetCDF holds at most 5e8 values along " + dimension + "; write .zarr");
      }
      entries.add(
          new Entry(
              dimension,
              List.of(dimension),
              names.attributes(dimension),
              DOUBLE,
              8 * names.length(dimension)));
    }
    Contents contents = names.contents();
    Map<String, String> attributes = new TreeMap<>(Map.of("long_name", contents.layer()));
    Crs.of(contents)
        .ifPresent(
            crs -> {
              attributes.put("grid_mapping", "crs");
              entries.add(
                  new Entry(
                      "crs",
                      List.of(),
                      new TreeMap<>(
                          crs.code().isPresent()
                              ? Map.of(
                                  "epsg_code",
                                  crs.text(),
                                  "srid",
                                  "urn:ogc:def:crs:EPSG::" + crs.code().get())
                              : Map.of("crs_wkt", crs.text(), "spatial_ref", crs.text())),
                      INT,
                      4));
            });
    entries.add(
        new Entry(
            names.variable(),
            names.dimensions(),
            attributes,
            contents.float32() ? FLOAT : DOUBLE,
            (long)
                ((contents.float32() ? 4.0 : 8.0)
                    * (double) contents.samples()
                    * (double) names.grid().size())));
  }

  TileWriter open(Path file) throws IOException {
    byte[] header = header(header(0).length);
    long start =
        header.length
            + entries.subList(0, entries.size() - 1).stream().mapToLong(Entry::bytes).sum();
    ValueEncoding encoding = ValueEncoding.of(names.contents(), ByteOrder.BIG_ENDIAN);
    return new RandomAccessWriter(
        file,
        names.grid(),
        names.contents(),
        encoding,
        ValueOffsets.ordered(start, names.grid(), names.contents().samples(), encoding.width(), 0),
        out -> {
          long at = header.length;
          for (String dimension : names.dimensions()) {
            for (long from = 0; from < names.length(dimension); from += BATCH) {
              ByteBuffer batch = ByteBuffer.allocate(8 * BATCH);
              LongStream.range(from, Math.min(from + BATCH, names.length(dimension)))
                  .forEach(index -> batch.putDouble(names.coordinate(dimension, index)));
              out.put(at + 8 * from, batch.flip());
            }
            at += 8 * names.length(dimension);
          }
          out.put(0, ByteBuffer.wrap(header));
        });
  }

  private byte[] header(long length) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeBytes("CDF\2\0\0\0\0"); // and no records
    list(out, 10, names.dimensions().size());
    for (String dimension : names.dimensions()) {
      text(out, dimension);
      out.writeInt((int) names.length(dimension));
    }
    attributes(out, names.global());
    list(out, 11, entries.size());
    long begin = length;
    for (Entry entry : entries) {
      text(out, entry.name);
      out.writeInt(entry.dimensions.size());
      for (String dimension : entry.dimensions) {
        out.writeInt(names.dimensions().indexOf(dimension));
      }
      attributes(out, entry.attributes);
      out.writeInt(entry.type);
      out.writeInt((int) Math.min(entry.bytes, 0xffffffffL));
      out.writeLong(begin);
      begin += entry.bytes;
    }
    return bytes.toByteArray();
  }

  private static void list(DataOutputStream out, int tag, int count) throws IOException {
    out.writeInt(tag);
    out.writeInt(count);
  }

  private static void attributes(DataOutputStream out, Map<String, String> attributes)
      throws IOException {
    list(out, 12, attributes.size());
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      text(out, attribute.getKey());
      out.writeInt(CHAR);
      text(out, attribute.getValue());
    }
  }

  private static void text(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
    out.write(new byte[-bytes.length & 3]);
  }
}
