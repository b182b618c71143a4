package dev.roughcast.formats.gslib;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Table;
import dev.roughcast.formats.table.CellText;
import dev.roughcast.formats.table.Dialect;
import dev.roughcast.formats.table.TableBuilder;
import dev.roughcast.formats.table.TextFiles;
import dev.roughcast.formats.table.TextRow;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.NumberText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the lines below a GSLIB header, and applies the marks that its programs use for no value.
 */
final class GslibRows {
  /** GSLIB's parameter files trim values from this size on, and Geo-EAS writes 1e31. */
  private static final double TRIMMED = 1e21;

  /** The usual marks: of GSLIB's kriging, of well logs, of a GIS and of SGeMS. */
  private static final Set<Double> MARKS = Set.of(-999.0, -999.25, -9999.0, -99999.0, -9966699.0);

  /** Some of GSLIB's simulations mark with this, but it is also a likely measurement. */
  private static final double DOUBTFUL = -99;

  private final GslibHeader header;
  private final Optional<Double> missing;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final boolean[] coordinate;
  private long line;

  GslibRows(GslibHeader header, Optional<Double> missing) {
    this.header = header;
    this.missing = missing;
    coordinate = new boolean[header.columns().size()];
    for (int i = 0; i < coordinate.length; i++) {
      coordinate[i] =
          header.columns().get(i).matches("(?i)[xy]|[xy][ _-]?(loc|coo).*|east.*|north.*");
    }
  }

  Table read(Path file, Context context) throws IOException {
    if (!header.grid() && coordinate.length == 1) {
      warnings.add(
          "it states no size, so its values are read as one line; if they are a grid, add nx, ny"
              + " and nz to line 2, as in 1 100 130 1");
    }
    Dialect dialect = new Dialect(Optional.of(' '), Optional.of('.'), missing);
    try (BufferedReader in = new BufferedReader(TextFiles.open(file, TextFiles.charset(file)))) {
      Stream<TextRow> rows =
          in.lines()
              .map(text -> new TextRow(++line, GslibHeader.words(text)))
              .filter(row -> row.line() > 2 + coordinate.length && !row.blank())
              .map(this::unmarked);
      return new TableBuilder(file, dialect, TableBuilder.memoryOf(context, file))
          .named(header.columns(), rows, () -> List.copyOf(warnings));
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private TextRow unmarked(TextRow row) {
    List<String> cells = new ArrayList<>(row.cells());
    for (int i = 0; i < Math.min(cells.size(), coordinate.length); i++) {
      if (!coordinate[i] && isMark(CellText.number(cells.get(i)))) {
        cells.set(i, "NA");
      }
    }
    return new TextRow(row.line(), cells);
  }

  private boolean isMark(double value) {
    if (Math.abs(value) >= TRIMMED && missing.isEmpty()) {
      warnings.add("values of size 1e21 or more are taken for missing, as is usual in GSLIB");
      return true;
    }
    if (missing.isPresent() || value > DOUBTFUL) {
      return false;
    }
    if (value == DOUBTFUL) {
      warnings.add(
          "-99 is read as a value; if it marks a missing one, use "
              + FileProblems.readerKey("missing", "-99"));
    } else if (MARKS.contains(value)) {
      warnings.add(
          NumberText.number(value, 7)
              + " is taken for missing, as is usual in GSLIB; if it is a value, name another mark"
              + " with "
              + FileProblems.readerKey("missing", "N"));
    }
    return MARKS.contains(value);
  }
}
