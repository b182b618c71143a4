package dev.roughcast.formats.geotiff;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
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
import java.util.Optional;

/** GeoTIFF, with a band for each sample. */
public record GeoTiffFormat(Optional<Long> band, Context context) implements TiledFormat {
  private static final Parameter<Long> BAND =
      Parameter.integer("band", "for reading: the band, from 1, if the file has several")
          .atLeast(1)
          .optional();

  @Override
  public boolean holdsTime() {
    return true;
  }

  @Override
  public List<String> extensions() {
    return List.of("tif", "tiff");
  }

  @Override
  public List<String> inputExtensions() {
    return extensions();
  }

  @Override
  public TileWriter openTiles(Path file, Grid grid, Contents contents) throws IOException {
    return new GeoTiffWriter(grid, contents, false).open(file);
  }

  @Override
  public List<Path> companions(Path file) {
    return new TiffSidecars(file).all();
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return RasterReading.guarded(
          file, "a TIFF", () -> new GeoTiffReader(file, channel, context).read(band));
    }
  }

  /** Provides {@code geotiff}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "geotiff", "GeoTIFF or BigTIFF, north up, with a band for each sample", BAND);
    }

    @Override
    public Format create(Arguments arguments) {
      return new GeoTiffFormat(arguments.find(BAND), arguments.context());
    }
  }
}
