package dev.roughcast.engine.crs;

import dev.roughcast.api.data.DataFile;
import java.util.Optional;

/** A data file whose coordinates are as its format reads them. */
public interface StoredFile extends DataFile {
  /** Returns the system of its polygons, if it states one. */
  Optional<String> outlineCrs();
}
