package dev.roughcast.formats.data;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Well-known text, which is only read. */
public final class WktFormat implements Format {
  @Override
  public List<String> extensions() {
    return List.of();
  }

  @Override
  public List<String> inputExtensions() {
    return List.of("wkt");
  }

  @Override
  public SampleWriter open(Path file, Contents contents) {
    throw new InputException("well-known text is only read; write .csv or .geojson");
  }

  @Override
  public String readOutline(Path file) throws IOException {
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
