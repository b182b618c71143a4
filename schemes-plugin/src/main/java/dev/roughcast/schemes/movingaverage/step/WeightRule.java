package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.kernel.Holder;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import java.util.Arrays;

/** How a cell's weight comes from the kernel, and the bound that goes with it. */
public enum WeightRule {
  /** The value at the centre. */
  MIDPOINT,
  /** The value at the noise cell's lower corner, as Karcher, Scheffler and Spodarev have it. */
  CORNER,
  /** The mean, which is what a Haar series cut at a level gives. */
  MEAN;

  /** Returns the weights of a tiling; a mean may take about this many evaluations in all. */
  Tiling.Values weights(SpatialFunction f, Tiling tiling, double effort) {
    if (this == MEAN) {
      Cubature rule = tiling.rule(effort / tiling.count());
      double volume = tiling.cellVolume();
      return (i, j, k) -> tiling.integrate(f, rule, i, j, k) / volume;
    }
    double[] side = tiling.side();
    double shift = this == CORNER ? 0.5 : 0;
    return (i, j, k) ->
        f.at(
            tiling.centre(0, i) + shift * side[0],
            tiling.centre(1, j) + shift * side[1],
            tiling.centre(2, k) + shift * side[2]);
  }

  /**
   * Bounds the integral of |g - weight|^s over a tiling. For a point this is Theorem 3.8 of
   * Karcher, Scheffler and Spodarev, with the Holder constant outside the s-th root, where it
   * belongs. Their bounds for Haar series are false; the one for a mean holds because the variance
   * on a cell is half of E (g(X) - g(Y))^2, for X and Y independent and uniform on it.
   */
  public double bound(Holder holder, Tiling tiling, double s) {
    double power = holder.exponent() * s;
    double perVolume;
    if (this == MEAN) {
      perVolume =
          Math.pow(Arrays.stream(tiling.side()).map(h -> h * h / 6).sum(), power / 2)
              / Math.pow(2, s / 2);
    } else {
      perVolume =
          Arrays.stream(tiling.side()).map(h -> Math.pow(this == CORNER ? h : h / 2, power)).sum()
              / (1 + power);
    }
    return Math.pow(holder.constant(), s) * perVolume * tiling.count() * tiling.cellVolume();
  }
}
