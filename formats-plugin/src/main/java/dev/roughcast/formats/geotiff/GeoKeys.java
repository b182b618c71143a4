package dev.roughcast.formats.geotiff;

import dev.roughcast.support.crs.Crs;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The keys of OGC GeoTIFF 1.1, which describe the coordinate reference system. */
final class GeoKeys {
  // The values of the key MODEL_TYPE.
  private static final int PROJECTED = 1;
  private static final int GEOGRAPHIC = 2;

  private static final Pattern CITED_SYSTEM = Pattern.compile("ESRI PE String = ([^|]+)");

  private final Map<Integer, double[]> values = new HashMap<>();
  private final String citations;

  GeoKeys(TiffDirectory tags) throws IOException {
    double[] keys = tags.numbers(TiffTags.KEYS);
    double[] numbers = tags.numbers(TiffTags.KEY_NUMBERS);
    // After a header, a key has its number, the tag that holds it or 0, a count, and a value or an
    // index.
    for (int at = 4; at + 3 < keys.length; at += 4) {
      int last = (int) keys[at + 3];
      if (keys[at + 1] == 0) {
        values.put((int) keys[at], new double[] {last});
      } else if (keys[at + 1] == TiffTags.KEY_NUMBERS && last + keys[at + 2] <= numbers.length) {
        values.put((int) keys[at], Arrays.copyOfRange(numbers, last, last + (int) keys[at + 2]));
      }
    }
    citations = tags.text(TiffTags.CITATIONS);
  }

  /** Returns a key's numbers, or none. */
  double[] numbers(int key) {
    return values.getOrDefault(key, new double[0]);
  }

  /** Returns the number of the first of these keys that is given. */
  OptionalDouble number(int... keys) {
    return Arrays.stream(keys).mapToObj(this::numbers).flatMapToDouble(Arrays::stream).findFirst();
  }

  /** Returns a key's code, or 0 if it has none or is defined by other keys. */
  int code(int key) {
    int code = (int) number(key).orElse(0);
    return code < TiffTags.USER_DEFINED ? code : 0;
  }

  /**
   * Returns the system by its code, its citation or its parts, and warns of one that is not read.
   */
  Optional<String> system(List<String> warnings) {
    int model = code(TiffTags.MODEL_TYPE_KEY);
    boolean projected =
        model == PROJECTED || (model != GEOGRAPHIC && values.containsKey(TiffTags.PROJECTED_KEY));
    int code = code(projected ? TiffTags.PROJECTED_KEY : TiffTags.GEOGRAPHIC_KEY);
    Matcher cited = CITED_SYSTEM.matcher(citations);
    boolean isCited = cited.find();
    if (code > 0 && (projected || model == GEOGRAPHIC || !isCited)) {
      return Optional.of("EPSG:" + code);
    }
    if (!isCited && !projected && model != GEOGRAPHIC) {
      return Optional.empty();
    }
    KeyedSystem parts = new KeyedSystem(this);
    Optional<String> system = isCited ? Crs.read(cited.group(1)) : Optional.empty();
    system = system.or(projected ? parts::projected : parts::geographic);
    if (system.isEmpty()) {
      warnings.add(
          "its coordinate system has no EPSG code and is of a kind that is not read, so its"
              + " coordinates are used as they stand; if they are in another system than yours,"
              + " reproject it, as with gdalwarp -t_srs EPSG:32633 in.tif out.tif");
    }
    return system;
  }
}
