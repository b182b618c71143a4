package dev.roughcast.formats.table;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gathers rows of cells into a table, whatever kind of file they come from. */
public final class TableBuilder {
  /**
   * The rows that decide the layout. They are parsed once per delimiter, and must pass any title.
   */
  public static final int HEAD_ROWS = 60;

  /** The memory is checked each time that about this many more bytes are held. */
  private static final double CHECK_BYTES = 1 << 22;

  /** What a cell costs: its number, the room to grow, and the copy that a caller gets. */
  private static final int CELL_BYTES = 20;

  /** What a cell of text costs beside its characters. */
  private static final int WORD_BYTES = 48;

  /** More warnings than this would bury the run's other messages. */
  private static final int MOST_WARNINGS = 5;

  private final Path file;
  private final Dialect dialect;
  private final DoubleConsumer memory;

  /** Prepares for a file; {@code memory} is told the bytes held, and may refuse them. */
  public TableBuilder(Path file, Dialect dialect, DoubleConsumer memory) {
    this.file = file;
    this.dialect = dialect;
    this.memory = memory;
  }

  /** Returns the check of a table's size against the memory of a run. */
  public static DoubleConsumer memoryOf(Context context, Path file) {
    return bytes -> context.requireMemory(bytes, "the table " + file);
  }

  /**
   * Returns the table in some rows whose header is yet to be found, if their head has numbers.
   *
   * @param warnings read once the rows are
   */
  public Optional<Table> headed(
      List<TextRow> head, Stream<TextRow> later, Supplier<List<String>> warnings) {
    return TableLayout.of('\t', head)
        .map(layout -> build(layout, Stream.concat(head.stream(), later), warnings));
  }

  /** Returns the table in some rows whose columns have these names. */
  public Table named(List<String> columns, Stream<TextRow> rows, Supplier<List<String>> warnings) {
    return build(new TableLayout(' ', columns, 0, List.of(), 1), rows, warnings);
  }

  Table build(TableLayout layout, Stream<TextRow> rows, Supplier<List<String>> warnings) {
    List<ParsedColumn> columns =
        Stream.generate(() -> new ParsedColumn(dialect)).limit(layout.columns().size()).toList();
    SummaryRows summaries = new SummaryRows(columns);
    double[] held = new double[1];
    long[] lines =
        rows.filter(
                row ->
                    row.line() >= layout.firstLine()
                        && !(row.comment() && row.cells().size() != columns.size()))
            .filter(row -> !summaries.leaveOut(row))
            .mapToLong(
                row -> {
                  checkWidth(row, layout);
                  held[0] = reserve(held[0], add(row, columns));
                  return row.line();
                })
            .toArray();
    if (lines.length == 0) {
      throw new InputException(file + " has a header but no rows of data; write it again");
    }
    List<String> all =
        Stream.of(
                layout.warnings(),
                warnings.get(),
                summaries.warnings(lines.length, lines[lines.length - 1]))
            .flatMap(List::stream)
            .toList();
    return new TextTable(file, layout, columns, lines, shortened(all));
  }

  /** Adds a row, and returns roughly the bytes that it takes. */
  private static double add(TextRow row, List<ParsedColumn> columns) {
    double bytes = Long.BYTES;
    for (int i = 0; i < columns.size(); i++) {
      ParsedColumn column = columns.get(i);
      column.add(row.cell(i));
      bytes += column.bad == null ? CELL_BYTES : CELL_BYTES + WORD_BYTES + row.cell(i).length();
    }
    return bytes;
  }

  private double reserve(double held, double more) {
    if (held % CHECK_BYTES + more >= CHECK_BYTES) {
      memory.accept(held + more);
    }
    return held + more;
  }

  private static List<String> shortened(List<String> warnings) {
    if (warnings.size() <= MOST_WARNINGS) {
      return warnings;
    }
    return Stream.concat(
            warnings.stream().limit(MOST_WARNINGS),
            Stream.of(
                "it has "
                    + NumberText.count(warnings.size() - MOST_WARNINGS, "more warning")
                    + " like these"))
        .toList();
  }

  /** Empty cells at the end of a row or of the header do not count. */
  private void checkWidth(TextRow row, TableLayout layout) {
    int cells = row.cells().size();
    int width = layout.columns().size();
    List<String> spare =
        cells > width ? row.cells().subList(width, cells) : layout.columns().subList(cells, width);
    if (!spare.stream().allMatch(String::isEmpty)) {
      throw new InputException(
          file
              + ", row "
              + row.line()
              + " has "
              + NumberText.count(cells, "cell")
              + " where there are "
              + NumberText.count(width, "column")
              + (cells > width
                  ? "; remove the extra ones, and quote any cell that holds the delimiter, a"
                      + " decimal comma too"
                  : "; column "
                      + UserText.quote(spare.get(0))
                      + " is cut off: complete the row, with NA for a missing value"));
    }
  }
}
