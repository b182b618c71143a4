package dev.roughcast.formats.xlsx;

import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.table.CellText;
import dev.roughcast.formats.table.InflationLimit;
import dev.roughcast.formats.table.TableBuilder;
import dev.roughcast.formats.table.TextRow;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Turns a sheet into rows of text, from which a table is found as it is in a CSV file. */
final class SheetReader {
  private final Path file;
  private final Optional<String> wanted;
  private final Set<String> warnings = new LinkedHashSet<>();

  /**
   * The columns with a date, and those with a plain number since their last date, as under a title.
   */
  private final Set<Integer> dates = new HashSet<>();

  private final Set<Integer> plain = new HashSet<>();

  SheetReader(Path file, Optional<String> wanted) {
    this.file = file;
    this.wanted = wanted;
  }

  Table read(TableBuilder builder) throws IOException {
    checkInflation();
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false))) {
      List<Sheet> sheets = book.getSheets().toList();
      Sheet sheet = pick(sheets);
      try (Stream<Row> rows = sheet.openStream()) {
        return table(
                rows.map(this::row).filter(row -> !row.blank()).iterator(),
                builder,
                book.isDate1904())
            .orElseThrow(
                () ->
                    new InputException(
                        file
                            + " has no numbers in the first "
                            + TableBuilder.HEAD_ROWS
                            + " rows of the sheet "
                            + UserText.quote(sheet.getName())
                            + "; "
                            + howToPick(sheets)));
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged();
    }
  }

  private InputException damaged() {
    return new InputException(
        file
            + " is cut off, damaged, locked by a password, or no .xlsx workbook; save it again as"
            + " .xlsx or as CSV");
  }

  /** The sizes that a zip file states may be false, so its parts are inflated to count them. */
  private void checkInflation() throws IOException {
    InflationLimit limit = new InflationLimit(file, "if that is right, save the sheet as CSV");
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        try (InputStream in = limit.counted(zip.getInputStream(entry))) {
          in.transferTo(OutputStream.nullOutputStream());
        }
      }
    } catch (ZipException | EOFException e) {
      throw damaged();
    }
  }

  private Sheet pick(List<Sheet> sheets) {
    if (wanted.isPresent()) {
      String name = wanted.get();
      return sheets.stream()
          .filter(sheet -> sheet.getName().equalsIgnoreCase(name))
          .findFirst()
          .or(
              () ->
                  sheets.stream()
                      .filter(sheet -> name.equals(String.valueOf(sheet.getIndex() + 1)))
                      .findFirst())
          .orElseThrow(
              () ->
                  new InputException(
                      file
                          + " has "
                          + Spelling.unknown("sheet", name, names(sheets), "Set sheet to one of")));
    }
    List<Sheet> visible =
        sheets.stream().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE).toList();
    if (visible.size() > 1) {
      warnings.add(
          "only the sheet "
              + UserText.quote(visible.get(0).getName())
              + " is read; "
              + howToPick(visible));
    }
    return visible.isEmpty() ? sheets.get(0) : visible.get(0);
  }

  private static List<String> names(List<Sheet> sheets) {
    return sheets.stream().map(sheet -> UserText.printable(sheet.getName())).toList();
  }

  private static String howToPick(List<Sheet> sheets) {
    return "pick one of "
        + String.join(", ", names(sheets))
        + " with "
        + FileProblems.readerKey(XlsxFormat.SHEET.name(), "NAME");
  }

  private TextRow row(Row row) {
    TextRow text = new TextRow(row.getRowNum(), row.stream().map(SheetReader::text).toList());
    row.stream().filter(Objects::nonNull).forEach(this::noteFormat);
    if (row.isHidden() && !text.blank()) {
      warnings.add(
          "rows that are hidden or filtered out are read too; delete them if they are not data");
    }
    return text;
  }

  private void noteFormat(Cell cell) {
    if (DatedTable.isDate(cell)) {
      dates.add(cell.getColumnIndex());
      plain.remove(cell.getColumnIndex());
    } else if (cell.getValue() instanceof Number) {
      plain.add(cell.getColumnIndex());
    }
  }

  /** A number is taken as it is stored, with every digit, and not as it is shown. */
  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof Boolean truth) {
      return truth.toString();
    }
    String stored = Objects.requireNonNullElse(cell.getRawValue(), "");
    boolean uncalculated =
        stored.isEmpty()
            && cell.getType() == CellType.FORMULA
            && cell.getFormula() != null
            && !cell.getFormula().contains("\"\"");
    return uncalculated ? "=" + cell.getFormula() : CellText.clean(stored);
  }

  /** A table may start in any column, and a sheet does not store the empty cells that end a row. */
  private Optional<Table> table(Iterator<TextRow> rows, TableBuilder builder, boolean from1904) {
    List<TextRow> head = new ArrayList<>();
    while (head.size() < TableBuilder.HEAD_ROWS && rows.hasNext()) {
      head.add(rows.next());
    }
    List<TextRow> body =
        head.stream()
            .filter(
                row ->
                    filled(row).count() > 1
                        || filled(row)
                            .anyMatch(i -> !Double.isNaN(CellText.number(row.cells().get(i)))))
            .toList();
    int from = body.stream().flatMapToInt(SheetReader::filled).min().orElse(0);
    int to = body.stream().flatMapToInt(SheetReader::filled).max().orElse(0) + 1;
    Stream<TextRow> rest =
        Stream.generate(() -> rows).takeWhile(Iterator::hasNext).map(Iterator::next);
    return builder
        .headed(
            framed(head.stream(), from, to).toList(),
            framed(rest, from, to),
            () -> List.copyOf(warnings))
        .map(
            table ->
                dates.isEmpty()
                    ? table
                    : new DatedTable(
                        table,
                        dates.stream()
                            .filter(column -> !plain.contains(column))
                            .map(column -> column - from)
                            .collect(Collectors.toSet()),
                        from1904));
  }

  private static IntStream filled(TextRow row) {
    return IntStream.range(0, row.cells().size()).filter(i -> !row.cells().get(i).isEmpty());
  }

  private Stream<TextRow> framed(Stream<TextRow> rows, int from, int to) {
    return rows.map(
            row -> {
              if (filled(row)
                  .anyMatch(
                      i -> (i < from || i >= to) && !Double.isNaN(CellText.number(row.cell(i))))) {
                warnings.add("numbers beside the columns that its first rows fill are left out");
              }
              return new TextRow(
                  row.line(), IntStream.range(from, to).mapToObj(row::cell).toList());
            })
        .filter(row -> !row.blank());
  }
}
