package dev.roughcast.formats.zarr;

import dev.roughcast.formats.binary.NumberType;
import dev.roughcast.formats.cf.Attributes;
import dev.roughcast.formats.cf.ImpliedFill;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads an array's attributes and its fill value from JSON. */
final class ZarrAttributes {
  private ZarrAttributes() {}

  /** The members of an object, as in GDAL's _CRS, get names such as "_CRS.wkt". */
  static Attributes of(Metadata given) {
    Attributes attributes = new Attributes();
    given
        .members()
        .forEach(
            (key, value) -> {
              put(attributes, key.toString(), value);
              Metadata.of(value)
                  .members()
                  .forEach((inner, own) -> put(attributes, key + "." + inner, own));
            });
    for (String mark : List.of("_FillValue", "missing_value")) {
      // xarray writes a float as its eight bytes, in base 64.
      if (attributes.text(mark).matches("[A-Za-z0-9+/]{11}=")) {
        byte[] bytes = Base64.getDecoder().decode(attributes.text(mark));
        attributes.put(
            mark, List.of(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getDouble()));
      }
    }
    return attributes;
  }

  private static void put(Attributes attributes, String name, @Nullable Object value) {
    if (value == null || value instanceof Map) {
      return;
    }
    List<?> items = value instanceof List<?> list ? list : List.of(value);
    if (items.stream().allMatch(Number.class::isInstance)) {
      attributes.put(name, items.stream().map(Number.class::cast).toList());
    } else {
      attributes.put(name, items.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }
  }

  /**
   * Returns what a chunk that is left out holds. With no fill_value, zarr-python leaves out zeros.
   */
  static double fill(Metadata array, NumberType type) {
    Object fill = array.find("fill_value").orElse(0);
    if (fill instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    String text = fill.toString();
    if (text.startsWith("0x")) {
      return type.read(ByteBuffer.wrap(HexFormat.of().parseHex(text.substring(2))), 0);
    }
    return Double.parseDouble(text);
  }

  /**
   * Returns a fill_value that is not stated to mean missing. Zero is the default, and never does.
   */
  static ImpliedFill doubtful(double fill) {
    return fill == 0 ? ImpliedFill.NONE : new ImpliedFill(fill, false);
  }
}
