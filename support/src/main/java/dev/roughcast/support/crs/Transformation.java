package dev.roughcast.support.crs;

import java.util.List;
import java.util.Optional;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Moves places from one system to another. Not thread-safe. */
public final class Transformation {
  /** Two texts of one system round their constants differently, by up to some millimetres. */
  private static final double SAME_METRES = 0.01;

  private static final double METRES_PER_DEGREE = 111e3;

  /** Systems are compared at places this many degrees from the origin, where all constants tell. */
  private static final double PROBE_DEGREES = 2;

  private final Definition from;
  private final Definition to;
  private final Projector source;
  private final Projector target;
  private final DatumChange change;

  private Transformation(Definition from, Definition to) {
    this.from = from;
    this.to = to;
    source = new Projector(from);
    target = new Projector(to);
    change = new DatumChange(from.datum(), to.datum());
  }

  static Optional<Transformation> between(Definition from, Definition to) {
    try {
      return Optional.of(new Transformation(from, to));
    } catch (Proj4jException | NumberFormatException impossibleConstants) {
      return Optional.empty();
    }
  }

  /** Returns the transformation that undoes this one. */
  public Transformation inverse() {
    return new Transformation(to, from);
  }

  /** Returns x and y in the second system, or two NaN if either system has no such place. */
  public double[] apply(double x, double y) {
    return target.fromAngles(change.apply(source.toAngles(x, y)));
  }

  /** Returns false if coordinates are the same in both systems, to within a centimetre. */
  public boolean moves() {
    double longitude =
        from.projection().map(any -> any.get(ProjectionConstant.LONGITUDE)).orElse(0.0)
            + from.datum().primeMeridian();
    double latitude =
        from.projection()
            .map(
                any ->
                    any.get(
                        any.has(ProjectionConstant.PARALLEL_1)
                            ? ProjectionConstant.PARALLEL_1
                            : ProjectionConstant.LATITUDE))
            .orElse(0.0);
    double middle =
        Math.max(
            2 * PROBE_DEGREES - Projection.POLE,
            Math.min(Projection.POLE - 2 * PROBE_DEGREES, latitude));
    double metres = to.unit().size() * (to.projection().isEmpty() ? METRES_PER_DEGREE : 1);
    for (int corner = 0; corner < 4; corner++) {
      double[] place =
          source.fromAngles(
              new ProjCoordinate(
                  Math.toRadians(longitude + (corner % 2 == 0 ? -1 : 1) * PROBE_DEGREES),
                  Math.toRadians(middle + (corner < 2 ? -1 : 1) * PROBE_DEGREES)));
      double[] moved = apply(place[0], place[1]);
      if (!(Math.hypot(moved[0] - place[0], moved[1] - place[1]) * metres < SAME_METRES)) {
        return true;
      }
    }
    return false;
  }

  boolean changesDatum() {
    return change.needed();
  }

  /** Returns clauses that say how accurate the change of datum is, if there is one. */
  public List<String> accuracy() {
    return change.accuracy();
  }

  /** Returns a clause for a warning, if a change of datum may be needed and none is known. */
  public Optional<String> doubt() {
    return change.doubt();
  }
}
