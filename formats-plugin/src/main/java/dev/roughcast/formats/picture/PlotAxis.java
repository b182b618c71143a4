package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.support.text.Dates;
import dev.roughcast.support.text.NumberText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A range of values along one side of a plot.
 *
 * @param label the axis's name
 * @param low the value at the left or the bottom
 * @param high a greater value, at the other end
 * @param time whether the values are times, and of which form
 */
record PlotAxis(String label, double low, double high, Axes.Time time) {
  /** A generous width for a digit, in pixels. */
  static final int DIGIT_WIDTH = 9;

  /** The least pixels between the ticks of a vertical axis; fewer would crowd their labels. */
  static final int VERTICAL_GAP = 55;

  /** Steps of days, hours, minutes and seconds that a reader expects, in seconds. */
  private static final int[] CLOCK_STEPS = {
    1, 5, 15, 60, 300, 900, 3600, 10_800, 21_600, 43_200, 86_400
  };

  static final double SECONDS_PER_DAY = 86_400;

  PlotAxis(String label, double low, double high) {
    this(label, low, high, Axes.Time.NONE);
  }

  /** Returns the same range as one of times. */
  PlotAxis ofTime(Axes.Time form) {
    return new PlotAxis(form == Axes.Time.DATES ? "date" : "t", low, high, form);
  }

  boolean isTime() {
    return time != Axes.Time.NONE;
  }

  /** Returns an axis that holds some values with a margin, such as dots need. */
  static PlotAxis holding(String label, double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double margin = (range.getMax() - range.getMin()) / 25;
    return range.getCount() == 0
        ? new PlotAxis(label, 0, 1)
        : around(label, range.getMin() - margin, range.getMax() + margin);
  }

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

  double at(double fraction) {
    return low + fraction * (high - low);
  }

  double middle() {
    return (low + high) / 2;
  }

  /** Returns round values about {@code gap} pixels apart, or more, on an axis this long. */
  List<Double> ticks(int pixels, int gap) {
    double rough = (high - low) / Math.max(1.5, (double) pixels / gap);
    if (time == Axes.Time.DATES && rough < 1) {
      int seconds =
          IntStream.of(CLOCK_STEPS)
              .filter(step -> step >= rough * SECONDS_PER_DAY)
              .findFirst()
              .orElseThrow();
      double perDay = SECONDS_PER_DAY / seconds;
      return LongStream.rangeClosed(
              (long) Math.ceil(low * perDay), (long) Math.floor(high * perDay))
          .mapToObj(n -> (double) n / perDay)
          .toList();
    }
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

  String tickText(double tick) {
    return time == Axes.Time.DATES ? date(tick) : text(tick);
  }

  /** Returns a date without the parts that are 0, as a caption has it. */
  static String date(double days) {
    return Dates.text(days).replace('T', ' ').replaceFirst(":00$", "");
  }

  /** Returns the width, in pixels, of the widest of these ticks' labels. */
  int labelWidth(List<Double> ticks) {
    return DIGIT_WIDTH * ticks.stream().mapToInt(tick -> tickText(tick).length()).max().orElse(1);
  }
}
