package dev.roughcast.formats.zarr;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.Store;
import dev.roughcast.api.format.StoreFormat;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.formats.cf.CfOutput;
import dev.roughcast.formats.cf.CfReader;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.formats.raster.VariableWriters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Zarr: a folder of compressed chunks. Versions 2 and 3 are read, and version 2 is written. */
public record ZarrFormat(CfReader reader) implements StoreFormat {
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
    return List.of("zarr");
  }

  @Override
  public List<String> inputExtensions() {
    return extensions();
  }

  @Override
  public TileWriter openStore(Store store, Grid grid, Contents contents) {
    CfOutput output = new CfOutput(grid, contents);
    return VariableWriters.of(
        output.variables().stream()
            .map(
                own -> new VariableWriters.Part(new ZarrWriter(store, output, own.name()), own::in))
            .toList());
  }

  @Override
  public boolean recognises(Store store) throws IOException {
    return store.has(".zgroup") || store.has(".zarray") || store.has("zarr.json");
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    return RasterReading.guarded(
        file, "a Zarr store", () -> reader.read(file, ZarrGroup.variables(file, reader.context())));
  }

  /** Provides {@code zarr}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "zarr",
          "a Zarr folder of compressed chunks that xarray opens; a stopped run can resume it",
          CfReader.VARIABLE,
          CfReader.SAMPLE,
          CfReader.STEP);
    }

    @Override
    public Format create(Arguments arguments) {
      return new ZarrFormat(CfReader.of(arguments));
    }
  }
}
