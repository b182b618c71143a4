package dev.roughcast.formats.vector;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.format.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Well-known text, which is only read. */
public final class WktFormat implements Format {
  @Override
  public List<String> inputExtensions() {
    return List.of("wkt");
  }

  @Override
  public String readWkt(Path file) throws IOException {
    return Outlines.fromWkt(file);
  }

  /** Provides {@code wkt}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "wkt", "well-known text, read as a polygon window");
    }

    @Override
    public Format create(Arguments arguments) {
      return new WktFormat();
    }
  }
}
