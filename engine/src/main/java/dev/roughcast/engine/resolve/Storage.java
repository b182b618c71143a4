package dev.roughcast.engine.resolve;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import java.util.Optional;

/** The keys that say how a scenario's outputs store their values. */
public record Storage(boolean float32, Optional<String> crs) {
  static final Parameter<String> PRECISION =
      Parameter.choice("precision", "of the values in data files", "float64", "float32").optional();
  static final Parameter<String> CRS =
      Parameter.text(
              "crs",
              "the coordinate reference system that outputs carry: EPSG:CODE, or well-known text")
          .optional();

  static Storage read(Arguments keys) {
    Optional<String> crs =
        keys.find(CRS)
            .map(String::strip)
            .map(text -> text.replaceFirst("(?i)^(epsg: ?)?(\\d{4,6})$", "EPSG:$2"));
    if (crs.isPresent() && !crs.get().matches("(?s)EPSG:\\d+|[A-Za-z_]+\\s*\\[.*]")) {
      throw Values.mismatch(CRS.name(), "a code such as EPSG:32633, or well-known text", crs.get());
    }
    return new Storage(keys.find(PRECISION).filter("float32"::equals).isPresent(), crs);
  }
}
