package dev.roughcast.formats.esri;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.formats.raster.RandomAccessWriter;
import dev.roughcast.formats.raster.ValueEncoding;
import dev.roughcast.formats.raster.ValueOffsets;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * Writes an ESRI ASCII grid in columns of one width, so that each value has a known place in the
 * file.
 */
record EsriWriter(boolean float32) implements ValueEncoding {
  /** The least float32, which is what a GIS uses. */
  private static final String MISSING = "-3.4028235E38";

  static TileWriter open(Path file, Grid grid, Contents contents) throws IOException {
    if (grid.dimension() != 2 || contents.samples() > 1) {
      throw new InputException(
          "an ESRI ASCII grid holds one sample of a field in 2-D; use --samples 1, or write .tif or"
              + " .nc");
    }
    boolean square = Math.abs(grid.spacing(0) / grid.spacing(1) - 1) < 1e-12;
    if (!square) {
      contents.warn(
          "the ESRI grid's cells are not square, so it has dx and dy, which GDAL reads and ArcGIS"
              + " does not; write .tif for that");
    }

    String header =
        "ncols "
            + grid.points(0)
            + "\nnrows "
            + grid.points(1)
            + "\nxllcorner "
            + (grid.coordinate(0, 0) - grid.spacing(0) / 2)
            + "\nyllcorner "
            + (grid.coordinate(1, 0) - grid.spacing(1) / 2)
            + (square
                ? "\ncellsize " + grid.spacing(0)
                : "\ndx " + grid.spacing(0) + "\ndy " + grid.spacing(1))
            + "\nNODATA_value "
            + MISSING
            + "\n";
    EsriWriter text = new EsriWriter(contents.float32());
    return new RandomAccessWriter(
        file,
        grid,
        contents,
        text,
        new ValueOffsets(
            (sample, i, j, k) ->
                header.length() + text.width() * ((grid.points(1) - 1L - j) * grid.points(0) + i),
            Integer.MAX_VALUE,
            true,
            header.length() + text.width() * (double) grid.size()),
        out -> out.put(0, StandardCharsets.US_ASCII.encode(header)));
  }

  /** The longest number, and what follows it. */
  @Override
  public int width() {
    return float32 ? 17 : 26;
  }

  @Override
  public void put(ByteBuffer buffer, double[] values, int from, int count, boolean endsRow) {
    for (int i = from; i < from + count; i++) {
      String number = Double.isNaN(values[i]) ? MISSING : print(values[i]);
      buffer.put(
          (" ".repeat(width() - 1 - number.length())
                  + number
                  + (endsRow && i == from + count - 1 ? '\n' : ' '))
              .getBytes(StandardCharsets.US_ASCII));
    }
  }

  private String print(double value) {
    return float32 ? Float.toString((float) value) : Double.toString(value);
  }
}
