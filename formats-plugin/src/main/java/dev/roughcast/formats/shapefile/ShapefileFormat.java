package dev.roughcast.formats.shapefile;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.format.Format;
import dev.roughcast.formats.vector.Features;
import dev.roughcast.formats.vector.Sidecars;
import dev.roughcast.formats.vector.VectorFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * An ESRI shapefile: shapes in a .shp, their attributes in a .dbf, and their system in a .prj.
 *
 * @param layer the shapefile that the user named within a zip archive
 * @param missing the number that stands for a missing value
 */
public record ShapefileFormat(Optional<String> layer, Optional<Double> missing)
    implements VectorFormat {

  private static final Parameter<String> LAYER =
      Parameter.text("layer", "in a zip archive of several shapefiles, the name of the one to read")
          .optional();

  @Override
  public List<String> inputExtensions() {
    return List.of("shp", "shz", "zip");
  }

  @Override
  public List<Path> companions(Path file) {
    return zipped(file) ? List.of() : Sidecars.all(file, "shx", "dbf", "prj", "cpg");
  }

  private static boolean zipped(Path file) {
    return String.valueOf(file.getFileName()).matches("(?is).*\\.(zip|shz)");
  }

  @Override
  public void read(Path file, Features features) throws IOException {
    if (zipped(file)) {
      ZippedShapefile.read(file, layer, features);
    } else {
      ShapefileReader.read(file, file, features);
    }
  }

  /** Provides {@code shapefile}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "shapefile",
          "an ESRI shapefile, bare or zipped, read as points or polygons",
          LAYER,
          MISSING);
    }

    @Override
    public Format create(Arguments arguments) {
      return new ShapefileFormat(arguments.find(LAYER), arguments.find(MISSING));
    }
  }
}
