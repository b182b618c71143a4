package dev.roughcast.support.crs;

import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.datum.GeocentricConverter;

/**
 * Moves longitudes and latitudes from one datum to another, by way of WGS 84, and says how well.
 */
final class DatumChange {
  private final Datum from;
  private final Datum to;
  private final boolean needed;
  private final List<org.locationtech.proj4j.datum.Datum> shifts;
  private final List<GeocentricConverter> ellipsoids;

  DatumChange(Datum from, Datum to) {
    this.from = from;
    this.to = to;
    needed = !from.matches(to);
    shifts = needed && known() ? List.of(shift(from), shift(to)) : List.of();
    ellipsoids =
        shifts.stream().map(shift -> new GeocentricConverter(shift.getEllipsoid())).toList();
  }

  private static org.locationtech.proj4j.datum.Datum shift(Datum datum) {
    double[] values =
        datum.shift().orElseThrow().values().stream().mapToDouble(Double::doubleValue).toArray();
    return new org.locationtech.proj4j.datum.Datum(
        "",
        values,
        List.of(),
        new Ellipsoid(
            "", datum.ellipsoid().semiMajor(), datum.ellipsoid().eccentricitySquared(), ""),
        "");
  }

  boolean needed() {
    return needed;
  }

  private boolean known() {
    return from.shift().isPresent() && to.shift().isPresent();
  }

  /** Changes a place, in radians, at the height of the ellipsoid. */
  ProjCoordinate apply(ProjCoordinate place) {
    if (!shifts.isEmpty() && !Double.isNaN(place.x)) {
      ellipsoids.get(0).convertGeodeticToGeocentric(place);
      shifts.get(0).transformFromGeocentricToWgs84(place);
      shifts.get(1).transformToGeocentricFromWgs84(place);
      ellipsoids.get(1).convertGeocentricToGeodetic(place);
    }
    return place;
  }

  /** Returns a clause on the accuracy of each shift that is applied. */
  List<String> accuracy() {
    return shifts.isEmpty()
        ? List.of()
        : Stream.of(from, to).flatMap(datum -> accuracy(datum).stream()).toList();
  }

  private static Optional<String> accuracy(Datum datum) {
    Datum.Shift shift = datum.shift().orElseThrow();
    String subject =
        "the datum shift between " + UserText.printable(datum.system()) + " and WGS 84";
    if (Double.isNaN(shift.accuracy())) {
      return Optional.of(
          subject
              + " is the one that the system's text states, of unknown accuracy (such shifts are"
              + " good to some metres)");
    }
    return Optional.of(
            subject
                + " uses no grid, and is good to about "
                + NumberText.number(shift.accuracy())
                + " m in "
                + UserText.quote(shift.area()))
        .filter(clause -> shift.accuracy() > 0);
  }

  /** Returns a clause if the datums may differ, and nothing says by how much. */
  Optional<String> doubt() {
    return !needed || known()
        ? Optional.empty()
        : Optional.of(
            "no shift is known between the datums "
                + UserText.quote(from.system())
                + " and "
                + UserText.quote(to.system())
                + ", so none is applied; places are off by a few metres if both datums come from"
                + " satellites, and otherwise by up to some hundreds");
  }
}
