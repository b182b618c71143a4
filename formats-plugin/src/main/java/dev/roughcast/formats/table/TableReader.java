package dev.roughcast.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.FileProblems;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a file of delimited text in one pass, after a look at its first rows. */
public final class TableReader {
  private static final int HEAD_ROWS = TableBuilder.HEAD_ROWS;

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
  public static Table read(Path file, Dialect dialect, DoubleConsumer memory) throws IOException {
    TableReader reader = new TableReader(file, dialect);
    try {
      TableLayout layout = reader.withRowNames(reader.layout());
      try (Stream<TextRow> rows = reader.rows(layout.delimiter())) {
        return new TableBuilder(file, dialect, memory).build(layout, rows, List::of);
      }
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
    if (best == null && TextFiles.head(file).stream().allMatch(String::isEmpty)) {
      throw new InputException(file + " is empty; write it again");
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

  /** R's write.table starts each row with its name or number, and leaves that out of the header. */
  private TableLayout withRowNames(TableLayout layout) throws IOException {
    List<TextRow> head;
    try (Stream<TextRow> rows = rows(layout.delimiter())) {
      head = rows.filter(row -> row.line() >= layout.firstLine()).limit(HEAD_ROWS).toList();
    }
    int width = layout.columns().size();
    if (!head.stream().allMatch(row -> row.cells().size() == width + 1)) {
      return layout;
    }
    if (startsWithName(layout.firstLine())) {
      return layout.labelled(List.of());
    }
    // The extra cell may also come of a delimiter that ends each row, or of a decimal comma.
    boolean trailing = head.stream().allMatch(row -> row.cell(width).isEmpty());
    boolean splitDecimal =
        layout.delimiter() == ','
            && head.stream()
                .flatMap(row -> row.cells().stream())
                .noneMatch(cell -> cell.contains("."));
    List<String> labels = head.stream().map(row -> row.cell(0)).distinct().toList();
    if (trailing
        || splitDecimal
        || labels.size() < head.size()
        || !labels.stream().allMatch(label -> label.matches("\\d+|\\p{L}.*"))) {
      return layout;
    }
    boolean counted =
        IntStream.range(0, labels.size())
            .allMatch(i -> labels.get(i).equals(String.valueOf(i + 1)));
    return layout.labelled(
        counted
            ? List.of()
            : List.of(
                "each row has one cell more than the header, so its first is taken for its name, as"
                    + " R writes it"));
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
}
