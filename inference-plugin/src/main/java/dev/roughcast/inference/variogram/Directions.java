package dev.roughcast.inference.variogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The directions that each get a variogram.
 *
 * @param azimuths degrees anticlockwise from the x axis; none, if all pairs are pooled
 * @param dips degrees of each one's rise towards +z
 */
record Directions(double[] azimuths, double[] dips) {
  static final Parameter<double[]> DIRECTIONS =
      Parameter.numbers(
              "directions",
              "the directions that each get a variogram, in degrees anticlockwise from the x axis;"
                  + " left out, all pairs are pooled")
          .optional();
  static final Parameter<double[]> DIPS =
      Parameter.numbers(
              "dips",
              "in 3-D, the degrees by which each direction rises towards +z, so that 90 is"
                  + " vertical; left out, 0")
          .atLeast(-90)
          .atMost(90)
          .optional();
  static final Parameter<Double> ANGLE_TOLERANCE =
      Parameter.number(
              "angle-tolerance",
              "how many degrees a pair may lie to either side of a direction; left out, 22.5, or"
                  + " less so that directions do not overlap")
          .above(0)
          .atMost(90)
          .optional();
  static final Parameter<double[]> BANDWIDTH =
      Parameter.numbers(
              "bandwidth",
              "how far a pair may lie from a direction's line: one number, or in 3-D two, for"
                  + " sideways and for up or down; left out, there is a limit only where 3-D data"
                  + " are thin")
          .above(0)
          .optional();

  /** The keys above. */
  static final List<Parameter<?>> KEYS = List.of(DIRECTIONS, DIPS, ANGLE_TOLERANCE, BANDWIDTH);

  /** All pairs together. */
  static final Directions POOLED = new Directions(new double[0], new double[0]);

  /** The tolerance with which four directions just cover the plane. */
  private static final double USUAL_TOLERANCE = 22.5;

  /** Directions that are closer than this many degrees are one direction, given twice. */
  private static final double SAME = 1e-3;

  /**
   * Where the data are thin, a band is this share of their thickness: one distance class of the
   * variogram across them. A wider band mixes that variogram in, and a narrower one has fewer
   * pairs.
   */
  private static final double THIN_BAND = 1.0 / 30;

  /** Returns enough directions to show any geometric anisotropy in two or three dimensions. */
  static Directions spanning(int dimension) {
    return dimension == 3
        ? new Directions(
            new double[] {0, 45, 90, 135, 0, 90, 180, 270, 0},
            new double[] {0, 0, 0, 0, 45, 45, 45, 45, 90})
        : new Directions(new double[] {0, 45, 90, 135}, new double[4]);
  }

  /** Returns the directions that the keys state, or else some others. */
  static Directions read(Arguments keys, int dimension, Directions otherwise) {
    Optional<double[]> azimuths = keys.find(DIRECTIONS);
    Optional<double[]> dips = keys.find(DIPS);
    if (azimuths.isPresent() && dimension == 1) {
      throw InputException.at(
          DIRECTIONS.name(), "needs data with two or three coordinates; remove it");
    }
    if (dips.isPresent() && dimension < 3) {
      throw InputException.at(
          DIPS.name(), "needs 3-D data; name the third coordinate with --z, or remove it");
    }
    if (azimuths.isEmpty() && dips.isEmpty()) {
      return otherwise;
    }
    double[] turns = azimuths.orElse(new double[1]);
    double[] rises = dips.orElse(new double[1]);
    int count = Math.max(turns.length, rises.length);
    if (turns.length != rises.length && Math.min(turns.length, rises.length) != 1) {
      throw InputException.at(
          DIPS.name(),
          "must be one number, or one for each of the "
              + turns.length
              + " directions; got "
              + rises.length);
    }
    return new Directions(repeated(turns, count), repeated(rises, count));
  }

  private static double[] repeated(double[] values, int count) {
    return IntStream.range(0, count).mapToDouble(i -> values[i % values.length]).toArray();
  }

  /**
   * Returns the sectors for data in a box, with the tolerance and the bands that the keys state.
   */
  List<Sector> sectors(Arguments keys, Places corners) {
    int dimension = corners.dimension();
    if (azimuths.length == 0) {

      return List.of(Sector.pooled(dimension));
    }
    double apart = dimension == 3 ? leastAngle() : 180.0 / azimuths.length;
    double tolerance = keys.find(ANGLE_TOLERANCE).orElse(Math.min(USUAL_TOLERANCE, apart / 2));
    return IntStream.range(0, azimuths.length)
        .mapToObj(
            d -> new Sector(dimension, azimuths[d], dips[d], tolerance, bands(keys, corners, d)))
        .toList();
  }

  private double leastAngle() {
    double least = 90;
    for (int a = 0; a < azimuths.length; a++) {
      for (int b = 0; b < a; b++) {
        double cosine =
            Math.abs(
                Vectors.dot(
                    Sector.frame(azimuths[a], dips[a])[0], Sector.frame(azimuths[b], dips[b])[0]));
        double angle = Math.toDegrees(Math.acos(Math.min(1, cosine)));
        if (angle < SAME) {
          throw InputException.at(
              DIRECTIONS.name(),
              "and --dips give the same line as numbers "
                  + (b + 1)
                  + " and "
                  + (a + 1)
                  + "; keep one of them");
        }
        least = Math.min(least, angle);
      }
    }
    return least;
  }

  private double[] bands(Arguments keys, Places corners, int direction) {
    Optional<double[]> stated = keys.find(BANDWIDTH);
    if (stated.isPresent()) {
      if (stated.get().length >= corners.dimension()) {
        throw InputException.at(
            BANDWIDTH.name(), "must be one number, or two in 3-D; got " + stated.get().length);
      }
      return repeated(stated.get(), 2);
    }
    double[][] frame = Sector.frame(azimuths[direction], dips[direction]);
    double[] bands = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int side = 0; side < 2 && corners.dimension() == 3; side++) {
      double thickness = chord(corners, frame[1 + side]);
      // The cone is then wider than the data before half of the longest lag is reached.
      if (thickness > 0
          && thickness < chord(corners, frame[0]) / 2 * Math.tan(Math.toRadians(USUAL_TOLERANCE))) {
        bands[side] = THIN_BAND * thickness;
      }
    }
    return bands;
  }

  /** Returns the length of the longest line along a unit vector that fits in the data's box. */
  static double chord(Places corners, double[] unit) {
    return IntStream.range(0, 3)
        .filter(axis -> unit[axis] != 0)
        .mapToDouble(axis -> corners.extent(axis) / Math.abs(unit[axis]))
        .min()
        .orElseThrow();
  }
}
