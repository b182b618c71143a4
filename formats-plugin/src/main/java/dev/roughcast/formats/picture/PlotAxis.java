package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.support.text.NumberText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A range of values along one side of a plot.
 *
 * @param label the axis's name
 * @param low the value at the left or the bottom
 * @param high a greater value, at the other end
 */
record PlotAxis(String label, double low, double high) {
  /** A generous width for a digit, in pixels. */
  static final int DIGIT_WIDTH = 9;

  /** The least pixels between the ticks of a vertical axis; fewer would crowd their labels. */
  static final int VERTICAL_GAP = 55;

  /** Returns the axis of a grid's cells, which extend half a step beyond its nodes. */
  static PlotAxis ofCells(String label, Grid grid, int axis) {
    double half = grid.spacing(axis) / 2;
    return new PlotAxis(
        label,
        grid.coordinate(axis, 0) - half,
        grid.coordinate(axis, grid.points(axis) - 1) + half);
  }

  /** Returns an axis that holds these values, widened if they are all but equal. */
  static PlotAxis around(String label, double low, double high) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (high - low > 1e-13 * size && high - low > 1e-300) {
      return new PlotAxis(label, low, high);
    }
    double margin = size > 1e-300 ? size / 2 : 1;
    return new PlotAxis(label, low - margin, high + margin);
  }

  double fraction(double value) {
    return (value - low) / (high - low);
  }

  /** Returns round values about {@code gap} pixels apart, or more, on an axis this long. */
  List<Double> ticks(int pixels, int gap) {
    double rough = (high - low) / Math.max(1.5, (double) pixels / gap);
    int power = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, power);
    BigDecimal step =
        BigDecimal.valueOf(
                IntStream.of(1, 2, 5).filter(round -> leading <= round).findFirst().orElse(10))
            .scaleByPowerOfTen(power);
    List<Double> ticks = new ArrayList<>();
    BigDecimal tick = BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
    for (; tick.doubleValue() <= high; tick = tick.add(step)) {
      ticks.add(tick.doubleValue());
    }
    return ticks;
  }

  static String text(double tick) {
    return NumberText.number(tick, Math.abs(tick) < 1e7 || tick % 1000 != 0 ? 14 : 8);
  }

  /** Returns the width, in pixels, of the widest of these ticks' labels. */
  static int labelWidth(List<Double> ticks) {
    return DIGIT_WIDTH * ticks.stream().mapToInt(tick -> text(tick).length()).max().orElse(1);
  }
}
