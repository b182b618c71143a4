package dev.roughcast.formats.wkt;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.format.Format;
import dev.roughcast.formats.vector.Features;
import dev.roughcast.formats.vector.VectorFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Well-known text, which is only read. */
public final class WktFormat implements VectorFormat {
  @Override
  public List<String> inputExtensions() {
    return List.of("wkt");
  }

  @Override
  public Optional<Double> missing() {
    return Optional.empty();
  }

  @Override
  public void read(Path file, Features features) throws IOException {
    new WktGeometries(file, features).addFile();
  }

  /** Provides {@code wkt}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "wkt", "well-known text, read as points or polygons");
    }

    @Override
    public Format create(Arguments arguments) {
      return new WktFormat();
    }
  }
}
