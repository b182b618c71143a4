package dev.roughcast.formats.table;

import dev.roughcast.support.text.UserText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the rows of totals and means that a spreadsheet has among its data. */
final class SummaryRows {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)((grand"
              + " |sub-?)?totals?|totale|totaal|summ?e?|somme|suma|gesamt|all|mean|average|avg|mittelwert|moyenne|median|min(imum)?|max(imum)?|count|sd|std|st(d|andard)?[."
              + " ]*dev(iation)?|variance)\\.?:?");

  /** A spreadsheet labels the subtotal of a group with the group's name and such a word. */
  private static final Pattern SUBTOTAL =
      Pattern.compile("(?i).{1,80} (total|sum|average|mean|count)");

  /** A total may be printed with four digits, or be the sum of values that were rounded later. */
  private static final double ROUNDING = 1e-3;

  /** Fewer rows add up by chance too often. */
  private static final int FEWEST_SUMMED = 3;

  private final List<ParsedColumn> columns;
  private final List<String> warnings = new ArrayList<>();

  /** Labels that a row of data has had, and so are names of sites or classes. */
  private final Set<String> names = new HashSet<>();

  /** Once one row has proved to be a summary, later labels are believed, each once. */
  private final Set<String> leftOut = new HashSet<>();

  private boolean proved;

  SummaryRows(List<ParsedColumn> columns) {
    this.columns = columns;
  }

  /** Returns whether the next row summarises those before it, and is to be left out. */
  boolean leaveOut(TextRow row) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty()
          && !Character.isDigit(cell.charAt(cell.length() - 1))
          && (LABEL.matcher(cell).matches() || SUBTOTAL.matcher(cell).matches())
          && !names.contains(cell)) {
        return leaveOut(row, cell);
      }
    }
    return false;
  }

  private boolean leaveOut(TextRow row, String label) {
    int[] numeric =
        IntStream.range(0, columns.size()).filter(i -> columns.get(i).numeric()).toArray();
    boolean summary =
        numeric.length > 0
            && Arrays.stream(numeric).allMatch(i -> summarises(row.cell(i), columns.get(i)));
    boolean partial = Arrays.stream(numeric).anyMatch(i -> !CellText.numeric(row.cell(i)));
    String start = "row " + row.line() + " is labelled " + UserText.quote(label);
    proved |= summary;
    if (summary
        || (partial && LABEL.matcher(label).matches())
        || (proved && !leftOut.contains(label))) {
      leftOut.add(label);
      warnings.add(
          start
              + ", so it is taken for a summary of other rows and left out; if it is data, label it"
              + " otherwise");
      return true;
    }
    names.add(label);
    warnings.add(
        start
            + " but is read as data, since it is not the sum or the mean of the rows above; remove"
            + " it if it is a summary");
    return false;
  }

  private static boolean summarises(String cell, ParsedColumn column) {
    double value = CellText.number(cell);
    return near(value, column.sum()) || near(value, column.mean());
  }

  private static boolean near(double value, double exact) {
    return Math.abs(value - exact) <= ROUNDING * Math.abs(exact);
  }

  /** Returns what the user should know, once all of this many rows are in the columns. */
  List<String> warnings(int rows, long lastLine) {
    List<ParsedColumn> numeric =
        columns.stream()
            .filter(column -> column.numeric() && !Double.isNaN(column.last()))
            .toList();
    if (rows > FEWEST_SUMMED
        && numeric.size() > 1
        && numeric.stream()
            .allMatch(
                column ->
                    column.last() != 0 && near(column.last(), column.sum() - column.last()))) {
      warnings.add(
          "row "
              + lastLine
              + " holds the sum of each column, but has no label and is read as data; remove it if"
              + " it is a total");
    }
    return warnings;
  }
}
