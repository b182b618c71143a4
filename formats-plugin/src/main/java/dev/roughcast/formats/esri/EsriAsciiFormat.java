package dev.roughcast.formats.esri;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.format.TiledFormat;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.formats.table.CellText;
import dev.roughcast.formats.table.TextFiles;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.TextDecoder;
import dev.roughcast.support.text.UserText;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** An ESRI ASCII grid: a header of keys, and then rows from north to south. */
public final class EsriAsciiFormat implements TiledFormat {
  private static final Set<String> KEYS =
      Set.of(
          "ncols",
          "nrows",
          "xllcorner",
          "xllcenter",
          "yllcorner",
          "yllcenter",
          "cellsize",
          "dx",
          "dy",
          "nodata_value");

  private final Context context;

  private final Optional<Double> missing;

  /** Makes the format; {@code missing} marks a missing value, beside the file's own mark. */
  public EsriAsciiFormat(Optional<Double> missing, Context context) {
    this.missing = missing;
    this.context = context;
  }

  /**
   * Returns whether a file's first lines are this format's header: two of its keys, with values.
   */
  public static boolean starts(List<String> head) {
    return head.stream()
            .filter(line -> !line.isEmpty())
            .limit(2)
            .map(line -> line.toLowerCase(Locale.ROOT).split("\\s+", -1))
            .filter(words -> words.length == 2 && KEYS.contains(words[0]))
            .count()
        == 2;
  }

  @Override
  public Table readTable(Path file) {
    throw new InputException(
        file
            + " is an ESRI ASCII grid, and a table is needed here; list its cells as rows of x, y"
            + " and value, as with gdal_translate -of XYZ -co ADD_HEADER_LINE=YES");
  }

  @Override
  public List<String> extensions() {
    return List.of("asc");
  }

  @Override
  public TileWriter openTiles(Path file, Grid grid, Contents contents) throws IOException {
    return EsriWriter.open(file, grid, contents);
  }

  @Override
  public Map<Path, Optional<String>> sidecars(Path output, Contents contents) {
    return PrjOutput.beside(output, contents);
  }

  @Override
  public List<Path> companions(Path file) {
    return List.of(PrjOutput.sibling(file, "prj"));
  }

  @Override
  public List<String> inputExtensions() {
    return extensions();
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    try (BufferedReader in = new BufferedReader(TextFiles.open(file, TextFiles.charset(file)))) {
      Map<String, Double> header = new HashMap<>();
      long line = 1;
      String text = in.readLine();
      for (; text != null; text = in.readLine(), line++) {
        String[] words = text.strip().toLowerCase(Locale.ROOT).split("\\s+", 2);
        if (!KEYS.contains(words[0]) && !text.isBlank()) {
          break;
        }
        header.put(words[0], words.length == 2 ? CellText.number(words[1]) : Double.NaN);
      }
      Grid grid = grid(file, header);
      double[] values =
          values(file, in, text, line, grid, header.getOrDefault("nodata_value", -9999.0));
      missing.ifPresent(
          mark -> Arrays.setAll(values, i -> values[i] == mark ? Double.NaN : values[i]));
      return withProjection(new Raster(grid, values, true), file);
    }
  }

  /** Reads the rows, the first of which ended the header and has been read already. */
  private static double[] values(
      Path file,
      BufferedReader in,
      @Nullable String firstRow,
      long firstLine,
      Grid grid,
      double none)
      throws IOException {
    double[] values = new double[(int) grid.size()];
    int count = 0;
    long line = firstLine;
    for (String text = firstRow; text != null; text = in.readLine(), line++) {
      for (StringTokenizer words = new StringTokenizer(text); words.hasMoreTokens(); count++) {
        String word = words.nextToken();
        double value = CellText.number(word);
        if (count == values.length || (!Double.isFinite(value) && !CellText.missing(word))) {
          throw new InputException(
              file
                  + ", line "
                  + line
                  + ": "
                  + (count == values.length
                      ? "there are more values than ncols times nrows"
                      : UserText.quote(word) + " is not a finite number")
                  + "; correct it");
        }
        // A mark of float32 is often printed with other digits in the header than in the rows.
        boolean absent =
            value == none || (Math.abs(none) > 1e30 && Math.abs(value / none - 1) < 1e-6);
        values[
                (grid.points(1) - 1 - count / grid.points(0)) * grid.points(0)
                    + count % grid.points(0)] =
            absent ? Double.NaN : value;
      }
    }
    if (count < values.length) {
      throw new InputException(
          file
              + " is cut off: it has "
              + count
              + " of "
              + values.length
              + " values; write it again");
    }
    return values;
  }

  /** A GIS keeps the system in a .prj file beside the grid. */
  private static Raster withProjection(Raster raster, Path file) throws IOException {
    Path beside =
        file.resolveSibling(
            String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?(\\.gz)?$", ".prj"));
    String text =
        Files.isRegularFile(beside) && Files.size(beside) < 1 << 16
            ? TextDecoder.decode(Files.readAllBytes(beside)).strip()
            : "";
    return text.matches("(?s)[A-Za-z_]+\\s*\\[.*]") ? raster.withCrs(text) : raster;
  }

  private Grid grid(Path file, Map<String, Double> header) throws IOException {
    double[] counts = {key(file, header, "ncols"), key(file, header, "nrows")};
    if (Arrays.stream(counts).anyMatch(count -> count < 1 || count % 1 != 0)
        || counts[0] * counts[1]
            > Math.min(RasterReading.MOST_VALUES, (double) TextFiles.length(file) / 2)) {
      throw new InputException(
          file
              + " is cut off, or its ncols and nrows are wrong: they promise "
              + NumberText.number(counts[0] * counts[1])
              + " values; write it again");
    }
    context.requireMemory(8 * counts[0] * counts[1], "the raster " + file);
    double[] min = new double[2];
    double[] spacing = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      String name = axis == 0 ? "x" : "y";
      spacing[axis] = key(file, header, header.containsKey("d" + name) ? "d" + name : "cellsize");
      min[axis] =
          header.containsKey(name + "llcenter")
              ? key(file, header, name + "llcenter")
              : key(file, header, name + "llcorner") + spacing[axis] / 2;
    }
    return RasterReading.grid(file, min, spacing, new int[] {(int) counts[0], (int) counts[1]});
  }

  private static double key(Path file, Map<String, Double> header, String name) {
    double value = header.getOrDefault(name, Double.NaN);
    if (!Double.isFinite(value)) {
      throw new InputException(
          file
              + " has no number for "
              + name
              + " in its header; an ESRI ASCII grid starts with ncols, nrows, xllcorner, yllcorner"
              + " and cellsize");
    }
    return value;
  }

  /** Provides {@code esri-ascii}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "esri-ascii", "an ESRI ASCII grid (.asc) of one sample");
    }

    @Override
    public Format create(Arguments arguments) {
      return new EsriAsciiFormat(Optional.empty(), arguments.context());
    }
  }
}
