package dev.roughcast.formats.xlsx;

import dev.roughcast.api.data.Table;
import dev.roughcast.formats.table.CellText;
import dev.roughcast.support.text.Dates;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/**
 * A sheet stores a date as a count of days, and only the cell's format tells it from a number. Such
 * a column keeps those counts as its numbers, and has the dates as its text.
 *
 * @param dated the positions of those columns
 * @param from1904 whether the workbook counts from 1904, as old ones from a Mac do
 */
record DatedTable(Table stored, Set<Integer> dated, boolean from1904) implements Table {
  /**
   * The counts of 1970-01-01. Excel takes 1900 for a leap year, so its first 60 days are one off.
   */
  private static final int EPOCH_FROM_1900 = 25_569;

  private static final int EPOCH_FROM_1904 = 24_107;

  /**
   * The built-in formats with a day, a month or a year, the East Asian ones included (ECMA-376).
   */
  private static final Pattern BUILT_IN = Pattern.compile("1[4-7]|2[27-9]|3[016]|5[0-478]");

  /** What a format shows as it stands, and its colours and locales. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

  /** Returns whether a cell is a number that is shown as a date. */
  static boolean isDate(Cell cell) {
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return cell.getValue() instanceof Number
        && (BUILT_IN.matcher(String.valueOf(cell.getDataFormatId())).matches()
            || LITERAL.matcher(format).replaceAll("").matches("(?is).*[dy].*"));
  }

  @Override
  public List<String> text(int column) {
    List<String> cells = stored.text(column);
    return dated.contains(column) ? cells.stream().map(this::date).toList() : cells;
  }

  private String date(String cell) {
    double count = CellText.number(cell);
    return Double.isFinite(count)
        ? Dates.text(count - (from1904 ? EPOCH_FROM_1904 : EPOCH_FROM_1900))
        : cell;
  }

  @Override
  public List<String> columns() {
    return stored.columns();
  }

  @Override
  public int rows() {
    return stored.rows();
  }

  @Override
  public double[] numbers(int column) {
    return stored.numbers(column);
  }

  @Override
  public String origin(int row) {
    return stored.origin(row);
  }

  @Override
  public long skippedLines() {
    return stored.skippedLines();
  }

  @Override
  public List<String> warnings() {
    return stored.warnings();
  }

  @Override
  public Optional<String> crs() {
    return stored.crs();
  }
}
