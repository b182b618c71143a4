package dev.roughcast.formats.vtk;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.format.TiledFormat;
import dev.roughcast.formats.raster.RandomAccessWriter;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.formats.raster.ValueEncoding;
import dev.roughcast.formats.raster.ValueOffsets;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.LongFunction;

/** VTK's legacy format for structured points, in binary, with an array for each sample. */
public record VtkFormat(VtkReader reader) implements TiledFormat {
  private static final Parameter<String> VARIABLE =
      Parameter.text("variable", "for reading: the name of the array, if the file has several")
          .optional();
  private static final Parameter<Long> SAMPLE =
      Parameter.integer("sample", "for reading: which array to take, from 0").atLeast(0).optional();

  @Override
  public List<String> extensions() {
    return List.of("vtk");
  }

  @Override
  public List<String> inputExtensions() {
    return extensions();
  }

  @Override
  public TileWriter openTiles(Path file, Grid grid, Contents contents) throws IOException {
    String header = header(grid, contents);
    String name =
        contents.layer().replaceAll("[^\\w.]", "_")
            + (contents.samples() > 1
                ? "_%0" + Long.toString(contents.samples() - 1).length() + "d"
                : "");
    LongFunction<String> array =
        index ->
            "\nSCALARS "
                + String.format(Locale.ROOT, name, index)
                + (contents.float32() ? " float" : " double")
                + " 1\nLOOKUP_TABLE default\n";
    int gap = array.apply(0).length();
    ValueEncoding encoding = ValueEncoding.of(contents, ByteOrder.BIG_ENDIAN);
    ValueOffsets positions =
        ValueOffsets.ordered(
            (long) header.length() + gap, grid, contents.samples(), encoding.width(), gap);
    return new RandomAccessWriter(
        file,
        grid,
        contents,
        encoding,
        positions,
        out -> {
          for (long index = 0; index < contents.samples(); index++) {
            out.put(
                positions.offset().of(index, 0, 0, 0) - gap,
                StandardCharsets.US_ASCII.encode(array.apply(index)));
          }
          out.put((long) positions.length(), StandardCharsets.US_ASCII.encode("\n"));
          out.put(0, StandardCharsets.US_ASCII.encode(header));
        });
  }

  private static String header(Grid grid, Contents contents) {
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

  @Override
  public Raster readRaster(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return RasterReading.guarded(file, "VTK", () -> reader.read(new VtkInput(file, channel)));
    }
  }

  /** Provides {@code vtk}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "vtk",
          "VTK structured points for ParaView, with an array for each sample",
          VARIABLE,
          SAMPLE);
    }

    @Override
    public Format create(Arguments arguments) {
      return new VtkFormat(
          new VtkReader(arguments.find(VARIABLE), arguments.find(SAMPLE), arguments.context()));
    }
  }
}
