package dev.roughcast.formats.xlsx;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.format.Format;
import dev.roughcast.formats.table.Dialect;
import dev.roughcast.formats.table.TableBuilder;
import dev.roughcast.formats.table.VertexTable;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.table.TableRaster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One sheet of an Excel workbook, read as a table. */
public record XlsxFormat(
    Optional<String> sheet, Dialect dialect, Optional<Layout> layout, Context context)
    implements Format {
  static final Parameter<String> SHEET =
      Parameter.text(
              "sheet",
              "the sheet of a workbook, by its name or its number from 1; left out, the first that"
                  + " is visible")
          .optional();

  @Override
  public List<String> inputExtensions() {
    return List.of("xlsx", "xlsm");
  }

  @Override
  public boolean tabular() {
    return true;
  }

  @Override
  public Table readTable(Path file) throws IOException {
    return new SheetReader(file, sheet)
        .read(new TableBuilder(file, dialect, TableBuilder.memoryOf(context, file)));
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    return TableRaster.of(new Columns(readTable(file), file, layout));
  }

  @Override
  public List<String> readOutlineWarnings(Path file) throws IOException {
    return readTable(file).warnings();
  }

  @Override
  public String readWkt(Path file) throws IOException {
    return VertexTable.wkt(new Columns(readTable(file), file));
  }

  /** Provides {@code xlsx}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "xlsx",
          "a sheet of an Excel workbook, read as a table",
          SHEET,
          Dialect.DECIMAL,
          Dialect.MISSING,
          Layout.KEY);
    }

    @Override
    public Format create(Arguments arguments) {
      return new XlsxFormat(
          arguments.find(SHEET),
          Dialect.of(arguments, Optional.empty()),
          Layout.stated(arguments),
          arguments.context());
    }
  }
}
