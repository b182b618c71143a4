package dev.roughcast.formats.table;

import java.util.List;
import java.util.regex.Pattern;

/**
 * One record of a file.
 *
 * @param line the line on which it starts, from 1
 * @param cells cleaned
 */
public record TextRow(long line, List<String> cells) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[].*[)\\]]|\\S{1,4}/\\S{1,4}|\\u00b0.?|%|[kcm]?m|[km]?g|ft|feet|met(re|er)s?|deg\\w*|pp[mbt]|md|units?");

  /** Returns whether no cell holds anything. */
  public boolean blank() {
    return cells.stream().allMatch(String::isEmpty);
  }

  boolean comment() {
    String first = cells.get(0);
    return first.startsWith("```")
        || (first.startsWith("#")
            && !CellText.missing(first)
            && (cells.size() == 1 || !CellText.spreadsheetError(first)));
  }

  int numeric() {
    return (int) cells.stream().filter(CellText::numeric).count();
  }

  int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Returns whether the row has no number, and most of its words are units of measure. */
  boolean units() {
    List<String> words = cells.stream().filter(cell -> !CellText.missing(cell)).toList();
    return words.stream().noneMatch(CellText::numeric)
        && 2 * words.stream().filter(UNIT.asMatchPredicate()).count() > words.size();
  }

  /**
   * Returns whether each of several filled cells is a dash, as in a row of units that has none to
   * give.
   */
  boolean dashes() {
    return filled() > 1 && cells.stream().allMatch(cell -> cell.isEmpty() || cell.equals("-"));
  }

  /** Returns a cell, which is empty beyond the end of the row. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }
}
