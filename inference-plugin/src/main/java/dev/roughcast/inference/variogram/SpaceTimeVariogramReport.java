package dev.roughcast.inference.variogram;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.AxisLabels;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The table of a variogram in space and time, and its chart with a curve for each of a few lags.
 */
record SpaceTimeVariogramReport(SpaceTimeVariogram variogram, Optional<Covariance> model) {
  /** More curves than this cannot be told apart. */
  private static final int MOST_CURVES = 5;

  private static final int CURVE_STEPS = 100;

  /**
   * The curve of lag 0 starts at this share of the axis, just above 0, so that it shows the nugget.
   */
  private static final double CURVE_START = 1e-6;

  Estimate addTo(Estimate estimate, AxisLabels labels) {
    List<SpaceTimeVariogram.Bin> bins = variogram.bins();
    for (SpaceTimeVariogram.Bin bin : bins) {
      Map<String, Object> cells = new LinkedHashMap<>();
      cells.put("timeLag", bin.lag());
      cells.put("pairs", (long) bin.pairs());
      cells.put("distance", bin.distance());
      cells.put("semivariance", bin.semivariance());
      model.ifPresent(own -> cells.put("model", bin.of(own, bin.distance(), axes())));
      estimate.row("bins", List.copyOf(cells.keySet()), cells.values().toArray());
    }
    variogram.notes().forEach(estimate::note);
    List<Chart.Series> series = new ArrayList<>();
    series.add(
        new Chart.Series(
            "", Chart.Style.GUIDE, new double[] {0, variogram.maxDistance()}, new double[2]));
    for (int steps :
        shown(bins.stream().mapToInt(SpaceTimeVariogram.Bin::steps).distinct().toArray())) {
      addLag(bins.stream().filter(bin -> bin.steps() == steps).toList(), series);
    }
    return estimate.chart(
        new Chart(
            "Variogram by lag in time", labels.distance(), labels.squared("semivariance"), series));
  }

  private Axes axes() {
    return variogram.observed().axes();
  }

  /** Picks the first lags, where the variogram changes most, and ever wider steps to the last. */
  private static int[] shown(int[] lags) {
    if (lags.length <= MOST_CURVES) {
      return lags;
    }
    return IntStream.range(0, MOST_CURVES)
        .map(
            i ->
                i == 0
                    ? 0
                    : Math.max(
                        i,
                        (int) Math.round(Math.pow(lags.length - 1, (i - 1.0) / (MOST_CURVES - 2)))))
        .map(i -> lags[i])
        .toArray();
  }

  private void addLag(List<SpaceTimeVariogram.Bin> bins, List<Chart.Series> series) {
    SpaceTimeVariogram.Bin last = bins.get(bins.size() - 1);
    double[] distances = bins.stream().mapToDouble(SpaceTimeVariogram.Bin::distance).toArray();
    double[] semivariances =
        bins.stream().mapToDouble(SpaceTimeVariogram.Bin::semivariance).toArray();
    series.add(
        new Chart.Series(
            label(last.steps() * variogram.step()), Chart.Style.DOTS, distances, semivariances));
    if (model.isEmpty()) {
      series.add(new Chart.Series("", Chart.Style.LINE, distances, semivariances));
      return;
    }
    double[] lengths =
        IntStream.rangeClosed(0, CURVE_STEPS)
            .mapToDouble(
                i ->
                    variogram.maxDistance()
                        * Math.max(last.lag() > 0 ? 0 : CURVE_START, (double) i / CURVE_STEPS))
            .toArray();
    series.add(
        new Chart.Series(
            "",
            Chart.Style.LINE,
            lengths,
            Arrays.stream(lengths).map(r -> last.of(model.get(), r, axes())).toArray()));
  }

  private String label(double lag) {
    if (axes().time() != Axes.Time.DATES) {
      return "lag " + NumberText.number(lag, 3);
    }
    boolean hours = variogram.step() < 1;
    String count = NumberText.number(hours ? 24 * lag : lag, 3);
    return count + (hours ? " hour" : " day") + (count.equals("1") ? "" : "s");
  }
}
