package dev.roughcast.engine.read;

import dev.roughcast.api.Parameter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The keys that say how a scenario's outputs store their values. */
public record Storage(Optional<String> precision, Optional<String> crs) {
  static final Parameter<String> PRECISION =
      Parameter.choice("precision", "of the values in data files", "float64", "float32").optional();
  static final Parameter<String> CRS =
      Parameter.text(
              "crs",
              "the coordinate reference system that outputs carry: EPSG:CODE, or well-known text")
          .optional();

  static Storage read(CheckedKeys keys) {
    Optional<String> crs =
        keys.find(CRS)
            .map(String::strip)
            .map(text -> text.replaceFirst("(?i)^(epsg: ?)?(\\d{4,6})$", "EPSG:$2"));
    if (crs.isPresent() && !crs.get().matches("(?s)EPSG:\\d+|[A-Za-z_]+\\s*\\[.*]")) {
      throw Values.mismatch(CRS.name(), "a code such as EPSG:32633, or well-known text", crs.get());
    }
    return new Storage(keys.find(PRECISION), crs);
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
