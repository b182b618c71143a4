package dev.roughcast.formats.table;

import dev.roughcast.support.text.UserText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a file is laid out, judged from its first rows.
 *
 * @param columns the header's names, or "1", "2" and so on
 * @param firstLine the line on which the data start
 * @param warnings clauses on what is left out above the data
 * @param score the share of the data's cells that are numbers, which picks the delimiter
 */
record TableLayout(
    char delimiter, List<String> columns, long firstLine, List<String> warnings, double score) {

  /** Returns the layout under one delimiter, if some row has a number. */
  static Optional<TableLayout> of(char delimiter, List<TextRow> head) {
    List<TextRow> numeric =
        head.stream().filter(row -> row.numeric() > 0 && !row.comment()).toList();
    if (numeric.isEmpty()) {
      return Optional.empty();
    }
    int width = median(numeric, row -> row.cells().size());
    int usual = median(numeric, TextRow::numeric);
    List<TextRow> above =
        head.stream()
            .takeWhile(row -> !isData(row, usual) || (row.dashes() && !isData(head.get(0), usual)))
            .toList();
    if (above.size() == head.size()) {
      return Optional.empty();
    }
    Optional<TextRow> header =
        above.stream()
            .map(TableLayout::names)
            .filter(names -> 2 * names.filled() >= width)
            .reduce((earlier, later) -> rank(earlier) > rank(later) ? earlier : later)
            .filter(names -> names.filled() > 1 || width == 1 || names.cells().size() == width);
    List<String> columns =
        header
            .map(TextRow::cells)
            .orElseGet(() -> IntStream.rangeClosed(1, width).mapToObj(String::valueOf).toList());
    long firstLine = head.get(above.size()).line();
    List<TextRow> data = head.subList(above.size(), head.size());
    double cells = data.stream().mapToInt(TextRow::filled).sum();
    // A stray mark in one cell must not outweigh a delimiter that splits every row.
    double score = data.stream().mapToInt(TextRow::numeric).sum() / cells * (width > 1 ? 1 : 0.01);
    // A header that is split as the rows are settles it, however bad their cells.
    boolean headed =
        width > 1
            && above.stream()
                .anyMatch(
                    row ->
                        row.filled() == width
                            && row.cells().size() == width
                            && row.cells().stream().anyMatch("x"::equalsIgnoreCase));
    return Optional.of(
        new TableLayout(
            delimiter, columns, firstLine, leftOut(above, header), headed ? score + 1 : score));
  }

  /** Titles lie above a header. Any other row that is passed over may have been meant as data. */
  private static List<String> leftOut(List<TextRow> above, Optional<TextRow> header) {
    return above.stream()
        .filter(row -> !row.comment() && row.line() > header.map(TextRow::line).orElse(0L))
        .map(
            row ->
                "row "
                    + row.line()
                    + ", "
                    + UserText.quote(String.join(" ", row.cells()).strip())
                    + ", is taken for "
                    + (header.isPresent() ? "units or a remark" : "a title")
                    + " and left out")
        .toList();
  }

  /** Returns the same layout with a first column that has no name. */
  TableLayout labelled(List<String> moreWarnings) {
    return new TableLayout(
        delimiter,
        Stream.concat(Stream.of(""), columns.stream()).toList(),
        firstLine,
        Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
        score);
  }

  /** A header may hold a number or two, such as years; a row of data may hold a slip. */
  private static boolean isData(TextRow row, int usual) {
    boolean named = row.cells().stream().anyMatch("x"::equalsIgnoreCase);
    return !row.comment()
        && !row.units()
        && row.numeric() > 0
        && (row.numeric() >= usual
            || row.numeric() == row.filled()
            || (!named
                && 2 * row.numeric() >= usual
                && (row.numeric() > 1 || CellText.numeric(row.cells().get(0)))));
  }

  /** The fullest row above the data is the header, unless another names the column x. */
  private static int rank(TextRow row) {
    if (row.units() && row.cells().stream().noneMatch("x"::equalsIgnoreCase)) {
      return 1;
    }
    return row.cells().stream().anyMatch("x"::equalsIgnoreCase) ? Integer.MAX_VALUE : row.filled();
  }

  /** NumPy writes its header as a comment. */
  private static TextRow names(TextRow row) {
    List<String> cells = new ArrayList<>(row.cells());
    if (row.comment()) {
      cells.set(0, cells.get(0).substring(1).strip());
      if (cells.get(0).isEmpty()) {
        cells.remove(0);
      }
    }
    return new TextRow(row.line(), cells);
  }

  private static int median(List<TextRow> rows, ToIntFunction<TextRow> measure) {
    return rows.stream().mapToInt(measure).sorted().toArray()[rows.size() / 2];
  }
}
