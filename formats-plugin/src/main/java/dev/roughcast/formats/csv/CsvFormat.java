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
import dev.roughcast.api.plan.Sample;
import dev.roughcast.formats.table.Dialect;
import dev.roughcast.formats.table.TableReader;
import dev.roughcast.formats.vector.PointRows;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.TableRaster;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row per sample and place, with x fastest. Every number reads back to the same double. */
public record CsvFormat(Dialect dialect) implements Format {
  private static final Map<String, Character> MARKS =
      Map.of("comma", ',', "point", '.', "semicolon", ';', "tab", '\t', "space", ' ', "bar", '|');
  private static final Parameter<String> DELIMITER =
      Parameter.choice(
              "delimiter",
              "for reading: what parts the cells; left out, it is found",
              "comma",
              "semicolon",
              "tab",
              "space",
              "bar")
          .optional();
  private static final Parameter<String> DECIMAL =
      Parameter.choice(
              "decimal",
              "for reading: the decimal mark; left out, it is found, or asked for if in doubt",
              "point",
              "comma")
          .optional();
  private static final Parameter<Double> MISSING =
      Parameter.number(
              "missing", "for reading: a number that stands for a missing value, such as -9999")
          .optional();
  private static final int FLUSH_CHARACTERS = 1 << 16;

  /** Rows differ in length by a third at most, so this many give their mean to about 2%. */
  private static final int PROBED_ROWS = 256;

  @Override
  public List<String> extensions() {
    return List.of("csv");
  }

  @Override
  public SampleWriter open(Path file, Contents contents) throws IOException {
    if (!contents.layer().equals(Layers.POINTS)) {
      return new Rows(Files.newOutputStream(file), contents);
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
  public Table readTable(Path file) throws IOException {
    return TableReader.read(file, dialect);
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    return TableRaster.of(new Columns(readTable(file), file));
  }

  private static final class Rows implements SampleWriter {
    private final OutputStream out;
    private final Contents contents;
    private final StringBuilder text = new StringBuilder();
    private final double[] place;

    /** Coordinates recur, and printing a double is what a CSV's time goes on. */
    private final double[] recent = new double[1 << 14];

    private final @Nullable String[] recentText = new String[recent.length];

    Rows(OutputStream out, Contents contents) {
      this.out = out;
      this.contents = contents;
      place = new double[contents.domain().dimension()];
      text.append("sample,").append("x,y,z,", 0, 2 * place.length).append("value\n");
    }

    @Override
    public void write(long index, Sample sample) throws IOException {
      double[] values = sample.layer(contents.layer());
      if (index == 0 && values.length > 0) {
        contents.requireSpace(rowBytes(values) * values.length * (double) contents.samples());
      }
      for (int i = 0; i < values.length; i++) {
        append(text, index, i, values[i]);
        if (text.length() > FLUSH_CHARACTERS) {
          finish();
        }
      }
    }

    /** Returns the mean length of a row, from some that are scattered over the first sample. */
    private double rowBytes(double[] values) {
      StringBuilder rows = new StringBuilder();
      SplittableRandom scatter = new SplittableRandom(0);
      for (int row = 0; row < PROBED_ROWS; row++) {
        int i = scatter.nextInt(values.length);
        append(rows, contents.samples() / 2, i, values[i]);
      }
      return (double) rows.length() / PROBED_ROWS;
    }

    private void append(StringBuilder rows, long sample, int i, double value) {
      contents.domain().locate(i, place);
      rows.append(sample).append(',');
      for (double coordinate : place) {
        rows.append(print(coordinate)).append(',');
      }
      (contents.float32() ? rows.append((float) value) : rows.append(value)).append('\n');
    }

    private String print(double coordinate) {
      int slot = (int) ((Double.doubleToRawLongBits(coordinate) * 0x9e3779b97f4a7c15L) >>> 50);
      String known = recentText[slot];
      if (known == null || recent[slot] != coordinate) {
        known = Double.toString(coordinate);
        recent[slot] = coordinate;
        recentText[slot] = known;
      }
      return known;
    }

    @Override
    public void finish() throws IOException {
      out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
      text.setLength(0);
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }

  /** Provides {@code csv}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "csv",
          "a header, then rows of sample,x[,y[,z]],value at full precision",
          DELIMITER,
          DECIMAL,
          MISSING);
    }

    @Override
    public Format create(Arguments arguments) {
      return new CsvFormat(
          new Dialect(
              arguments.find(DELIMITER).map(MARKS::get),
              arguments.find(DECIMAL).map(MARKS::get),
              arguments.find(MISSING)));
    }
  }
}
