package dev.roughcast.formats.table;

import java.util.List;

/**
 * One record of a file.
 *
 * @param line the line on which it starts, from 1
 * @param cells cleaned
 */
record TextRow(long line, List<String> cells) {
  boolean blank() {
    return cells.stream().allMatch(String::isEmpty);
  }

  boolean comment() {
    return cells.get(0).startsWith("#") && !CellText.missing(cells.get(0));
  }

  int numeric() {
    return (int) cells.stream().filter(CellText::numeric).count();
  }

  int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
