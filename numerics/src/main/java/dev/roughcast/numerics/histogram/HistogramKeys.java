package dev.roughcast.numerics.histogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.PlaceCells;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.CoordinateColumns;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The keys of {@code normal-score} that say which histogram its samples have. The model and its
 * cross-validation both read them here.
 */
public final class HistogramKeys {
  private static final Parameter<DataFile> FILE = Parameter.file("file", "a table, or a raster");
  private static final Parameter<String> VALUE =
      Parameter.text(
              "value", "the column of the values; left out, the one called value, or the only one")
          .optional();
  private static final Parameter<String> WEIGHT =
      Parameter.text(
              "weight", "a column of declustering weights; a row whose weight is 0 is left out")
          .optional();

  /** The key of a histogram that is not that of the field's data. */
  public static final Parameter<Arguments> HISTOGRAM =
      Parameter.group(
              "histogram",
              "the values whose histogram the samples have; left out, the data of the field's"
                  + " condition",
              FILE,
              Columns.AXES.get(0),
              Columns.AXES.get(1),
              Columns.AXES.get(2),
              CoordinateColumns.TIME,
              VALUE,
              WEIGHT)
          .optional();

  /** The key of the declustering cells. */
  public static final Parameter<double[]> DECLUSTERING =
      Parameter.numbers(
              "declustering",
              "the side of the cells whose data share one weight, as one number or one per axis;"
                  + " take about the spacing of the data where they are sparse. Left out, all data"
                  + " count the same")
          .above(0)
          .optional();

  /** The key of the lower tail's end. */
  public static final Parameter<Double> LOWER =
      Parameter.number(
              "lower",
              "the least possible value; left out, as far below the least datum as that is below"
                  + " the next, but not below 0 unless a datum is")
          .optional();

  /** The key of the upper tail's end. */
  public static final Parameter<Double> UPPER =
      Parameter.number(
              "upper",
              "the greatest possible value; left out, as far above the greatest datum as that is"
                  + " above the next")
          .optional();

  /**
   * A histogram, as its keys give it.
   *
   * @param count of the values that it was made from
   * @param mean theirs, without weights
   * @param weightedMean theirs with weights, if there are any
   */
  public record Histogram(
      NormalScores scores, int count, double mean, OptionalDouble weightedMean) {}

  private record Weighted(double[] values, Optional<double[]> weights, Supplier<Places> places) {}

  private HistogramKeys() {}

  /**
   * Reads the keys, given the data that the field is conditioned on, each of which gets a finite
   * score.
   */
  public static Histogram read(Arguments keys, Axes axes, Optional<Places> places, double[] data) {
    return read(keys, axes, places, data, Optional.empty());
  }

  /**
   * Does the same for one variable among several, whose name is its column in a histogram's file.
   */
  public static Histogram read(
      Arguments keys,
      Axes axes,
      Optional<Places> places,
      double[] data,
      Optional<String> variable) {
    if (keys.find(HISTOGRAM).isEmpty() && places.isEmpty()) {
      throw InputException.at(
          HISTOGRAM.name(),
          "is missing, and the field has no condition whose data could give it; add it, as {file:"
              + " data.csv, value: zinc}");
    }
    Weighted source =
        keys.find(HISTOGRAM)
            .map(own -> InputException.within(HISTOGRAM.name(), () -> file(own, variable)))
            .orElseGet(() -> new Weighted(data, Optional.empty(), places::orElseThrow));
    if (source.weights.isPresent() && keys.find(DECLUSTERING).isPresent()) {
      throw InputException.at(
          DECLUSTERING.name(), "and histogram.weight both give the weights; keep one");
    }
    double[] values = source.values;
    Optional<double[]> weights =
        source.weights.or(
            () ->
                keys.find(DECLUSTERING)
                    .map(sides -> declustered(source.places.get(), sides, axes)));
    NormalScores scores =
        limited(
            keys,
            weights
                .map(own -> NormalScores.of(values, own))
                .orElseGet(() -> NormalScores.of(values)),
            values);
    requireScores(scores, data);
    return new Histogram(
        scores,
        values.length,
        Arrays.stream(values).average().orElseThrow(),
        weights.stream()
            .mapToDouble(
                own ->
                    IntStream.range(0, own.length).mapToDouble(i -> own[i] * values[i]).sum()
                        / Arrays.stream(own).sum())
            .findAny());
  }

