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
import dev.roughcast.formats.raster.RasterReading;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/**
 * VTK's legacy format for structured points, in binary, with an array for each variable and sample.
 */
public record VtkFormat(VtkReader reader) implements TiledFormat {
  private static final Parameter<String> VARIABLE =
      Parameter.text("variable", "for reading: the name of the array, if the file has several")
          .optional();
  private static final Parameter<Long> SAMPLE =
      Parameter.integer("sample", "for reading: which array to take, from 0").atLeast(0).optional();

  @Override
  public boolean holdsVariables() {
    return true;
  }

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
    return new VtkWriter(file, grid, contents).open();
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
