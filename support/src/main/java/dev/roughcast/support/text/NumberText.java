package dev.roughcast.support.text;

import dev.roughcast.api.domain.Domain;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers, sizes, counts and coordinates as messages show them, whatever the locale. */
public final class NumberText {

  private NumberText() {}

  /** Returns a number to six significant digits, without trailing zeros. */
  public static String number(double value) {
    return number(value, 6);
  }

  /** Returns a number to some significant digits, without trailing zeros. */
  public static String number(double value, int digits) {
    if (Double.isNaN(value)) {
      return "NaN";
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "infinity" : "-infinity";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < Math.max(7, digits)) {
      return rounded.toPlainString();
    }
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Returns a size such as "1.5 GB", in powers of 1000. */
  public static String bytes(double bytes) {
    String[] units = {"bytes", "kB", "MB", "GB", "TB", "PB"};
    int unit = 0;
    double value = bytes;
    while (value >= 999.5 && unit < units.length - 1) {
      value /= 1000;
      unit++;
    }
    return number(value, 3) + " " + units[unit];
  }

  /** Returns "1 sample" or "2 samples". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns coordinates such as "(0.5, -1)". */
  public static String place(Domain domain, int index) {
    double[] place = new double[domain.dimension()];
    domain.locate(index, place);
    return place(place, place.length);
  }

  /** Returns the first coordinates of a place in that form. */
  public static String place(double[] place, int dimension) {
    return Arrays.stream(place, 0, dimension)
        .mapToObj(x -> number(x, 10))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
