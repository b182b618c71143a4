package dev.roughcast.inference.patternfit;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.model.Window;
import dev.roughcast.inference.pattern.ObservedPattern;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The profile pseudo-likelihood of a Strauss process's radius. All radii share one border, so that
 * they are judged on the same points.
 *
 * @param gains by radius, what the logarithm gains over independent points, or NaN if there is no
 *     fit
 */
record RadiusProfile(NavigableMap<Double, Double> gains) {
  /**
   * The profile is jagged, so it is tried at even steps, and then at finer ones around the best.
   */
  private static final int STEPS = 32;

  private static final int FINER = 8;

  /** Each cell's side is this share of the largest radius, within the limits on their number. */
  private static final double CELL = 1.0 / 16;

  private static final int FEWEST_CELLS = 1 << 16;
  private static final int MOST_CELLS = 1 << 20;

  static RadiusProfile of(Trend trend, ObservedPattern pattern, double largest, double border) {
    Window window = pattern.window();
    double wanted = WindowCells.countFor(window, CELL * largest);
    StraussLikelihood likelihood =
        new StraussLikelihood(
            trend,
            pattern,
            WindowCells.even(window, Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, wanted))),
            border);
    double step = largest / STEPS;
    double[] radii = IntStream.rangeClosed(1, STEPS).mapToDouble(n -> n * step).toArray();
    // The trend hardly depends on the radius, so its shape is held: first as for independent
    // points,
    // and then as it is fitted at the best radius so far.
    double[] masses = likelihood.masses(likelihood.at(step).fit().coefficients());
    RadiusProfile profile = new RadiusProfile(new TreeMap<>()).with(radii, likelihood, masses);
    if (!trend.isConstant()) {
      masses = likelihood.masses(likelihood.at(profile.best()).fit().coefficients());
      profile.with(radii, likelihood, masses);
    }
    double centre = profile.best();
    double[] near =
        IntStream.range(1 - FINER, FINER)
            .mapToDouble(n -> centre + n * step / FINER)
            .filter(r -> r < largest)
            .toArray();
    return profile.with(near, likelihood, masses);
  }

  private RadiusProfile with(double[] radii, StraussLikelihood likelihood, double[] masses) {
    for (double radius : radii) {
      try {
        gains.put(radius, likelihood.gain(radius, masses));
      } catch (InputException noMaximum) {
        // In a very even pattern some radii have no best gamma, and are no candidates.
        gains.put(radius, Double.NaN);
      }
    }
    return this;
  }

  double best() {
    // If no radius gains, the largest wins, which needs the fewest cells.
    return gains.descendingMap().entrySet().stream()
        .filter(own -> !own.getValue().isNaN())
        .max(Map.Entry.comparingByValue())
        .orElseThrow(
            () ->
                InputException.at(
                    "max-radius", "is too large for any radius to have a best fit; lower it"))
        .getKey();
  }

  /** Returns whether the radius after the best has no fit. */
  boolean packed() {
    Map.Entry<Double, Double> next = gains.higherEntry(best());
    return next != null && next.getValue().isNaN();
  }

  /** Returns whether the best radius is within a step of the largest. */
  boolean atEnd() {
    return best() > gains.lastKey() * (STEPS - 1) / STEPS;
  }

  Chart chart(String unit, Optional<Raster> map) {
    return new Chart(
        "Strauss fit: the radius" + (map.isPresent() ? ", and the trend's beta" : ""),
        "radius (" + unit + ")",
        "gain in log pseudo-likelihood",
        List.of(
            new Chart.Series(
                "profile",
                Chart.Style.LINE,
                gains.keySet().stream().mapToDouble(r -> r).toArray(),
                gains.values().stream().mapToDouble(gain -> gain).toArray()),
            new Chart.Series(
                "best",
                Chart.Style.DOTS,
                new double[] {best()},
                new double[] {requireNonNull(gains.get(best()))})),
        map);
  }
}
