package dev.roughcast.support.table;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An axis of the raster, and how it is stored.
 *
 * @param step negative if the stored coordinates descend
 * @param first the stored index at which the even steps begin; they go on from the last index to 0
 */
public record StoredAxis(int points, double min, double step, int first) {
  /**
   * How far, in steps, a coordinate may lie from its node with no warning, as rounded decimals do.
   */
  public static final double UNREMARKABLE = 0.005;

  /** How far, in steps, a coordinate may lie from its node at all. More would hide uneven axes. */
  private static final double UNEVENNESS = 0.02;

  /**
   * The most, in steps, that is put down to float32. A row left out moves one by a third or more.
   */
  private static final double MOST_ROUNDING = 0.28;

  /** Returns an axis that has no coordinates. */
  public static StoredAxis counting(int points) {
    return new StoredAxis(points, 0, 1, 0);
  }

  /** Returns the even steps that some coordinates make, or refuses them. */
  public static StoredAxis of(Path file, AxisCoordinates coordinates, Consumer<String> warnings) {
    String name = UserText.quote(coordinates.name());
    Line line = new Line(coordinates.values(), 0, coordinates.rounding());
    if (!line.even() && coordinates.longitudes()) {
      Optional<Line> joined =
          Stream.of(0, line.afterWidestGap())
              .map(line::unwrappedFrom)
              .filter(Line::even)
              .findFirst();
      if (joined.isPresent()) {
        line = joined.get();
        warnings.accept(
            "the longitudes "
                + name
                + " wrap around, so they are read as running from "
                + NumberText.number(line.at[0])
                + " to "
                + NumberText.number(line.at[line.at.length - 1]));
      }
    }
    if (!line.even()) {
      throw new InputException(
          file
              + " has uneven steps along "
              + name
              + ", at "
              + NumberText.number(line.at[line.worst()])
              + "; resample it to a regular grid, as with xarray's interp()");
    }
    if (line.unevenness() > UNREMARKABLE) {
      warnings.accept(
          "the steps along "
              + name
              + " are taken as even, which moves cells by up to "
              + NumberText.number(100 * line.unevenness(), 2)
              + "% of a step");
    }
    int points = line.at.length;
    double start = coordinates.meant(line.at[0]);
    double end = coordinates.meant(line.at[points - 1]);
    return new StoredAxis(
        points, Math.min(start, end), points == 1 ? 1 : (end - start) / (points - 1), line.first);
  }

  /** Returns where the node with this number, counted from the lowest, is stored. */
  public int storedIndex(int node) {
    return (int) (((long) first + (step > 0 ? node : points - 1 - node)) % points);
  }

  /**
   * Coordinates from the stored index {@code first} on, beside the even steps between their ends.
   */
  private record Line(double[] at, int first, double rounding) {
    double step() {
      return (at[at.length - 1] - at[0]) / (at.length - 1);
    }

    double miss(int i) {
      return Math.abs(at[i] - at[0] - i * step());
    }

    int worst() {
      return largest(IntStream.range(0, at.length), this::miss);
    }

    /**
     * Returns the worst miss, in steps, that rounding does not explain; NaN if there are no steps.
     */
    double unevenness() {
      double step = Math.abs(step());
      return at.length == 1 ? 0 : miss(worst()) / step - Math.min(rounding / step, MOST_ROUNDING);
    }

    boolean even() {
      return unevenness() <= UNEVENNESS;
    }

    int afterWidestGap() {
      return largest(IntStream.range(1, at.length), i -> Math.abs(at[i] - at[i - 1]));
    }

    /** Removes the jumps of a full circle, and keeps the result between -180 and 360 if it can. */
    Line unwrappedFrom(int index) {
      double circle = AxisCoordinates.FULL_CIRCLE;
      double[] joined = new double[at.length];
      joined[0] = at[index];
      for (int i = 1; i < at.length; i++) {
        double next = at[(index + i) % at.length];
        joined[i] = next + circle * Math.rint((joined[i - 1] - next) / circle);
      }
      double low = Math.min(joined[0], joined[at.length - 1]);
      double high = Math.max(joined[0], joined[at.length - 1]);
      double shift = (low < -circle / 2 ? circle : 0) - (high >= circle ? circle : 0);
      return new Line(Arrays.stream(joined).map(value -> value + shift).toArray(), index, rounding);
    }

    private static int largest(IntStream indices, IntToDoubleFunction size) {
      return indices
          .reduce(
              (a, b) -> Double.compare(size.applyAsDouble(b), size.applyAsDouble(a)) > 0 ? b : a)
          .orElse(0);
    }
  }
}
