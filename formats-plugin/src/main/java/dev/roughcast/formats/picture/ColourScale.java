package dev.roughcast.formats.picture;

import dev.roughcast.support.plan.LayerName;
import java.awt.Color;
import java.awt.Graphics2D;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Maps values to the palette so that heavy tails do not wash it out. The outer 0.2% on each side is
 * clipped, which arrows on the bar show. If the rest still spans far more than its quartiles, the
 * scale is an inverse hyperbolic sine about the median: linear in the bulk, logarithmic beyond.
 */
final class ColourScale implements ColourKey {
  static final int BAR_WIDTH = 18;

  private static final int LABEL_WIDTH = 22;

  /** The share clipped on each side. More would flatten real peaks; less lets outliers rule. */
  private static final double CLIPPED = 0.002;

  /** Tails are heavy beyond this many interquartile ranges. A normal law spans about 4.3. */
  private static final double HEAVY = 10;

  /** Quantiles come from a thinned copy of about this size, which is quick to sort. */
  private static final int MOST_SORTED = 1 << 15;

  private final String label;

  private final PlotAxis range;
  private final double median;
  private final double width; // of the linear part; 0 for a linear scale
  private final boolean clipsLow;
  private final boolean clipsHigh;
  private final PlotAxis bentRange;

  /** Returns the scale of a layer. Shares of the samples are always linear from 0 to 1. */
  static ColourScale of(String label, String layer, double[] shown) {
    return new ColourScale(label, LayerName.of(layer).share() ? new double[] {0, 1} : shown);
  }

  /** Returns a scale that reaches as far below 0 as above it. */
  static ColourScale centred(String label, double[] shown) {
    return new ColourScale(
        label, Arrays.stream(shown).flatMap(value -> DoubleStream.of(value, -value)).toArray());
  }

  ColourScale(String label, double[] shown) {

    double[] present = Arrays.stream(shown).filter(Double::isFinite).toArray();
    // A mask may leave no value in the planes that are shown.
    double[] values = present.length == 0 ? new double[] {0, 1} : present;
    int stride = (values.length / MOST_SORTED) | 1;
    double[] sorted = new double[(values.length + stride - 1) / stride];
    Arrays.setAll(sorted, i -> values[i * stride]);
    Arrays.sort(sorted);
    var all = Arrays.stream(values).summaryStatistics();
    int cut = (int) (CLIPPED * sorted.length);
    double low = sorted[cut];
    double high = sorted[sorted.length - 1 - cut];
    range =
        low < high
            ? PlotAxis.around("", low, high)
            : PlotAxis.around("", all.getMin(), all.getMax());
    clipsLow = all.getMin() < range.low();
    clipsHigh = all.getMax() > range.high();
    median = sorted[sorted.length / 2];
    double quartiles = sorted[sorted.length * 3 / 4] - sorted[sorted.length / 4];
    boolean heavy = high - low > HEAVY * quartiles && quartiles > 1e-9 * (high - low);
    width = heavy ? quartiles / 2 : 0;
    this.label = heavy ? label + " (scale not linear)" : label;
    bentRange = new PlotAxis("", bend(range.low()), bend(range.high()));
  }

  private double bend(double value) {
    if (width == 0) {
      return value;
    }
    double u = (value - median) / width;
    return Math.copySign(Math.log(Math.abs(u) + Math.sqrt(u * u + 1)), u);
  }

  double fraction(double value) {
    return bentRange.fraction(bend(value));
  }

  List<Double> ticks(int pixels) {
    if (width == 0) {
      return range.ticks(pixels, PlotAxis.VERTICAL_GAP);
    }
    int count = Math.max(4, pixels / 70);
    List<Double> ticks = new ArrayList<>();
    for (int i = 0; i <= count; i++) {
      double bent =
          bentRange.low() + (bentRange.high() - bentRange.low()) * (i + 0.2) / (count + 0.4);
      int decimals = 1 - (int) Math.floor(Math.log10(width * Math.cosh(bent)));
      BigDecimal value = BigDecimal.valueOf(median + width * Math.sinh(bent));
      ticks.add(value.setScale(decimals, RoundingMode.HALF_EVEN).doubleValue());
    }
    return ticks;
  }

  @Override
  public int rgb(double value) {
    return Palette.rgb(fraction(value));
  }

  @Override
  public int room(int height) {
    return BAR_WIDTH + 18 + LABEL_WIDTH + range.labelWidth(ticks(height));
  }

  @Override
  public void draw(Canvas canvas, int left, int top, int height) {
    Graphics2D g = canvas.graphics();
    for (int row = 0; row < height; row++) {
      g.setColor(new Color(Palette.rgb(1 - (row + 0.5) / height)));
      g.fillRect(left, top + row, BAR_WIDTH, 1);
    }
    int[] xs = {left, left + BAR_WIDTH, left + BAR_WIDTH / 2};
    if (clipsHigh) {
      g.setColor(new Color(Palette.rgb(1)));
      g.fillPolygon(xs, new int[] {top, top, top - 11}, 3);
    }
    if (clipsLow) {
      g.setColor(new Color(Palette.rgb(0)));
      g.fillPolygon(xs, new int[] {top + height, top + height, top + height + 11}, 3);
    }
    g.setColor(Canvas.INK);
    for (double tick : ticks(height)) {
      int at = top + (int) ((1 - fraction(tick)) * (height - 1));
      g.drawLine(left + BAR_WIDTH, at, left + BAR_WIDTH + 4, at);
      canvas.text(PlotAxis.text(tick), left + BAR_WIDTH + 8, at, 0);
    }
    canvas.verticalText(label, left + room(height) - LABEL_WIDTH, top + height / 2);
  }

  @Override
  public int leastHeight() {
    return Canvas.CHARACTER_WIDTH * label.length() - 2 * PlotFrame.TOP;
  }

  String label() {
    return label;
  }
}
