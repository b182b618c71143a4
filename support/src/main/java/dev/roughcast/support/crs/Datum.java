package dev.roughcast.support.crs;

import java.util.List;
import java.util.Optional;

/**
 * What longitudes and latitudes refer to.
 *
 * @param code of the geographic system that the EPSG Dataset has on this datum, if it is known
 * @param system the name of that system, such as "ETRS89"
 * @param primeMeridian in degrees east of Greenwich
 */
record Datum(
    Optional<Integer> code,
    String system,
    String name,
    Ellipsoid ellipsoid,
    double primeMeridian,
    Optional<Shift> shift) {
  /**
   * The shape of the earth.
   *
   * @param inverseFlattening 0 for a sphere
   */
  record Ellipsoid(String name, double semiMajor, double inverseFlattening) {
    /** WGS 84 and GRS 1980 are 0.1 mm apart, and writers round the axes to millimetres. */
    private static final double SAME_METRES = 0.005;

    double semiMinor() {
      return inverseFlattening == 0 ? semiMajor : semiMajor * (1 - 1 / inverseFlattening);
    }

    double eccentricitySquared() {
      return 1 - Math.pow(semiMinor() / semiMajor, 2);
    }

    boolean matches(Ellipsoid other) {
      return Math.abs(semiMajor - other.semiMajor) < SAME_METRES
          && Math.abs(semiMinor() - other.semiMinor()) < SAME_METRES;
    }
  }

  /**
   * A Helmert transformation to WGS 84.
   *
   * @param values three translations in metres, three rotations of the position vector in seconds
   *     of arc, and a scale in parts per million
   * @param accuracy in metres, or NaN if it is not stated
   * @param area where that accuracy holds
   */
  record Shift(List<Double> values, double accuracy, String area) {
    static final int VALUES = 7;

    boolean moves() {
      return values.stream().anyMatch(value -> value != 0);
    }
  }

  /** Returns whether longitudes and latitudes mean the same on both, but for the prime meridian. */
  boolean matches(Datum other) {
    if (!ellipsoid.matches(other.ellipsoid)) {
      return false;
    }
    if (shift.filter(Shift::moves).isPresent()
        && shift.map(Shift::values).equals(other.shift.map(Shift::values))) {
      return true;
    }
    if (code.isPresent() || other.code.isPresent()) {
      return code.equals(other.code);
    }
    return Wkt.letters(name).equals(Wkt.letters(other.name)) && shift.equals(other.shift);
  }
}
