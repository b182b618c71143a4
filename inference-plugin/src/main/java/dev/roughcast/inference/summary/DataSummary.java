package dev.roughcast.inference.summary;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.inference.data.AxesKeys;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.inference.data.PlaceColumns;
import dev.roughcast.inference.data.Quantiles;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The size, moments and quantiles of data. */
public record DataSummary(Arguments arguments) implements Estimator {
  /** The bars of the histogram: enough to show a shape, and still wide enough to see. */
  private static final int BARS = 40;

  /** Steps along the map of scattered values. On finer pixels a lone site is hard to see. */
  private static final int MAP_PIXELS = 70;

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    FieldReader reader = FieldReader.withAxes(arguments, estimate);
    Optional<ObservedField> field = reader.fieldOrPattern().map(reader::detrended);
    return field.isEmpty() ? ofPattern(estimate) : ofField(field.get(), reader, estimate);
  }

  private Estimate ofPattern(Estimate estimate) {
    PlaceColumns columns = PlaceColumns.ofPlaces(arguments);
    Places points = columns.pattern(estimate);
    return extent(
            estimate.with("count", points.size()),
            new ObservedField(points.sites(), new double[points.size()], columns.meaning()))
        .chart(
            new Chart(
                points.size() + " points",
                columns.name(0),
                columns.name(1),
                List.of(new Chart.Series("", Chart.Style.DOTS, points.x(), points.y()))));
  }

  private static Estimate ofField(ObservedField data, FieldReader reader, Estimate estimate) {
    if (data.lattice().isPresent()) {
      Grid grid = data.grid();
      estimate
          .with("points", IntStream.range(0, grid.dimension()).map(grid::points).boxed().toList())
          .with("spacing", IntStream.range(0, grid.dimension()).mapToObj(grid::spacing).toList());
    }
    double[] sorted = data.present().toArray();
    Arrays.sort(sorted);
    int count = sorted.length;
    double mean = data.mean();
    double spread = Math.sqrt(data.variance() * (count - 1) / count);
    extent(estimate, data)
        .with("count", count)
        .with("missing", data.values().length - count)
        .with("validShare", (double) count / data.values().length)
        .with("mean", mean)
        .with("sd", Math.sqrt(data.variance()))
        .with("variance", data.variance())
        .with("min", sorted[0])
        .with("lowerQuartile", Quantiles.of(sorted, 0.25))
        .with("median", Quantiles.of(sorted, 0.5))
        .with("upperQuartile", Quantiles.of(sorted, 0.75))
        .with("max", sorted[count - 1])
        .with(
            "skewness",
            Arrays.stream(sorted).map(x -> (x - mean) / spread).map(z -> z * z * z).sum() / count)
        .with(
            "excessKurtosis",
            Arrays.stream(sorted).map(x -> (x - mean) / spread).map(z -> z * z * z * z).sum()
                    / count
                - 3);
    if (data.axes().sphere().isPresent() && data.lattice().isPresent()) {
      estimate.with("meanByArea", meanByArea(data));
    }
    Optional<Raster> map =
        Optional.of(data)
            .filter(any -> any.axes().space() == 2)
            .map(DataSummary::inSpace)
            .map(DataSummary::map)
            .map(reader::located);
    return estimate.chart(
        new Chart(
            reader.labels().value() + ", " + count + " values",
            reader.labels().value(),
            "number of values",
            List.of(histogram(sorted)),
            map));
  }

  /** Leaves out any time, and keeps the sites on both sides of the date line together. */
  private static ObservedField inSpace(ObservedField data) {
    if (data.axes().plain() || data.lattice().isPresent()) {
      return data;
    }
    Places places = data.observed().together();
    return new ObservedField(Sites.of(places.x(), places.y()), data.present().toArray());
  }

  /** Scattered values are averaged in the pixels that hold them. */
  private static Raster map(ObservedField data) {
    if (data.lattice().isPresent()) {
      return new Raster(data.grid(), data.values(), true);
    }
    Grid pixels = data.cover(MAP_PIXELS);
    double[] sums = new double[(int) pixels.size()];
    int[] counts = new int[sums.length];
    double[] place = new double[3];
    for (int i = 0; i < data.values().length; i++) {
      if (!Double.isNaN(data.values()[i])) {
        data.domain().locate(i, place);
        int pixel = Pixels.nearest(pixels, place);
        sums[pixel] += data.values()[i];
        counts[pixel]++;
      }
    }
    Arrays.setAll(sums, pixel -> sums[pixel] / counts[pixel]);
    return new Raster(pixels, sums, true);
  }

  private static Estimate extent(Estimate estimate, ObservedField data) {
    Places corners = data.corners();
    Axes axes = data.axes();
    if (axes.timed()) {
      addTimes(estimate, data.observed());
    }
    if (axes.sphere().isPresent()) {
      estimate.with("diameter", data.observed().diameter());
    }
    return estimate
        .with(
            "from",
            IntStream.range(0, axes.space()).mapToObj(axis -> corners.axis(axis)[0]).toList())
        .with(
            "to",
            IntStream.range(0, axes.space()).mapToObj(axis -> corners.axis(axis)[1]).toList());
  }

  private static void addTimes(Estimate estimate, ObservedPlaces places) {
    DoubleSummaryStatistics range = Arrays.stream(places.times()).summaryStatistics();
    estimate
        .with("places", places.stationCount())
        .with("times", Arrays.stream(places.times()).distinct().count())
        .with("firstTime", AxesKeys.written(range.getMin(), places.axes()))
        .with("lastTime", AxesKeys.written(range.getMax(), places.axes()))
        .with("timeStep", places.timeStep());
  }

  /** The cells of a raster shrink towards the poles, so its plain mean overrates them. */
  private static double meanByArea(ObservedField data) {
    double[] areas = Arrays.stream(data.places().y()).map(Math::toRadians).map(Math::cos).toArray();
    return Vectors.dot(areas, data.present().toArray()) / Arrays.stream(areas).sum();
  }

  private static Chart.Series histogram(double[] sorted) {
    double width = (sorted[sorted.length - 1] - sorted[0]) / BARS;
    double[] counts = new double[BARS + 2];
    Arrays.stream(sorted)
        .forEach(value -> counts[1 + (int) Math.min(BARS - 1, (value - sorted[0]) / width)]++);
    return new Chart.Series(
        "",
        Chart.Style.LINE,
        IntStream.range(0, 2 * BARS + 2)
            .map(n -> n / 2)
            .mapToDouble(edge -> sorted[0] + edge * width)
            .toArray(),
        IntStream.range(0, 2 * BARS + 2).mapToDouble(n -> counts[(n + 1) / 2]).toArray());
  }

  /** Provides {@code summary}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "summary",
          "the size, moments and quantiles of data, with a histogram and a map",
          DataKeys.forFieldOnAnyAxes());
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new DataSummary(arguments);
    }
  }
}
