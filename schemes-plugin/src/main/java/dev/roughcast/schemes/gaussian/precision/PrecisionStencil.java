package dev.roughcast.schemes.gaussian.precision;

import dev.roughcast.api.NumberArray;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Offsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The same row of the precision about every node. Beyond the grid the field is 0, or wraps around.
 *
 * @param weights one for each offset
 */
public record PrecisionStencil(Grid grid, Offsets offsets, double[] weights, boolean periodic)
    implements Precision {

  /** Checks a stencil as a scenario writes it: rows along x, in order of increasing y. */
  public static PrecisionStencil of(NumberArray array, Grid grid, boolean periodic) {
    int[] shape = array.shape();
    if (shape.length != grid.dimension()
        || Arrays.stream(shape).anyMatch(length -> length % 2 == 0)) {
      throw new InputException(
          "it needs lists nested "
              + grid.dimension()
              + " deep, each of odd length, as in [[0, -1, 0], [-1, 5, -1], [0, -1, 0]] for two"
              + " axes");
    }
    double[] weights = array.values();
    if (IntStream.range(0, weights.length)
        .anyMatch(i -> weights[i] != weights[weights.length - 1 - i])) {
      throw new InputException(
          "a precision is symmetric; make the weights at opposite offsets equal");
    }
    int[] half = new int[3];
    Arrays.setAll(half, axis -> axis < shape.length ? shape[shape.length - 1 - axis] / 2 : 0);
    return new PrecisionStencil(grid, new Offsets(half), weights, periodic);
  }

  @Override
  public Optional<PrecisionStencil> stencil() {
    return Optional.of(this);
  }

  @Override
  public void forEach(Entries entries) {
    for (int o = 0; o < weights.length; o++) {
      int[] offset = offsets.offset(o);
      for (int node = 0; weights[o] != 0 && node < grid.size(); node++) {
        int other = shifted(node, offset);
        if (other >= 0) {
          entries.add(node, other, weights[o]);
        }
      }
    }
  }

  private int shifted(int node, int[] offset) {
    int index = 0;
    int stride = 1;
    for (int axis = 0; axis < 3; axis++) {
      int points = grid.points(axis);
      int at = node / stride % points + offset[axis];
      if (!periodic && (at < 0 || at >= points)) {
        return -1;
      }
      index += stride * Math.floorMod(at, points);
      stride *= points;
    }
    return index;
  }

  /** Returns whether products of sines, or of Hartley's functions, are the eigenvectors. */
  public boolean separable() {
    for (int o = 0; o < weights.length; o++) {
      int[] h = offsets.offset(o);
      boolean tooWide =
          !periodic && weights[o] != 0 && Arrays.stream(h).anyMatch(step -> Math.abs(step) > 1);
      if (tooWide
          || weights[o] != weights[offsets.index(Math.abs(h[0]), Math.abs(h[1]), Math.abs(h[2]))]) {
        return false;
      }
    }
    return true;
  }
}
