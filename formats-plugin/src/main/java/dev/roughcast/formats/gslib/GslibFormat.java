package dev.roughcast.formats.gslib;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.formats.rows.FieldRows;
import dev.roughcast.formats.rows.PlaceRows;
import dev.roughcast.formats.table.Dialect;
import dev.roughcast.formats.table.TextFiles;
import dev.roughcast.formats.table.VertexTable;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.TableRaster;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * GSLIB's points and grids. A grid has one node on each line, with x fastest and samples in turn.
 */
public record GslibFormat(
    Optional<Double> missing, Optional<String> variable, Optional<Long> sample, Context context)
    implements Format {
  /** What the programs of GSLIB write where they have no estimate. */
  private static final String NO_VALUE = "-999";

  private static final Parameter<String> VARIABLE =
      Parameter.text("variable", "for reading: which column of a grid to take; left out, the first")
          .optional();
  private static final Parameter<Long> SAMPLE =
      Parameter.integer("sample", "for reading: which sample of a grid to take, from 0")
          .atLeast(0)
          .optional();

  @Override
  public boolean holdsTime() {
    return true;
  }

  @Override
  public List<String> extensions() {
    return List.of("gslib");
  }

  @Override
  public List<String> inputExtensions() {
    return List.of("gslib", "geoeas", "gsl");
  }

  @Override
  public SampleWriter open(Path file, Contents contents) throws IOException {
    Optional<Grid> grid = contents.domain().grid();
    if (contents.axes().time() == Axes.Time.DATES) {
      throw new InputException(
          "GSLIB holds numbers only, and the times are dates; write .csv, or give the times as"
              + " numbers");
    }
    if (grid.isEmpty() || contents.layer().equals(Layers.POINTS) || contents.axes().timed()) {
      return PlaceRows.open(
          file, contents, GslibHeader.text(PlaceRows.columns(contents)), ' ', NO_VALUE);
    }
    return new FieldRows(
        Files.newOutputStream(file),
        contents,
        GslibHeader.text(grid.get(), contents.samples()),
        Optional.empty(),
        NO_VALUE);
  }

  @Override
  public boolean tabular() {
    return true;
  }

  @Override
  public boolean tabular(Path file) throws IOException {
    return !header(file).grid();
  }

  private static GslibHeader header(Path file) throws IOException {
    return GslibHeader.of(TextFiles.head(file))
        .orElseThrow(
            () ->
                new InputException(
                    file
                        + " is not a GSLIB file, which has a title, the number of columns, a line"
                        + " with the name of each, and then rows of that many numbers; correct it,"
                        + " or use "
                        + FileProblems.readerKey("format", "csv")));
  }

  @Override
  public Table readTable(Path file) throws IOException {
    GslibHeader header = header(file);
    if (header.grid()) {
      throw new InputException(
          file
              + " is a GSLIB grid, and a table is needed here; give a file with columns of x and"
              + " y");
    }
    if (variable.isPresent() || sample.isPresent()) {
      throw new InputException(
          file
              + " holds points, and variable and sample apply to a grid; name a column with value");
    }
    return new GslibRows(header, missing).read(file, context);
  }

  @Override
  public List<String> readOutlineWarnings(Path file) throws IOException {
    return readTable(file).warnings();
  }

  @Override
  public String readWkt(Path file) throws IOException {
    return VertexTable.wkt(new Columns(readTable(file), file));
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    GslibHeader header = header(file);
    if (!header.grid()) {
      return TableRaster.of(new Columns(readTable(file), file));
    }
    Table table = new GslibRows(header, missing).read(file, context);
    if (table.rows() % header.nodes() != 0) {
      throw new InputException(
          file
              + " is cut off, or the size in its header is wrong: it has "
              + NumberText.count(table.rows(), "row")
              + " for "
              + NumberText.number(header.nodes(), 10)
              + " nodes; write it again");
    }
    int nodes = (int) header.nodes();
    int samples = table.rows() / nodes;
    if (sample.orElse(0L) >= samples) {
      throw new InputException(
          file
              + " has "
              + NumberText.count(samples, "sample")
              + ", counted from 0; pick one of those");
    }
    int column =
        variable.map(name -> new Columns(table, file).find(VARIABLE.name(), name)).orElse(0);
    int from = sample.orElse(0L).intValue() * nodes;
    Raster raster =
        new Raster(
            header.grid(file, context.dimension()),
            Arrays.copyOfRange(table.numbers(column), from, from + nodes),
            header.placed());
    return withChoices(raster, table, samples);
  }

  private Raster withChoices(Raster read, Table table, int samples) {
    Raster raster = read;
    if (samples > 1 && sample.isEmpty()) {
      raster =
          raster.note(
              "The file holds "
                  + samples
                  + " samples, and this is the first; "
                  + howToPick(SAMPLE)
                  + ".");
    }
    if (table.columns().size() > 1 && variable.isEmpty()) {
      raster =
          raster.warn(
              "of its "
                  + table.columns().size()
                  + " columns only the first, "
                  + UserText.quote(table.columns().get(0))
                  + ", is read; "
                  + howToPick(VARIABLE));
    }
    for (String warning : table.warnings()) {
      raster = raster.warn(warning);
    }
    return raster;
  }

  /** The format is named too, since the file may have been known by its content. */
  private static String howToPick(Parameter<?> key) {
    return "pick another with --format gslib --"
        + key.name()
        + ", or in a scenario with format: gslib and "
        + key.name()
        + " beside the path";
  }

  /** Provides {@code gslib}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "gslib",
          "a GSLIB or Geo-EAS file of points, or of a grid with x fastest",
          Dialect.MISSING,
          VARIABLE,
          SAMPLE);
    }

    @Override
    public Format create(Arguments arguments) {
      return new GslibFormat(
          arguments.find(Dialect.MISSING),
          arguments.find(VARIABLE),
          arguments.find(SAMPLE),
          arguments.context());
    }
  }
}
