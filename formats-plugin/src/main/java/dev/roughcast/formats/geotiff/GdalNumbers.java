package dev.roughcast.formats.geotiff;

import java.util.Locale;

/** Numbers as GDAL and other programs in C print them. */
final class GdalNumbers {
  private GdalNumbers() {}

  /**
   * Reads a number, which may have a decimal comma, or be infinite or NaN in any C library's words.
   *
   * @throws NumberFormatException if it is none
   */
  static double parse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (word.matches("[-+]?(inf|infinity|1\\.#inf0*)")) {
      return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (word.matches("[-+]?(na|nan(\\(\\w*\\))?|1\\.#(qnan|snan|ind)0*)")) {
      return Double.NaN;
    }
    return Double.parseDouble(word.replace(',', '.'));
  }
}
