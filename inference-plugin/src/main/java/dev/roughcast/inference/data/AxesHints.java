package dev.roughcast.inference.data;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.CoordinateColumns;
import dev.roughcast.support.text.Dates;
import dev.roughcast.support.text.UserText;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Notices a table whose places are on the globe, or have a time, although the keys do not say so.
 */
final class AxesHints {
  private static final Pattern LONGITUDE = Pattern.compile("(?i)lon|long|longitude");
  private static final Pattern LATITUDE = Pattern.compile("(?i)lat|latitude");
  private static final Pattern TIME =
      Pattern.compile("(?i)t|time|timestamp|date|datetime|day|week|month|year");

  private final Columns columns;
  private final boolean offered;

  /** Takes whether the estimator has the {@link AxesKeys}. */
  AxesHints(Columns columns, boolean offered) {
    this.columns = columns;
    this.offered = offered;
  }

  /** Refuses a table whose only coordinates are geographic, when it is read as a flat one. */
  void requirePlanarColumns(Arguments keys) {
    if (CoordinateColumns.looksGeographic(columns)
        && !columns.has("x")
        && keys.find(Columns.AXES.get(0)).isEmpty()) {
      throw new InputException(
          columns.file()
              + " has longitudes and latitudes, and no column x; "
              + planarRemedy()
              + (offered ? ", or name planar coordinates with --x and --y" : ""));
    }
  }

  private String planarRemedy() {
    return offered
        ? "add --sphere to measure on the globe"
        : "name them with --x and --y, and project them with --crs EPSG:4326 and --to-crs, such as"
            + " to a UTM zone";
  }

  /** Warns of columns that are not read as what their names say. */
  void warn(PlaceColumns places, Estimate estimate) {
    if (places.meaning().space() < 2) {
      return;
    }
    if (places.meaning().sphere().isPresent()) {
      if (LATITUDE.matcher(places.name(0)).matches()
          && LONGITUDE.matcher(places.name(1)).matches()) {
        throw InputException.at(
            "x",
            "must name the longitudes and --y the latitudes, and they are swapped; use --x "
                + places.name(1)
                + " --y "
                + places.name(0));
      }
    } else if (columns.table().crs().isEmpty()
        && LONGITUDE.matcher(places.name(0)).matches()
        && LATITUDE.matcher(places.name(1)).matches()) {
      estimate.warn(
          "the columns "
              + places.name(0)
              + " and "
              + places.name(1)
              + " look geographic, but distances are planar, so a degree of longitude counts as"
              + " much as one of latitude; "
              + planarRemedy());
    }
  }

  /** Returns a clause on a column that looks like a time, if most rows repeat a place. */
  Optional<String> unusedTime(PlaceColumns places, IntPredicate inUse) {
    int rows = columns.table().rows();
    if (!offered || places.meaning().timed()) {
      return Optional.empty();
    }
    return IntStream.range(0, columns.table().columns().size())
        .filter(column -> !inUse.test(column) && holdsTimes(column))
        .mapToObj(column -> UserText.printable(columns.table().columns().get(column)))
        .findFirst()
        .filter(
            any ->
                2
                        * Places.of(places.sites(IntStream.range(0, rows).toArray()))
                            .distinct()
                            .places()
                            .size()
                    <= rows)
        .map(
            name ->
                "the places of "
                    + columns.file()
                    + " repeat, and the column "
                    + name
                    + " looks like their time but is not used, so all times are mixed; add --t "
                    + name);
  }

  private boolean holdsTimes(int column) {
    if (TIME.matcher(columns.table().columns().get(column)).matches()) {
      return true;
    }
    try {
      return columns.table().text(column).stream()
          .limit(1)
          .anyMatch(cell -> Dates.parse(cell).isPresent());
    } catch (InputException numbersOnly) {
      return false;
    }
  }
}
