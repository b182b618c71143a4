package dev.roughcast.formats.wkt;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.table.CellText;
import dev.roughcast.formats.table.Dialect;
import dev.roughcast.formats.table.TextFiles;
import dev.roughcast.formats.vector.AttributeNames;
import dev.roughcast.formats.vector.Features;
import dev.roughcast.formats.vector.Sidecars;
import dev.roughcast.formats.vector.StatedCrs;
import dev.roughcast.formats.vector.VectorFormat;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A text table with its header in the first row and geometry in one column, as ogr2ogr, sf and
 * GeoPandas write it.
 *
 * @param columns the positions of the columns that hold geometry, of which the first is read
 */
record WktColumn(Dialect dialect, char delimiter, List<String> header, List<Integer> columns)
    implements VectorFormat {
  /** The rows that are searched for a geometry, which the first few features may lack. */
  private static final int HEAD_ROWS = 60;

  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final Pattern GEOMETRY =
      Pattern.compile(
          "(?i)\\s*(SRID=\\d+;)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) *(Z|M|ZM)?"
              + " *(\\([-+.(\\d ]|\\((MULTI|POINT|LINE|POLY)|EMPTY)");
  private static final Pattern USUAL_NAME = Pattern.compile("(?i)wkt|geometry|geom");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern GROUPED_BY_POINTS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3}){1,5}(,\\d+)?");

  /** Returns the layout of a table that has geometry, by the delimiter that splits it most. */
  static Optional<WktColumn> find(Path file, Dialect dialect) throws IOException {
    Charset charset = TextFiles.charset(file);
    List<WktColumn> found = new ArrayList<>();
    for (char delimiter : dialect.delimiter().map(List::of).orElse(DELIMITERS)) {
      List<List<String>> head = head(file, charset, delimiter);
      List<Integer> columns = geometryColumns(head);
      if (!columns.isEmpty()) {
        found.add(new WktColumn(dialect, delimiter, head.get(0), columns));
      }
    }
    return found.stream().max(Comparator.comparingInt(layout -> layout.header.size()));
  }

  private static List<List<String>> head(Path file, Charset charset, char delimiter)
      throws IOException {
    try (CsvReader<CsvRecord> rows = open(file, charset, delimiter)) {
      return rows.stream().limit(HEAD_ROWS).map(CsvRecord::getFields).toList();
    } catch (CsvParseException | UncheckedIOException notThisLayout) {
      return List.of();
    }
  }

  private static CsvReader<CsvRecord> open(Path file, Charset charset, char delimiter)
      throws IOException {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .ofCsvRecord(TextFiles.open(file, charset));
  }

  private static List<Integer> geometryColumns(List<List<String>> head) {
    if (head.isEmpty() || head.get(0).stream().anyMatch(WktColumn::isGeometry)) {
      return List.of();
    }
    List<String> names = head.get(0);
    return IntStream.range(0, names.size())
        .filter(
            column ->
                head.stream().anyMatch(row -> column < row.size() && isGeometry(row.get(column))))
        .boxed()
        .sorted(Comparator.comparing(column -> !USUAL_NAME.matcher(names.get(column)).matches()))
        .toList();
  }

  private static boolean isGeometry(String cell) {
    return GEOMETRY.matcher(cell).lookingAt();
  }

  /** Returns the name of the column that is read, in quotes. */
  String name() {
    return UserText.quote(header.get(columns.get(0)));
  }

  /** Returns whether the table has coordinates in columns of their own too. */
  boolean hasAxes() {
    return Stream.of("x", "y")
        .allMatch(axis -> header.stream().map(String::strip).anyMatch(axis::equalsIgnoreCase));
  }

  @Override
  public Optional<Double> missing() {
    return dialect.missing();
  }

  @Override
  public void read(Path file, Features features) throws IOException {
    StatedCrs.read(Sidecars.text(file, "prj"), features);
    if (columns.size() > 1) {
      features.warn("of its " + columns.size() + " columns of geometry, " + name() + " is used");
    }
    WktGeometries geometries = new WktGeometries(file, features);
    List<String> names = AttributeNames.distinct(header.stream().map(String::strip).toList());
    try (CsvReader<CsvRecord> table = open(file, TextFiles.charset(file), delimiter)) {
      table.stream()
          .skip(1)
          .forEach(
              row -> {
                checkWidth(file, row);
                String cell = row.getField(columns.get(0)).strip();
                features.add(
                    CellText.missing(cell)
                        ? null
                        : geometries.parse(cell, row.getStartingLineNumber()),
                    attributes(names, row));
              });
    } catch (CsvParseException | UncheckedIOException e) {
      throw new InputException(
          file
              + " is cut off, or has a quote that is not closed or a geometry of more than 16"
              + " million characters; correct it, or save it as GeoPackage");
    }
  }

  /** ogr2ogr ends a header that has no other name with a delimiter. */
  private void checkWidth(Path file, CsvRecord row) {
    int cells = row.getFieldCount();
    boolean fits =
        cells == header.size()
            || (cells == 1 && header.equals(List.of(header.get(columns.get(0)), "")));
    if (!fits) {
      throw new InputException(
          file
              + ", row "
              + row.getStartingLineNumber()
              + " has "
              + NumberText.count(cells, "cell")
              + " where there are "
              + NumberText.count(header.size(), "column")
              + "; give each column a name and a cell, and put each geometry in quotes");
    }
  }

  /** A column without a name holds the row numbers of R or pandas. */
  private Map<String, String> attributes(List<String> names, CsvRecord row) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int column = 0; column < row.getFieldCount(); column++) {
      if (!columns.contains(column) && !header.get(column).isBlank()) {
        attributes.put(names.get(column), withDecimalPoint(row.getField(column).strip()));
      }
    }
    return attributes;
  }

  /** Semicolons are what a spreadsheet writes when its decimal mark is the comma. */
  private String withDecimalPoint(String cell) {
    boolean stated = dialect.decimal().equals(Optional.of(','));
    boolean likely = dialect.decimal().isEmpty() && delimiter == ';';
    if (stated && GROUPED_BY_POINTS.matcher(cell).matches()) {
      return cell.replace(".", "").replace(',', '.');
    }
    return (stated || likely) && DECIMAL_COMMA.matcher(cell).matches()
        ? cell.replace(',', '.')
        : cell;
  }
}
