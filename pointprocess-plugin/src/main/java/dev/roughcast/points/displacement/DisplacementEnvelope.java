package dev.roughcast.points.displacement;

import dev.roughcast.api.error.InputException;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.envelope.ProbedLimits;
import dev.roughcast.points.envelope.RejectionEnvelope;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The envelope that steps are drawn under, and how far their law is from the kernel's.
 *
 * @param mass the integral of the density
 * @param lost the share of the steps that are left out or misplaced
 * @param proved whether the limits are the kernel's own
 */
record DisplacementEnvelope(
    RejectionEnvelope envelope, double mass, ErrorFigure lost, boolean proved) {
  /** Lengths run from 1e-60 to 1e60, whose cubes leave a double room to compute with. */
  private static final int OCTAVES = 200;

  /** Octaves at each end that give the rate of decay; several, to average over any ripple. */
  private static final int END = 8;

  /** The most candidates for one step: a few thousand steps then still take seconds. */
  private static final double MOST_CANDIDATES = 1e4;

  /** A share of the steps that is far below what a report calls rounding. */
  private static final double NEGLIGIBLE = 1e-14;

  /** A ridge that never falls has half of its mass in the last octave, wherever that is. */
  private static final double ENDLESS = 0.25;

  /** Takes proved limits wherever they are of use, and otherwise probes. */
  static DisplacementEnvelope of(DisplacementDensity density) {
    List<AxisBox> all = density.octaves(-OCTAVES, OCTAVES);
    double ends = beyond(density, -OCTAVES, END) + beyond(density, OCTAVES, -END);
    boolean limited =
        all.stream().anyMatch(cell -> Double.isFinite(density.limits(cell.min(), cell.max())[1]));
    if (limited) {
      RejectionEnvelope proved = RejectionEnvelope.over(density, all, any -> true);
      double mass = mass(density, proved);
      if (useful(proved, mass + ends)) {
        return new DisplacementEnvelope(
            proved, finite(mass, ends, density), ErrorFigure.bound(ends / mass), true);
      }
    }
    ProbedLimits probes = new ProbedLimits(density, density.axes());
    RejectionEnvelope probed = RejectionEnvelope.over(probes, all, any -> true);
    double mass = finite(mass(density, probed), ends, density);
    if (limited) {
      // Limits on a formula such as exp(x * y - x^2 - y^2) are useless only far out, where it is 0.
      int outer =
          Math.getExponent(reach(probed, NEGLIGIBLE * mass, DisplacementEnvelope::furthest)) + 2;
      RejectionEnvelope near =
          RejectionEnvelope.over(density, density.octaves(-OCTAVES, outer), any -> true);
      if (useful(near, mass(density, near))) {
        return cutOff(density, near, outer, ends);
      }
    }
    if (!useful(probed, mass)) {
      throw new InputException(
          "it is too thin, across a slanting line or plane, to draw steps from; widen it, or lay it"
              + " along an axis and turn it with anisotropy");
    }
    return new DisplacementEnvelope(
        probed, mass, ErrorFigure.probed((probes.missed(probed) + ends) / mass), false);
  }

  /** The last octave stands for all beyond it, unless it shows that the kernel never ends. */
  private static DisplacementEnvelope cutOff(
      DisplacementDensity density, RejectionEnvelope near, int outer, double ends) {
    double mass = mass(density, near);
    List<RejectionEnvelope.Piece> rim =
        near.pieces().stream()
            .filter(piece -> furthest(piece.cell()) > Math.scalb(1.0, outer - 1))
            .toList();
    double last = mass(density, new RejectionEnvelope(rim));
    double beyond = ends + (last > ENDLESS * mass ? Double.POSITIVE_INFINITY : last);
    return new DisplacementEnvelope(
        near, finite(mass, beyond, density), ErrorFigure.probed(beyond / mass), true);
  }

  private static boolean useful(RejectionEnvelope envelope, double mass) {
    return Double.isFinite(envelope.ceiling()) && envelope.ceiling() < MOST_CANDIDATES * mass;
  }

  private static double mass(DisplacementDensity density, RejectionEnvelope envelope) {
    return GaussCubature.of(place -> checked(density.value(place)), envelope).value();
  }

  private static double checked(double value) {
    if (value < 0) {
      throw new InputException(
          "it is negative at some lag, so it is no density; bound it, as with max(0, ...)");
    }
    return value;
  }

  private static double finite(double mass, double ends, DisplacementDensity density) {
    if (!(mass > 1e-250 && mass + ends < 1e250)) {
      throw new InputException(
          "its integral is "
              + NumberText.number(mass + ends)
              + ", so it is no density; it must be above 0 somewhere, grow more slowly than r^-"
              + density.dimension()
              + " near 0, and fall faster far from it");
    }
    return mass;
  }

  /** Returns the mass beyond the last octave: that of a power, which is a geometric series. */
  private static double beyond(DisplacementDensity density, int end, int inward) {
    double last = between(density, end, end + inward);
    double ratio = last / between(density, end + inward, end + 2 * inward);
    if (last == 0) {
      return 0;
    }
    return ratio < 1 - 1e-6 ? last * ratio / (1 - ratio) : Double.POSITIVE_INFINITY;
  }

  private static double between(DisplacementDensity density, int one, int other) {
    List<AxisBox> cells = density.octaves(Math.min(one, other), Math.max(one, other));
    return GaussCubature.of(place -> Math.abs(density.value(place)), cells.stream(), 4).value();
  }

  private static double furthest(AxisBox cell) {
    return Math.max(furthest(cell, 0), Math.max(furthest(cell, 1), furthest(cell, 2)));
  }

  private static double furthest(AxisBox cell, int axis) {
    return Math.max(-cell.min()[axis], cell.max()[axis]);
  }

  /** Returns a size that one variable passes in at most this share of the steps. */
  double reach(int axis, double share) {
    return reach(envelope, share * mass, cell -> furthest(cell, axis));
  }

  private static double reach(
      RejectionEnvelope envelope, double spare, ToDoubleFunction<AxisBox> size) {
    List<RejectionEnvelope.Piece> pieces = new ArrayList<>(envelope.pieces());
    pieces.sort(Comparator.comparingDouble(piece -> size.applyAsDouble(piece.cell())));
    int last = pieces.size() - 1;
    for (double left = spare; last > 0 && pieces.get(last).ceiling() <= left; last--) {
      left -= pieces.get(last).ceiling();
    }
    return size.applyAsDouble(pieces.get(last).cell());
  }
}