  private static double[] declustered(Places places, double[] given, Axes axes) {
    // A histogram's raster may have fewer axes than the field, such as no time.
    Axes own =
        places.dimension() == axes.dimension()
            ? axes
            : new Axes(
                places.dimension(),
                axes.sphere().filter(any -> places.dimension() == 2),
                Axes.Time.NONE);
    return CellDeclustering.weights(places, PlaceCells.of(DECLUSTERING, given, own));
  }

  private static NormalScores limited(Arguments keys, NormalScores scores, double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double lower = keys.find(LOWER).orElse(scores.lower());
    double upper = keys.find(UPPER).orElse(scores.upper());
    if (lower > range.getMin()) {
      throw InputException.at(
          LOWER.name(),
          "must be at most the least value, "
              + NumberText.number(range.getMin(), 15)
              + "; got "
              + NumberText.number(lower, 15));
    }
    if (upper < range.getMax()) {
      throw InputException.at(
          UPPER.name(),
          "must be at least the greatest value, "
              + NumberText.number(range.getMax(), 15)
              + "; got "
              + NumberText.number(upper, 15));
    }
    return scores.within(lower, upper);
  }

  private static void requireScores(NormalScores scores, double[] data) {
    DoubleSummaryStatistics range = Arrays.stream(data).summaryStatistics();
    if (data.length > 0 && scores.score(range.getMin()) == Double.NEGATIVE_INFINITY) {
      throw InputException.at(
          LOWER.name(),
          "must be below the least datum, "
              + NumberText.number(range.getMin())
              + ", which the histogram does not reach; state a lower one");
    }
    if (data.length > 0 && scores.score(range.getMax()) == Double.POSITIVE_INFINITY) {
      throw InputException.at(
          UPPER.name(),
          "must be above the greatest datum, "
              + NumberText.number(range.getMax())
              + ", which the histogram does not reach; state a higher one");
    }
  }

  private static Weighted file(Arguments keys, Optional<String> variable) {
    DataFile file = keys.get(FILE);
    if (variable.isPresent() && (keys.find(VALUE).isPresent() || !file.tabular())) {
      throw new InputException(
          "several variables need a table with a column named after each; give one, and remove"
              + " value");
    }
    Optional<String> column = variable.or(() -> keys.find(VALUE));
    if (!file.tabular()) {
      return pixels(keys, file.raster());
    }
    Columns columns = Columns.of(file);
    int[] all = columns.unlabelled();
    double[] values =
        columns
            .table()
            .numbers(
                column.isEmpty() && all.length == 1
                    ? all[0]
                    : columns.find(VALUE.name(), column.orElse(VALUE.name())));
    Optional<double[]> weights =
        keys.find(WEIGHT).map(name -> weights(columns, columns.find(WEIGHT.name(), name), values));
    int[] rows =
        IntStream.range(0, values.length)
            .filter(
                row -> !Double.isNaN(values[row]) && weights.map(own -> own[row] > 0).orElse(true))
            .toArray();
    Supplier<Places> places =
        () ->
            InputException.within(
                HISTOGRAM.name(),
                () -> {
                  double[][] axes = new double[keys.context().dimension()][];
                  Arrays.setAll(
                      axes, axis -> pick(CoordinateColumns.of(columns, keys).complete(axis), rows));
                  return Places.of(Sites.of(axes));
                });
    return new Weighted(pick(values, rows), weights.map(own -> pick(own, rows)), places);
  }

  private static Weighted pixels(Arguments keys, Raster raster) {
    if (keys.find(VALUE).isPresent() || keys.find(WEIGHT).isPresent()) {
      throw new InputException(
          "value and weight name columns of a table, and this is a raster; remove them");
    }
    int[] valued =
        IntStream.range(0, raster.values().length)
            .filter(pixel -> Double.isFinite(raster.values()[pixel]))
            .toArray();
    return new Weighted(
        pick(raster.values(), valued), Optional.empty(), () -> Places.of(raster.grid(), valued));
  }

  private static double[] weights(Columns columns, int column, double[] values) {
    double[] weights = columns.table().numbers(column);
    for (int row = 0; row < weights.length; row++) {
      if (!Double.isNaN(values[row]) && !(weights[row] >= 0)) {
        throw columns.problem(
            row, column, "a value needs a weight of at least 0; correct it or remove the row");
      }
    }
    return weights;
  }

  private static double[] pick(double[] all, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
  }
}
