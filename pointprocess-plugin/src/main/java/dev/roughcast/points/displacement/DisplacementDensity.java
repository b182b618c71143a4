package dev.roughcast.points.displacement;

import dev.roughcast.api.Formula;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.points.envelope.AxisBox;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A kernel as the density that a step is drawn from: of the step's length if the kernel is radial,
 * and otherwise of its coordinates. Thread-safe.
 */
record DisplacementDensity(Kernel kernel, int dimension, Optional<Radial> radial)
    implements Formula {
  DisplacementDensity(Kernel kernel, int dimension) {
    this(kernel, dimension, kernel.radial());
  }

  /** Returns the number of variables. */
  int axes() {
    return radial.isPresent() ? 1 : dimension;
  }

  @Override
  public double value(double... place) {
    double value =
        radial.isPresent()
            ? radial.get().profile().applyAsDouble(place[0]) * sphere(place[0])
            : kernel.value(Arrays.copyOf(place, dimension));
    // Far out, a formula may multiply an overflow by 0.
    return Double.isNaN(value) ? 0 : value;
  }

  /** The volume, per unit of length, of the lags at a length. */
  private double sphere(double r) {
    return switch (dimension) {
      case 1 -> 2;
      case 2 -> 2 * Math.PI * r;
      default -> 2 * Math.PI * r * (2 * r);
    };
  }

  @Override
  public double[] limits(double[] lows, double[] highs) {
    if (radial.isEmpty()) {
      return kernel.limits(Arrays.copyOf(lows, dimension), Arrays.copyOf(highs, dimension));
    }
    double unit = Math.sqrt(radial.get().metric().squaredLength(1, 0, 0));
    double[] from = new double[dimension];
    double[] to = new double[dimension];
    from[0] = lows[0] / unit;
    to[0] = highs[0] / unit;
    double[] limits = kernel.limits(from, to);
    return new double[] {limits[0] * sphere(lows[0]), limits[1] * sphere(highs[0])};
  }

  /** Returns boxes that fill the lags whose largest coordinate is from 2^from to 2^to. */
  List<AxisBox> octaves(int from, int to) {
    List<AxisBox> cells = new ArrayList<>();
    for (int octave = from; octave < to; octave++) {
      double inner = Math.scalb(1.0, octave);
      AxisBox rest = new AxisBox(new double[3], new double[3], axes());
      for (int axis = 0; axis < axes(); axis++) {
        rest = rest.part(axis, -2 * inner, 2 * inner);
      }
      for (int axis = 0; axis < axes(); axis++) {
        cells.add(rest.part(axis, inner, 2 * inner));
        if (radial.isEmpty()) {
          cells.add(rest.part(axis, -2 * inner, -inner));
        }
        rest = rest.part(axis, -inner, inner);
      }
    }
    return cells;
  }
}
