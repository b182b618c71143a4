package dev.roughcast.formats.rows;

import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.formats.vector.PointRows;
import dev.roughcast.support.plan.TypeMark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Writes a row of sample, coordinates and values for each place of a field or point of a pattern.
 */
public final class PlaceRows {
  private PlaceRows() {}

  /** Returns the names of the columns. */
  public static List<String> columns(Contents contents) {
    List<String> values =
        contents.layer().equals(Layers.POINTS) ? contents.marks() : List.of("value");
    return Stream.of(
            Stream.of("sample", "x", "y", "z").limit(1 + contents.axes().space()),
            Stream.of("t").filter(any -> contents.axes().timed()),
            values.stream())
        .flatMap(names -> names)
        .toList();
  }

  /** Starts a file with this header, and this text for a missing value. */
  public static SampleWriter open(
      Path file, Contents contents, String header, char separator, String missing)
      throws IOException {
    if (!contents.layer().equals(Layers.POINTS)) {
      return new FieldRows(
          Files.newOutputStream(file), contents, header, Optional.of(separator), missing);
    }
    int typeMark = TypeMark.in(contents);
    List<String> types = contents.classes().stream().map(FieldRows::cell).toList();
    // Only a table with commas has room for names; GSLIB's holds numbers alone.
    int named = separator == ',' ? typeMark : -1;
    if (named != typeMark) {
      contents.warn(
          "this format holds numbers only, so the types "
              + String.join(", ", contents.classes())
              + " are written as 0, 1 and so on; write .csv or .geojson for their names");
    }
    return new PointRows(
        Files.newOutputStream(file),
        contents,
        header,
        (text, sample, points, point, first) -> {
          text.append(sample);
          for (double[] axis : points.axes()) {
            text.append(separator).append(axis[point]);
          }
          for (int mark = 0; mark < points.marks().length; mark++) {
            PointRows.mark(
                text.append(separator),
                points.marks()[mark][point],
                mark == named ? types : List.of());
          }
          text.append('\n');
        },
        "");
  }
}
