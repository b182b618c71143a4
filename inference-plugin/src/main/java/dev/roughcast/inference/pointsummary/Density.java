package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.model.Window;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.density.Bandwidth;
import dev.roughcast.inference.density.KernelIntensity;
import dev.roughcast.inference.density.WindowPixels;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.inference.pattern.WeightedPoints;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** A kernel map of the intensity. */
public record Density(Arguments arguments) implements Estimator {

  private static final Parameter<String> CORRECTION =
      Parameter.choice(
              "correction",
              "the edge correction: uniform is unbiased for a constant intensity, and diggle"
                  + " integrates to the number of points",
              "uniform",
              "diggle",
              "none")
          .orElse("uniform");
  private static final Parameter<Long> PIXELS =
      WindowPixels.key(
          "the number of pixels along the window's longer side; left out, 256, or up to 2048 so"
              + " that a bandwidth spans two");
  private static final Parameter<Boolean> TABLE =
      Parameter.flag("table", "whether to list the intensity at every pixel").orElse(false);

  private static final double FEWEST_PIXELS = 256;
  private static final double MOST_PIXELS = 2048;

  /** A row is a map of three boxed numbers, and then text. */
  private static final double BYTES_PER_ROW = 500;

  @Override
  public Estimate estimate(Resources resources) {
    SummaryData data = SummaryData.read(arguments, 1);
    Estimate estimate = data.estimate();
    Window window = data.window();
    WeightedPoints points = data.points().from();
    Bandwidth bandwidth =
        Bandwidth.of(arguments, "likelihood", points, data.pattern().edges(), estimate);
    double side = Math.max(window.max(0) - window.min(0), window.max(1) - window.min(1));
    WindowPixels pixels =
        WindowPixels.of(
            window,
            arguments
                .find(PIXELS)
                .orElse(
                    (long)
                        Math.max(
                            FEWEST_PIXELS,
                            Math.min(MOST_PIXELS, 2 * side / bandwidth.value() + 1))),
            data.context());
    KernelIntensity.Edge edge =
        KernelIntensity.Edge.valueOf(arguments.get(CORRECTION).toUpperCase(Locale.ROOT));
    double[] values =
        new KernelIntensity(data.pattern().edges(), bandwidth.value(), edge, data.context())
            .at(points, pixels.x(), pixels.y());
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    estimate
        .with("correction", arguments.get(CORRECTION))
        .with("pixelSize", pixels.grid().spacing(0))
        .with("min", range.getMin())
        .with("max", range.getMax())
        .with("integral", range.getSum() * pixels.grid().cellVolume())
        .note(
            "The map holds the points per unit area at each pixel's centre, and is missing outside"
                + " the window.");
    if (pixels.grid().spacing(0) > bandwidth.value()) {
      estimate.warn(
          "the pixels are wider than the bandwidth, so the map misses peaks; raise --pixels or"
              + " --bandwidth");
    }
    if (arguments.get(TABLE)) {
      data.context().requireMemory(BYTES_PER_ROW * values.length, "a table of every pixel");
      Map<String, double[]> columns = new LinkedHashMap<>(Map.of("x", pixels.x()));
      columns.put("y", pixels.y());
      columns.put("intensity", values);
      data.tabulate("density", columns);
    }
    return estimate.chart(chart(data, bandwidth, pixels, values));
  }

  /** Beside the map is the search for the bandwidth or, if there was none, a profile. */
  private static Chart chart(
      SummaryData data, Bandwidth bandwidth, WindowPixels pixels, double[] values) {
    String title =
        "Intensity"
            + data.types().suffix()
            + ", with a bandwidth of "
            + NumberText.number(bandwidth.value(), 3);
    String unit = " (" + data.pattern().unit() + ")";
    Optional<Raster> map = Optional.of(pixels.map(values));
    if (bandwidth.tried().isEmpty()) {
      return new Chart(
          title,
          "x" + unit,
          "mean intensity at this x",
          List.of(pixels.profile("", Chart.Style.LINE, values)),
          map);
    }
    SortedMap<Double, Double> near =
        bandwidth.tried().subMap(bandwidth.value() / 2, bandwidth.value() * 4);
    double[] tried = near.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    double[] scores = near.values().stream().mapToDouble(Double::doubleValue).toArray();
    return new Chart(
        title,
        "bandwidth" + unit,
        "cross-validated log-likelihood",
        List.of(
            new Chart.Series("", Chart.Style.LINE, tried, scores),
            new Chart.Series("", Chart.Style.DOTS, tried, scores)),
        map);
  }

  /** Provides {@code density}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "density",
          "a kernel map of the intensity of points, which can be written as a raster",
          DataKeys.forPattern(
              ObservedPattern.WINDOW,
              Bandwidth.VALUE,
              Bandwidth.RULE,
              CORRECTION,
              PIXELS,
              TABLE,
              PointTypes.COLUMN,
              PointTypes.FROM));
    }

    @Override
    public String details() {
      return """
      This is spatstat's density.ppp, whose sigma is the bandwidth. Write the map with -o map.tif,
      and use it as an intensity or a covariate.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new Density(arguments);
    }
  }
}
