package dev.roughcast.formats.npy;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.format.TiledFormat;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.formats.raster.Frames;
import dev.roughcast.formats.raster.RandomAccessWriter;
import dev.roughcast.formats.raster.ValueEncoding;
import dev.roughcast.formats.raster.ValueOffsets;
import dev.roughcast.support.table.Layout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;

/** NumPy's .npy, version 1.0: little-endian, in C order, shape (samples, [nt,] [nz,] [ny,] nx). */
public record NpyFormat(NpyReader reader) implements TiledFormat {
  private static final Parameter<String> VARIABLE =
      Parameter.text("variable", "for reading: the array of a .npz file that has several")
          .optional();
  private static final Parameter<Long> SAMPLE =
      Parameter.integer("sample", "for reading: which sample to take along the first axis, from 0")
          .atLeast(0)
          .optional();

  private static final Parameter<Long> STEP =
      Parameter.integer("step", "for reading: which time to take along the second axis, from 0")
          .atLeast(0)
          .optional();

  @Override
  public boolean holdsTime() {
    return true;
  }

  @Override
  public List<String> extensions() {
    return List.of("npy");
  }

  @Override
  public SampleWriter open(Path file, Contents contents) throws IOException {
    if (contents.layer().equals(Layers.POINTS)) {
      throw new InputException(
          "patterns differ in size, so they make no array; write .csv or .geojson");
    }
    // Sites are stored as a line is.
    Grid grid =
        contents
            .domain()
            .grid()
            .orElseGet(
                () ->
                    Grid.spaced(
                        new double[1],
                        new double[] {1},
                        new int[] {(int) contents.domain().size()}));
    return openTiles(file, grid, contents).at(Tile.whole(grid), contents.layer());
  }

  @Override
  public TileWriter openTiles(Path file, Grid grid, Contents contents) throws IOException {
    byte[] header = header(grid, contents);
    ValueEncoding encoding = ValueEncoding.of(contents, ByteOrder.LITTLE_ENDIAN);
    return new RandomAccessWriter(
        file,
        grid,
        contents,
        encoding,
        ValueOffsets.ordered(header.length, grid, Frames.count(contents), encoding.width(), 0),
        out -> out.put(0, ByteBuffer.wrap(header)));
  }

  @Override
  public List<String> inputExtensions() {
    return List.of("npy", "npz");
  }

  @Override
  public boolean tabular(Path file) throws IOException {
    return reader.tabular(file);
  }

  @Override
  public Table readTable(Path file) throws IOException {
    return reader.table(file);
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    return reader.raster(file);
  }

  private static byte[] header(Grid grid, Contents contents) {
    StringJoiner shape = new StringJoiner(", ", "(", ")").add(Long.toString(contents.samples()));
    contents.time().ifPresent(time -> shape.add(Integer.toString(time.points())));
    for (int axis = grid.dimension() - 1; axis >= 0; axis--) {
      shape.add(Integer.toString(grid.points(axis)));
    }
    String text =
        "{'descr': '<f"
            + (contents.float32() ? 4 : 8)
            + "', 'fortran_order': False, 'shape': "
            + shape
            + ", }";
    int preamble = 10;
    text += " ".repeat(Math.floorMod(-(preamble + text.length() + 1), 64)) + "\n";
    return ByteBuffer.allocate(preamble + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0})
        .putShort((short) text.length())
        .put(text.getBytes(StandardCharsets.US_ASCII))
        .array();
  }

  /** Provides {@code npy}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "npy",
          "a NumPy array of shape (samples, [nt,] [nz,] [ny,] nx); it reads .npz and tables too",
          VARIABLE,
          SAMPLE,
          STEP,
          Layout.KEY);
    }

    @Override
    public Format create(Arguments arguments) {
      return new NpyFormat(
          new NpyReader(
              arguments.find(VARIABLE),
              arguments.find(SAMPLE),
              arguments.find(STEP),
              Layout.stated(arguments),
              arguments.context()));
    }
  }
}
