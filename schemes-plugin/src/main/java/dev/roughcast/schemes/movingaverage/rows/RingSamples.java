package dev.roughcast.schemes.movingaverage.rows;

import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Stands for the space around a node by visits to the cells of noise that the levels have there.
 * The cells near the node are all visited. Beyond them each shell, twice as wide as the last, is
 * represented by evenly spread points.
 *
 * @param extent how far from the node to go at least, on three axes
 */
record RingSamples(Levels levels, double[] extent) {
  /** The cells on each side of the node that are all visited: 729 in a volume. */
  private static final int NEAR = 4;

  /**
   * One visit.
   *
   * @param volume the volume that it stands for
   * @param ring the cell of noise there, unless the point lies beyond them all
   * @param cell where that cell is, or else a cell of the finest size about the point
   * @param steps how many cells it is from the node on any axis, if all cells so near are visited
   */
  record Visit(
      double[] point,
      double volume,
      Optional<Levels.RingCell> ring,
      NoiseCell cell,
      OptionalInt steps) {}

  /** Returns the visits about a node, with so many points in each shell. */
  List<Visit> about(double[] node, int points) {
    double[] sides = levels.lattices().sides(0);
    Offsets near =
        new Offsets(Arrays.stream(sides).mapToInt(side -> side > 0 ? NEAR : 0).toArray());
    List<Visit> visits = new ArrayList<>();
    for (int n = 0; n < near.count(); n++) {
      int[] j = near.offset(n);
      double[] point = {
        node[0] + j[0] * sides[0], node[1] + j[1] * sides[1], node[2] + j[2] * sides[2]
      };
      visits.add(
          visit(
              point,
              levels.lattices().volume(0),
              OptionalInt.of(Math.max(Math.abs(j[0]), Math.max(Math.abs(j[1]), Math.abs(j[2]))))));
    }
    for (double[] inner = nearBox(); !Arrays.equals(inner, wider(inner)); inner = wider(inner)) {
      addShell(visits, node, inner, points);
    }
    return visits;
  }

  private double[] nearBox() {
    return Arrays.stream(levels.lattices().sides(0)).map(side -> (NEAR + 0.5) * side).toArray();
  }

  private double[] wider(double[] half) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> half[axis] < extent[axis] ? 2 * half[axis] : half[axis])
        .toArray();
  }

  /** Returns the half-widths of the box that the visits stand for. */
  double[] covered() {
    double[] half = nearBox();
    while (!Arrays.equals(half, wider(half))) {
      half = wider(half);
    }
    return half;
  }

  private void addShell(List<Visit> visits, double[] node, double[] inner, int points) {
    double[] outer = wider(inner);
    double volume = (volume(outer) - volume(inner)) / points;
    for (long n = 1, taken = 0; taken < points; n++) {
      double[] point = node.clone();
      boolean beyond = false;
      for (int axis = 0; axis < levels.lattices().dimension(); axis++) {
        double lag = (2 * Kronecker.fraction(n, axis) - 1) * outer[axis];
        point[axis] += lag;
        beyond |= Math.abs(lag) > inner[axis];
      }
      if (beyond) {
        visits.add(visit(point, volume, OptionalInt.empty()));
        taken++;
      }
    }
  }

  private double volume(double[] half) {
    return Arrays.stream(half, 0, levels.lattices().dimension())
        .reduce(1, (product, length) -> product * 2 * length);
  }

  private Visit visit(double[] point, double volume, OptionalInt steps) {
    Optional<Levels.RingCell> ring = levels.cellAt(point);
    return new Visit(
        point,
        volume,
        ring,
        ring.map(levels::extent).orElseGet(() -> new NoiseCell(point, levels.lattices().edges(0))),
        steps);
  }
}
