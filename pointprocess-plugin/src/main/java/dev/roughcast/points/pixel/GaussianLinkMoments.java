package dev.roughcast.points.pixel;

import dev.roughcast.api.Formula;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.points.envelope.AxisBox;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * The moments of a link of a Gaussian field, by quadrature. They also hold for a linear link of any
 * other field, since its first two moments alone decide them.
 */
final class GaussianLinkMoments implements LinkMoments {
  /** Standard deviations covered; the square of exp(4 z) peaks at 8. */
  private static final int RANGE = 12;

  /** Values of the link per standard deviation; a step in it is placed to a 500th of one. */
  private static final int FINE = 256;

  /**
   * The table's steps in the distance sqrt(1 - correlation), up to a correlation of 0. Near 0 the
   * variogram of a step is linear in that distance, and that of a smooth link is quadratic.
   */
  private static final int STEPS = 32;

  /** Normal quantiles that stand for the field when a trend is traced. */
  private static final int QUANTILES = 8;

  private static final int PLACES = 512;

  private final LagEvaluator field;
  private final double fieldVariance;
  private final Formula link;
  private final double[] place;
  private final double level;
  private final double mean;
  private final double variance;
  private final Optional<LinkTrend> trend;

  /**
   * Half the mean squared difference of two values, over the distance, down to a correlation of
   * -0.9.
   */
  private final double[] slopes = new double[STEPS * 11 / 8 + 1];

  GaussianLinkMoments(FieldMoments moments, Formula link, Window window) {
    this.link = link;
    field = new LagEvaluator(moments.covariance(), window.dimension());
    fieldVariance = moments.covariance().value(new double[window.dimension()]);
    double deviation = Math.sqrt(fieldVariance);
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double[] quantiles = new double[QUANTILES];
    Arrays.setAll(
        quantiles, i -> deviation * normal.inverseCumulativeProbability((i + 0.5) / QUANTILES));
    trend = LinkTrend.of(link, moments.mean(), quantiles, window);
    place =
        trend.isPresent() ? mostCrowded(moments.mean(), window) : AxisBox.around(window).centre();
    level = moments.mean().value(place);
    double[] values = values(place, level, deviation, FINE);
    mean = moment(values, 0, 1);
    for (int i = 1; i < slopes.length; i++) {
      double distance = (double) i / STEPS;
      slopes[i] = variogram(values, 1 - distance * distance) / distance;
    }
    variance = slopes[STEPS];
    slopes[0] = Math.max(0, 2 * slopes[1] - slopes[2]);
  }

  /** Returns whether this class serves a field and a link. */
  static boolean serves(FieldMoments moments, Formula link) {
    return moments.gaussian() || LinearLink.holds(link, false);
  }

  /** The count's variance exceeds its mean most where the intensity's does. */
  private double[] mostCrowded(Formula fieldMean, Window window) {
    AxisBox box = AxisBox.around(window);
    double[] best = box.centre();
    double most = -1;
    for (int i = 0; i < PLACES; i++) {
      double[] probe = box.probe(i);
      if (window.contains(probe[0], probe[1], probe[2])) {
        double[] values = values(probe, fieldMean.value(probe), Math.sqrt(fieldVariance), 4);
        double centre = moment(values, 0, 1);
        double crowding = moment(values, centre, 2) / Math.abs(centre);
        if (crowding > most) {
          most = crowding;
          best = probe;
        }
      }
    }
    return best;
  }

  private double[] values(double[] where, double centre, double deviation, int fine) {
    double[] values = new double[2 * RANGE * fine];
    Arrays.setAll(
        values, i -> LinkMoments.linked(link, where, centre + deviation * score(i, values.length)));
    return values;
  }

  private static double score(int index, int length) {
    return RANGE * ((2.0 * index + 1) / length - 1);
  }

  private static double weight(int index, int length) {
    double z = score(index, length);
    return Math.exp(-z * z / 2) * 2 * RANGE / length / Math.sqrt(2 * Math.PI);
  }

  private static double moment(double[] values, double about, int power) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weight(i, values.length) * Math.pow(values[i] - about, power);
    }
    return sum;
  }

  /** Sums over the mean of two normal scores and half their gap, which are independent. */
  private static double variogram(double[] values, double correlation) {
    double wide = FINE * Math.sqrt((1 + correlation) / 2);
    double narrow = FINE * Math.sqrt((1 - correlation) / 2);
    double[] weights = new double[values.length];
    Arrays.setAll(weights, i -> Math.exp(-Math.pow((i + 0.5 - RANGE * FINE) / wide, 2) / 2));
    // Half the gap between the two scores runs in steps of a twelfth of its deviation.
    int stride = (int) Math.max(1, narrow / 12);
    double sum = 0;
    for (int half = stride; half < RANGE * narrow; half += stride) {
      double across = 0;
      for (int i = half; i < values.length - half; i++) {
        double gap = values[i + half] - values[i - half];
        across += weights[i] * gap * gap;
      }
      sum += across * Math.exp(-Math.pow(half / narrow, 2) / 2);
    }
    return sum * stride / (2 * Math.PI * wide * narrow);
  }

  private double covarianceAt(double correlation) {
    double distance = Math.sqrt(Math.max(0, 1 - correlation));
    double position = distance * STEPS;
    int below = Math.min(slopes.length - 2, (int) position);
    return variance
        - distance * (slopes[below] + (position - below) * (slopes[below + 1] - slopes[below]));
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double covariance(double x, double y, double z) {
    if (x == 0 && y == 0 && z == 0) {
      return variance;
    }
    return variance == 0 ? 0 : covarianceAt(field.at(x, y, z) / fieldVariance);
  }

  @Override
  public Optional<LinkTrend> trend() {
    return trend;
  }

  @Override
  public double response(double error, double shift) {
    if (mean == 0 || (error == 0 && shift == 0)) {
      return 0;
    }
    double paired = 1;
    for (int i = 0; i <= STEPS; i++) {
      double correlation = 1 - Math.pow((double) i / STEPS, 2);
      double lower = Math.max(0, correlation - error);
      paired = Math.max(paired, product(Math.min(1, lower + error)) / product(lower));
    }
    double deviation = Math.sqrt(fieldVariance);
    double wider = moment(values(place, level, deviation * Math.sqrt(1 + error), FINE), 0, 1);
    double moved = moment(values(place, level + shift, deviation, FINE), 0, 1);
    double single = (1 + Math.abs(wider / mean - 1)) * (1 + Math.abs(moved / mean - 1));
    return paired * single * single - 1;
  }

  private double product(double correlation) {
    return mean * mean + Math.max(0, covarianceAt(correlation));
  }
}
