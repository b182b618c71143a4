package dev.roughcast.formats.npy;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.table.TableRaster;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/**
 * Picks the array of a .npy or a .npz file, and tells a raster from a table.
 *
 * @param variable the name of an array in an archive
 */
public record NpyReader(
    Optional<String> variable,
    Optional<Long> sample,
    Optional<Long> step,
    Optional<Layout> layout,
    Context context) {
  /** The names of arrays that would place or mask another. */
  private static final Pattern PLACING =
      Pattern.compile(
          "(?i)[xy]s?|lons?|lats?|longitude|latitude|easting|northing|mask|nodata|(geo)?transform|extent|origin|spacing");

  /** The rows of numpy.array([x, y, value]). */
  private static final int STACKED_ROWS = 3;

  private interface Reading<T> {
    T from(List<NpyArray> arrays) throws IOException;
  }

  private static <T> T read(Path file, Reading<T> reading) throws IOException {
    if (!NpzArchive.isOne(file)) {
      return reading.from(
          List.of(
              NpyArray.of(
                  "",
                  file.toString(),
                  (double) Files.size(file),
                  () -> Files.newInputStream(file))));
    }
    try (NpzArchive archive = new NpzArchive(file)) {
      return reading.from(archive.arrays());
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new InputException(
          file
              + " is cut off or damaged ("
              + UserText.quote(String.valueOf(e.getMessage()))
              + "); fetch or write it again");
    }
  }

  boolean tabular(Path file) throws IOException {
    return read(file, arrays -> tabular(file, arrays));
  }

  Table table(Path file) throws IOException {
    return read(file, arrays -> table(file, arrays));
  }

  Raster raster(Path file) throws IOException {
    return read(
        file,
        arrays ->
            tabular(file, arrays)
                ? TableRaster.of(new Columns(table(file, arrays), file, layout))
                : matrix(file, arrays));
  }

  private boolean tabular(Path file, List<NpyArray> arrays) {
    return !columns(arrays).isEmpty()
        || pick(file, arrays).header().structured()
        || layout.equals(Optional.of(Layout.ROWS));
  }

  private List<NpyArray> columns(List<NpyArray> arrays) {
    return variable.isPresent() ? List.of() : NpyTable.columnsAmong(arrays);
  }

  private Table table(Path file, List<NpyArray> arrays) throws IOException {
    List<NpyArray> columns = columns(arrays);
    return columns.isEmpty()
        ? NpyTable.of(file, pick(file, arrays), context)
        : NpyTable.ofArrays(file, columns, context);
  }

  private NpyArray pick(Path file, List<NpyArray> arrays) {
    if (arrays.size() == 1 && (variable.isEmpty() || arrays.get(0).name().isEmpty())) {
      return arrays.get(0);
    }
    return arrays.stream()
        .filter(array -> variable.equals(Optional.of(array.name())))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file
                        + " holds "
                        + NumberText.count(arrays.size(), "array")
                        + ": "
                        + RasterReading.names(arrays.stream().map(NpyArray::name).toList())
                        + "; pick one with "
                        + FileProblems.readerKey("variable", "NAME")));
  }

  private Raster matrix(Path file, List<NpyArray> arrays) throws IOException {
    NpyArray array = pick(file, arrays);
    array.check();
    List<Integer> shape = array.header().shape();
    boolean unsettled = shape.size() == 2 && layout.isEmpty() && sample.isEmpty();
    if (unsettled && Layout.inDoubt(shape.get(1), shape.get(0))) {
      throw new Layout.Question(file, shape.get(1), listsGrid(file, array), "");
    }
    Raster raster =
        step.isPresent()
            ? NpyRaster.readStep(file, array, sample, step.get(), context)
            : NpyRaster.read(file, array, sample, context);
    if (unsettled
        && raster.grid().dimension() == 2
        && shape.get(0) == STACKED_ROWS
        && shape.get(1) > 2 * STACKED_ROWS) {
      raster =
          raster.warn(
              "its three rows are read as a matrix; if they are x, y and value, save the transpose,"
                  + " and otherwise say so with "
                  + FileProblems.readerKey("layout", "matrix"));
    }
    List<String> placing =
        arrays.stream()
            .map(NpyArray::name)
            .filter(name -> !name.equals(array.name()) && PLACING.matcher(name).matches())
            .toList();
    return placing.isEmpty()
        ? raster
        : raster.warn(
            "only one of its arrays is read, so the cells are not placed or masked by "
                + RasterReading.names(placing));
  }

  private boolean listsGrid(Path file, NpyArray array) throws IOException {
    Table table = NpyTable.of(file, array, context);
    try {
      return table.columns().size() > 2
          && TableRaster.of(new Columns(table, file, Optional.of(Layout.ROWS))).grid().size()
              == table.rows();
    } catch (InputException scattered) {
      return false;
    }
  }
}
