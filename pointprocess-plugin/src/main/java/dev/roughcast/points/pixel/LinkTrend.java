package dev.roughcast.points.pixel;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.envelope.RejectionEnvelope;
import dev.roughcast.points.window.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A mean that changes with the place, and how much of it pixels misplace. The probes gather where
 * the mean's limits say that it changes, so a ridge thinner than a pixel is not overlooked.
 */
final class LinkTrend {
  /** Enough to know the misplaced share to a few percent of itself. */
  private static final int PROBES = 1 << 13;

  /** The link of a level plus each of some typical departures from it, averaged. */
  private record Mean(Formula link, Formula level, double[] departures) implements Formula {
    @Override
    public double value(double... place) {
      double centre = level.value(place);
      double sum = 0;
      for (double departure : departures) {
        sum += LinkMoments.linked(link, place, centre + departure);
      }
      return sum / departures.length;
    }

    @Override
    public boolean uses(int variable) {
      return link.uses(variable) || level.uses(variable);
    }

    @Override
    public double[] limits(double[] lows, double[] highs) {
      double[] levels = level.limits(lows, highs);
      double[] from = Arrays.copyOf(lows, 4);
      double[] to = Arrays.copyOf(highs, 4);
      double[] sums = new double[2];
      for (double departure : departures) {
        from[3] = levels[0] + departure;
        to[3] = levels[1] + departure;
        double[] limits = link.limits(from, to);
        sums[0] += limits[0] / departures.length;
        sums[1] += limits[1] / departures.length;
      }
      // A mark may be negative; the envelope then follows its size.
      return sums[0] < 0 ? new double[] {0, sums[1] - sums[0]} : sums;
    }
  }

  private record Probe(double[] place, double volume, double value) {}

  private final Mean mean;
  private final List<Probe> probes = new ArrayList<>();

  private LinkTrend(Mean mean, Window window) {
    this.mean = mean;
    for (AxisBox cell : RejectionEnvelope.over(mean, window).cells(PROBES)) {
      double[] place = cell.probe(probes.size() + 1);
      boolean inside = window.contains(place[0], place[1], place[2]);
      probes.add(
          new Probe(
              place, inside ? cell.volume(Measure.of(window)) : 0, inside ? mean.value(place) : 0));
    }
  }

  /** Returns the trend of link(level + departure), if either formula has the place in it. */
  static Optional<LinkTrend> of(Formula link, Formula level, double[] departures, Window window) {
    return ConstantFormula.varies(link) || ConstantFormula.varies(level)
        ? Optional.of(new LinkTrend(new Mean(link, level, departures), window))
        : Optional.empty();
  }

  /** Returns the mean over the window. */
  double average() {
    return average(Probe::value);
  }

  /** Returns the variance over the window. */
  double variance() {
    double average = average();
    return average(probe -> Math.pow(probe.value - average, 2));
  }

  private double average(ToDoubleFunction<Probe> f) {
    return probes.stream().mapToDouble(probe -> probe.volume * f.applyAsDouble(probe)).sum()
        / Math.max(Double.MIN_NORMAL, probes.stream().mapToDouble(Probe::volume).sum());
  }

  /**
   * Returns the largest error in the integral over any region, per unit of the window's volume. The
   * worst region is all that pixels raise, or all that they lower.
   */
  double misplaced(Grid pixels) {
    double[] centre = new double[3];
    double raised = 0;
    double lowered = 0;
    double volume = Double.MIN_NORMAL;
    for (Probe probe : probes) {
      pixels.locate(Pixels.nearest(pixels, probe.place), centre);
      double change = probe.volume * (mean.value(centre) - probe.value);
      raised += Math.max(0, change);
      lowered += Math.max(0, -change);
      volume += probe.volume;
    }
    return Math.max(raised, lowered) / volume;
  }
}
