package dev.roughcast.points.pixel;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.window.Measure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * The moments of a link of any field, measured on a few draws of it: the variogram along each axis
 * at 1, 2, 4 ... pixels, continued within a pixel by the rougher of a power and a straight line.
 */
final class PilotLinkMoments implements LinkMoments {
  /** An axis needs this many pixels for two lags, which tell how rough the field is along it. */
  static final int LEAST_PIXELS = 3;

  /** Draws are made until they have this many values, or have passed over this many bytes. */
  private static final double VALUES = 1 << 18;

  private static final double BYTES = 1 << 28;

  /** A field that hardly changes within the window tells its variance only across draws. */
  private static final int LEAST_DRAWS = 8;

  private static final int MOST_DRAWS = 256;

  /** Values of the field that are kept, and how many of them stand for it in a trend. */
  private static final int KEPT = 4096;

  private static final int QUANTILES = 8;

  /**
   * Rows count as the widest down to this share of it, which is within 26 degrees of the equator.
   */
  private static final double WIDE = 0.9;

  private final Grid pixels;
  private final Formula link;
  private final double mean;
  private final double variance;
  private final double[][] variograms;
  private final double[] kept = new double[KEPT];
  private final AxisBox box;
  private final BitSet wideRows;
  private final Optional<LinkTrend> trend;

  PilotLinkMoments(Plan field, Grid pixels, Formula link, Window window) {
    this.pixels = pixels;
    this.link = link;
    box = AxisBox.around(window);
    wideRows = wideRows(pixels, Measure.of(window));
    double enough = Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, VALUES / (double) pixels.size()));
    // Too few draws understate the variance but not the variogram, which overstates the error.
    double affordable = Math.max(2, BYTES / (1.0 + (double) field.memory().perSampler()));
    int draws = (int) Math.min(enough, affordable);
    variograms = new double[pixels.dimension()][];
    Arrays.setAll(
        variograms, axis -> new double[32 - Integer.numberOfLeadingZeros(pixels.points(axis) - 1)]);
    Sampler sampler = field.sampler(PilotSampling.FIXED);
    double[] values = new double[(int) pixels.size()];
    double[] place = new double[3];
    SummaryStatistics all = new SummaryStatistics();
    for (int draw = 0; draw < draws; draw++) {
      double[] drawn = sampler.draw(draw).field();
      for (int i = 0; i < values.length; i++) {
        pixels.locate(i, place);
        values[i] = LinkMoments.linked(link, place, drawn[i]);
        all.addValue(values[i]);
      }
      for (int i = draw; i < KEPT; i += draws) {
        kept[i] = drawn[(int) ((long) i * drawn.length / KEPT)];
      }
      addVariograms(values, 1.0 / draws);
    }
    mean = all.getMean();
    variance = all.getVariance();
    double[] sorted = Arrays.stream(kept).sorted().toArray();
    double[] quantiles = new double[QUANTILES];
    Arrays.setAll(quantiles, i -> sorted[(2 * i + 1) * KEPT / (2 * QUANTILES)]);
    trend = LinkTrend.of(link, new ConstantFormula(0), quantiles, window);
  }

  /**
   * Returns the rows on which the variogram along x is measured. On a sphere those nearer to a pole
   * have narrower pixels, and would make the field seem smoother than it is where that matters.
   */
  private static BitSet wideRows(Grid pixels, Measure measure) {
    double[] widths =
        IntStream.range(0, pixels.points(1) * pixels.points(2))
            .mapToDouble(row -> measure.density(pixels.coordinate(1, row % pixels.points(1))))
            .toArray();
    double widest = Arrays.stream(widths).max().orElseThrow();
    BitSet rows = new BitSet();
    IntStream.range(0, widths.length)
        .filter(row -> widths[row] >= WIDE * widest)
        .forEach(rows::set);
    return rows;
  }

  private void addVariograms(double[] values, double weight) {
    for (int axis = 0, stride = 1; axis < variograms.length; stride *= pixels.points(axis++)) {
      int points = pixels.points(axis);
      int counted = axis == 0 ? wideRows.cardinality() * points : values.length;
      for (int octave = 0; octave < variograms[axis].length; octave++) {
        int lag = 1 << octave;
        double sum = 0;
        for (int line = 0; line < values.length; line += stride * points) {
          if (axis == 0 && !wideRows.get(line / points)) {
            continue;
          }
          for (int i = line; i < line + stride * (points - lag); i++) {
            double gap = values[i + stride * lag] - values[i];
            sum += gap * gap;
          }
        }
        variograms[axis][octave] += weight * sum / 2 * points / (points - lag) / counted;
      }
    }
  }

  /** Returns the variogram along an axis at a lag in pixels, as a power between measured lags. */
  private double variogram(int axis, double lag) {
    double[] known = variograms[axis];
    if (known.length == 0) {
      return variance; // one pixel shows nothing of an axis, so the worst is assumed
    }
    if (known.length == 1 || known[0] == 0) {
      return known[0];
    }
    int octave = Math.max(0, Math.min(known.length - 2, Math.getExponent(lag)));
    // No variogram grows faster than the square of the lag.
    double growth = Math.max(1, Math.min(4, known[octave + 1] / known[octave]));
    double ratio = Math.scalb(lag, -octave);
    double power = known[octave] * Math.pow(growth, Math.log(ratio) / Math.log(2));
    return lag < 1 ? Math.max(power, known[0] * (1 + (growth - 1) * (lag - 1))) : power;
  }

  @Override
  public double covariance(double x, double y, double z) {
    double[] lag = {x, y, z};
    double squared = 0;
    for (int axis = 0; axis < variograms.length; axis++) {
      lag[axis] /= pixels.spacing(axis);
      squared += lag[axis] * lag[axis];
    }
    double lost = 0;
    for (int axis = 0; axis < variograms.length && squared > 0; axis++) {
      lost += lag[axis] * lag[axis] / squared * variogram(axis, Math.sqrt(squared));
    }
    // A lag loses at least what its part along any one axis does.
    for (int axis = 0; axis < variograms.length; axis++) {
      lost = Math.max(lost, lag[axis] == 0 ? 0 : variogram(axis, Math.abs(lag[axis])));
    }
    return Math.max(0, variance - lost);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public Optional<LinkTrend> trend() {
    return trend;
  }

  /** Spreads and moves the kept values as the field's error could, and links them again. */
  @Override
  public double response(double error, double shift) {
    double plain = relinked(1, 0);
    if (plain == 0) {
      return error;
    }
    double single =
        (1 + Math.abs(relinked(Math.sqrt(1 + error), 0) / plain - 1))
            * (1 + Math.abs(relinked(1, shift) / plain - 1));
    // For exp(field) the covariance's part is log(1 + the relative variance), and for others less.
    return (1 + error * Math.log1p(variance / mean / mean)) * single * single - 1;
  }

  private double relinked(double spread, double shift) {
    double centre = Arrays.stream(kept).average().orElseThrow();
    return IntStream.range(0, KEPT)
        .mapToDouble(
            i ->
                LinkMoments.linked(
                    link, box.probe(i), centre + shift + spread * (kept[i] - centre)))
        .sum();
  }
}
