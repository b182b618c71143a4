package dev.roughcast.schemes.movingaverage.hybrid;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.quadrature.Box;
import dev.roughcast.numerics.quadrature.BoxSurface;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.quadrature.GaussRule;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * One rule for the mean over the central cell of any product of f(j + x) and f(k + x), where f is
 * singular at 0 and j and k are near offsets, not both 0.
 *
 * <p>A core around the centre is integrated in polar coordinates with a graded radius. In a cell
 * that is about square, the core is all of it. The rest of an elongated or sheared cell is cut into
 * boxes that keep their distance from every lattice point.
 */
final class NearQuadrature {
  /** Ends of the radial panels, as minus the logarithm of the radius. */
  private static final double[] PANELS = {0, 0.5, 1.5, 3.5, 7, 13, 22, 36, 60};

  /** The most products of a node and a near cell; beyond it the boxes get fewer nodes. */
  private static final double BUDGET = 6e6;

  /**
   * An axis that is too long by less than this factor stays whole, which saves a thin slab of
   * boxes.
   */
  private static final double NEARLY_SQUARE = 1.2;

  /** The boxes into which one slab is cut, which limits the work on a very elongated cell. */
  private static final int MOST_PIECES = 1000;

  /**
   * Panels end where radius^d is e to minus this. What is left out is at most radius^(d/2) of the
   * integral, about 1e-13.
   */
  private static final double NEGLIGIBLE_LOG = 60;

  private NearQuadrature() {}

  static Cubature of(KernelCells cells, Offsets near) {
    int dimension = cells.grid().dimension();
    Metric metric = cells.metric();
    List<double[]> singular = new ArrayList<>();
    for (int index = 0; index < near.count(); index++) {
      int[] j = near.offset(index);
      singular.add(cells.cell(j[0], j[1], j[2]).centre());
    }
    double[] origin = singular.remove(near.count() / 2);
    double[] half = cells.cell(0, 0, 0).half();
    double[] core = core(half, metric, singular);
    double factor = 1 / cells.grid().cellVolume();

    Cubature rule = new Cubature();
    addCore(rule, Arrays.copyOf(core, dimension), metric, factor);
    singular.add(origin);
    Predicate<Box> fine =
        box -> singular.stream().allMatch(point -> box.separated(metric, point, 2));
    List<Box> pieces = new ArrayList<>();
    for (Box slab : around(core, half)) {
      pieces.addAll(slab.cut(metric, fine, MOST_PIECES));
    }
    double affordable = Math.pow(BUDGET / near.count() / pieces.size(), 1.0 / dimension);
    int order = (int) Math.max(1, Math.min(dimension == 3 ? 5 : 8, affordable));
    pieces.forEach(piece -> rule.addBox(piece, order, factor));
    return rule;
  }

  /** Shrinks each axis until the other singular points are two half-sides away. */
  private static double[] core(double[] half, Metric metric, List<double[]> singular) {
    double nearest =
        singular.stream()
            .mapToDouble(p -> Math.sqrt(metric.squaredLength(p[0], p[1], p[2])))
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    double[] core = half.clone();
    for (int axis = 0; axis < 3; axis++) {
      double[] side = new double[3];
      side[axis] = half[axis];
      double excess = 2 * new Box(side, side).size(metric) / nearest;
      core[axis] = excess > NEARLY_SQUARE ? half[axis] / excess : half[axis];
    }
    return core;
  }

  private static void addCore(Cubature rule, double[] core, Metric metric, double factor) {
    int dimension = core.length;
    Cubature surface = new BoxSurface(core, metric, dimension == 3 ? 8 : 16).nodes();
    GaussRule radial = GaussRule.of(dimension == 3 ? 8 : 12);

    for (int panel = 1;
        panel < PANELS.length && PANELS[panel - 1] * dimension < NEGLIGIBLE_LOG;
        panel++) {
      double width = PANELS[panel] - PANELS[panel - 1];
      for (int r = 0; r < radial.nodes().length; r++) {
        double t = Math.exp(-PANELS[panel - 1] - width * radial.nodes()[r]);
        double weight = factor * width * radial.weights()[r] * Math.pow(t, dimension);
        for (int p = 0; p < surface.size(); p++) {
          rule.add(
              t * surface.coordinate(p, 0),
              t * surface.coordinate(p, 1),
              t * surface.coordinate(p, 2),
              weight * surface.weight(p));
        }
      }
    }
  }

  /** Returns boxes that fill the cell outside its core. */
  private static List<Box> around(double[] core, double[] half) {
    List<Box> slabs = new ArrayList<>();
    double[] inner = half.clone();
    for (int axis = 0; axis < 3; axis++) {
      for (int side = -1; side <= 1 && core[axis] < half[axis]; side += 2) {
        double[] centre = new double[3];
        double[] size = inner.clone();
        centre[axis] = side * (half[axis] + core[axis]) / 2;
        size[axis] = (half[axis] - core[axis]) / 2;
        slabs.add(new Box(centre, size));
      }
      inner[axis] = core[axis];
    }
    return slabs;
  }
}
