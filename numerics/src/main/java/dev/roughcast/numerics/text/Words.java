package dev.roughcast.numerics.text;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Numbers and names as messages show them, whatever the locale. */
public final class Words {
  private static final int MAX_QUOTED = 80;

  private Words() {}

  /** Returns a number to six significant digits, without trailing zeros. */
  public static String number(double value) {
    return number(value, 6);
  }

  /** Returns a number to some significant digits, without trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "infinity" : "-infinity";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < Math.max(7, digits)) {
      return rounded.toPlainString();
    }
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /**
   * Returns the two ways to give a key of a data file's format, on the command line and in a
   * scenario.
   */
  public static String readerKey(String key, String value) {
    return "--"
        + key
        + " "
        + value
        + ", or in a scenario file: {path: ..., "
        + key
        + ": "
        + value
        + "}";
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

  /** Returns a user's text in quotes, shortened, and with no character that steers a terminal. */
  public static String quote(String text) {
    return '"'
        + printable(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED - 3) + "..." : text)
        + '"';
  }

  /** Returns a user's text with no character that steers a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  /**
   * Words an unknown name: {@code no kernel "matren"; did you mean "matern"? Installed: ...}.
   *
   * @param heading what introduces the list of known names
   */
  public static String unknown(String noun, String name, Collection<String> known, String heading) {
    String guess = nearest(name, known).map(n -> "; did you mean \"" + n + "\"?").orElse(".");
    String list = known.isEmpty() ? "none" : String.join(", ", known);
    return "no " + noun + " " + quote(name) + guess + " " + heading + ": " + list;
  }

  /** Returns the known name that is fewest slips away, if one is near. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String typed = name.toLowerCase(Locale.ROOT).replace('_', '-');
    if (typed.length() > MAX_QUOTED) {
      return Optional.empty();
    }
    return known.stream()
        .filter(
            candidate ->
                slips(typed, candidate) <= (candidate.length() + 1) / 3
                    || (typed.length() > 2 && candidate.contains(typed)))
        .min(Comparator.comparingInt(candidate -> slips(typed, candidate)));
  }

  /** The edit distance, counting a swap of neighbours as one slip. */
  private static int slips(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  /** Returns why a file operation failed, without the file's name. */
  public static String reason(IOException e) {
    if (e instanceof FileSystemException failure) {
      String reason = failure.getReason();
      return reason != null
          ? reason
          : e instanceof AccessDeniedException
              ? "permission denied"
              : "no file can be opened there";
    }
    return String.valueOf(e.getMessage());
  }

  /** Returns whether a refusal is for want of memory. */
  public static boolean forMemory(InputException refusal) {
    return String.valueOf(refusal.getMessage()).contains(" for memory");
  }
}
