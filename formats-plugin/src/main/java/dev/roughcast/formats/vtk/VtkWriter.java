package dev.roughcast.formats.vtk;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.formats.raster.OutputVariable;
import dev.roughcast.formats.raster.RandomAccessWriter;
import dev.roughcast.formats.raster.ValueEncoding;
import dev.roughcast.formats.raster.ValueOffsets;
import dev.roughcast.formats.raster.VariableWriters;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;

/**
 * Writes structured points, with an array for each variable and sample. The components of a vector
 * are written together once more, as the array that ParaView draws arrows and streamlines from.
 */
record VtkWriter(Path file, Grid grid, Contents contents) {
  /** VTK's vectors have three components, in a plane too. */
  private static final int COMPONENTS = 3;

  /** The arrays of one variable: the line before each sample's, and their values. */
  private record Series(
      LongFunction<String> heading, ValueEncoding encoding, Function<Sample, double[]> values) {}

  TileWriter open() throws IOException {
    String header = header();
    List<Series> all = series();
    List<ValueOffsets> offsets = new ArrayList<>();
    double end = header.length();
    for (Series series : all) {
      int gap = series.heading.apply(0).length();
      offsets.add(
          ValueOffsets.ordered(
              (long) end + gap, grid, contents.samples(), series.encoding.width(), gap));
      end = offsets.get(offsets.size() - 1).length();
    }
    contents.requireSpace(end);
    long last = (long) end;
    List<VariableWriters.Part> parts = new ArrayList<>();
    for (Series series : all) {
      ValueOffsets own = offsets.get(parts.size());
      RandomAccessWriter.Headers headers =
          out -> {
            for (long index = 0; index < contents.samples(); index++) {
              String heading = series.heading.apply(index);
              out.put(
                  own.offset().of(index, 0, 0, 0) - heading.length(),
                  StandardCharsets.US_ASCII.encode(heading));
            }
            out.put(last, StandardCharsets.US_ASCII.encode("\n"));
            out.put(0, StandardCharsets.US_ASCII.encode(header));
          };
      parts.add(
          new VariableWriters.Part(
              new RandomAccessWriter(file, grid, contents, series.encoding, own, headers),
              series.values));
    }
    return VariableWriters.of(parts);
  }

  private List<Series> series() {
    ValueEncoding encoding = ValueEncoding.of(contents, ByteOrder.BIG_ENDIAN);
    String type = contents.float32() ? " float" : " double";
    List<OutputVariable> variables = OutputVariable.plainlyNamed(contents, name -> name);
    List<Series> all = new ArrayList<>();
    for (OutputVariable variable : variables) {
      all.add(
          new Series(
              index ->
                  "\nSCALARS "
                      + numbered(variable.name(), index)
                      + type
                      + " 1\nLOOKUP_TABLE default\n",
              encoding,
              variable::in));
    }
    if (contents.vector()) {
      all.add(
          new Series(
              index -> "\nVECTORS " + numbered("vector", index) + type + "\n",
              new Triples(encoding),
              sample -> interleaved(variables, sample)));
    }
    return all;
  }

  private String numbered(String name, long index) {
    int digits = Long.toString(contents.samples() - 1).length();
    return contents.samples() > 1
        ? name + String.format(Locale.ROOT, "_%0" + digits + "d", index)
        : name;
  }

  private static double[] interleaved(List<OutputVariable> components, Sample sample) {
    double[] triples =
        new double[Math.multiplyExact(COMPONENTS, components.get(0).in(sample).length)];
    for (int axis = 0; axis < components.size(); axis++) {
      double[] values = components.get(axis).in(sample);
      for (int i = 0; i < values.length; i++) {
        triples[COMPONENTS * i + axis] = values[i];
      }
    }
    return triples;
  }

  /** Takes three numbers for each node. */
  private record Triples(ValueEncoding each) implements ValueEncoding {
    @Override
    public int width() {
      return COMPONENTS * each.width();
    }

    @Override
    public void put(ByteBuffer buffer, double[] values, int from, int count, boolean endsRow) {
      each.put(buffer, values, COMPONENTS * from, COMPONENTS * count, endsRow);
    }
  }

  private String header() {
    return "# vtk DataFile Version 3.0\nRoughcast: "
        + contents.title()
        + "\nBINARY\nDATASET STRUCTURED_POINTS\nDIMENSIONS "
        + triple(grid::points)
        + "\nORIGIN "
        + triple(axis -> grid.coordinate(axis, 0))
        + "\nSPACING "
        + triple(grid::spacing)
        + "\nPOINT_DATA "
        + grid.size();
  }

  private static String triple(IntFunction<Object> value) {
    return value.apply(0) + " " + value.apply(1) + " " + value.apply(2);
  }
}
