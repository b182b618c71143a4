package dev.roughcast.engine.crs;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import java.util.Arrays;

/**
 * The square pixels that a raster is reprojected onto.
 *
 * @param cropped whether they hold only the part of the raster that is around the domain
 */
record TargetPixels(PlaneBox box, double side, boolean cropped) {
  /**
   * A raster is reprojected whole up to this many pixels (32 MB), and otherwise around the domain.
   */
  private static final double MOST_WHOLE = 4e6;

  /**
   * A small raster's pixels are cut finer while there are at most so many, to keep their outlines.
   */
  private static final double MOST_REFINED = 1e6;

  /**
   * A domain round a pole spans every longitude, so its pixels grow until they are this few (128
   * MB).
   */
  private static final double MOST_ON_SPHERE = 16e6;

  /** The sphere whose distances are degrees of arc. */
  private static final Sphere DEGREES = new Sphere(Math.toDegrees(1), true);

  private static final int MOST_REFINEMENTS = 4;

  /** Places along each side of the raster at which its new extent is looked for. */
  private static final int PROBES = 33;

  /**
   * For an estimator: pixels of the raster's own area, so that the number of data stays the same.
   */
  static TargetPixels alone(Grid source, Reprojection move) {
    PlaneBox own = PlaneBox.ofPixels(source);
    PlaneBox box =
        PlaneBox.around(own.lattice(PROBES).map(xy -> move.require(xy[0], xy[1], move::file)));
    double[] sides = sides(source, own.middle(), move);
    return new TargetPixels(box, Math.sqrt(sides[0] * sides[1]), false);
  }

  /**
   * For a run. The side is a power of two and the pixels start from 0, so that other windows of an
   * addressable field get the same pixels.
   */
  static TargetPixels around(DomainExtent domain, Grid source, Reprojection move) {
    PlaneBox own = PlaneBox.ofPixels(source);
    PlaneBox whole = PlaneBox.around(own.lattice(PROBES).map(xy -> move.apply(xy[0], xy[1])));
    PlaneBox wanted = domain.box();
    double side = powerOfTwo(source, own.middle(), move);
    for (int i = 0; i < MOST_REFINEMENTS && 4 * whole.area() <= MOST_REFINED * side * side; i++) {
      side /= 2;
    }
    if (whole.join(wanted).area() <= MOST_WHOLE * side * side) {
      return new TargetPixels(whole.join(wanted), side, false);
    }
    double[] centre = move.transformation().inverse().apply(wanted.middle()[0], wanted.middle()[1]);
    if (Double.isNaN(centre[0])) {
      throw new InputException(
          "the domain in "
              + move.to()
              + " has no place in "
              + move.from()
              + ", the system of "
              + move.file()
              + "; check crs and the domain's coordinates");
    }
    return cropped(wanted, powerOfTwo(source, centre, move));
  }

  /**
   * For a run on a sphere. The side follows a pixel's true size, since near a pole the longitudes
   * that it spans say nothing of that. It is at most half the size, unless the pixels would be too
   * many.
   */
  static TargetPixels onSphere(DomainExtent domain, Grid source, Reprojection move) {
    PlaneBox own = PlaneBox.ofPixels(source);
    double[] middle = own.middle();
    double[] at = move.apply(middle[0], middle[1]);
    double size =
        Math.min(
            DEGREES.distance(at, move.apply(middle[0] + source.spacing(0), middle[1])),
            DEGREES.distance(at, move.apply(middle[0], middle[1] + source.spacing(1))));
    double side = size > 0 ? Math.scalb(0.5, Math.getExponent(size)) : Double.NaN;
    PlaneBox whole =
        PlaneBox.around(own.lattice(PROBES).map(xy -> move.apply(xy[0], xy[1]))).join(domain.box());
    boolean cropped = !(whole.area() <= MOST_WHOLE * side * side);
    PlaneBox box = cropped ? domain.box() : whole;
    while (box.area() > MOST_ON_SPHERE * side * side) {
      side *= 2;
    }
    box = box.grown(side);
    return new TargetPixels(
        new PlaneBox(box.west(), Math.max(-90, box.south()), box.east(), Math.min(90, box.north())),
        side,
        cropped);
  }

  /**
   * A kernel reaches beyond the domain, so the margin is as wide as the domain if that is cheap.
   */
  private static TargetPixels cropped(PlaneBox wanted, double coarsest) {
    double side = coarsest;
    double margin = Math.max(wanted.longerSide(), side);
    for (int i = 0;
        i < MOST_REFINEMENTS && 4 * wanted.grown(margin).area() <= MOST_REFINED * side * side;
        i++) {
      side /= 2;
    }
    boolean cheap = wanted.grown(margin).area() <= MOST_WHOLE * side * side;
    return new TargetPixels(wanted.grown(cheap ? margin : margin / 4), side, true);
  }

  private static double powerOfTwo(Grid source, double[] place, Reprojection move) {
    double[] sides = sides(source, place, move);
    double shorter = Math.min(sides[0], sides[1]);
    // At a pole a pixel in degrees has no width.
    double usable = Math.max(shorter, Math.max(sides[0], sides[1]) / 4);
    return Double.isNaN(usable) ? usable : Math.scalb(1.0, Math.getExponent(usable));
  }

  /**
   * Returns the sides, in the new system, of a pixel whose corner towards the origin is at a place.
   */
  private static double[] sides(Grid source, double[] place, Reprojection move) {
    double[] at = move.apply(place[0], place[1]);
    double[] across = move.apply(place[0] - Math.copySign(source.spacing(0), place[0]), place[1]);
    double[] up = move.apply(place[0], place[1] - Math.copySign(source.spacing(1), place[1]));
    return new double[] {
      Math.hypot(across[0] - at[0], across[1] - at[1]), Math.hypot(up[0] - at[0], up[1] - at[1])
    };
  }

  /**
   * Returns how many pixels a layer has at most, or NaN if the raster has no place in the system.
   */
  double count() {
    return box.grown(side).area() / (side * side);
  }

  /** Returns the pixels' centres, with the source's third axis if it has one. */
  Grid grid(Grid source) {
    double west = Math.floor(box.west() / side);
    double south = Math.floor(box.south() / side);
    int axes = source.dimension();
    double[] min = {
      (west + 0.5) * side, (south + 0.5) * side, axes > 2 ? source.coordinate(2, 0) : 0
    };
    double[] spacing = {side, side, axes > 2 ? source.spacing(2) : 1};
    int[] points = {
      (int) (Math.ceil(box.east() / side) - west),
      (int) (Math.ceil(box.north() / side) - south),
      source.points(2)
    };
    return Grid.spaced(
        Arrays.copyOf(min, axes), Arrays.copyOf(spacing, axes), Arrays.copyOf(points, axes));
  }
}
