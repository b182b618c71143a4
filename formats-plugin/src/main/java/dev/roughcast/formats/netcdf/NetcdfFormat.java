package dev.roughcast.formats.netcdf;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.format.TiledFormat;
import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.cf.CfOutput;
import dev.roughcast.formats.cf.CfReader;
import dev.roughcast.formats.raster.RasterReading;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/**
 * NetCDF by the CF conventions. It is read in either generation, and written in the classic one.
 */
public record NetcdfFormat(CfReader reader) implements TiledFormat {
  @Override
  public boolean holdsTime() {
    return true;
  }

  @Override
  public boolean holdsVariables() {
    return true;
  }

  @Override
  public List<String> extensions() {
    return List.of("nc");
  }

  @Override
  public List<String> inputExtensions() {
    return List.of("nc", "nc4", "cdf");
  }

  @Override
  public TileWriter openTiles(Path file, Grid grid, Contents contents) throws IOException {
    return new NetcdfWriter(new CfOutput(grid, contents)).open(file);
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    return RasterReading.guarded(
        file,
        "NetCDF",
        () -> {
          try (FileChannel channel = FileChannel.open(file)) {
            return switch (FileRange.read(channel, 0, 4, file).getInt()) {
              case 0x43444601, 0x43444602, 0x43444605 ->
                  reader.read(
                      file, new ClassicNetcdf(file, channel).variables()); // "CDF" and a version
              case 0x89484446 -> Netcdf4.read(file, channel, reader);
              default ->
                  throw new InputException(
                      file
                          + " is not a NetCDF file; check that it was fetched whole, and is not"
                          + " compressed");
            };
          }
        });
  }

  /** Provides {@code netcdf}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "netcdf",
          "NetCDF with CF metadata; classic and NetCDF-4 files are read, and classic ones written",
          CfReader.VARIABLE,
          CfReader.SAMPLE,
          CfReader.STEP);
    }

    @Override
    public Format create(Arguments arguments) {
      return new NetcdfFormat(CfReader.of(arguments));
    }
  }
}
