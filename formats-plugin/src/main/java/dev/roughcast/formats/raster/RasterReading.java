package dev.roughcast.formats.raster;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the readers of rasters share. */
public final class RasterReading {
  /** A raster is one Java array, which holds a little over this many values at most. */
  public static final double MOST_VALUES = 2e9;

  /** More names would bury the remedy of a message. */
  private static final int MOST_NAMES = 12;

  private RasterReading() {}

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

  /**
   * Checks that there is room for a raster of this many values, and for the bytes that reading
   * takes.
   */
  public static void requireMemory(Context context, Path file, double values, double workingBytes) {
    context.requireMemory(
        values > MOST_VALUES ? Double.POSITIVE_INFINITY : Double.BYTES * values + workingBytes,
        "the raster " + file);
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
              + UserText.quote(String.valueOf(e.getMessage()))
              + "); fetch or write it again");
    }
  }

  /** Lists the names of a file's arrays for a message. */
  public static String names(List<String> names) {
    return names.stream()
        .limit(MOST_NAMES)
        .map(UserText::quote)
        .collect(Collectors.joining(", ", "", names.size() > MOST_NAMES ? " and more" : ""));
  }

  /** Says so if a raster is only the first of several, and the user has not picked it. */
  public static Raster firstOf(Raster raster, long count, String key, Optional<Long> picked) {
    return count > 1 && picked.isEmpty()
        ? raster.note(
            "The file holds "
                + count
                + " "
                + key
                + "s, and this is the first; pick another with "
                + FileProblems.readerKey(key, "N")
                + ".")
        : raster;
  }
}
