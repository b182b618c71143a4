package dev.roughcast.numerics.geometry;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.support.table.PerAxis;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Cuts space into cells of a stated size. On a sphere they are bands of latitude, each in as many
 * equal pieces as fit, so that all but those at the poles have about the same area.
 *
 * @param sides one for each coordinate, which on a sphere is a length; an infinite one cuts nothing
 */
public record PlaceCells(Axes axes, double[] sides) {
  /** Reads a key with a side for each coordinate, or with one for all but a time. */
  public static PlaceCells of(Parameter<?> key, double[] given, Axes axes) {
    double[] sides = PerAxis.of(key, given, axes.dimension());
    if (given.length == 1 && axes.isTime(sides.length - 1)) {
      sides[sides.length - 1] = Double.POSITIVE_INFINITY;
    }
    return new PlaceCells(axes, sides);
  }

  /**
   * Returns the number of each place's cell, counted from 0 as they first occur.
   *
   * @param shift gives the share of a side by which the edges are moved back along an axis
   */
  public int[] number(Places places, IntToDoubleFunction shift) {
    double[][] cells = new double[3][places.size()];
    for (int axis = 0; axis < sides.length; axis++) {
      double[] coordinates = places.axis(axis);
      double least = Arrays.stream(coordinates).min().orElse(0);
      double side = sides[axis];
      double moved = shift.applyAsDouble(axis);
      Arrays.setAll(cells[axis], i -> Math.floor((coordinates[i] - least) / side + moved));
    }
    axes.sphere()
        .ifPresent(sphere -> onSphere(sphere, places.canonical(axes.sphere()), shift, cells));
    return new Places(3, cells[0], cells[1], cells[2]).distinct().index();
  }

  private void onSphere(Sphere sphere, Places places, IntToDoubleFunction shift, double[][] cells) {
    double height = Math.toDegrees(sides[1] / sphere.radius());
    double south = Arrays.stream(places.y()).min().orElse(0) - height * shift.applyAsDouble(1);
    for (int i = 0; i < places.size(); i++) {
      double band = Math.floor((places.y()[i] - south) / height);
      double middle =
          (Math.max(-90, south + band * height) + Math.min(90, south + (band + 1) * height)) / 2;
      double ring = 2 * Math.PI * sphere.radius() * Math.cos(Math.toRadians(middle));
      double pieces = Math.max(1, Math.rint(ring / sides[0]));
      cells[0][i] = Math.floor(places.x()[i] / 360 * pieces + shift.applyAsDouble(0)) % pieces;
      cells[1][i] = band;
    }
  }
}
