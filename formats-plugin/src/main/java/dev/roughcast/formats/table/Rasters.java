package dev.roughcast.formats.table;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** What the readers of rasters share. */
public final class Rasters {
  private Rasters() {}

  /** Returns the grid that a file describes, or refuses the file. */
  public static Grid grid(Path file, double[] min, double[] spacing, int[] points) {
    try {
      return Grid.spaced(min, spacing, points);
    } catch (InputException e) {
      throw new InputException(
          file
              + " has coordinates that make no grid, with steps of "
              + Arrays.toString(spacing)
              + "; correct them");
    }
  }

  /** A library's reading of a file. */
  @FunctionalInterface
  public interface Reading {
    /** Reads. */
    Raster read() throws IOException;
  }

  /** Runs a library, and takes whatever it throws to mean that the file is damaged. */
  public static Raster guarded(Path file, String format, Reading reading) throws IOException {
    try {
      return reading.read();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw new InputException(
          file
              + " is cut off, damaged, or "
              + format
              + " of a kind that cannot be read ("
              + Words.quote(String.valueOf(e.getMessage()))
              + "); fetch or write it again");
    }
  }
}
