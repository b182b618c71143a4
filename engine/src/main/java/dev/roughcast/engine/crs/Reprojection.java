package dev.roughcast.engine.crs;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.crs.Transformation;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.function.Supplier;

/** The change of one file's coordinates into another system. Not thread-safe. */
final class Reprojection {
  private static final double TURN = 360;

  private final String file;
  private final Crs from;
  private final Crs to;
  private final Transformation transformation;
  private final boolean toDegrees;

  /**
   * Longitudes are kept within half a turn of this, so that a map across the date line stays whole.
   */
  private double middle;

  Reprojection(
      String file, Crs from, Crs to, Transformation transformation, Optional<DomainExtent> domain) {
    this.file = file;
    this.from = from;
    this.to = to;
    this.transformation = transformation;
    toDegrees = to.geographic();
    middle = domain.map(places -> places.box().middle()[0]).orElse(Double.NaN);
  }

  String file() {
    return file;
  }

  Crs from() {
    return from;
  }

  Crs to() {
    return to;
  }

  Transformation transformation() {
    return transformation;
  }

  /** Returns the same change, with longitudes kept near the first place and not near the domain. */
  Reprojection keptWhole() {
    return new Reprojection(file, from, to, transformation, Optional.empty());
  }

  static boolean couldBeDegrees(double x, double y) {
    return Math.abs(x) <= TURN && Math.abs(y) <= TURN / 4;
  }

  /** Returns the same longitude, within half a turn of another. */
  static double near(double longitude, double other) {
    return longitude - TURN * Math.rint((longitude - other) / TURN);
  }

  /** Returns a place in the other system, or two NaN if there is none. */
  double[] apply(double x, double y) {
    double[] place = transformation.apply(x, y);
    if (toDegrees) {
      middle = Double.isNaN(middle) ? place[0] : middle;
      place[0] = near(place[0], middle);
    }
    return place;
  }

  /** Does the same, but refuses a place that cannot be moved, and says where it is from. */
  double[] require(double x, double y, Supplier<String> origin) {
    double[] place = apply(x, y);
    if (Double.isNaN(place[0] + place[1])) {
      throw new InputException(
          origin.get()
              + ": "
              + NumberText.place(new double[] {x, y}, 2)
              + " in "
              + from
              + " has no place in "
              + to
              + "; check that x is the easting or the longitude, and correct the file's system with"
              + " "
              + FileProblems.readerKey("crs", "EPSG:CODE"));
    }
    return place;
  }
}
