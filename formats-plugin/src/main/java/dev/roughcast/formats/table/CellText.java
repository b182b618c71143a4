package dev.roughcast.formats.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells what the text of a cell is. */
public final class CellText {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "<na>", ".", "-", "?");
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED_BY_COMMAS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
  private static final Pattern GROUPED_BY_POINTS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[\\p{Lu}/0_]{3,12}[!?]|#{3,}");

  private CellText() {}

  /**
   * Returns whether a cell is what a spreadsheet shows for a formula that failed, or a number too
   * wide.
   */
  static boolean spreadsheetError(String cell) {
    return SPREADSHEET_ERROR.matcher(cell).matches();
  }

  /** Returns why a cell is no number, and what to do. */
  static String fault(String cell) {
    if (spreadsheetError(cell)) {
      return "is a spreadsheet's error; correct the formula, or write NA if the value is missing";
    }
    if (cell.startsWith("=")) {
      return "is a formula with no stored result; open the file in a spreadsheet and save it again";
    }
    if (cell.length() < 40 && cell.matches("[-+]?\\d{1,3}([ '\\u202f]\\d{3})+([.,]\\d+)?")) {
      return "seems to separate thousands; write the numbers without separators";
    }
    return "is not a finite number; correct it, or write NA if it is missing";
  }

  /** Removes spaces, no-break ones too, and replaces a typeset minus sign. */
  public static String clean(String cell) {
    String text = cell.replace('\u00a0', ' ').replace('\u2212', '-').strip();
    // Quotes that follow a space are not the parser's.
    return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
        ? text.substring(1, text.length() - 1)
        : text;
  }

  /** Returns whether a cell is one of the usual ways to write a missing value. */
  public static boolean missing(String cell) {
    return cell.length() < 5 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns a decimal number with either mark, or NaN. Java's "1d" and "0x1p3" are not numbers. */
  public static double number(String cell) {
    int start = skipSign(cell, 0);
    int end = skipDigits(cell, start);
    int digits = end - start;
    if (end < cell.length() && (cell.charAt(end) == '.' || cell.charAt(end) == ',')) {
      int fraction = end + 1;
      end = skipDigits(cell, fraction);
      digits = end == fraction && cell.charAt(fraction - 1) == ',' ? 0 : digits + end - fraction;
    }
    if (end < cell.length() && (cell.charAt(end) == 'e' || cell.charAt(end) == 'E')) {
      int exponent = skipSign(cell, end + 1);
      end = skipDigits(cell, exponent) > exponent ? skipDigits(cell, exponent) : -1;
    }
    return digits > 0 && end == cell.length()
        ? JavaDoubleParser.parseDouble(cell.replace(',', '.'))
        : Double.NaN;
  }

  private static int skipSign(String cell, int at) {
    return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
  }

  private static int skipDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Returns whether a number's one mark might separate thousands. */
  static boolean likeThousands(String cell) {
    return cell.length() <= 8 && LIKE_THOUSANDS.matcher(cell).matches();
  }

  /** Returns whether the cell is a number in which this mark separates thousands. */
  static boolean grouped(String cell, char mark) {
    return cell.length() < 40
        && (mark == ',' ? GROUPED_BY_COMMAS : GROUPED_BY_POINTS).matcher(cell).matches();
  }

  /** Returns whether a cell could be part of the data, and not of a header. */
  static boolean numeric(String cell) {
    return !Double.isNaN(number(cell))
        || grouped(cell, ',')
        || grouped(cell, '.')
        || (missing(cell) && !cell.isEmpty());
  }
}
