package dev.roughcast.formats.netcdf;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.formats.cf.CfOutput;
import dev.roughcast.formats.raster.Frames;
import dev.roughcast.formats.raster.OutputVariable;
import dev.roughcast.formats.raster.RandomAccessWriter;
import dev.roughcast.formats.raster.ValueEncoding;
import dev.roughcast.formats.raster.ValueOffsets;
import dev.roughcast.formats.raster.VariableWriters;
import dev.roughcast.support.text.NumberText;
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
 * Writes classic NetCDF with 64-bit offsets (CDF-2). The fields are the last variables, and the
 * very last may have any size.
 */
final class NetcdfWriter {
  private static final int CHAR = 2;
  private static final int INT = 4;
  private static final int FLOAT = 5;
  private static final int DOUBLE = 6;

  /** Only the last variable may pass 4 GB, and a coordinate takes 8 bytes. */
  private static final long LONGEST_AXIS = 500_000_000;

  private static final double LARGEST_INNER = 0x1p32 - 4;

  private static final int BATCH = 1 << 13;

  private record Entry(
      String name, List<String> dimensions, Map<String, ?> attributes, int type, long bytes) {}

  private final CfOutput output;
  private final List<Entry> entries = new ArrayList<>();

  NetcdfWriter(CfOutput output) {
    this.output = output;
    for (String dimension : output.dimensions()) {
      if (output.length(dimension) > LONGEST_AXIS) {
        throw new InputException(
            "NetCDF holds at most 5e8 values along " + dimension + "; write .zarr");
      }
      entries.add(
          new Entry(
              dimension,
              List.of(dimension),
              output.attributes(dimension),
              DOUBLE,
              8 * output.length(dimension)));
    }
    Contents contents = output.contents();
    output
        .gridMapping()
        .ifPresent(mapping -> entries.add(new Entry(CfOutput.MAPPING, List.of(), mapping, INT, 4)));
    double bytes =
        (contents.float32() ? 4.0 : 8.0)
            * (double) Frames.count(contents)
            * (double) output.grid().size();
    if (output.variables().size() > 1 && bytes > LARGEST_INNER) {
      throw new InputException(
          "each of several variables may take 4 GB in classic NetCDF, and these take "
              + NumberText.bytes(bytes)
              + "; write .zarr");
    }
    for (OutputVariable variable : output.variables()) {
      entries.add(
          new Entry(
              variable.name(),
              output.dimensions(),
              layerAttributes(output, variable),
              contents.float32() ? FLOAT : DOUBLE,
              (long) bytes));
    }
  }

  /** The mark of missing values must have the variable's own type. */
  private static Map<String, Object> layerAttributes(CfOutput output, OutputVariable variable) {
    Map<String, Object> attributes = new TreeMap<>(output.attributes(variable));
    if (output.contents().masked() && output.contents().float32()) {
      attributes.put("_FillValue", Float.NaN);
    } else if (output.contents().masked()) {
      attributes.put("_FillValue", Double.NaN);
    }
    return attributes;
  }

  TileWriter open(Path file) throws IOException {
    byte[] header = header(header(0).length);
    output
        .contents()
        .requireSpace(header.length + entries.stream().mapToDouble(Entry::bytes).sum());
    List<OutputVariable> variables = output.variables();
    long start =
        header.length
            + entries.subList(0, entries.size() - variables.size()).stream()
                .mapToLong(Entry::bytes)
                .sum();
    ValueEncoding encoding = ValueEncoding.of(output.contents(), ByteOrder.BIG_ENDIAN);
    List<VariableWriters.Part> parts = new ArrayList<>();
    for (OutputVariable variable : variables) {
      ValueOffsets offsets =
          ValueOffsets.ordered(
              start, output.grid(), Frames.count(output.contents()), encoding.width(), 0);
      RandomAccessWriter.Headers headers =
          parts.isEmpty() ? out -> writeHead(out, header) : out -> {};
      parts.add(
          new VariableWriters.Part(
              new RandomAccessWriter(
                  file, output.grid(), output.contents(), encoding, offsets, headers),
              variable::in));
      start = (long) offsets.length();
    }
    return VariableWriters.of(parts);
  }

  private void writeHead(RandomAccessWriter out, byte[] header) throws IOException {
    long at = header.length;
    for (String dimension : output.dimensions()) {
      for (long from = 0; from < output.length(dimension); from += BATCH) {
        ByteBuffer batch = ByteBuffer.allocate(8 * BATCH);
        LongStream.range(from, Math.min(from + BATCH, output.length(dimension)))
            .forEach(index -> batch.putDouble(output.coordinate(dimension, index)));
        out.put(at + 8 * from, batch.flip());
      }
      at += 8 * output.length(dimension);
    }
    out.put(0, ByteBuffer.wrap(header));
  }

  private byte[] header(long length) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeBytes("CDF\2\0\0\0\0"); // and no records
    list(out, 10, output.dimensions().size());
    for (String dimension : output.dimensions()) {
      text(out, dimension);
      out.writeInt((int) output.length(dimension));
    }
    attributes(out, output.global());
    list(out, 11, entries.size());
    long begin = length;
    for (Entry entry : entries) {
      text(out, entry.name);
      out.writeInt(entry.dimensions.size());
      for (String dimension : entry.dimensions) {
        out.writeInt(output.dimensions().indexOf(dimension));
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

  private static void attributes(DataOutputStream out, Map<String, ?> attributes)
      throws IOException {
    list(out, 12, attributes.size());
    for (Map.Entry<String, ?> attribute : attributes.entrySet()) {
      text(out, attribute.getKey());
      Object value = attribute.getValue();
      if (value instanceof String text) {
        out.writeInt(CHAR);
        text(out, text);
      } else {
        numbers(out, value instanceof List<?> list ? list : List.of(value));
      }
    }
  }

  private static void numbers(DataOutputStream out, List<?> numbers) throws IOException {
    list(out, numbers.stream().anyMatch(Float.class::isInstance) ? FLOAT : DOUBLE, numbers.size());
    for (Object number : numbers) {
      if (number instanceof Float single) {
        out.writeFloat(single);
      } else {
        out.writeDouble((Double) number);
      }
    }
  }

  private static void text(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
    out.write(new byte[-bytes.length & 3]);
  }
}
