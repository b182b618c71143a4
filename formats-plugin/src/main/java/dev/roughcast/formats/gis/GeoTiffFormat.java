package dev.roughcast.formats.gis;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.format.Format;
import dev.roughcast.formats.table.Rasters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads one band of a GeoTIFF as a raster. */
public record GeoTiffFormat(Optional<Long> band, Context context) implements Format {
  private static final Parameter<Long> BAND =
      Parameter.integer("band", "for reading: the band, from 1, if the file has several")
          .atLeast(1)
          .optional();

  @Override
  public List<String> inputExtensions() {
    return List.of("tif", "tiff");
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    return Rasters.guarded(file, "a TIFF", () -> new GeoTiff(file, context).read(band));
  }

  /** Provides {@code geotiff}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "geotiff",
          "GeoTIFF, in strips or tiles, plain or with LZW, Deflate or PackBits; read as a raster",
          BAND);
    }

    @Override
    public Format create(Arguments arguments) {
      return new GeoTiffFormat(arguments.find(BAND), arguments.context());
    }
  }
}
