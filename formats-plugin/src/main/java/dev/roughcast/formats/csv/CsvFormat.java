package dev.roughcast.formats.csv;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.formats.table.Dialect;
import dev.roughcast.formats.table.TableReader;
import dev.roughcast.formats.vector.PointRows;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One row per sample and place, with x fastest. Every number reads back to the same double. */
public record CsvFormat(Dialect dialect, Optional<Layout> layout) implements TableWithGeometry {
  private static final Map<String, Character> MARKS =
      Map.of("comma", ',', "point", '.', "semicolon", ';', "tab", '\t', "space", ' ', "bar", '|');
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
  private static final Parameter<String> DECIMAL =
      Parameter.choice(
              "decimal",
              "for reading: the decimal mark; left out, it is detected, and a file that leaves it"
                  + " in doubt is refused",
              "point",
              "comma")
          .optional();
  private static final Parameter<Double> MISSING =
      Parameter.number(
              "missing", "for reading: a number that stands for a missing value, such as -9999")
          .optional();

  @Override
  public List<String> extensions() {
    return List.of("csv");
  }

  @Override
  public SampleWriter open(Path file, Contents contents) throws IOException {
    if (!contents.layer().equals(Layers.POINTS)) {
      return new FieldRows(Files.newOutputStream(file), contents);
    }
    String header =
        Stream.concat(
                Stream.of("sample", "x", "y", "z").limit(1 + contents.domain().dimension()),
                contents.marks().stream())
            .collect(Collectors.joining(",", "", "\n"));
    return new PointRows(
        Files.newOutputStream(file),
        contents,
        header,
        (text, sample, points, point, first) -> {
          text.append(sample);
          for (double[] axis : points.axes()) {
            text.append(',').append(axis[point]);
          }
          for (double[] mark : points.marks()) {
            PointRows.number(text.append(','), mark[point]);
          }
          text.append('\n');
        },
        "");
  }

  @Override
  public List<String> inputExtensions() {
    return List.of("csv", "tsv", "txt", "dat", "xyz");
  }

  @Override
  public boolean tabular() {
    return true;
  }

  @Override
  public Table readCells(Path file) throws IOException {
    return TableReader.read(file, dialect);
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    return TableRaster.of(new Columns(readTable(file), file, layout));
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
          DECIMAL,
          MISSING,
          Layout.KEY);
    }

    @Override
    public Format create(Arguments arguments) {
      return new CsvFormat(
          new Dialect(
              arguments.find(DELIMITER).map(MARKS::get),
              arguments.find(DECIMAL).map(MARKS::get),
              arguments.find(MISSING)),
          Layout.stated(arguments));
    }
  }
}
