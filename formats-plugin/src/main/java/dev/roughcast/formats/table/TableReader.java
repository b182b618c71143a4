package dev.roughcast.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Reads a file of delimited text in one pass, after a look at its first rows. */
public final class TableReader {
  /**
   * The rows that decide the layout. They are parsed once per delimiter, and must pass any title.
   */
  private static final int HEAD_ROWS = 60;

  private static final int MAX_COLUMNS = 1 << 14;
  private static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|', ' ');

  private final Path file;
  private final Dialect dialect;
  private final Charset charset;

  private TableReader(Path file, Dialect dialect) throws IOException {
    this.file = file;
    this.dialect = dialect;
    charset = TextFiles.charset(file);
  }

  /**
   * Reads a table.
   *
   * @throws InputException with the row, if the file is not one
   */
  public static Table read(Path file, Dialect dialect) throws IOException {
    TableReader reader = new TableReader(file, dialect);
    try {
      return reader.table(reader.withRowNames(reader.layout()));
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    } catch (CsvParseException e) {
      throw new InputException(
          file
              + " is not a table ("
              + e.getMessage()
              + "); look for a quote that is not closed, or a row of more than "
              + MAX_COLUMNS
              + " cells");
    }
  }

  private TableLayout layout() throws IOException {
    TableLayout best = null;
    for (char delimiter : dialect.delimiter().map(List::of).orElse(DELIMITERS)) {
      try (Stream<TextRow> rows = rows(delimiter)) {
        Optional<TableLayout> layout = TableLayout.of(delimiter, rows.limit(HEAD_ROWS).toList());
        if (layout.isPresent() && (best == null || layout.get().score() > best.score())) {
          best = layout.get();
        }
      }
    }
    if (best == null) {
      throw new InputException(
          file
              + " has no numbers in its first "
              + HEAD_ROWS
              + " rows; it should be text, with a header and then one row per place");
    }
    return best.delimiter() == ',' && dialect.delimiter().isEmpty() ? unlessDecimal(best) : best;
  }

  /**
   * One column with decimal commas looks like two of whole numbers, with no header of their own.
   */
  private TableLayout unlessDecimal(TableLayout split) throws IOException {
    Optional<TableLayout> whole;
    try (Stream<TextRow> rows = rows(';')) {
      List<TextRow> head = rows.limit(HEAD_ROWS).toList();
      boolean decimals =
          head.stream()
              .filter(row -> row.line() >= split.firstLine())
              .allMatch(
                  row ->
                      row.cells().get(0).matches("[-+]?\\d+(,\\d+([eE][-+]?\\d+)?)?")
                          || CellText.missing(row.cells().get(0)));
      whole =
          decimals && split.columns().equals(List.of("1", "2"))
              ? TableLayout.of(';', head)
              : Optional.empty();
    }
    if (whole.isPresent()
        && dialect.decimal().isEmpty()
        && !whole.get().columns().equals(List.of("1"))) {
      throw new InputException(
          file
              + " may be one column with decimal commas, or two below a title; say whether the"
              + " decimal mark is a point or a comma, as with "
              + FileProblems.readerKey("decimal", "comma"));
    }
    return whole.filter(layout -> dialect.decimal().equals(Optional.of(','))).orElse(split);
  }

  /** R's write.table starts each row with its name in quotes, and leaves that out of the header. */
  private TableLayout withRowNames(TableLayout layout) throws IOException {
    try (Stream<TextRow> rows = rows(layout.delimiter())) {
      boolean named =
          rows.filter(row -> row.line() >= layout.firstLine())
                  .limit(HEAD_ROWS)
                  .allMatch(row -> row.cells().size() == layout.columns().size() + 1)
              && startsWithName(layout.firstLine());
      return named
          ? new TableLayout(
              layout.delimiter(),
              Stream.concat(Stream.of(""), layout.columns().stream()).toList(),
              layout.firstLine(),
              layout.score())
          : layout;
    }
  }

  /**
   * Returns whether a line has a cell in quotes and then one without, which a row does not show.
   */
  private boolean startsWithName(long line) throws IOException {
    try (BufferedReader text = new BufferedReader(TextFiles.open(file, charset))) {
      return text.lines()
          .skip(line - 1)
          .limit(1)
          .anyMatch(raw -> raw.matches("\"[^\"]*\".[^\"].*"));
    }
  }

  private Stream<TextRow> rows(char delimiter) throws IOException {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .trimWhitespacesAroundQuotes(false)
        .ofCsvRecord(TextFiles.open(file, charset))
        .stream()
        .map(record -> row(record, delimiter))
        .filter(row -> !row.blank());
  }

  private static TextRow row(CsvRecord fields, char delimiter) {
    List<String> cells = new ArrayList<>(fields.getFieldCount());
    for (String field : fields.getFields()) {
      String cell = CellText.clean(field);
      if (delimiter != ' ' || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    return new TextRow(fields.getStartingLineNumber(), cells);
  }

  private Table table(TableLayout layout) throws IOException {
    List<ParsedColumn> columns =
        Stream.generate(() -> new ParsedColumn(dialect)).limit(layout.columns().size()).toList();
    LongStream.Builder lines = LongStream.builder();
    try (Stream<TextRow> rows = rows(layout.delimiter())) {
      rows.filter(
              row ->
                  row.line() >= layout.firstLine()
                      && !(row.comment() && row.cells().size() != columns.size()))
          .forEach(
              row -> {
                checkWidth(row, layout);
                lines.add(row.line());
                for (int i = 0; i < columns.size(); i++) {
                  columns.get(i).add(i < row.cells().size() ? row.cells().get(i) : "");
                }
              });
    }
    return new TextTable(file, layout, columns, lines.build().toArray());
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
