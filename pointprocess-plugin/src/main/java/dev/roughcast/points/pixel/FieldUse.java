package dev.roughcast.points.pixel;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.points.window.Measure;
import java.util.function.ToDoubleFunction;

/** What a pattern takes from a field, which decides how its errors are weighed. */
public abstract sealed class FieldUse {
  /** The figure for an intensity. */
  public static final String COUNT_ERROR = "countError";

  /** The figure for marks. */
  public static final String MARK_ERROR = "markError";

  final Formula link;
  final String figure;

  /** The start of the names of the figure's two parts. */
  final String prefix;

  private FieldUse(Formula link, String figure, String prefix) {
    this.link = link;
    this.figure = figure;
    this.prefix = prefix;
  }

  /** Returns the use as an intensity, through a formula of x, y, z and the field's value. */
  public static FieldUse intensity(Formula link, Measure measure) {
    return new Intensity(link, measure);
  }

  /** Returns the use as marks, given the density of the other points in a point's own pixel. */
  public static FieldUse marks(ToDoubleFunction<Grid> crowding) {
    return new Marks(crowding);
  }

  /** Returns the worse of the pixels' errors in a variance and in a trend. */
  abstract double pixelError(LinkMoments field, Grid pixels);

  /** Returns what an error in the field's covariance and one in its mean do to the pattern. */
  abstract double fieldError(LinkMoments field, double error, double shift);

  private static final class Intensity extends FieldUse {
    private final Measure measure;

    Intensity(Formula link, Measure measure) {
      super(link, COUNT_ERROR, "count");
      this.measure = measure;
    }

    @Override
    double pixelError(LinkMoments field, Grid pixels) {
      double mean = field.mean();
      double variance =
          mean > 0
              ? QuadratVarianceError.varianceError(
                  pixels,
                  mean * measure.greatestDensity(),
                  (x, y, z) -> field.covariance(x, y, z) / mean / mean)
              : 0;
      return field
          .trend()
          .filter(trend -> trend.average() > 0)
          .map(trend -> Math.max(variance, trend.misplaced(pixels) / trend.average()))
          .orElse(variance);
    }

    @Override
    double fieldError(LinkMoments field, double error, double shift) {
      return field.response(error, shift);
    }
  }

  private static final class Marks extends FieldUse {
    private final ToDoubleFunction<Grid> crowding;

    Marks(ToDoubleFunction<Grid> crowding) {
      super(FormulaOfValue.IDENTITY, MARK_ERROR, "mark");
      this.crowding = crowding;
    }

    @Override
    double pixelError(LinkMoments field, Grid pixels) {
      double own = field.covariance(0, 0, 0);
      double variance =
          own > 0
              ? QuadratVarianceError.varianceError(
                  pixels,
                  crowding.applyAsDouble(pixels),
                  (x, y, z) -> field.covariance(x, y, z) / own)
              : 0;
      return field
          .trend()
          .filter(trend -> own + trend.variance() > 0)
          .map(trend -> trend.misplaced(pixels) / Math.sqrt(own + trend.variance()))
          .map(misplaced -> Math.max(variance, misplaced))
          .orElse(variance);
    }

    @Override
    double fieldError(LinkMoments field, double error, double shift) {
      return error + (shift == 0 ? 0 : Math.abs(shift) / Math.sqrt(field.covariance(0, 0, 0)));
    }
  }

  private enum FormulaOfValue implements Formula {
    IDENTITY;

    @Override
    public double value(double... variables) {
      return variables[3];
    }

    @Override
    public boolean uses(int variable) {
      return variable == 3;
    }

    @Override
    public double[] limits(double[] lows, double[] highs) {
      return new double[] {lows[3], highs[3]};
    }
  }
}
