package dev.roughcast.engine.covariate;

import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.text.NumberText;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A covariate that tables give at their rows' places, and that another may give elsewhere. Tables
 * are added before it is shared between threads.
 */
final class ColumnCovariate implements Covariate {
  /** Adding 0 turns -0 into 0, so that equal places have equal bits. */
  private record Place(double x, double y, double z) {
    /** Takes the first coordinates alone, so that a place with no time is one at every time. */
    static Place of(double[] place, int axes) {
      return new Place(
          place[0] + 0.0,
          axes > 1 ? place[1] + 0.0 : Double.NaN,
          axes > 2 ? place[2] + 0.0 : Double.NaN);
    }
  }

  private final String name;
  private final Optional<Covariate> elsewhere;
  private final Map<Place, Double> listed = new HashMap<>();
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();

  /** How many coordinates the tables have: sites beside a time axis have one fewer than data. */
  private final SortedSet<Integer> dimensions = new TreeSet<>();

  ColumnCovariate(String name, Optional<Covariate> elsewhere) {
    this.name = name;
    this.elsewhere = elsewhere;
  }

  /** Takes a table's column of this name. */
  void add(PlaceTable table) {
    Columns columns = table.columns();
    int column = columns.find("", name);
    double[] values = columns.table().numbers(column);
    for (int i = 0; i < table.rows().length; i++) {
      int row = table.rows()[i];
      if (Double.isNaN(values[row])) {
        continue;
      }
      range.accept(values[row]);
      double[] place = table.places().place(i);
      Double earlier = listedAt(place);
      dimensions.add(table.places().dimension());
      listed.put(Place.of(place, table.places().dimension()), values[row]);
      if (earlier != null && earlier != values[row]) {
        throw columns.problem(
            row,
            column,
            "a covariate has one value at a place, but an earlier row at this place has "
                + NumberText.number(earlier)
                + "; make them agree, or remove one row");
      }
    }
    if (listed.isEmpty() && elsewhere.isEmpty()) {
      throw new InputException("every value of " + name + " in " + columns.file() + " is missing");
    }
  }

  /** Takes a table of data, at each of whose places the covariate must be known. */
  void addData(PlaceTable data) {
    if (data.columns().has(name)) {
      add(data);
    }
    requireAt(
        data.places(),
        i ->
            data.columns().table().origin(data.rows()[i])
                + "; give it in a column called "
                + name
                + ", or remove the row");
  }

  /** Refuses data that it does not cover, given the words for where one is and what to do. */
  void requireAt(Places data, IntFunction<String> originAndRemedy) {
    for (int i = 0; i < data.size(); i++) {
      if (!covers(data.place(i))) {
        throw new InputException(
            "a formula needs "
                + name
                + " at every datum, but it has no value at "
                + originAndRemedy.apply(i));
      }
    }
  }

  private @Nullable Double listedAt(double[] place) {
    for (int axes : dimensions) {
      Double own = listed.get(Place.of(place, axes));
      if (own != null) {
        return own;
      }
    }
    return null;
  }

  @Override
  public double value(double... place) {
    Double own = listedAt(place);
    if (own != null) {
      return own;
    }
    return elsewhere.isPresent() ? elsewhere.get().value(place) : range.getAverage();
  }

  @Override
  public boolean covers(double... place) {
    return listedAt(place) != null || elsewhere.filter(other -> other.covers(place)).isPresent();
  }

  @Override
  public boolean uses(int axis) {
    return !listed.isEmpty() || elsewhere.orElseThrow().uses(axis);
  }

  @Override
  public double[] limits(double[] lows, double[] highs) {
    double[] own = {range.getMin(), range.getMax()};
    double[] other = elsewhere.map(rest -> rest.limits(lows, highs)).orElse(own);
    return new double[] {Math.min(own[0], other[0]), Math.max(own[1], other[1])};
  }

  @Override
  public String toString() {
    return elsewhere.map(Object::toString).orElse("a column of the sites");
  }
}
