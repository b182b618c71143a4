package dev.roughcast.engine.read;

import dev.roughcast.api.Parameter;
import dev.roughcast.support.crs.Crs;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The keys that say how a scenario's outputs store their values. */
public record Storage(Optional<String> precision, Optional<String> crs) {
  static final Parameter<String> PRECISION =
      Parameter.choice("precision", "of the values in data files", "float64", "float32").optional();
  static final Parameter<String> CRS =
      Parameter.text(
              "crs",
              "the coordinate reference system of the domain and the outputs, to which input files"
                  + " are reprojected: EPSG:CODE, or well-known text")
          .optional();

  /** The key beside a file's path that gives the file a system. */
  public static final Parameter<String> FILE_CRS =
      Parameter.text(
              "crs",
              "the coordinate reference system of the file; left out, the one that it states")
          .optional();

  static Storage read(CheckedKeys keys) {
    return new Storage(
        keys.find(PRECISION), keys.find(CRS).map(text -> crs(CRS.name(), text).text()));
  }

  /** Reads the value of a key that names a system. */
  public static Crs crs(String key, @Nullable Object value) {
    String text = String.valueOf(value);
    return Crs.parse(text)
        .orElseThrow(
            () ->
                new LocatedException(
                    Values.mismatch(key, "a code such as EPSG:32633, or well-known text", text)));
  }

  /** Returns whether values are stored in single precision. */
  public boolean float32() {
    return precision.filter("float32"::equals).isPresent();
  }

  /** Returns the keys that were stated, as a run record writes them. */
  public Map<String, Object> written() {
    Map<String, Object> keys = new LinkedHashMap<>();
    precision.ifPresent(word -> keys.put(PRECISION.name(), word));
    crs.ifPresent(text -> keys.put(CRS.name(), text));
    return keys;
  }
}
