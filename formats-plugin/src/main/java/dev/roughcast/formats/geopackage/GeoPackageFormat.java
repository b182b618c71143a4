package dev.roughcast.formats.geopackage;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.format.Format;
import dev.roughcast.formats.vector.Features;
import dev.roughcast.formats.vector.VectorFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * OGC GeoPackage. SQLite is loaded only when a file is read.
 *
 * @param layer the layer that the user named
 * @param missing the number that stands for a missing value
 */
public record GeoPackageFormat(Optional<String> layer, Optional<Double> missing)
    implements VectorFormat {
  private static final Parameter<String> LAYER =
      Parameter.text(
              "layer",
              "the layer to read; left out, the only one of points, or for a window of polygons")
          .optional();

  @Override
  public List<String> inputExtensions() {
    return List.of("gpkg");
  }

  @Override
  public void read(Path file, Features features) throws IOException {
    GeoPackageReader.read(file, layer, features);
  }

  /** Provides {@code geopackage}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "geopackage",
          "a layer of a GeoPackage, read as points or polygons",
          LAYER,
          MISSING);
    }

    @Override
    public Format create(Arguments arguments) {
      return new GeoPackageFormat(arguments.find(LAYER), arguments.find(MISSING));
    }
  }
}
