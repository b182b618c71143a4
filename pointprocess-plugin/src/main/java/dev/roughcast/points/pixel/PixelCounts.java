package dev.roughcast.points.pixel;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.points.window.BoxWindow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rasters of one shape over a window, each named by its count of pixels along the axis that has
 * most.
 *
 * @param shares each axis's pixels over that count; empty for square pixels
 * @param least the fewest pixels on any axis, however thin the window is there
 */
public record PixelCounts(Window window, List<Double> shares, int least) {
  /** Fewer would show little of the field in a picture, and seldom save time. */
  static final int FEWEST = 8;

  /** Makes the rasters of square pixels. */
  public PixelCounts(Window window) {
    this(window, List.of(), 1);
  }

  /** One of the rasters. */
  public record Resolution(PixelCounts shape, int count) {
    /** Reads the value of a key: one count for square pixels, or one for each axis. */
    public static Resolution read(String key, double[] counts, Window window) {
      if ((counts.length != 1 && counts.length != window.dimension())
          || Arrays.stream(counts).anyMatch(count -> count != Math.rint(count))) {
        throw InputException.at(
            key, "must be a whole number, or a list of one for each axis of the window");
      }
      return new Resolution(
          counts.length == 1 ? new PixelCounts(window) : inProportion(window, counts),
          (int) Arrays.stream(counts).max().orElseThrow());
    }

    /** Returns the value that {@link #read} takes. */
    public Object written() {
      List<Integer> points = shape.points(count);
      return points.equals(new PixelCounts(shape.window).points(count)) ? count : points;
    }

    /** Returns the pixels, or refuses them if they would not fit in memory. */
    public Grid grid(Context context) {
      double size = shape.size(count, new double[3]);
      Grid grid = shape.grid(count);
      context.requireMemory(
          size > 2e9 ? Double.POSITIVE_INFINITY : 16 * size, "a raster of " + grid + " pixels");
      return grid;
    }
  }

  /** Returns the rasters whose counts on the axes are in proportion to some numbers. */
  static PixelCounts inProportion(Window window, double[] numbers) {
    double most = Arrays.stream(numbers).max().orElseThrow();
    return new PixelCounts(window, Arrays.stream(numbers).mapToObj(n -> n / most).toList(), 1);
  }

  /** Returns the count for a layer that is only there to be looked at. */
  public int usual() {
    return List.of(4096, 256, 64).get(window.dimension() - 1);
  }

  /** Returns the raster of a count. */
  public Resolution resolution(int count) {
    return new Resolution(this, count);
  }

  Grid grid(int count) {
    return BoxWindow.around(window).pixels(points(count).stream().mapToInt(n -> n).toArray());
  }

  /** Returns these rasters, with at least this many pixels on each axis. */
  PixelCounts atLeast(int pixels) {
    return new PixelCounts(window, shares, pixels);
  }

  private List<Integer> points(int count) {
    return IntStream.range(0, window.dimension()).mapToObj(axis -> points(count, axis)).toList();
  }

  private int points(int count, int axis) {
    BoxWindow box = BoxWindow.around(window);
    double points =
        shares.isEmpty() ? count * box.side(axis) / box.longestSide() : count * shares.get(axis);
    return (int) Math.max(Math.min(least, count), Math.rint(points));
  }

  /** Returns the next count of 2, 3, 4, 6, 8, 12 ..., all of which suit a Fourier transform. */
  static int finer(int count) {
    return Integer.bitCount(count) == 1 ? count / 2 * 3 : 2 * Integer.highestOneBit(count);
  }

  /** Returns the count before. */
  static int coarser(int count) {
    return Integer.bitCount(count) == 1 ? count / 4 * 3 : Integer.highestOneBit(count);
  }

  /** Returns the number of pixels in all, when each axis is longer by a margin. */
  double size(int count, double[] margin) {
    BoxWindow box = BoxWindow.around(window);
    double size = 1;
    for (int axis = 0; axis < window.dimension(); axis++) {
      size *= points(count, axis) * (1 + margin[axis] / box.side(axis));
    }
    return size;
  }
}
