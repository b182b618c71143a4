package dev.roughcast.inference.density;

import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.model.Window;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Square pixels that cover a window, and the centres of those that lie in it.
 *
 * @param inside the position of each such pixel in the grid
 */
public record WindowPixels(Grid grid, int[] inside, double[] x, double[] y) {
  /** The key for the number of pixels. */
  public static Parameter<Long> key(String meaning) {
    return Parameter.integer("pixels", meaning).atLeast(4).atMost(8192).optional();
  }

  /** Covers a window with this many pixels along its longer side. */
  public static WindowPixels of(Window window, long along, Context context) {
    double[] sides = {window.max(0) - window.min(0), window.max(1) - window.min(1)};
    double step = Math.max(sides[0], sides[1]) / (double) along;
    // A side that is a whole number of pixels but for rounding takes no further one.
    int[] counts =
        Arrays.stream(sides)
            .mapToInt(side -> (int) Math.max(2, Math.ceil(side / step - 1e-9)))
            .toArray();
    context.requireMemory(
        64.0 * counts[0] * counts[1], "a map of " + counts[0] + " x " + counts[1] + " pixels");
    double[] first =
        IntStream.range(0, 2)
            .mapToDouble(axis -> window.min(axis) + (sides[axis] - (counts[axis] - 1) * step) / 2)
            .toArray();
    Grid grid = Grid.spaced(first, new double[] {step, step}, counts);
    IntToDoubleFunction x = n -> grid.coordinate(0, n % counts[0]);
    IntToDoubleFunction y = n -> grid.coordinate(1, n / counts[0]);
    int[] inside =
        IntStream.range(0, counts[0] * counts[1])
            .filter(n -> window.contains(x.applyAsDouble(n), y.applyAsDouble(n), 0))
            .toArray();
    if (inside.length == 0) {
      throw InputException.at("pixels", "leaves no pixel's centre in the window; raise it");
    }
    return new WindowPixels(
        grid,
        inside,
        Arrays.stream(inside).mapToDouble(x).toArray(),
        Arrays.stream(inside).mapToDouble(y).toArray());
  }

  /** Returns the map of some values at the centres, which is missing outside the window. */
  public Raster map(double[] values) {
    double[] all = new double[(int) grid.size()];
    Arrays.fill(all, Double.NaN);
    IntStream.range(0, inside.length).forEach(n -> all[inside[n]] = values[n]);
    return new Raster(grid, all, true);
  }

  /** Returns the mean of some values at the centres in each column of pixels. */
  public Chart.Series profile(String label, Chart.Style style, double[] values) {
    int columns = grid.points(0);
    double[] sums = new double[columns];
    double[] counts = new double[columns];
    for (int n = 0; n < inside.length; n++) {
      sums[inside[n] % columns] += values[n];
      counts[inside[n] % columns]++;
    }
    Arrays.setAll(sums, i -> sums[i] / counts[i]);
    return new Chart.Series(
        label,
        style,
        IntStream.range(0, columns).mapToDouble(i -> grid.coordinate(0, i)).toArray(),
        sums);
  }
}
