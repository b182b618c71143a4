package dev.roughcast.formats.csv;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.formats.esri.EsriAsciiFormat;
import dev.roughcast.formats.gslib.GslibFormat;
import dev.roughcast.formats.gslib.GslibHeader;
import dev.roughcast.formats.rows.FieldRows;
import dev.roughcast.formats.rows.PlaceRows;
import dev.roughcast.formats.table.Dialect;
import dev.roughcast.formats.table.TableBuilder;
import dev.roughcast.formats.table.TableReader;
import dev.roughcast.formats.table.TextFiles;
import dev.roughcast.formats.wkt.TableWithGeometry;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.table.TableRaster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** One row per sample and place, with x fastest. Every number reads back to the same double. */
public record CsvFormat(Dialect dialect, Optional<Layout> layout, Context context)
    implements TableWithGeometry {
  private static final Map<String, Character> MARKS =
      Map.of("comma", ',', "semicolon", ';', "tab", '\t', "space", ' ', "bar", '|');

  /** How grids start that share our extensions, and whose headers would pass for titles. */
  private static final Pattern OTHER_GRID =
      Pattern.compile("DSAA|DSBB|DSRB|CDF\\p{Cc}|.HDF$|north:\\s*-?\\d|\\[general]");

  private static final Parameter<String> DELIMITER =
      Parameter.choice(
              "delimiter",
              "for reading: the character between the cells of a row; left out, it is detected from"
                  + " the first rows",
              "comma",
              "semicolon",
              "tab",
              "space",
              "bar")
          .optional();

  @Override
  public boolean holdsTime() {
    return true;
  }

  @Override
  public boolean holdsVariables() {
    return true;
  }

  @Override
  public List<String> extensions() {
    return List.of("csv");
  }

  @Override
  public SampleWriter open(Path file, Contents contents) throws IOException {
    boolean named = !contents.variables().isEmpty() || !contents.classes().isEmpty();
    if (named && !contents.layer().equals(Layers.POINTS)) {
      return FieldRows.named(Files.newOutputStream(file), contents);
    }
    return PlaceRows.open(
        file, contents, String.join(",", PlaceRows.columns(contents)) + "\n", ',', "NaN");
  }

  @Override
  public List<String> inputExtensions() {
    return List.of("csv", "tsv", "txt", "dat", "xyz", "out", "grd", "gz");
  }

  @Override
  public boolean tabular() {
    return true;
  }

  @Override
  public boolean tabular(Path file) throws IOException {
    Optional<Format> other = byContent(file);
    return other.isEmpty() || other.get().tabular(file);
  }

  @Override
  public Table readCells(Path file) throws IOException {
    Optional<Format> other = byContent(file);
    return other.isPresent()
        ? other.get().readTable(file)
        : TableReader.read(file, dialect, TableBuilder.memoryOf(context, file));
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    Optional<Format> other = byContent(file);
    return other.isPresent()
        ? other.get().readRaster(file)
        : TableRaster.of(new Columns(readTable(file), file, layout));
  }

  /** Returns the format of a file that is named as any text may be, but is no delimited table. */
  private Optional<Format> byContent(Path file) throws IOException {
    List<String> head = TextFiles.head(file);
    if (EsriAsciiFormat.starts(head)) {
      return Optional.of(new EsriAsciiFormat(dialect.missing(), context));
    }
    if (GslibHeader.of(head).isPresent()) {
      return Optional.of(
          new GslibFormat(dialect.missing(), Optional.empty(), Optional.empty(), context));
    }
    if (!head.isEmpty() && OTHER_GRID.matcher(head.get(0)).lookingAt()) {
      throw new InputException(
          file
              + " is a grid of Surfer, GRASS, GMT or R, which is not read; convert it, as with"
              + " gdal_translate FILE out.tif");
    }
    return Optional.empty();
  }

  /** Provides {@code csv}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "csv",
          "a text table with a header, and a row of sample, coordinates and value for each place",
          DELIMITER,
          Dialect.DECIMAL,
          Dialect.MISSING,
          Layout.KEY);
    }

    @Override
    public Format create(Arguments arguments) {
      return new CsvFormat(
          Dialect.of(arguments, arguments.find(DELIMITER).map(MARKS::get)),
          Layout.stated(arguments),
          arguments.context());
    }
  }
}
