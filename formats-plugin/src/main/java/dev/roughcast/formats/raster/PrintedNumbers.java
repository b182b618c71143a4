package dev.roughcast.formats.raster;

import java.util.regex.Pattern;

/** Numbers as GDAL, VTK and other programs in C print them. */
public final class PrintedNumbers {
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?(inf|infinity|1\\.#inf0*)");
  private static final Pattern UNDEFINED =
      Pattern.compile("(?i)[-+]?(na|nan(\\(\\w*\\))?|1\\.#(qnan|snan|ind)0*)");

  private PrintedNumbers() {}

  /**
   * Reads a number, which may have a decimal comma, or be infinite or NaN in any C library's words.
   *
   * @throws NumberFormatException if it is none
   */
  public static double parse(String text) {
    String word = text.strip();
    if (INFINITE.matcher(word).matches()) {
      return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return UNDEFINED.matcher(word).matches()
        ? Double.NaN
        : Double.parseDouble(word.replace(',', '.'));
  }
}
