package dev.roughcast.formats.rows;

import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.formats.raster.Frames;
import dev.roughcast.formats.raster.OutputVariable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a field as text, one row per sample, time and place. */
public final class FieldRows implements SampleWriter {
  private static final int FLUSH_CHARACTERS = 1 << 16;

  /** Rows differ in length by a third at most, so this many give their mean to about 2%. */
  private static final int PROBED_ROWS = 256;

  private final OutputStream out;
  private final Contents contents;
  private final StringBuilder text = new StringBuilder();
  private final double[] place;
  private final int space;
  private final int steps;
  private final Optional<Character> separator;
  private final String missing;
  private final List<OutputVariable> variables;

  /** The cell that names each class, if there is a column of those. */
  private List<String> classes = List.of();

  /** Coordinates recur, and printing a double is what a CSV's time goes on. */
  private final double[] recent = new double[1 << 14];

  private final @Nullable String[] recentText = new String[recent.length];

  /**
   * Writes the header and then the rows, which hold the value alone if there is no separator, and
   * {@code missing} for a value that is.
   */
  public FieldRows(
      OutputStream out,
      Contents contents,
      String header,
      Optional<Character> separator,
      String missing) {
    this.missing = missing;
    this.out = out;
    this.contents = contents;
    this.separator = separator;
    place = new double[contents.domain().dimension()];
    space = Math.min(place.length, contents.axes().space());
    steps = Frames.steps(contents);
    variables = OutputVariable.of(contents);
    text.append(header);
  }

  /**
   * Starts a CSV file with a column for each variable, or with each class's name after its number.
   */
  public static FieldRows named(OutputStream out, Contents contents) {
    List<String> columns = new ArrayList<>(PlaceRows.columns(contents));
    if (contents.variables().isEmpty()) {
      columns.add("class");
    } else {
      columns.remove(columns.size() - 1);
      contents
          .variables()
          .forEach((name, part) -> columns.add(columns.contains(name) ? part.layer() : name));
    }
    String header =
        columns.stream().map(FieldRows::cell).collect(Collectors.joining(",", "", "\n"));
    FieldRows rows = new FieldRows(out, contents, header, Optional.of(','), "NaN");
    rows.classes = contents.classes().stream().map(FieldRows::cell).toList();
    return rows;
  }

  /** Quotes a text as RFC 4180 does, if it holds what a reader might split it at. */
  static String cell(String text) {
    return text.matches("[^,;\"\\t\\r\\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  @Override
  public void write(long index, Sample sample) throws IOException {
    double[][] values = variables.stream().map(own -> own.in(sample)).toArray(double[][]::new);
    if (index == 0 && values[0].length > 0) {
      contents.requireSpace(rowBytes(values) * values[0].length * (double) Frames.count(contents));
    }
    long number = index / steps;
    Optional<String> time = time(index);
    for (int i = 0; i < values[0].length; i++) {
      append(text, number, time, i, values);
      if (text.length() > FLUSH_CHARACTERS) {
        finish();
      }
    }
  }

  /** Returns the mean length of a row, from some that are scattered over the first sample. */
  private double rowBytes(double[][] values) {
    StringBuilder rows = new StringBuilder();
    SplittableRandom scatter = new SplittableRandom(0);
    for (int row = 0; row < PROBED_ROWS; row++) {
      int i = scatter.nextInt(values[0].length);
      append(rows, contents.samples() / 2, time(scatter.nextInt(steps)), i, values);
    }
    return (double) rows.length() / PROBED_ROWS;
  }

  private Optional<String> time(long frame) {
    return contents.time().map(axis -> Frames.time(contents, axis.at((int) (frame % steps))));
  }

  private void append(
      StringBuilder rows, long sample, Optional<String> time, int i, double[][] values) {
    if (separator.isPresent()) {
      char between = separator.get();
      contents.domain().locate(i, place);
      rows.append(sample).append(between);
      for (int axis = 0; axis < space; axis++) {
        rows.append(print(place[axis])).append(between);
      }
      if (time.isPresent()) {
        rows.append(time.get()).append(between);
      } else if (place.length > space) {
        rows.append(Frames.time(contents, place[space])).append(between);
      }
    }
    for (int column = 0; column < values.length; column++) {
      appendValue(column == 0 ? rows : rows.append(','), values[column][i]);
    }
    rows.append('\n');
  }

  private void appendValue(StringBuilder rows, double value) {
    if (Double.isNaN(value)) {
      rows.append(missing).append(classes.isEmpty() ? "" : ",");
    } else if (!classes.isEmpty()) {
      rows.append((int) value).append(',').append(classes.get((int) value));
    } else if (contents.float32()) {
      rows.append((float) value);
    } else {
      rows.append(value);
    }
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
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    text.setLength(0);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
